//! Turns the cells into columns: settles each decimal mark, and says where a cell is at fault.

use std::cell::OnceCell;

use super::cell::{Cell, MAX_DIGITS, Unit};
use super::cells::{Cells, Flaw};
use super::doubts::{Totals, likely_sentinel, range};
use super::format::{Mark, Separator};
use super::sample::{Dates, comment_sign};
use super::sheet::{Scan, Sheet};
use super::vocabulary::Label;
use super::{Result, TableError, leave_out, lines, refuse, skip_lines};
use crate::table::column::Column;
use crate::table::names::folded;
use crate::table::{Decimal, Table};
use crate::words::excerpt;

/// A last row with one of these labels is too surely a total for a mere warning.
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

/// For each decimal mark, whether some column implies it, and how much that one looks like dates.
type Evidence = [Option<Dates>; 2];

impl Sheet {
    /// Reads the columns at these positions. With `skips_text`, they need not all hold numbers.
    pub(super) fn columns(&self, wanted: &[usize], skips_text: bool) -> Result<Table> {
        let (scan, cells) = self.scan(wanted)?;
        let guesses = self.layout.warnings.iter().cloned();
        guesses
            .chain(scan.notes.warnings())
            .for_each(|warning| self.warn(warning));
        let first = self.layout.columns[0];
        let mut totals = Totals::new(
            scan.rows,
            &scan.notes.labels,
            first.is_timed && !first.is_numeric,
        );
        let (mut columns, mut fault, evidence) = (Vec::new(), None, OnceCell::new());
        for (&index, mut cells) in wanted.iter().zip(cells) {
            let name = &self.names()[index];
            if skips_text && cells.is_filler() {
                continue;
            }
            match self.column(&scan, name, &mut cells, &evidence) {
                Ok(column) => {
                    let values = column.approximately();
                    let (range, one) = (range(&values), 10f64.powi(column.shape.scale as i32));
                    totals.check(&values, range, wanted.len() == 1);
                    self.warn_of_values(
                        &scan,
                        &column,
                        &cells,
                        likely_sentinel(&values, range, one),
                    );
                    columns.push(column);
                }
                Err(_) if skips_text && cells.is_mostly_words() => {
                    self.warn_if_nearly_numeric(name, &cells)
                }
                Err((_, Flaw::OtherMark { .. }))
                    if skips_text && self.layout.columns[index].dates > Dates::No =>
                {
                    self.warn(format!(
                        "column {} is left out: it seems to hold dates",
                        excerpt(name)
                    ));
                }
                Err(flaw) => _ = fault.get_or_insert((index, flaw)),
            }
        }
        // A total's label may be why a column is at fault, so this comes first.
        self.warn_of_totals(&scan, totals.rows())?;
        if let Some((index, flaw)) = fault {
            let mut message = self.explain(&scan, index, flaw);
            if skips_text {
                message += "; --column NAME commits to only the columns that are named";
            }
            return Err(TableError::Cell(message));
        }
        let (rows, format) = (scan.rows as u64, self.format.clone());
        Ok(Table {
            rows,
            columns,
            format,
        })
    }

    fn column(
        &self,
        scan: &Scan,
        name: &str,
        cells: &mut Cells,
        evidence: &OnceCell<Evidence>,
    ) -> Result<Column, (usize, Flaw)> {
        cells.flaw().map_or(Ok(()), Err)?;
        let mark = match self.own_mark(cells)? {
            Some(mark) => mark,
            None => self.borrowed_mark(scan, name, cells, evidence)?,
        };
        cells.finish(name.into(), mark)
    }

    /// For a column of text that may have been meant as numbers, such as `12 kg`.
    fn warn_if_nearly_numeric(&self, name: &str, cells: &Cells) {
        let text = cells.first_text.as_deref().unwrap_or_default();
        let without_unit = text.trim_end_matches(|next: char| !next.is_ascii_digit());
        if cells.has_numbers() || Cell::read_with_unit(without_unit).0.is_number() {
            let example = cells
                .first_text
                .as_ref()
                .map(|text| format!(", such as {}", excerpt(text)));
            self.warn(format!(
                "column {} is left out: most of its cells are not numbers{}",
                excerpt(name),
                example.unwrap_or_default()
            ));
        }
    }

    fn warn_of_values(&self, scan: &Scan, column: &Column, cells: &Cells, sentinel: Option<usize>) {
        let (name, scale) = (excerpt(&column.shape.name), column.shape.scale);
        match cells.missing {
            0 => {}
            1 => self.warn(format!(
                "column {name} has 1 empty or NA cell, which counts as 0"
            )),
            count => self.warn(format!(
                "column {name} has {count} empty or NA cells, which count as 0"
            )),
        }
        if let Some((Unit::Share(sign), _)) = cells.unit {
            self.warn(format!(
                "column {name} is read without its {sign} sign, so 12{sign} counts as 12"
            ));
        }
        if let Some(row) = sentinel {
            let value = Decimal::of(column.integer(row), scale);
            self.warn(format!(
                "line {}, column {name}: {value} is counted, but looks like the code for a missing \
                 value; pass --missing={value} to count it as 0",
                scan.line(row)
            ));
        }
    }

