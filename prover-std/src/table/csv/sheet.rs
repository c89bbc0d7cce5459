//! A table's text, and the pass over its rows.

use std::collections::BTreeSet;
use std::io::Read;

use super::cells::Cells;
use super::doubts::Notes;
use super::format::Format;
use super::layout::Layout;
use super::rows::{Row, Rows};
use super::sample::comment_sign;
use super::{Result, TableError, dialect, leave_out, refuse};
use crate::Observer;
use crate::table::category::Category;
use crate::table::encoding::{MIB, read_text};
use crate::table::expression::line_ends;
use crate::table::names::find;
use crate::table::{ReadOptions, Table};

const MAX_LINES: usize = 70_000_000;

/// The text of a table whose header has been found, and whose columns can be read on demand.
pub struct Sheet {
    text: String,
    pub(super) layout: Layout,
    pub(super) format: Format,
    observer: Observer,
}

/// What a pass has learnt about the rows.
#[derive(Default)]
pub(super) struct Scan {
    pub(super) rows: usize,
    /// Each row that does not start on the line after the row before it, with its line.
    jumps: Vec<(usize, usize)>,
    pub(super) notes: Notes,
}

impl Scan {
    pub(super) fn line(&self, row: usize) -> usize {
        let (first, line) = self.jumps[self.jumps.partition_point(|jump| jump.0 <= row) - 1];
        line + (row - first)
    }

    pub(super) fn place(&self, row: usize) -> String {
        place(row, self.line(row))
    }
}

fn place(row: usize, line: usize) -> String {
    format!("row {row} (line {line})")
}

impl Sheet {
    /// The most bytes that are read. All of them are held in memory.
    pub const MAX_BYTES: u64 = 4096 * MIB;

    /// Reads the text, and finds its delimiter and header.
    pub fn read(reader: impl Read, options: &ReadOptions) -> Result<Self> {
        let (mut format, observer) = (options.format.clone(), options.observer.clone());
        format.skip_lines.sort_unstable();
        let text = read_text(reader, Self::MAX_BYTES, format.encoding, &observer)?;
        if text.len() > MAX_LINES && line_ends(text.as_bytes()) > MAX_LINES {
            let message = format!("the file passes the limit of {MAX_LINES} lines");
            return Err(TableError::TooLarge(message));
        }
        let layout = dialect::find(&text, &format)?;
        Ok(Self {
            text,
            layout,
            format,
            observer,
        })
    }

    /// The names of all columns, those of text too.
    pub fn names(&self) -> &[String] {
        &self.layout.names
    }

    /// The number of rows if it is above `limit`, found without keeping any.
    pub fn rows_above(&self, limit: u64) -> Result<Option<usize>> {
        let lines = line_ends(self.text.trim_end_matches(['\r', '\n']).as_bytes()) + 1;
        if (lines + 1).saturating_sub(self.layout.body_line) as u64 <= limit {
            return Ok(None);
        }
        let rows = self.each_row(&mut Vec::new(), |_, _| Ok(()))?;
        Ok(Some(rows).filter(|&rows| rows as u64 > limit))
    }

    /// Reads the columns of these names, which must all hold numbers.
    pub fn table(&self, names: &[impl AsRef<str>]) -> Result<Table> {
        let positions = names.iter().map(|name| find(self.names(), name.as_ref()));
        let mut wanted = positions.collect::<Result<Vec<_>, _>>().map_err(|cause| {
            // The guess about the header may be why the name is missing.
            let guesses = self.layout.warnings.iter();
            guesses.for_each(|guess| self.warn(guess));
            TableError::Column(cause)
        })?;
        wanted.sort_unstable();
        wanted.dedup();
        self.columns(&wanted, false)
    }

    /// Reads every named column that is not mostly text.
    pub fn numeric_table(&self) -> Result<Table> {
        let table = self.columns(&self.named_columns(), true)?;
        if table.columns.is_empty() {
            return refuse(format!(
                "no column below the header on line {} holds numbers; --column NAME tells why one does not",
                self.layout.header_line
            ));
        }
        Ok(table)
    }

    /// Reads `columns`, or if there are none, all that hold numbers. Each of `categories` is read as
    /// texts, and added as by [`Table::with_category`].
    pub fn table_with_categories(
        &self,
        columns: &[impl AsRef<str>],
        categories: &[impl AsRef<str>],
    ) -> Result<Table> {
        let table = match (columns, categories) {
            ([], []) => self.numeric_table(),
            ([], _) => self.columns(&self.named_columns(), true),
            _ => self.table(columns),
        };
        self.add_categories(table?, categories)
    }

