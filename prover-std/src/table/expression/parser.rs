//! The grammar, read straight into an [`Expansion`].
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = { "+" | "-" } atom [ "^" exponent ]
//! atom    = number | name | "(" sum ")"
//! ```

use super::error::TextError;
use super::expansion::{Coefficient, Expansion, Work};
use super::lexer::{Lexer, Token};

/// The most brackets inside one another. It bounds the recursion.
const MAX_NESTING: usize = 256;

const MAX_EXPONENT: u32 = 4096;

/// The most terms that are written out. It is for the whole text, since open brackets hold theirs.
const MAX_TERMS: usize = 1 << 22;

/// Gives a name's index, below `MAX_VARIABLES`, or says why it has none.
pub(crate) type Resolver<'a> = &'a mut dyn FnMut(&str) -> Result<usize, String>;

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token, and where it starts.
    token: Token<'a>,
    start: usize,
    resolve: Resolver<'a>,
    depth: usize,
    terms: usize,
    work: Work,
}

impl<'a> Parser<'a> {
    pub(super) fn new(mut lexer: Lexer<'a>, resolve: Resolver<'a>) -> Result<Self, TextError> {
        let (start, token) = lexer.next_token()?;
        Ok(Self {
            lexer,
            token,
            start,
            resolve,
            depth: 0,
            terms: 1,
            work: Work::default(),
        })
    }

    pub(super) fn token(&self) -> &Token<'a> {
        &self.token
    }

    /// Whether `symbol` follows the next token.
    pub(super) fn then_comes(&self, symbol: char) -> bool {
        let after = self.lexer.clone().next_token();
        after.is_ok_and(|(_, token)| token == Token::Symbol(symbol))
    }

    pub(super) fn advance(&mut self) -> Result<(), TextError> {
        (self.start, self.token) = self.lexer.next_token()?;
        Ok(())
    }

    /// Reads `symbol` if it is next.
    pub(super) fn take(&mut self, symbol: char) -> Result<bool, TextError> {
        let found = matches!(self.token, Token::Symbol(next) if next == symbol);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// A fault at the next token.
    pub(super) fn error(&self, cause: impl Into<String>) -> TextError {
        self.lexer.error(self.start, cause)
    }

    pub(super) fn expected(&self, wanted: &str) -> TextError {
        self.error(match self.token {
            Token::End => format!("expected {wanted}, but the text ends"),
            _ => format!("expected {wanted}, found {}", self.lexer.since(self.start)),
        })
    }

    pub(super) fn finish(self) -> Result<(), TextError> {
        match self.token {
            Token::End => Ok(()),
            Token::Symbol(')') => Err(self.error("this bracket closes nothing")),
            _ => Err(self.expected("an operator (+ - * ^)")),
        }
    }

    fn located<T>(&self, offset: usize, result: Result<T, String>) -> Result<T, TextError> {
        result.map_err(|cause| self.lexer.error(offset, cause))
    }

    pub(super) fn sum<C: Coefficient>(&mut self) -> Result<Expansion<C>, TextError> {
        let mut sum = self.product()?;
        while matches!(self.token, Token::Symbol('+' | '-')) {
            if self.terms == MAX_TERMS {
                return Err(self.error(format!("the text passes the limit of {MAX_TERMS} terms")));
            }
            self.terms += 1;
            // The product reads the operator as its sign.
            sum.append(self.product()?);
        }
        Ok(sum.collected())
    }

    fn product<C: Coefficient>(&mut self) -> Result<Expansion<C>, TextError> {
        let mut product = self.signed()?;
        while let Token::Symbol(operator @ ('*' | '/')) = self.token {
            let start = self.start;
            self.advance()?;
            let mut factor = self.signed()?;
            if operator == '/' {
                factor = self.located(start, factor.reciprocal())?;
            }
            let result = product.times(&factor, &mut self.work);
            product = self.located(start, result)?;
        }
        Ok(product)
    }

    /// Reads any signs, and says whether they come to a minus.
    fn signs(&mut self) -> Result<bool, TextError> {
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.token {
            negative ^= sign == '-';
            self.advance()?;
        }
        Ok(negative)
    }

    fn signed<C: Coefficient>(&mut self) -> Result<Expansion<C>, TextError> {
        let negative = self.signs()?;
        let mut value = self.atom()?;
        let start = self.start;
        if let Some((inverse, exponent)) = self.exponent()? {
            if inverse {
                value = self.located(start, value.reciprocal())?;
            }
            let result = value.power(exponent, &mut self.work);
            value = self.located(start, result)?;
            if self.token == Token::Symbol('^') {
                return Err(self.error("a power of a power needs brackets, as in (a^2)^3"));
            }
        }
        Ok(if negative { value.negated() } else { value })
    }

    /// Whether the exponent is negative, and its size.
    fn exponent(&mut self) -> Result<Option<(bool, u32)>, TextError> {
        let (mut bracketed, mut negative) = (false, false);
        let size = if let Token::Superscript(size) = self.token {
            size
        } else if self.take('^')? {
            bracketed = self.take('(')?;
            negative = self.signs()?;
            match self.token {
                Token::Number(number) if number.fraction.is_empty() && number.exponent == 0 => {
                    number.whole.parse().unwrap_or(u32::MAX)
                }
                _ => return Err(self.expected("a whole number as the exponent")),
            }
        } else {
            return Ok(None);
        };
        if size > MAX_EXPONENT {
            return Err(self.error(format!("this exponent is past the limit of {MAX_EXPONENT}")));
        }
        self.advance()?;
        if bracketed && !self.take(')')? {
            return Err(self.expected("\")\" after a whole exponent"));
        }
        Ok(Some((negative, size)))
    }

    fn atom<C: Coefficient>(&mut self) -> Result<Expansion<C>, TextError> {
        let value = match &self.token {
            Token::Number(literal) => C::from_literal(*literal).map(Expansion::constant),
            Token::Name(name) => (self.resolve)(name).map(Expansion::variable),
            Token::Symbol('(') => return self.bracket(),
            _ => return Err(self.expected("a number, a name or \"(\"")),
        };
        let value = self.located(self.start, value)?;
        self.advance()?;
        Ok(value)
    }

    fn bracket<C: Coefficient>(&mut self) -> Result<Expansion<C>, TextError> {
        let start = self.start;
        if self.depth == MAX_NESTING {
            let cause = format!("brackets are nested past the limit of {MAX_NESTING}");
            return Err(self.error(cause));
        }
        self.depth += 1;
        self.advance()?;
        let value = self.sum()?;
        self.depth -= 1;
        if self.token == Token::End {
            return Err(self.lexer.error(start, "this bracket is never closed"));
        }
        if !self.take(')')? {
            return Err(self.expected("an operator (+ - * ^) or \")\""));
        }
        let spent = self.work.spend::<C>(value.len());
        self.located(start, spent)?;
        Ok(value)
    }
}
