//! What is unusual about the text of a row.

use crate::table::csv::cell::{Cell, trimmed};
use crate::table::csv::format::Separator;
use crate::table::csv::layout::Layout;
use crate::table::csv::rows::Row;
use crate::table::csv::sample::{comment_sign, starts_with_digit};
use crate::table::csv::vocabulary::{Label, label};
use crate::table::csv::{leave_out, lines, skip_lines};

/// What one pass over the rows has noticed. The lists hold lines.
#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) remarks: Vec<usize>,
    after_blanks: Vec<usize>,
    short: Vec<usize>,
    commented: Vec<usize>,
    sign: Option<char>,
    swallowing: Vec<usize>,
    /// The rows, not lines, whose label is not plain.
    pub(crate) labels: Vec<(usize, Label)>,
}

impl Notes {
    #[inline]
    pub(crate) fn observe(&mut self, index: usize, row: &Row<'_>, layout: &Layout, is_short: bool) {
        if row.follows_blank && index > 0 {
            self.after_blanks.push(row.line);
        }
        if is_short {
            self.short.push(row.line);
        }
        if let Some(sign) = comment_sign(row).filter(|_| !layout.has_signs)
            && *self.sign.get_or_insert(sign) == sign
        {
            self.commented.push(row.line);
        }
        if row
            .enclosed
            .is_some_and(|enclosed| swallows(row, enclosed, layout, is_short))
        {
            self.swallowing.push(row.line);
        }
        match row_label(row, layout) {
            Label::Plain => {}
            label => self.labels.push((index, label)),
        }
    }

    pub(crate) fn warnings(&self) -> Vec<String> {
        let sign = self.sign.unwrap_or('#');
        let kinds = [
            (&self.swallowing, "a quoted cell seems to swallow other cells or rows; pass --no-quotes if a quote is an ordinary character, such as an inch mark".into()),
            (&self.commented, format!("a row that starts with {sign} is counted; pass {} to leave it out", leave_out(self.sign, &self.commented))),
            (&self.short, format!("a row has too few cells, and those that it lacks count as empty; if it is a note, pass {}", skip_lines(&self.short))),
            (&self.remarks, format!("a remark is left out, and the rows are numbered without it ({})", skip_lines(&self.remarks))),
            (&self.after_blanks, "the blank rows above are left out, and the rows are numbered without them; if notes or totals start here, pass --footer".into()),
        ];
        let found = kinds.into_iter().filter(|(found, _)| !found.is_empty());
        found
            .map(|(found, what)| format!("{}: {what}", lines(found)))
            .collect()
    }
}

/// Labels stand in the first columns, or in the last.
#[inline]
fn row_label(row: &Row<'_>, layout: &Layout) -> Label {
    let (width, mut found) = (layout.columns.len(), Label::Plain);
    for place in 0..width.min(5) {
        let index = if place < 4 { place } else { width - 1 };
        let column = &layout.columns[index];
        if column.is_numeric && index > 0 && row.ends_with_digit(index) {
            continue;
        }
        let cell = row.cell(index);
        let own = match cell.as_bytes() {
            [] if column.is_filled && (index == 0 || !column.is_numeric) => Label::Odd,
            // A month among days, or a day among hours.
            text if text.len() < column.date_length => Label::Odd.max(label(cell)),
            [] | [b'0'..=b'9'] | [b'-' | b'0'..=b'9', .., b'0'..=b'9' | b'Z'] => continue,
            _ if column.has_labels => continue,
            _ if !column.starts_with_digit || starts_with_digit(cell) => label(cell),
            _ => match label(cell) {
                Label::Plain
                    if index == 0
                        && column.is_timed
                        && Cell::read_with_unit(cell).0 == Cell::Text =>
                {
                    Label::Likely
                }
                Label::Plain if index == 0 || !column.is_numeric => Label::Odd,
                Label::Plain => continue,
                _ => Label::Certain,
            },
        };
        found = found.max(own);
    }
    found
}

/// Whether the row makes as much sense if the quotes around `enclosed` are ordinary characters.
fn swallows(row: &Row<'_>, enclosed: &str, layout: &Layout, is_short: bool) -> bool {
    let ends_line = |next| matches!(next, '\r' | '\n');
    let separates = |next| u8::try_from(next).is_ok_and(|byte| layout.separator.includes(byte));
    let cells = |line: &str| {
        let is_cell = |cell: &&str| !cell.is_empty() || !layout.separator.is_blank();
        line.split(separates).filter(is_cell).count()
    };
    if !enclosed.contains(ends_line) {
        return is_short && cells(row.raw) == layout.names.len();
    }
    let is_number = |cell| Cell::read_with_unit(trimmed(cell)).0.is_number();
    let whole = row.cells().len().min(layout.usual_width);
    layout.separator != Separator::None
        && enclosed
            .split(|next| ends_line(next) || separates(next))
            .any(is_number)
        && row
            .raw
            .split(ends_line)
            .filter(|line| cells(line) >= whole.max(2))
            .count()
            > 1
}
