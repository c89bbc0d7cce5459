//! The options that settle what a table's file leaves open.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::csv::{Format, Mark, Separator};
use super::encoding::Encoding;
use super::error::{Result, TableError};
use crate::progress::Observer;

/// What separates cells. It is parsed from one character, `tab`, `spaces` for any run of them,
/// `gaps` for runs of two or more, or `none` for a single column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiter(Separator);

impl FromStr for Delimiter {
    type Err = TableError;

    fn from_str(text: &str) -> Result<Self> {
        let separator = Separator::try_from(text.to_owned());
        separator
            .map(Self)
            .map_err(|cause| TableError::Layout(cause.into()))
    }
}

/// How to read a table. Whatever is not set, or is set to `None`, is found from the file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) format: Format,
    pub(super) observer: Observer,
}

impl ReadOptions {
    /// Sets the text's encoding. A byte-order mark overrules it.
    pub fn encoding(mut self, encoding: impl Into<Option<Encoding>>) -> Self {
        self.format.encoding = encoding.into();
        self
    }

    /// Sets what separates cells.
    pub fn delimiter(mut self, delimiter: impl Into<Option<Delimiter>>) -> Self {
        self.format.delimiter = delimiter.into().map(|delimiter| delimiter.0);
        self
    }

    /// Sets the decimal mark.
    pub fn decimal(mut self, mark: impl Into<Option<Mark>>) -> Self {
        self.format.decimal = mark.into();
        self
    }

    /// Sets the line that names the columns, counted from 1.
    pub fn header_line(mut self, line: impl Into<Option<u32>>) -> Self {
        self.format.header_line = line
            .into()
            .filter(|&line| line > 0)
            .map(|line| line as usize);
        self
    }

    /// Leaves out so many rows at the end, such as a row of totals.
    pub fn footer(mut self, rows: impl Into<Option<usize>>) -> Self {
        self.format.footer = rows.into();
        self
    }

    /// Adds texts that count as 0, as an empty cell does. A number does so however it is spelled.
    pub fn missing(mut self, texts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.format
            .missing
            .extend(texts.into_iter().map(Into::into));
        self
    }

    /// Says that the first line is data. The columns are then named c1, c2 and so on.
    pub fn no_header(mut self, is_so: bool) -> Self {
        self.format.no_header = is_so;
        self
    }

    /// Adds ranges of the file's lines to leave out, counted from 1.
    pub fn skip_lines(mut self, ranges: impl IntoIterator<Item = RangeInclusive<usize>>) -> Self {
        let ends = ranges
            .into_iter()
            .map(|lines| [*lines.start(), *lines.end()]);
        self.format.skip_lines.extend(ends);
        self
    }

    /// Leaves out the lines that start with this character.
    pub fn comment(mut self, sign: impl Into<Option<char>>) -> Self {
        self.format.comment = sign.into();
        self
    }

    /// Says that a double quote is an ordinary character, such as an inch mark.
    pub fn no_quotes(mut self, is_so: bool) -> Self {
        self.format.no_quotes = is_so;
        self
    }

    /// Reports progress, and warns of each guess that could change a sum.
    pub fn observed_by(self, observer: Observer) -> Self {
        Self { observer, ..self }
    }
}
