//! Splits a table's text into rows of cells.
//!
//! The CSV crates forgive the stray quotes that must be noticed here, and do not split at runs of
//! spaces.

use std::borrow::Cow;

use super::cell::{Cell, trimmed};
use super::format::{Format, Separator};
use super::{Result, TableError};
use crate::table::expression::line_ends;

const MAX_COLUMNS: usize = 16_384;
const MAX_ROW_BYTES: usize = 16 << 20;

#[derive(Clone, Default)]
pub(super) struct Row<'a> {
    /// The line that it starts on, counted from 1.
    pub(super) line: usize,
    /// Its text, without the line end.
    pub(super) raw: &'a str,
    /// Without their quotes.
    cells: Vec<Cow<'a, str>>,
    /// The first quoted cell that holds a line end, or else one that holds the delimiter.
    pub(super) enclosed: Option<&'a str>,
    /// The first byte of its first cell, or 0. For most rows, that rules out most doubts.
    pub(super) initial: u8,
    pub(super) follows_blank: bool,
}

impl Row<'_> {
    /// A cell without the spaces around it. It is empty if the row is too short to have it.
    #[inline]
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| trimmed(cell))
    }

    pub(super) fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.cells.iter().map(|cell| trimmed(cell))
    }

    #[inline]
    pub(super) fn ends_with_digit(&self, index: usize) -> bool {
        self.cells
            .get(index)
            .is_some_and(|cell| cell.as_bytes().last().is_some_and(u8::is_ascii_digit))
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn extent(&self) -> usize {
        let last = self.cells().rposition(|cell| !cell.is_empty());
        last.map_or(0, |last| last + 1)
    }
}

/// Steps through the rows that are neither blank nor left out by the format.
pub(super) struct Rows<'a> {
    text: &'a str,
    format: &'a Format,
    separator: Separator,
    /// The bytes that may end a cell.
    stops: [bool; 256],
    /// Where the next row starts.
    pub(super) offset: usize,
    line: usize,
    first_line: usize,
    /// The ranges of lines that are still to be left out, in order.
    skips: &'a [[usize; 2]],
    pub(super) row: Row<'a>,
}

impl<'a> Rows<'a> {
    /// Starts before the row on `first_line`.
    pub(super) fn new(
        text: &'a str,
        format: &'a Format,
        separator: Separator,
        first_line: usize,
    ) -> Self {
        Self {
            text,
            format,
            separator,
            stops: std::array::from_fn(|byte| {
                is_line_end(byte as u8) || separator.includes(byte as u8)
            }),
            offset: 0,
            line: 1,
            first_line,
            skips: &format.skip_lines,
            row: Row::default(),
        }
    }

    /// Moves to the next row, and says whether there is one.
    pub(super) fn advance(&mut self) -> Result<bool> {
        self.row.follows_blank = false;
        while self.offset < self.text.len() {
            let rest = &self.text[self.offset..];
            if self.leaves_out(rest) {
                self.end_line(self.offset + rest.find(['\r', '\n']).unwrap_or(rest.len()));
                continue;
            }
            self.read_row()?;
            self.row.initial = self.row.cell(0).bytes().next().unwrap_or(0);
            // In a single column, `""` is how a program writes an empty cell.
            if self.row.initial != 0
                || self.row.cells().any(|cell| !cell.is_empty())
                || (self.separator == Separator::None && rest.starts_with('"'))
            {
                return Ok(true);
            }
            self.row.follows_blank = true;
        }
        Ok(false)
    }

    /// Whether the line that `rest` starts with is to be passed over.
    #[inline]
    fn leaves_out(&mut self, rest: &str) -> bool {
        while self
            .skips
            .first()
            .is_some_and(|&[_, last]| last < self.line)
        {
            self.skips = &self.skips[1..];
        }
        let is_comment =
            |sign| rest.starts_with(sign) || rest.trim_start_matches(' ').starts_with(sign);
        self.line < self.first_line
            || self
                .skips
                .first()
                .is_some_and(|&[first, _]| first <= self.line)
            || self.format.comment.is_some_and(is_comment)
    }

    fn end_line(&mut self, end: usize) {
        let is_pair = self.text.as_bytes()[end..].starts_with(b"\r\n");
        self.offset = (end + 1 + usize::from(is_pair)).min(self.text.len());
        self.line += 1;
    }

    #[inline]
    fn read_row(&mut self) -> Result<()> {
        self.row.cells.clear();
        (self.row.line, self.row.enclosed) = (self.line, None);
        // If one row starts with a quote, the next is likely to.
        let plain = match self.row.raw.starts_with('"') {
            true => None,
            false => self.split_plainly(),
        };
        let end = match plain {
            Some(end) => end,
            None => self.split()?,
        };
        self.row.raw = &self.text[self.offset..end];
        self.end_line(end);
        Ok(())
    }

    /// Finds a row's cells, and its end.
    fn split(&mut self) -> Result<usize> {
        let (bytes, mut at) = (self.text.as_bytes(), self.offset);
        self.row.cells.clear();
        let ends_row = |at: usize| bytes.get(at).is_none_or(|&byte| is_line_end(byte));
        loop {
            if self.separator.is_blank() {
                at += count_while(&bytes[at..], |byte| self.separator.includes(byte));
                if ends_row(at) {
                    break;
                }
            }
            let quoted = match bytes.get(at) {
                Some(b'"' | b' ') if !self.format.no_quotes => self.quoted(at)?,
                _ => None,
            };
            let (cell, end) = quoted.unwrap_or_else(|| {
                let end = self.cell_end(at);
                (self.text[at..end].into(), end)
            });
            self.row.cells.push(cell);
            at = end;
            if self.row.cells.len() > MAX_COLUMNS {
                return self.refuse(
                    TableError::TooLarge,
                    &format!("the row passes the limit of {MAX_COLUMNS} columns"),
                );
            }
            if ends_row(at) {
                break;
            }
            at += 1;
        }
        self.check_length(at).map(|()| at)
    }

