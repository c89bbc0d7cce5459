//! Reading the columns that are asked for, and saying where a table is at fault.

use std::io::Read;

use super::cell::{Cell, MAX_DIGITS};
use super::column::{Cells, Flaw};
use super::contents::Table;
use super::encoding::{MIB, read_text};
use super::error::{Result, TableError};
use super::layout::Layout;
use super::names::{find, folded};
use super::options::{Mark, ReadOptions};
use super::records::Records;
use crate::table::expression::line_ends;
use crate::words::excerpt;

/// The most lines in a table's file.
const MAX_LINES: usize = 70_000_000;

/// What a last row of totals calls itself.
const TOTALS: [&str; 9] = [
    "total",
    "totals",
    "grandtotal",
    "sum",
    "summe",
    "gesamt",
    "totale",
    "totaal",
    "合计",
];

const MARKS: [Mark; 2] = [Mark::Point, Mark::Comma];

/// The text of a table whose header has been found, and whose columns can be read on demand.
pub struct Sheet {
    text: String,
    layout: Layout,
    options: ReadOptions,
}

/// One pass over the rows.
struct Scan {
    rows: usize,
    cells: Vec<Cells>,
    skips_blank_rows: bool,
}

impl Sheet {
    /// The most bytes that are read. All of them are held in memory.
    pub const MAX_BYTES: u64 = 4096 * MIB;

    /// Reads the text, and finds its delimiter and header.
    pub fn read(reader: impl Read, options: &ReadOptions) -> Result<Self> {
        let text = read_text(reader, Self::MAX_BYTES, options.encoding, &options.observer)?;
        if text.len() > MAX_LINES && line_ends(text.as_bytes()) > MAX_LINES {
            let message = format!("the file passes the limit of {MAX_LINES} lines");
            return Err(TableError::TooLarge(message));
        }
        let layout = Layout::find(&text, options)?;
        Ok(Self {
            text,
            layout,
            options: options.clone(),
        })
    }

    /// The names of all columns, those of text too.
    pub fn names(&self) -> &[String] {
        &self.layout.names
    }

    fn header_line(&self) -> usize {
        self.layout.header_line
    }

    /// The number of rows if it is above `limit`, found without keeping any.
    pub fn rows_above(&self, limit: u64) -> Result<Option<usize>> {
        // A line ends before each row.
        if line_ends(self.text.trim_end_matches(['\r', '\n']).as_bytes()) as u64 <= limit {
            return Ok(None);
        }
        Ok(Some(self.count_rows()?).filter(|&rows| rows as u64 > limit))
    }

    /// Reads the columns of these names, which must all hold numbers.
    pub fn table(&self, names: &[impl AsRef<str>]) -> Result<Table> {
        let positions = names.iter().map(|name| find(self.names(), name.as_ref()));
        let mut wanted = positions
            .collect::<Result<Vec<_>, _>>()
            .map_err(TableError::Column)?;
        wanted.sort_unstable();
        wanted.dedup();
        self.finish(&wanted, self.scan(&wanted)?, false)
    }

    /// Reads every named column that is not mostly text.
    pub fn numeric_table(&self) -> Result<Table> {
        let named = self.named_columns();
        let contents = self.finish(&named, self.scan(&named)?, true)?;
        if contents.columns.is_empty() {
            return Err(TableError::Layout(format!(
                "no column below the header on line {} holds numbers; --column NAME tells why one does not",
                self.header_line()
            )));
        }
        Ok(contents)
    }

    /// A data row in words, with the line that an editor shows it on.
    pub fn place(&self, row: usize) -> String {
        format!("row {row} (line {})", self.at_row(row).line())
    }

    fn named_columns(&self) -> Vec<usize> {
        (0..self.names().len())
            .filter(|&index| !self.names()[index].is_empty())
            .collect()
    }

