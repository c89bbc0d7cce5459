//! A table's text as rows of cells, in memory that no file can inflate.

use super::error::{Result, TableError};
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::cell::trimmed;
use super::options::NO_DELIMITER;
use crate::table::expression::line_ends;

const MAX_COLUMNS: usize = 16_384;
const MAX_ROW_BYTES: usize = 16 << 20;

/// The line, counted from 1, of a byte offset.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    line_ends(&text.as_bytes()[..offset]) + 1
}

/// Steps through the rows that are not blank.
pub(super) struct Records<'a> {
    text: &'a str,
    delimiter: u8,
    reader: Reader,
    cells: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
    /// Where the current row starts and ends in the text.
    pub(super) start: usize,
    pub(super) end: usize,
    /// Whether blank rows came just before the current one.
    pub(super) follows_blank: bool,
}

impl<'a> Records<'a> {
    /// Starts before the row at `offset`.
    pub(super) fn new(text: &'a str, offset: usize, delimiter: u8) -> Self {
        Self {
            text,
            delimiter,
            reader: ReaderBuilder::new().delimiter(delimiter).build(),
            cells: vec![0; text.len().min(MAX_ROW_BYTES) + 1],
            ends: vec![0; text.len().min(MAX_COLUMNS - 1) + 1],
            count: 0,
            start: offset,
            end: offset,
            follows_blank: false,
        }
    }

    /// Moves to the next row, and says whether there is one.
    pub(super) fn advance(&mut self) -> Result<bool> {
        self.follows_blank = false;
        while self.read_row()? {
            if !self.is_blank() {
                return Ok(true);
            }
            self.follows_blank = true;
        }
        Ok(false)
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    pub(super) fn cell(&self, index: usize) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.cells[start..self.ends[index]]
    }

    /// A cell without the spaces around it.
    pub(super) fn text(&self, index: usize) -> &str {
        // Cells are cut from valid text at ASCII characters.
        trimmed(str::from_utf8(self.cell(index)).unwrap_or_default())
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.count).map(|index| self.text(index))
    }

    pub(super) fn line(&self) -> usize {
        line_at(self.text, self.start)
    }

    fn is_blank(&self) -> bool {
        if self.cells[..self.ends[self.count - 1]]
            .first()
            .is_some_and(u8::is_ascii_alphanumeric)
        {
            return false;
        }
        // In a single column, `""` is how a program writes an empty cell.
        let is_quoted = self.text.as_bytes()[self.start] == b'"';
        self.texts().all(str::is_empty) && !(is_quoted && self.delimiter == NO_DELIMITER)
    }

    fn read_row(&mut self) -> Result<bool> {
        let bytes = self.text.as_bytes();
        let is_line_end = |byte: &&u8| matches!(byte, b'\r' | b'\n');
        self.start = self.end + bytes[self.end..].iter().take_while(is_line_end).count();
        let gap = &bytes[self.end.saturating_sub(1)..self.start];
        self.follows_blank |= gap.len() > 1 && gap != b"\r\n";
        let (mut written, mut is_whole) = (0, false);
        self.count = 0;
        while !is_whole {
            let (cells, ends) = (&mut self.cells[written..], &mut self.ends[self.count..]);
            let (result, read, more, ended) =
                self.reader.read_record(&bytes[self.end..], cells, ends);
            (self.end, written, self.count) = (self.end + read, written + more, self.count + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::Record => is_whole = true,
                ReadRecordResult::End => return Ok(false),
                ReadRecordResult::OutputFull => {
                    return Err(TableError::TooLarge(format!(
                        "line {}: the row passes the limit of {} MiB; is a quote never closed?",
                        self.line(),
                        MAX_ROW_BYTES >> 20
                    )));
                }
                ReadRecordResult::OutputEndsFull => {
                    return Err(TableError::TooLarge(format!(
                        "line {}: the row passes the limit of {MAX_COLUMNS} columns",
                        self.line()
                    )));
                }
            }
        }
        // Without quotes, all that the reader drops is the delimiters and the line end.
        let has_quotes = self.end - self.start > written + self.count || self.end == bytes.len();
        if has_quotes && !quotes_close(&bytes[self.start..self.end], self.delimiter) {
            return Err(TableError::Layout(format!(
                "line {}: a quote is not closed at the end of its cell",
                self.line()
            )));
        }
        Ok(true)
    }
}

/// The reader forgives a stray opening quote, by taking the rows after it for part of one cell.
fn quotes_close(mut row: &[u8], delimiter: u8) -> bool {
    loop {
        if let Some(inside) = row.strip_prefix(b"\"") {
            let mut length = 0;
            loop {
                match &inside[length..] {
                    [] => return false,
                    [b'"', b'"', ..] => length += 2,
                    [b'"', ..] => break,
                    _ => length += 1,
                }
            }
            row = &inside[length + 1..];
            let mut after = row.iter().take_while(|&&byte| byte != delimiter);
            let spans_lines = inside[..length]
                .iter()
                .any(|byte| matches!(byte, b'\r' | b'\n'));
            if spans_lines && !after.all(u8::is_ascii_whitespace) {
                return false;
            }
        }
        match row.iter().position(|&byte| byte == delimiter) {
            Some(end) => row = &row[end + 1..],
            None => return true,
        }
    }
}
