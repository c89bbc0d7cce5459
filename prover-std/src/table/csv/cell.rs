//! One cell's text as an exact number.

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::{BigInt, Sign};

use super::format::Mark;
use super::vocabulary::{Meaning, meaning};

/// The most digits in a cell, and the largest power of ten after its `e`.
pub(in crate::table) const MAX_DIGITS: usize = 400;

/// So many digits always fit an `i64`.
const NARROW_DIGITS: usize = 18;

const MISSING: [&str; 8] = ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None"];

/// What groups digits and can be nothing else.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

const CURRENCIES: [char; 10] = ['$', '€', '£', '¥', '￥', '₹', '₩', '₽', '₺', '₪'];

const SHARES: [char; 3] = ['%', '％', '‰'];

const DASHES: [char; 8] = ['-', '‐', '‒', '−', '–', '—', '―', '－'];

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Digits {
    Narrow(i64),
    Wide(BigInt),
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Cell {
    Missing,
    /// `digits` times 10^`exponent`. A fraction has no trailing zeros.
    Number {
        digits: Digits,
        exponent: i16,
        /// The decimal mark that this spelling implies.
        implies: Option<Mark>,
    },
    /// Such as 1,200: `digits` if `mark` groups thousands, and a thousandth of that if not.
    Ambiguous {
        digits: i64,
        mark: Mark,
    },
    TooLong,
    Text,
}

/// What a cell may hold beside a bare number. A column adds up only in one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Currency(char),
    /// Per cent or per mille.
    Share(char),
    /// TRUE or FALSE.
    Truth,
    /// Yes or no, which may just as well be text.
    Answer,
    /// The accountant's dash for nothing, which suits any column.
    Dash,
}

/// A cell without the spaces around it.
#[inline]
pub(super) fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] | [] => text,
        _ => text.trim_matches(|next: char| {
            next.is_whitespace()
                || matches!(next, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
        }),
    }
}

fn is_dash(text: &str) -> bool {
    (1..=3).contains(&text.chars().take(4).count())
        && text.chars().all(|next| DASHES.contains(&next))
}

impl Cell {
    /// Reads a trimmed cell.
    #[inline(always)]
    pub(super) fn read_with_unit(text: &str) -> (Self, Option<Unit>) {
        match plain(text.as_bytes()) {
            Some(cell) => (cell, None),
            None => Self::read_slowly(text),
        }
    }

    fn read_slowly(text: &str) -> (Self, Option<Unit>) {
        if MISSING.iter().any(|word| word.eq_ignore_ascii_case(text)) {
            return (Self::Missing, None);
        }
        let found = match text.starts_with(char::is_alphabetic) {
            true => Self::word(text),
            false => Self::number(text)
                .map(|cell| (cell, None))
                .or_else(|| Self::amount(text)),
        };
        found.unwrap_or((Self::Text, None))
    }

    fn number(text: &str) -> Option<Self> {
        plain(text.as_bytes())
            .or_else(|| formatted(text))
            .or_else(|| formatted(&from_full_width(text)?))
    }

    /// Such as `-$5`, `1,25 €`, `12.5%`, `$ -` or `-`.
    fn amount(text: &str) -> Option<(Self, Option<Unit>)> {
        let dash = |text: &str| is_dash(text).then_some((Self::Missing, Some(Unit::Dash)));
        let is_sign = |next: &char| CURRENCIES.contains(next) || SHARES.contains(next);
        let Some(sign) = text.chars().find(is_sign) else {
            return dash(text);
        };
        let (before, after) = text.split_once(sign)?;
        let number = [before.trim(), after.trim()].concat();
        let unit = match SHARES.contains(&sign) {
            true => Unit::Share(sign),
            false => Unit::Currency(sign),
        };
        let has_digits = |part: &str| part.contains(char::is_numeric);
        let cell = Self::number(&number).filter(|_| has_digits(before) != has_digits(after));
        cell.map(|cell| (cell, Some(unit)))
            .or_else(|| dash(&number))
    }

    fn word(text: &str) -> Option<(Self, Option<Unit>)> {
        let (value, unit) = match meaning(text)? {
            Meaning::True => (b"1", Unit::Truth),
            Meaning::False => (b"0", Unit::Truth),
            Meaning::Yes => (b"1", Unit::Answer),
            Meaning::No => (b"0", Unit::Answer),
            Meaning::Total | Meaning::Statistic => return None,
        };
        Some((plain(value)?, Some(unit)))
    }

    pub(super) fn is_number(&self) -> bool {
        !matches!(self, Self::Missing | Self::Text)
    }
}

/// A number that is typed alone, where a point is a decimal point. `None` if it is not clear.
pub(crate) fn parse_number(text: &str) -> Option<BigDecimal> {
    match Cell::number(trimmed(text))? {
        Cell::Number {
            digits, exponent, ..
        } => Some(match digits {
            Digits::Narrow(digits) => BigDecimal::new(digits.into(), (-exponent).into()),
            Digits::Wide(digits) => BigDecimal::new(digits, (-exponent).into()),
        }),
        Cell::Ambiguous {
            digits,
            mark: Mark::Point,
        } => Some(BigDecimal::new(digits.into(), 3)),
        _ => None,
    }
}

pub(super) fn without_trailing_zeros(mut digits: i64, mut exponent: i16) -> (i64, i16) {
    while exponent < 0 && digits % 10 == 0 {
        (digits, exponent) = (digits / 10, exponent + 1);
    }
    (digits, exponent)
}

/// Whether one mark between these could be grouping thousands.
fn could_be_grouped(whole: &[u8], fraction: &[u8]) -> bool {
    fraction.len() == 3 && matches!(whole, [b'1'..=b'9', rest @ ..] if rest.len() < 3)
}