    fn records(&self) -> Records<'_> {
        Records::new(&self.text, self.layout.body, self.layout.delimiter)
    }

    /// Goes back to a row that has been read before.
    fn at_row(&self, row: usize) -> Records<'_> {
        let mut records = self.records();
        (0..=row).for_each(|_| drop(records.advance()));
        records
    }

    fn count_rows(&self) -> Result<usize> {
        let (mut records, mut rows) = (self.records(), 0usize);
        while records.advance()? {
            rows += 1;
        }
        Ok(rows.saturating_sub(self.options.footer.unwrap_or(0)))
    }

    fn scan(&self, wanted: &[usize]) -> Result<Scan> {
        let most_rows = match self.options.footer {
            Some(1..) => self.count_rows()?,
            _ => usize::MAX,
        };
        let progress = self
            .options
            .observer
            .start("reading the table", self.text.len());
        let cells = wanted.iter().map(|_| Cells::default()).collect();
        let mut scan = Scan {
            rows: 0,
            cells,
            skips_blank_rows: false,
        };
        let (mut records, mut reported, mut last_row) = (self.records(), 0, 0);
        let width = self.names().len();
        let named_width = self.named_columns().last().map_or(0, |last| last + 1);
        while scan.rows < most_rows && records.advance()? {
            if records.len() != width
                && (records.len() < named_width
                    || records.texts().skip(width).any(|text| !text.is_empty()))
            {
                return Err(self.uneven(&records, scan.rows));
            }
            for (&index, cells) in wanted.iter().zip(&mut scan.cells) {
                let is_missing = |word: &String| word.trim() == records.text(index);
                match self.options.missing.iter().any(is_missing) {
                    true => cells.push(Cell::Missing),
                    false => cells.read(records.cell(index)),
                }
            }
            scan.skips_blank_rows |= records.follows_blank && scan.rows > 0;
            (scan.rows, last_row) = (scan.rows + 1, records.start);
            if scan.rows.is_multiple_of(1 << 16) {
                progress.advance(records.end - std::mem::replace(&mut reported, records.end));
            }
        }
        if scan.rows == 0 {
            return Err(TableError::Layout(format!(
                "there are no rows below the header on line {}",
                self.header_line()
            )));
        }
        if self.options.footer.is_none() && scan.rows > 1 {
            self.refuse_totals(last_row, scan.rows - 1)?;
        }
        Ok(scan)
    }

    fn uneven(&self, records: &Records<'_>, row: usize) -> TableError {
        let (found, width) = (records.len(), self.names().len());
        let cure = if found > width {
            "put quotes around a cell that holds the delimiter, or pass --delimiter or --header-line"
        } else {
            "add the empty cells, or pass --footer N if the last N rows are notes"
        };
        let header = self.header_line();
        TableError::Layout(format!(
            "{}: the header on line {header} has {width} cells, but this row has {found}; {cure}",
            self.place(row)
        ))
    }

    /// Counting a row of totals would double every sum.
    fn refuse_totals(&self, offset: usize, row: usize) -> Result<()> {
        let mut last = Records::new(&self.text, offset, self.layout.delimiter);
        last.advance()?;
        let label = last
            .texts()
            .find(|text| !text.is_empty())
            .unwrap_or_default();
        if TOTALS.contains(&folded(label).trim_end_matches(':')) {
            return Err(TableError::Layout(format!(
                "{}: the last row is labelled {}; pass --footer 1 to leave it out, or --footer 0 to count it",
                self.place(row),
                excerpt(label)
            )));
        }
        Ok(())
    }

    fn finish(&self, wanted: &[usize], scan: Scan, skips_text: bool) -> Result<Table> {
        let (mut columns, mut warnings) = (Vec::new(), Vec::new());
        if self.layout.skips_title {
            let (line, names) = (self.header_line(), excerpt(&self.names().join(", ")));
            warnings.push(format!(
                "line {line}, {names}, is taken as the header, and what is above it as a title \
                 (--header-line)"
            ));
        }
        if scan.skips_blank_rows {
            warnings.push("blank rows are left out, and the rows are numbered without them".into());
        }
        let mut table_marks = None;
        for (&index, cells) in wanted.iter().zip(scan.cells) {
            if skips_text && cells.is_text() {
                warnings.extend(self.nearly_numeric(index, &cells));
                continue;
            }
            let explain = |flaw| self.explain(index, flaw, skips_text);
            cells.flaw.map_or(Ok(()), |flaw| Err(explain(flaw)))?;
            let name = self.names()[index].clone();
            let mark = match self.own_mark(index, &cells)? {
                Some(mark) => mark,
                None => self.borrowed_mark(index, &cells, &mut table_marks, &mut warnings)?,
            };
            if cells.missing > 0 {
                let cells = match cells.missing {
                    1 => "1 empty or NA cell, which counts".into(),
                    count => format!("{count} empty or NA cells, which count"),
                };
                warnings.push(format!("column {} has {cells} as 0", excerpt(&name)));
            }
            columns.push(cells.finish(name, mark).map_err(explain)?);
        }
        for warning in &warnings {
            self.options.observer.warn(warning);
        }
        let rows = scan.rows as u64;
        Ok(Table { rows, columns })
    }

    /// A warning for a column of text that may have been meant as numbers, such as `12 kg`.
    fn nearly_numeric(&self, index: usize, cells: &Cells) -> Option<String> {
        let text = cells.first_text.as_deref()?;
        let without_unit = text.trim_end_matches(|next: char| !next.is_ascii_digit());
        (cells.has_numbers() || Cell::read(without_unit.as_bytes()).is_number()).then(|| {
            format!(
                "column {} is left out: most of its cells are not numbers, such as {}",
                excerpt(&self.names()[index]),
                excerpt(text)
            )
        })
    }

    /// The decimal mark, if a flag or the column's own cells settle it.
    fn own_mark(&self, index: usize, cells: &Cells) -> Result<Option<Mark>> {
        let implied = MARKS
            .into_iter()
            .filter_map(|mark| Some((cells.first_implying(mark)?, mark)));
        let earliest = implied.min_by_key(|&(row, _)| row);
        let Some(mark) = self.options.decimal.or(earliest.map(|(_, mark)| mark)) else {
            return Ok(None);
        };
        let Some(row) = cells.first_implying(mark.other()) else {
            return Ok(Some(mark));
        };
        let against = match earliest {
            Some((first, _)) if self.options.decimal.is_none() => format!(
                "{} has {}; a column takes one decimal mark, so mend one of the two",
                self.place(first),
                excerpt(self.at_row(first).text(index))
            ),
            _ => format!("--decimal {} was given", mark.word()),
        };
        Err(self.fault(
            row,
            index,
            &format!("needs a decimal {}, but {against}", mark.other().word()),
        ))
    }

    /// The decimal mark of a column whose own cells leave it open, from the other columns.
    fn borrowed_mark(
        &self,
        index: usize,
        cells: &Cells,
        table_marks: &mut Option<[bool; 2]>,
        warnings: &mut Vec<String>,
    ) -> Result<Mark> {
        let ambiguous = MARKS.map(|mark| cells.first_ambiguous(mark));
        let Some(row) = ambiguous[Mark::Comma as usize].or(ambiguous[Mark::Point as usize]) else {
            return Ok(Mark::Point);
        };
        let seen = match *table_marks {
            Some(seen) => seen,
            None => {
                let all = self.scan(&self.named_columns())?.cells;
                let numeric = || all.iter().filter(|cells| cells.flaw.is_none());
                *table_marks.insert(
                    MARKS.map(|mark| numeric().any(|cells| cells.first_implying(mark).is_some())),
                )
            }
        };
        let (has_commas, delimiter) = (
            ambiguous[Mark::Comma as usize].is_some(),
            self.layout.delimiter,
        );
        // Programs write 1.200 for a decimal, and semicolons come with decimal commas.
        let is_usual = !has_commas && delimiter != b';';
        let (mark, reason) = match seen {
            [true, false] if is_usual => return Ok(Mark::Point),
            // Beside a bare 800, it is as likely 1200, unless commas between cells rule that out.
            [false, false] if is_usual && (delimiter == b',' || !cells.has_unmarked) => {
                (Mark::Point, "though it could group thousands")
            }
            [true, false] => (Mark::Point, "as the other columns are"),
            [false, true] if delimiter != b',' || ambiguous[Mark::Point as usize].is_none() => {
                (Mark::Comma, "as the other columns are")
            }
            _ => {
                let cause = "is ambiguous: the mark may group thousands or start the decimals; pass --decimal point or --decimal comma";
                return Err(self.fault(row, index, cause));
            }
        };
        warnings.push(format!(
            "column {} is read with a decimal {}, {reason} (--decimal)",
            excerpt(&self.names()[index]),
            mark.word()
        ));
        Ok(mark)
    }

    fn explain(&self, index: usize, flaw: Flaw, is_optional: bool) -> TableError {
        let (row, mut cause) = match flaw {
            Flaw::Text(row) => {
                let text = excerpt(self.at_row(row).text(index));
                (
                    row,
                    format!(
                        "is not a number; mend it (units belong in the header), or pass --missing {text} to count it as 0"
                    ),
                )
            }
            Flaw::TooLong(row) => (row, format!("passes the limit of {MAX_DIGITS} digits")),
            Flaw::TooLarge { row, finest } => (
                row,
                format!(
                    "passes the limit of 76 digits, with as many decimals as {} has",
                    self.place(finest)
                ),
            ),
        };
        if is_optional {
            cause += "; --column NAME commits to only the columns that are named";
        }
        self.fault(row, index, &cause)
    }

    fn fault(&self, row: usize, index: usize, cause: &str) -> TableError {
        let (name, text) = (
            excerpt(&self.names()[index]),
            excerpt(self.at_row(row).text(index)),
        );
        TableError::Cell(format!(
            "{}, column {name}: {text} {cause}",
            self.place(row)
        ))
    }
}