    fn warn_of_totals(&self, scan: &Scan, mut rows: Vec<usize>) -> Result<()> {
        let (footer, last) = (self.format.footer, scan.rows - 1);
        rows.pop_if(|row| footer == Some(0) && *row == last);
        let Some(&first) = rows.first() else {
            return Ok(());
        };
        let found: Vec<_> = rows.iter().map(|&row| scan.line(row)).collect();
        let mut cure = skip_lines(&found);
        if first + rows.len() == scan.rows {
            let remarks = scan.notes.remarks.iter().filter(|&&line| line > found[0]);
            let footer = footer.unwrap_or(0) + rows.len() + remarks.count();
            cure = format!("--footer {footer} or {cure}");
        }
        if footer.is_none() && scan.notes.labels.last() == Some(&(last, Label::Certain)) {
            let row = self.row(scan.line(last));
            let label = row.cells().find(|cell| !cell.is_empty());
            if let Some(label) =
                label.filter(|label| TOTALS.contains(&folded(label).trim_end_matches(':')))
            {
                return refuse(format!(
                    "{}: the last row is labelled {}; pass {cure} to leave out {}, or --footer 0 to count it",
                    scan.place(last),
                    excerpt(label),
                    lines(&found)
                ));
            }
        }
        self.warn(format!(
            "{}: a row is counted that looks like a total or an average of other rows; if it is \
             one, pass {cure}",
            lines(&found)
        ));
        Ok(())
    }

    /// The decimal mark, if the format or the column's own cells settle it.
    fn own_mark(&self, cells: &Cells) -> Result<Option<Mark>, (usize, Flaw)> {
        let implied = |mark| Some((cells.implied[mark as usize]?, mark));
        let earliest = Mark::BOTH
            .into_iter()
            .filter_map(implied)
            .min_by_key(|&(row, _)| row);
        let mark = self.format.decimal.or(earliest.map(|(_, mark)| mark));
        match mark.and_then(|mark| implied(mark.other())) {
            Some((row, needed)) => {
                let first = earliest
                    .filter(|_| self.format.decimal.is_none())
                    .map(|(row, _)| row);
                Err((row, Flaw::OtherMark { needed, first }))
            }
            None => Ok(mark),
        }
    }

    /// The decimal mark of a column whose own cells leave it open, from the other columns.
    fn borrowed_mark(
        &self,
        scan: &Scan,
        name: &str,
        cells: &Cells,
        evidence: &OnceCell<Evidence>,
    ) -> Result<Mark, (usize, Flaw)> {
        let [points, commas] = cells.ambiguous;
        let Some(row) = commas.or(points) else {
            return Ok(Mark::Point);
        };
        let has_commas_between = self.layout.separator == Separator::Byte(b',');
        // Programs write 1.200 for a decimal, and semicolons come with decimal commas.
        let is_usual = commas.is_none() && self.layout.separator != Separator::Byte(b';');
        let (mark, reason) = match *evidence.get_or_init(|| self.evidence()) {
            [Some(dates), None]
                if is_usual
                    && (has_commas_between || (dates == Dates::No && !cells.has_unmarked)) =>
            {
                return Ok(Mark::Point);
            }
            // Beside a bare 800, it is as likely 1200, unless commas between cells rule that out.
            [None, None] if is_usual && (has_commas_between || !cells.has_unmarked) => {
                (Mark::Point, "though it could group thousands")
            }
            [Some(_), None] => (Mark::Point, "as the other columns are"),
            [None, Some(_)] if !has_commas_between || points.is_none() => {
                (Mark::Comma, "as the other columns are")
            }
            _ => return Err((row, Flaw::Ambiguous)),
        };
        self.warn(format!(
            "line {}: column {} is read with a decimal {}, {reason} (--decimal)",
            scan.line(row),
            excerpt(name),
            mark.word()
        ));
        Ok(mark)
    }

    fn evidence(&self) -> Evidence {
        let dates = |index: usize| self.layout.columns[index].dates;
        let mut witnesses = self.named_columns();
        witnesses.retain(|&index| dates(index) != Dates::Yes);
        // The rows have been read once, so this does not fail.
        let (_, cells) = self.scan(&witnesses).unwrap_or_default();
        Mark::BOTH.map(|mark| {
            let implies =
                |cells: &Cells| cells.flaw().is_none() && cells.implied[mark as usize].is_some();
            let implying = witnesses
                .iter()
                .zip(&cells)
                .filter(|(_, cells)| implies(cells));
            implying.map(|(&index, _)| dates(index)).min()
        })
    }

    /// The place of a flaw, its cause and its cure.
    fn explain(&self, scan: &Scan, index: usize, (row, flaw): (usize, Flaw)) -> String {
        let (line, name) = (scan.line(row), excerpt(&self.names()[index]));
        let cells = self.row(line);
        let text = excerpt(cells.cell(index));
        let cause = match flaw {
            Flaw::Text => format!(
                "is not a number; mend it (units belong in the header), pass --missing {text} to \
                 count it as 0, or {} to leave out its row",
                leave_out(comment_sign(&cells), &[line])
            ),
            Flaw::Mixed { bare } => format!(
                "is not a number like that of {}; write the column in one way, or pass --missing \
                 {text} to count it as 0",
                scan.place(bare)
            ),
            Flaw::Ambiguous => "is ambiguous: the mark may group thousands or start the decimals; \
                                pass --decimal point or --decimal comma"
                .into(),
            Flaw::OtherMark {
                needed,
                first: Some(first),
            } => format!(
                "needs a decimal {}, but {} has {}; a column takes one decimal mark, so mend one \
                 of the two",
                needed.word(),
                scan.place(first),
                excerpt(self.row(scan.line(first)).cell(index))
            ),
            Flaw::OtherMark {
                needed,
                first: None,
            } => format!(
                "needs a decimal {}, but --decimal {} was given",
                needed.word(),
                needed.other().word()
            ),
            Flaw::TooLong => format!("passes the limit of {MAX_DIGITS} digits"),
            Flaw::TooLarge { finest } => format!(
                "passes the limit of 76 digits, with as many decimals as {} has",
                scan.place(finest)
            ),
        };
        format!("{}, column {name}: {text} {cause}", scan.place(row))
    }
}