/// The quick path, for nearly every cell: a minus, a few digits and at most one mark.
#[inline(always)]
fn plain(bytes: &[u8]) -> Option<Cell> {
    let unsigned = bytes.strip_prefix(b"-").unwrap_or(bytes);
    if unsigned.len() > NARROW_DIGITS {
        return None;
    }
    let (mut digits, mut marked) = (0, None);
    for (index, &byte) in unsigned.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            _ if marked.is_none() => marked = Some((index, Mark::of(byte)?)),
            _ => return None,
        }
    }
    if unsigned.len() == usize::from(marked.is_some()) {
        return None;
    }
    if unsigned.len() < bytes.len() {
        digits = -digits;
    }
    let mut exponent = 0;
    if let Some((index, mark)) = marked {
        let fraction = &unsigned[index + 1..];
        if could_be_grouped(&unsigned[..index], fraction) {
            return Some(Cell::Ambiguous { digits, mark });
        }
        (digits, exponent) = without_trailing_zeros(digits, -(fraction.len() as i16));
    }
    let implies = marked.map(|(_, mark)| mark);
    Some(Cell::Number {
        digits: Digits::Narrow(digits),
        exponent,
        implies,
    })
}

/// The ASCII that East Asian keyboards type at double width, if the text has any.
fn from_full_width(text: &str) -> Option<String> {
    let narrow =
        |next| matches!(next, '！'..='～').then(|| char::from((next as u32 - 0xfee0) as u8));
    text.contains(|next| narrow(next).is_some()).then(|| {
        text.chars()
            .map(|next| narrow(next).unwrap_or(next))
            .collect()
    })
}

/// Splits off a sign. Accountants put a negative number in brackets, or its minus last.
fn signed(text: &str) -> (bool, &str) {
    let accounted = || {
        let bracketed = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        bracketed.or(text.strip_suffix('-'))
    };
    match text.strip_prefix(['-', '−', '–']).or_else(accounted) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Checks groups of three, or India's groups of two before a last one of three.
fn is_grouped(whole: &str, separator: char) -> bool {
    let fits = |size: usize| {
        let last = whole.matches(separator).count();
        whole.split(separator).enumerate().all(|(index, group)| {
            all_digits(group)
                && match index {
                    0 => (1..=size).contains(&group.len()) && !group.starts_with('0'),
                    _ => group.len() == if index == last { 3 } else { size },
                }
        })
    };
    fits(3) || fits(2)
}

/// Every other spelling: signs, groups of digits, exponents and long numbers.
fn formatted(text: &str) -> Option<Cell> {
    // In `12,-` the dash is no minus, but stands for no cents.
    let whole = text.trim_end_matches(DASHES);
    if whole.len() < text.len() && whole.len() > 1 && whole.ends_with(['.', ',']) {
        return formatted(&format!("{whole}0"));
    }
    let (negative, unsigned) = signed(text);
    let (body, power) = match unsigned.split_once(['e', 'E']) {
        Some((body, power)) => (body, Some(power)),
        None => (unsigned, None),
    };
    // The last point or comma is the decimal mark, unless it is repeated.
    let last_mark = body
        .rfind(['.', ','])
        .filter(|&at| body.find(&body[at..=at]) == Some(at));
    let (whole, fraction) = last_mark.map_or((body, ""), |at| (&body[..at], &body[at + 1..]));
    let mark = last_mark.and_then(|at| Mark::of(body.as_bytes()[at]));
    let mut implies = mark;
    if let Some(separator) = whole.chars().find(|next| !next.is_ascii_digit()) {
        match u8::try_from(separator).ok().and_then(Mark::of) {
            Some(grouping) => implies = Some(grouping.other()),
            None if SPACERS.contains(&separator) => {}
            None => return None,
        }
        is_grouped(whole, separator).then_some(())?;
    }
    if !all_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }

    let mut exponent = 0;
    if let Some(power) = power {
        let (downwards, size) = signed(power);
        (!size.is_empty() && all_digits(size) && power.ends_with(size)).then_some(())?;
        match size.parse::<i16>() {
            Ok(size) if size as usize <= MAX_DIGITS => {
                exponent = if downwards { -size } else { size }
            }
            _ => return Some(Cell::TooLong),
        }
    }
    let values = whole
        .bytes()
        .chain(fraction.bytes())
        .filter(u8::is_ascii_digit);
    let mut values: Vec<u8> = values
        .take(MAX_DIGITS + 1)
        .map(|digit| digit - b'0')
        .collect();
    if values.len() > MAX_DIGITS {
        return Some(Cell::TooLong);
    }
    let narrow = |values: &[u8]| {
        let size = values
            .iter()
            .fold(0, |size, &digit| size * 10 + i64::from(digit));
        if negative { -size } else { size }
    };
    if let Some(mark) = mark
        && power.is_none()
        && could_be_grouped(whole.as_bytes(), fraction.as_bytes())
    {
        return Some(Cell::Ambiguous {
            digits: narrow(&values),
            mark,
        });
    }

    exponent -= fraction.len() as i16;
    while values.pop_if(|digit| *digit == 0).is_some() {
        exponent += 1;
    }
    let digits = if values.len() <= NARROW_DIGITS {
        Digits::Narrow(narrow(&values))
    } else {
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        Digits::Wide(BigInt::from_radix_be(sign, &values, 10)?)
    };
    let exponent = if values.is_empty() { 0 } else { exponent };
    Some(Cell::Number {
        digits,
        exponent,
        implies,
    })
}