    /// The quick path, for a row without quotes: finds its cells eight bytes at a time, and its end.
    #[inline]
    fn split_plainly(&mut self) -> Option<usize> {
        const ONES: u64 = u64::MAX / 0xff;
        // Sets the top bit of each byte that is below the limit, and perhaps of some after it.
        let below = |eight: u64, limit: u8| eight.wrapping_sub(ONES * u64::from(limit)) & !eight;
        let equal = |eight: u64, byte: u8| below(eight ^ (ONES * u64::from(byte)), 1);
        let separator = match self.separator {
            Separator::Byte(byte) => byte,
            Separator::None => b'\n',
            _ => return None,
        };
        let (bytes, mut start) = (self.text.as_bytes(), self.offset);
        // A row this short is within every limit.
        for (index, &eight) in bytes[start..]
            .as_chunks()
            .0
            .iter()
            .take(MAX_COLUMNS / 8)
            .enumerate()
        {
            let eight = u64::from_le_bytes(eight);
            let mut found =
                (below(eight, b'\r' + 1) | equal(eight, separator) | equal(eight, b'"'))
                    & (ONES << 7);
            while found != 0 {
                let at = self.offset + 8 * index + found.trailing_zeros() as usize / 8;
                found &= found - 1;
                let byte = bytes[at];
                if byte == separator || is_line_end(byte) {
                    self.row.cells.push(self.text[start..at].into());
                    start = at + 1;
                    if is_line_end(byte) {
                        return Some(at);
                    }
                } else if byte == b'"' {
                    return None;
                }
            }
        }
        None
    }

    fn cell_end(&self, mut at: usize) -> usize {
        let bytes = self.text.as_bytes();
        loop {
            at += count_while(&bytes[at..], |byte| !self.stops[usize::from(byte)]);
            match bytes[at..] {
                [b' ', b'!'..=u8::MAX, ..] if self.separator == Separator::Gaps => at += 1,
                _ => return at,
            }
        }
    }

    /// The cell at `start` and its end, if it is in quotes.
    fn quoted(&mut self, start: usize) -> Result<Option<(Cow<'a, str>, usize)>> {
        let (text, bytes) = (self.text, self.text.as_bytes());
        let is_padding = |byte| byte == b' ' && !self.separator.includes(byte);
        let open = start + count_while(&bytes[start..], is_padding);
        if bytes.get(open) != Some(&b'"') {
            return Ok(None);
        }
        let (mut close, mut has_stops, mut has_quotes) = (open + 1, false, false);
        while let Some(&byte) = bytes.get(close) {
            if byte == b'"' {
                if bytes.get(close + 1) != Some(&b'"') {
                    break;
                }
                (close, has_quotes) = (close + 1, true);
            }
            has_stops |= self.stops[usize::from(byte)];
            close += 1;
        }
        let (inner, after) = (&text[open + 1..close], (close + 1).min(text.len()));
        let end = self.cell_end(after);
        let is_followed = end > after && !trimmed(&text[after..end]).is_empty();
        let spans_lines = has_stops && inner.bytes().any(is_line_end);
        let is_stray = close == text.len() || (spans_lines && is_followed);
        // After a space, anything but a plainly quoted cell is a ditto mark or an inch mark.
        let is_lone = || self.stops[usize::from(bytes[open + 1])];
        if open > start && (is_stray || spans_lines || is_followed || is_lone()) {
            return Ok(None);
        }
        if is_stray {
            self.check_length(close)?;
            return self.refuse(
                TableError::Layout,
                "a quote is not closed at the end of its cell; mend it, or pass --no-quotes if it \
                 is an ordinary character",
            );
        }
        if spans_lines {
            self.line += line_ends(inner.as_bytes());
        }
        if has_stops && self.row.enclosed.is_none_or(|_| spans_lines) {
            self.row.enclosed = Some(inner);
        }
        if !has_quotes && !is_followed {
            return Ok(Some((inner.into(), end)));
        }
        let joined = inner.replace("\"\"", "\"") + &text[after..end];
        // `"12"34` is no number, although its parts would make one.
        if is_followed && Cell::read_with_unit(trimmed(&joined)).0.is_number() {
            return Ok(Some((text[open..end].into(), end)));
        }
        // Some exports quote a cell twice.
        let twice = joined
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        let cell = twice.filter(|inner| !inner.contains('"'));
        Ok(Some((cell.unwrap_or(&joined).to_owned().into(), end)))
    }

    fn check_length(&self, end: usize) -> Result<()> {
        if end - self.offset <= MAX_ROW_BYTES {
            return Ok(());
        }
        let limit = MAX_ROW_BYTES >> 20;
        self.refuse(
            TableError::TooLarge,
            &format!(
                "the row passes the limit of {limit} MiB; is a quote never closed (--no-quotes)?"
            ),
        )
    }

    fn refuse<T>(&self, kind: fn(String) -> TableError, cause: &str) -> Result<T> {
        Err(kind(format!("line {}: {cause}", self.row.line)))
    }
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

#[inline]
fn count_while(bytes: &[u8], fits: impl Fn(u8) -> bool) -> usize {
    bytes.iter().take_while(|&&byte| fits(byte)).count()
}
