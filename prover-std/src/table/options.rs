//! The options that settle what a table's file leaves open.

use std::num::NonZeroU32;
use std::str::FromStr;

use super::encoding::Encoding;
use super::error::{Result, TableError};
use crate::progress::Observer;

/// The character before a number's fraction. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

impl Mark {
    pub(super) fn of(byte: u8) -> Option<Self> {
        match byte {
            b'.' => Some(Self::Point),
            b',' => Some(Self::Comma),
            _ => None,
        }
    }

    pub(super) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }
}

/// The delimiter of a table with one column: a control character that no such file holds.
pub(super) const NO_DELIMITER: u8 = 0x1f;

/// What separates cells. It is parsed from one character, `tab`, or `none` for a single column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiter(u8);

impl FromStr for Delimiter {
    type Err = TableError;

    fn from_str(text: &str) -> Result<Self> {
        match text.as_bytes() {
            b"tab" | b"\\t" => Ok(Self(b'\t')),
            b"none" => Ok(Self(NO_DELIMITER)),
            [byte] if !b"\"\r\n".contains(byte) => Ok(Self(*byte)),
            _ => Err(TableError::Layout(
                "expected one ASCII character, `tab` or `none`".into(),
            )),
        }
    }
}

/// How to read a table. Whatever is not set, or is set to `None`, is found from the file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) encoding: Option<Encoding>,
    pub(super) delimiter: Option<u8>,
    pub(super) decimal: Option<Mark>,
    pub(super) header_line: Option<NonZeroU32>,
    pub(super) footer: Option<usize>,
    pub(super) missing: Vec<String>,
    pub(super) observer: Observer,
}

impl ReadOptions {
    /// Sets the text's encoding. A byte-order mark overrules it.
    pub fn encoding(mut self, encoding: impl Into<Option<Encoding>>) -> Self {
        self.encoding = encoding.into();
        self
    }

    /// Sets what separates cells.
    pub fn delimiter(mut self, delimiter: impl Into<Option<Delimiter>>) -> Self {
        self.delimiter = delimiter.into().map(|delimiter| delimiter.0);
        self
    }

    /// Sets the decimal mark.
    pub fn decimal(mut self, mark: impl Into<Option<Mark>>) -> Self {
        self.decimal = mark.into();
        self
    }

    /// Sets the line that names the columns, counted from 1.
    pub fn header_line(mut self, line: impl Into<Option<u32>>) -> Self {
        self.header_line = line.into().and_then(NonZeroU32::new);
        self
    }

    /// Leaves out so many rows at the end, such as a row of totals.
    pub fn footer(mut self, rows: impl Into<Option<usize>>) -> Self {
        self.footer = rows.into();
        self
    }

    /// Adds texts that count as 0, as an empty cell does.
    pub fn missing(mut self, texts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.missing.extend(texts.into_iter().map(Into::into));
        self
    }

    /// Reports progress, and warns of each guess that could change a sum.
    pub fn observed_by(self, observer: Observer) -> Self {
        Self { observer, ..self }
    }
}
