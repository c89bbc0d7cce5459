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
    /// Without their quotes and the spaces around them.
    pub(super) cells: Vec<Cow<'a, str>>,
    /// The first quoted cell that holds a line end, or else one that holds the delimiter.
    pub(super) enclosed: Option<&'a str>,
    pub(super) follows_blank: bool,
}

impl Row<'_> {
    /// A cell, which is empty if the row is too short to have it.
    #[inline]
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn extent(&self) -> usize {
        let last = self.cells.iter().rposition(|cell| !cell.is_empty());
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
            self.split()?;
            // In a single column, `""` is how a program writes an empty cell.
            if self.row.cells.iter().any(|cell| !cell.is_empty())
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
    fn split(&mut self) -> Result<()> {
        let (bytes, mut at) = (self.text.as_bytes(), self.offset);
        self.row.cells.clear();
        (self.row.line, self.row.enclosed) = (self.line, None);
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
                (trimmed(&self.text[at..end]).into(), end)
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
        self.check_length(at)?;
        self.row.raw = &self.text[self.offset..at];
        self.end_line(at);
        Ok(())
    }

    #[inline(always)]
    fn cell_end(&self, mut at: usize) -> usize {
        let bytes = self.text.as_bytes();
        loop {
            while let Some(&eight) = bytes[at..].first_chunk() {
                let passed = self.before_stop(u64::from_le_bytes(eight));
                at += passed;
                if passed < 8 {
                    break;
                }
            }
            match bytes[at..] {
                [b' ', b'!'..=u8::MAX, ..] if self.separator == Separator::Gaps => at += 1,
                [byte, ..] if !self.stops[usize::from(byte)] => at += 1,
                _ => return at,
            }
        }
    }

    /// How many of eight bytes come before the delimiter, a tab, a line end or a lower byte.
    #[inline]
    fn before_stop(&self, eight: u64) -> usize {
        const ONES: u64 = u64::MAX / 0xff;
        // A byte below the limit borrows, which sets its top bit. The lowest such bit is exact.
        let below = |bytes: u64, limit: u8| bytes.wrapping_sub(ONES * u64::from(limit)) & !bytes;
        let separator = match self.separator {
            Separator::Byte(byte) => byte,
            _ => b' ',
        };
        let stops = below(eight, b'\r' + 1) | below(eight ^ (ONES * u64::from(separator)), 1);
        (stops & (ONES << 7)).trailing_zeros() as usize / 8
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
            return Ok(Some((trimmed(inner).into(), end)));
        }
        let joined = inner.replace("\"\"", "\"") + &text[after..end];
        // `"12"34` is no number, although its parts would make one.
        if is_followed && Cell::read_with_unit(trimmed(&joined)).0.is_number() {
            return Ok(Some((trimmed(&text[open..end]).into(), end)));
        }
        // Some exports quote a cell twice.
        let twice = joined
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        let cell = twice.filter(|inner| !inner.contains('"'));
        Ok(Some((
            trimmed(cell.unwrap_or(&joined)).to_owned().into(),
            end,
        )))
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
