//! Text to tokens.

use std::borrow::Cow;

use super::error::TextError;
use crate::words::excerpt;

/// The most digits in a number, and the largest power of ten after its `e`.
const MAX_DIGITS: usize = 1000;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The number `whole.fraction` times ten to the `exponent`. Both parts are ASCII digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal<'a> {
    pub(crate) whole: &'a str,
    pub(crate) fraction: &'a str,
    pub(crate) exponent: i64,
}

impl Literal<'_> {
    /// The value of each digit, the highest first.
    pub(crate) fn digits(&self) -> impl Iterator<Item = u8> {
        let digits = self.whole.bytes().chain(self.fraction.bytes());
        digits.map(|digit| digit - b'0')
    }

    /// The power of ten that the last digit stands for.
    pub(crate) fn last_place(&self) -> i64 {
        self.exponent - self.fraction.len() as i64
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Number(Literal<'a>),
    Name(Cow<'a, str>),
    /// An exponent in raised digits, at most `u32::MAX`.
    Superscript(u32),
    /// Any other character. Other spellings of an operator arrive as its ASCII one.
    Symbol(char),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    /// Whether `#` starts a comment. In a query it would hide the rest of a name such as `item#2`.
    has_comments: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, has_comments: bool) -> Self {
        Self {
            text,
            offset: 0,
            has_comments,
        }
    }

    pub(super) fn error(&self, offset: usize, cause: impl Into<String>) -> TextError {
        TextError::at(self.text, offset, cause)
    }

    /// What was read since `start`, for a message.
    pub(super) fn since(&self, start: usize) -> String {
        excerpt(&self.text[start..self.offset])
    }

    /// The next token and the offset at which it starts.
    pub(super) fn next_token(&mut self) -> Result<(usize, Token<'a>), TextError> {
        self.skip_blanks();
        let start = self.offset;
        let mut ahead = self.rest().chars();
        let Some(first) = ahead.next() else {
            return Ok((start, Token::End));
        };
        let token = match first {
            '0'..='9' => self.number()?,
            '.' if ahead.next().is_some_and(|next| next.is_ascii_digit()) => self.number()?,
            '"' | '“' | '„' => self.quoted_name(first)?,
            '*' if self.take("**") => Token::Symbol('^'),
            '=' if self.take("==") => Token::Symbol('='),
            _ if first.is_alphabetic() || first == '_' => {
                Token::Name(self.take_while(continues_name).into())
            }
            _ if superscript(first).is_some() => {
                let raised = self.take_while(|next| superscript(next).is_some());
                let digits = raised.chars().filter_map(superscript);
                Token::Superscript(digits.fold(0, |value: u32, digit| {
                    value.saturating_mul(10).saturating_add(digit)
                }))
            }
            _ => {
                self.offset += first.len_utf8();
                Token::Symbol(match first {
                    '−' | '–' => '-',
                    '×' | '·' | '⋅' => '*',
                    other => other,
                })
            }
        };
        Ok((start, token))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn take(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.offset += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|next| !wanted(next)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Skips spaces, `#` comments and the backslash that continues a line of Python.
    fn skip_blanks(&mut self) {
        loop {
            self.take_while(|next| next.is_whitespace() || matches!(next, '\u{feff}' | '\u{200b}'));
            if self.has_comments && self.take("#") {
                self.take_while(|next| !matches!(next, '\n' | '\r'));
            } else if !self.take("\\\n") && !self.take("\\\r") {
                return;
            }
        }
    }

    fn digits(&mut self) -> &'a str {
        self.take_while(|next| next.is_ascii_digit())
    }

    fn number(&mut self) -> Result<Token<'a>, TextError> {
        let start = self.offset;
        let whole = self.digits();
        let fraction = if self.take(".") { self.digits() } else { "" };
        let exponent = self.power_of_ten();
        if whole.len() + fraction.len() > MAX_DIGITS || exponent.unsigned_abs() > MAX_DIGITS as u64
        {
            let cause = format!("this number is past the limit of {MAX_DIGITS} digits");
            return Err(self.error(start, cause));
        }
        Ok(Token::Number(Literal {
            whole,
            fraction,
            exponent,
        }))
    }

    /// Reads the `e-3` of `1e-3`, if there is one.
    fn power_of_ten(&mut self) -> i64 {
        let start = self.offset;
        if self.take("e") || self.take("E") {
            let negative = !self.take("+") && self.take("-");
            let digits = self.digits();
            if !digits.is_empty() {
                let size = digits.parse().unwrap_or(i64::MAX);
                return if negative { -size } else { size };
            }
        }
        self.offset = start;
        0
    }

    /// A name in double quotes, in which a doubled quote stands for one.
    fn quoted_name(&mut self, opening: char) -> Result<Token<'a>, TextError> {
        let start = self.offset;
        self.offset += opening.len_utf8();
        let closes = |next| match opening {
            '"' => next == '"',
            _ => matches!(next, '“' | '”'),
        };
        let mut name = String::new();
        loop {
            name += self.take_while(|next| !closes(next));
            let Some(closing) = self.rest().chars().next() else {
                return Err(self.error(start, "this quote is never closed"));
            };
            self.offset += closing.len_utf8();
            if !self.take("\"") {
                return Ok(Token::Name(name.into()));
            }
            name.push('"');
        }
    }
}

fn superscript(character: char) -> Option<u32> {
    if character.is_ascii() {
        return None;
    }
    let digit = SUPERSCRIPTS.chars().position(|raised| raised == character);
    digit.map(|digit| digit as u32)
}

fn continues_name(character: char) -> bool {
    let accent = matches!(character, '\u{300}'..='\u{36f}');
    (character.is_alphanumeric() || character == '_' || accent) && superscript(character).is_none()
}