    pub(crate) fn add_categories(
        &self,
        mut table: Table,
        names: &[impl AsRef<str>],
    ) -> Result<Table> {
        let positions = names.iter().map(|name| find(self.names(), name.as_ref()));
        for position in
            Result::<BTreeSet<_>, _>::from_iter(positions).map_err(TableError::Column)?
        {
            let mut category = Category::new(&self.names()[position])?;
            self.each_row(&mut Vec::new(), |_, row| category.push(row.cell(position)))?;
            category.doubt().inspect(|doubt| self.warn(doubt));
            table = category.add_to(table)?;
        }
        Ok(table)
    }

    /// A data row in words, with the line that an editor shows it on.
    pub fn place(&self, row: usize) -> String {
        match self.scan(&[]) {
            Ok((scan, _)) if row < scan.rows => scan.place(row),
            _ => format!("row {row}"),
        }
    }

    pub(super) fn warn(&self, message: impl AsRef<str>) {
        self.observer.warn(message.as_ref());
    }

    pub(super) fn named_columns(&self) -> Vec<usize> {
        (0..self.names().len())
            .filter(|&index| !self.names()[index].is_empty())
            .collect()
    }

    fn rows_from(&self, line: usize) -> Rows<'_> {
        Rows::new(&self.text, &self.format, self.layout.separator, line)
    }

    /// Goes back to a row that has been read before.
    pub(super) fn row(&self, line: usize) -> Row<'_> {
        let mut rows = self.rows_from(line);
        drop(rows.advance());
        rows.row
    }

    /// Visits each row with its number, and counts them. The lines of remarks go to `remarks`.
    #[inline]
    pub(super) fn each_row(
        &self,
        remarks: &mut Vec<usize>,
        mut visit: impl FnMut(usize, &Row<'_>) -> Result<()>,
    ) -> Result<usize> {
        let mut left = usize::MAX;
        if let Some(footer @ 1..) = self.format.footer {
            let (mut rows, mut all) = (self.rows_from(self.layout.body_line), 0usize);
            while rows.advance()? {
                all += 1;
            }
            left = all.saturating_sub(footer);
        }
        let progress = self.observer.start("reading the table", self.text.len());
        let (mut rows, mut count, mut reported) = (self.rows_from(self.layout.body_line), 0, 0);
        while left > 0 && rows.advance()? {
            left -= 1;
            if self.layout.is_remark(&rows.row, &self.format) {
                remarks.push(rows.row.line);
                continue;
            }
            visit(count, &rows.row)?;
            count += 1;
            if count.is_multiple_of(1 << 16) {
                progress.advance(rows.offset - std::mem::replace(&mut reported, rows.offset));
            }
        }
        Ok(count)
    }

    /// Reads the cells of the columns at these positions.
    pub(super) fn scan(&self, wanted: &[usize]) -> Result<(Scan, Vec<Cells>)> {
        let mut columns = Vec::from_iter(wanted.iter().map(|_| Cells::new(&self.format)));
        let (mut notes, mut jumps, mut remarks) = (Notes::default(), Vec::new(), Vec::new());
        let (width, named_width) = (self.names().len(), self.layout.named_width());
        let mut next_line = 0;
        let rows = self.each_row(&mut remarks, |index, row| {
            let is_short = row.cells().len() < named_width;
            // Among spaces, there is no telling which cell a short row lacks.
            if (row.cells().len() > width && row.extent() > width)
                || (is_short && self.layout.separator.is_blank())
            {
                return self.refuse_uneven(index, row);
            }
            for (&column, cells) in wanted.iter().zip(&mut columns) {
                cells.read(row.cell(column), &self.format);
            }
            notes.observe(index, row, &self.layout, is_short);
            if std::mem::replace(&mut next_line, row.line + 1) != row.line {
                jumps.push((index, row.line));
            }
            Ok(())
        })?;
        if rows == 0 {
            let line = self.layout.header_line;
            return refuse(format!("there are no rows below the header on line {line}"));
        }
        notes.remarks = remarks;
        Ok((Scan { rows, jumps, notes }, columns))
    }

    fn refuse_uneven(&self, index: usize, row: &Row<'_>) -> Result<()> {
        let (line, found, width) = (row.line, row.cells().len(), self.names().len());
        let sign = row
            .raw
            .starts_with(';')
            .then_some(';')
            .or(comment_sign(row));
        let cure = match row.enclosed {
            Some(_) => "pass --no-quotes if a quote is an ordinary character",
            None if found < width => "write NA in an empty cell",
            None => {
                "put quotes around a cell that holds the delimiter, give each column a name, or pass --delimiter or --header-line"
            }
        };
        refuse(format!(
            "{}: the table that starts on line {} has {width} cells in a row, but this row has \
             {found}; {cure}; if it is a note, pass {} or --footer",
            place(index, line),
            self.layout.header_line,
            leave_out(sign, &[line])
        ))
    }
}
