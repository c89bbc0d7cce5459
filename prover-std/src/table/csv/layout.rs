//! Finds the table: its header below any title, and its first row below any units.

use std::collections::BTreeSet;

use super::format::{Format, Separator};
use super::lines;
use super::rows::Row;
use super::sample::{Habits, Kind, Outline, comment_sign, starts_with_digit};
use crate::table::expression::line_ends;
use crate::table::names::tidy;
use crate::words::excerpt;

pub(super) struct Layout {
    pub(super) separator: Separator,
    pub(super) names: Vec<String>,
    pub(super) columns: Vec<Habits>,
    /// The header's line, or without one the first row's.
    pub(super) header_line: usize,
    /// The rows start on this line or after it.
    pub(super) body_line: usize,
    /// How many cells most rows fill.
    pub(super) usual_width: usize,
    /// The text of the header and of the headings below it, which a long file may repeat.
    headings: Vec<String>,
    /// Whether the rows start with a sign such as `#` too often for it to mark a comment.
    pub(super) has_signs: bool,
    /// What was guessed.
    pub(super) warnings: Vec<String>,
    /// Why the table cannot be read, if this is the right delimiter.
    pub(super) fault: Option<String>,
}

impl Layout {
    /// `None` if there are no rows.
    pub(super) fn find(
        rows: &[Outline<'_>],
        format: &Format,
        separator: Separator,
    ) -> Option<Self> {
        let (header_line, width) = (rows.first()?.row.line, usual_width(rows));
        let signs = rows
            .iter()
            .filter(|row| row.is_comment() && row.has_number());
        let mut layout = Self {
            separator,
            names: Vec::new(),
            columns: Vec::new(),
            header_line,
            body_line: header_line,
            usual_width: width,
            headings: Vec::new(),
            has_signs: 4 * signs.count() > 3 * rows.iter().filter(|row| row.has_number()).count(),
            warnings: Vec::new(),
            fault: None,
        };
        if format.no_header {
            // A cell too many is a fault, unless the first row or most rows have it.
            let first = rows.iter().find(|row| row.has_number());
            let width = width.max(first.map_or(0, |first| first.row.extent()));
            layout.names = (1..=width).map(|column| format!("c{column}")).collect();
            layout.columns = Habits::of(rows, width);
            return Some(layout);
        }
        let index = match separator {
            _ if format.header_line.is_some() => None,
            Separator::None => header_of_one_column(rows),
            _ => first_wide_row(rows, width, separator)
                .map(|top| top + header_among(&rows[top..], width)),
        };
        let index = index.unwrap_or(0);
        layout.take_header(&rows[index], &rows[index + 1..], index > 0, format);
        Some(layout)
    }

    fn take_header(
        &mut self,
        header: &Outline<'_>,
        below: &[Outline<'_>],
        has_title: bool,
        format: &Format,
    ) {
        let line = header.row.line;
        self.names = header.row.cells().map(tidy).collect();
        if self.separator.is_blank()
            && self.names[0] == "#"
            && self.names.len() > usual_width(below)
        {
            self.names.remove(0);
        }
        let shown = excerpt(&self.names.join(", "));
        if has_title {
            self.warnings.push(format!(
                "line {line}, {shown}, is taken as the header, and what is above it as a title \
                 (--header-line)"
            ));
        }
        if has_row_names(header, below, self.separator) {
            self.names.insert(0, String::new());
            self.warnings.push(format!(
                "line {line} has a name fewer than the rows have cells, so their first cells are \
                 taken as the rows' names; add a heading to say otherwise"
            ));
        }
        self.columns = Habits::of(below, self.names.len());

        let is_heading =
            |row: &&Outline<'_>| row.is_rule() || is_heading(row, below, &self.columns);
        let headings: Vec<_> = below.iter().take_while(is_heading).collect();
        let last = &headings.last().unwrap_or(&header).row;
        (self.header_line, self.body_line) = (line, last.line + line_ends(last.raw.as_bytes()) + 1);
        self.headings = headings
            .iter()
            .chain([&header])
            .map(|row| row.row.raw.into())
            .collect();
        if !headings.is_empty() {
            self.warnings.push(format!(
                "the header is taken to go on, with units or the like, on {}; if that is a row, \
                 pass its text with --missing, and if it has the names, pass --header-line",
                lines(&Vec::from_iter(headings.iter().map(|row| row.row.line)))
            ));
        }

        if format.header_line.is_none() && self.is_data(header) {
            let cure = format!("pass --no-header, or --header-line {line} if these are the names");
            if !header.kinds.contains(&Kind::Word) {
                self.fault = Some(format!(
                    "line {line} holds numbers, not the columns' names; {cure}"
                ));
            }
            self.warnings.push(format!(
                "line {line}, {shown}, is taken as the header, but looks like a row; {cure}"
            ));
        }
    }

    /// Whether a header is as much like a row as the rows are. Years in a run are names.
    fn is_data(&self, header: &Outline<'_>) -> bool {
        let years = header
            .row
            .cells()
            .filter_map(|cell| cell.parse::<u16>().ok());
        let years: Vec<_> = years.filter(|year| (1900..2100).contains(year)).collect();
        let has_word = header.kinds.contains(&Kind::Word);
        let has_numeric_column = self.columns.iter().any(|column| column.is_numeric);
        match header.has_number() {
            true if !header.has(Kind::is_text) => true,
            _ if header.clashes(&self.columns) || (has_word && years.len() > 1) => false,
            true => self.names.len() == header.kinds.len() || !has_word,
            false => has_numeric_column && header.kinds[0] == Kind::Digits && !has_word,
        }
    }

    /// The number of columns up to the last that has a name.
    pub(super) fn named_width(&self) -> usize {
        let last = self.names.iter().rposition(|name| !name.is_empty());
        last.map_or(0, |last| last + 1)
    }

    /// Whether a row among the data is plainly none: it does not fit, and has no figure to count.
    #[inline]
    pub(super) fn is_remark(&self, row: &Row<'_>, format: &Format) -> bool {
        let may_be = match row.initial {
            b'0'..=b'9' => false,
            // Among whole rows that start with words, only a repeated heading stands out. The
            // UTF-8 of a ruled line or a full-width sign starts with 0xe2 or 0xef.
            b'A'..=b'Z' | b'a'..=b'z' | 0xc0..=0xe1 | 0xe3..=0xee
                if !self.columns[0].starts_with_digit && row.cells().len() == self.names.len() =>
            {
                self.is_repeat(row)
            }
            _ => true,
        };
        may_be && self.is_worded_remark(row, format)
    }

    #[inline]
    fn is_repeat(&self, row: &Row<'_>) -> bool {
        self.headings.iter().any(|heading| heading == row.raw)
    }

    fn is_worded_remark(&self, row: &Row<'_>, format: &Format) -> bool {
        let first = row.cell(0);
        let is_signed = !self.has_signs && comment_sign(row).is_some();
        let is_repeat = self.is_repeat(row);
        let is_undated =
            self.names.len() > 1 && self.columns[0].starts_with_digit && !starts_with_digit(first);
        let (cells, width) = (row.cells().len(), self.names.len());
        if !(is_signed
            || is_repeat
            || is_undated
            || cells > width
            || (cells < width && !row.raw.ends_with(|last: char| last.is_ascii_digit()))
            || row.raw.ends_with(['-', '=', '_', '─', '|', '+']))
        {
            return false;
        }
        let (outline, is_long) = (Outline::of(row, format), row.extent() > width);
        let is_uneven = cells < self.named_width() || is_long;
        if outline.is_rule() || !(is_uneven || outline.clashes(&self.columns)) {
            return outline.is_rule();
        }
        // A sentence has a space after its commas. The header of another table has not.
        let has_prose = |text: &str| text.contains(", ") || text.contains("; ");
        let is_prose = row.extent() == 1
            || (self.separator.is_blank() && is_uneven)
            || (has_prose(row.raw) && !self.headings.iter().any(|heading| has_prose(heading)));
        let is_spaced = first.starts_with("# ") || first.starts_with("// ") || first == "#";
        let hides_number = || {
            Kind::of(
                first.trim_start_matches(|next: char| !next.is_alphanumeric()),
                format,
            ) == Kind::Number
        };
        is_repeat
            || (is_signed && ((is_long && is_spaced) || !(outline.has_number() || hides_number())))
            || ((is_undated || (is_uneven && cells > 1))
                && is_prose
                && !outline.has(Kind::is_datum))
            || (is_undated && is_long && is_prose && outline.clashes(&self.columns))
    }
}

/// How far most rows go.
fn usual_width(rows: &[Outline<'_>]) -> usize {
    let counted = rows
        .iter()
        .filter(|row| !row.is_comment() || row.has_number());
    let mut extents: Vec<_> = counted.map(|row| row.row.extent()).collect();
    extents.retain(|&extent| extent > 1);
    extents.sort_unstable();
    let runs = extents.chunk_by(|left, right| left == right);
    runs.max_by_key(|run| run.len()).map_or(1, |run| run[0])
}

/// The last text before the first number.
fn header_of_one_column(rows: &[Outline<'_>]) -> Option<usize> {
    let above = &rows[..rows.iter().position(Outline::has_number)?];
    let is_text = |row: &Outline<'_>| row.has(Kind::is_text) && !row.is_rule();
    let is_name = |row: &Outline<'_>| {
        is_text(row) && !row.is_comment() && !row.row.raw.starts_with(['[', '('])
    };
    above
        .iter()
        .rposition(is_name)
        .or(above.iter().rposition(is_text))
}

/// The first row that is as wide as most rows, and is no title padded with delimiters.
fn first_wide_row(rows: &[Outline<'_>], width: usize, separator: Separator) -> Option<usize> {
    let is_wide = |index: usize| {
        // A comment may be as wide by chance; a header may be written as a comment, and so may its units.
        let row = &rows[index];
        let are_units = |next: &Outline<'_>| {
            separator.is_blank()
                && next.is_comment()
                && next.kinds.len() == width
                && row.kinds.len() == width
        };
        let names_follow = rows
            .get(index + 1)
            .is_some_and(|next| !next.has_number() && !are_units(next));
        row.row.extent() >= width && !row.is_rule() && !(row.is_comment() && names_follow)
    };
    let found = (0..rows.len()).find(|&index| is_wide(index))?;
    // If that is data already, the header is the row above, and lacks a name.
    let above = found.checked_sub(1).filter(|&above| {
        let filled = rows[above].row.cells().filter(|cell| !cell.is_empty());
        let is_header = filled.count() > 1 || (width == 2 && rows[found].row.raw.starts_with('"'));
        rows[found].has_number() && is_header && !rows[above].has_number()
    });
    Some(above.unwrap_or(found))
}

/// Of several lines above the data, the first in their last block that gives each column a name.
fn header_among(rows: &[Outline<'_>], width: usize) -> usize {
    let columns = Habits::of(&rows[1..], width);
    // Above rows that start with a date, a line such as `Meter,4711` is still part of the title.
    let is_data = |row: &Outline<'_>| match columns[0].starts_with_digit {
        true => row.kinds[0].is_datum() && !row.is_comment(),
        false => row.has(Kind::is_datum),
    };
    let data_from =
        |start: usize| start + rows[start..].iter().take_while(|row| !is_data(row)).count();
    // Weather services describe the place in a table of one row, above a blank line.
    let end = match rows {
        [first, _, next, _, ..]
            if next.row.follows_blank
                && next.row.cell(0) != first.row.cell(0)
                && next.kinds.iter().all(|&kind| kind == Kind::Word)
                && next.kinds.len() != first.kinds.len() =>
        {
            data_from(2)
        }
        _ => data_from(1),
    };
    let widest = rows[end..].iter().map(|row| row.kinds.len()).max();
    let names_all = |row: &Outline<'_>| {
        let (extent, mut seen) = (row.row.extent(), BTreeSet::new());
        let mut names = row.row.cells().take(extent).skip(1);
        extent >= width
            && !row.is_comment()
            && !row.has(Kind::is_datum)
            && is_heading(row, &rows[end..], &columns)
            && names.all(|name| !name.is_empty() && seen.insert(name))
    };
    let mut found: Option<usize> = None;
    for index in (0..end).filter(|&index| names_all(&rows[index])) {
        let is_title = |earlier: usize| {
            let between = &rows[earlier + 1..=index];
            let is_wider =
                rows[earlier].row.extent() > rows[index].row.extent().max(widest.unwrap_or(0));
            is_wider
                || between
                    .iter()
                    .any(|row| row.row.follows_blank || row.has(Kind::is_datum))
        };
        if found.is_none_or(is_title) {
            found = Some(index);
        }
    }
    // Names such as 2024 are names all the same, if a line of units follows them.
    let is_unit = |cell: &str| {
        cell.is_empty() || cell.starts_with(['[', '(']) || cell.contains(['/', '%', '°'])
    };
    let has_units = end == 2
        && rows[1].row.extent() == rows[0].row.extent()
        && rows[1].row.cells().any(is_unit)
        && rows[0].has(Kind::is_datum);
    found.filter(|_| !has_units).unwrap_or(0)
}

/// Whether a row has only words, and has them above numbers. One that comes again in its column,
/// such as `offline` or a product's name, shows that this is a row.
fn is_heading(heading: &Outline<'_>, rows: &[Outline<'_>], columns: &[Habits]) -> bool {
    let is_word = |index: &usize| heading.kinds.get(*index) == Some(&Kind::Word);
    let is_of_a_row = |index: usize| {
        let cell = heading.row.cell(index);
        let below = rows.iter().skip_while(|row| !row.has(Kind::is_datum));
        let mut others =
            below.filter(|row| row.kinds[0] == heading.kinds[0] && row.row.raw != heading.row.raw);
        // Programs write these where they fail to work out a number, and `inf` parses as a float.
        let is_error =
            (cell.starts_with('#') && cell.ends_with(['!', '?'])) || cell.parse::<f64>().is_ok();
        is_error
            || others.any(|row| {
                row.row.cell(index) == cell
                    && (row.has(Kind::is_datum) || row.row.cell(0) != heading.row.cell(0))
            })
    };
    // A unit such as `1000 t` starts with a digit, so it takes a first cell that is no row's.
    let is_scale = |cell: &str| cell.starts_with("10") || !starts_with_digit(cell);
    let has_scales = columns[0].starts_with_digit
        && !heading.kinds[0].is_datum()
        && heading.row.cells().all(is_scale);
    let has_no_units =
        columns.len() > 1 && heading.row.cells().all(|cell| matches!(cell, "" | "-"));
    !heading.has_number()
        && (has_scales || !heading.has(Kind::is_datum))
        && (has_no_units || heading.clashes(columns))
        && !(0..columns.len()).filter(is_word).any(is_of_a_row)
}

/// R and pandas write the rows' names in a first column that has no heading.
fn has_row_names(header: &Outline<'_>, below: &[Outline<'_>], separator: Separator) -> bool {
    let (names, mut seen) = (header.kinds.len(), BTreeSet::new());
    let rows = || below.iter().filter(|row| !row.is_comment());
    let is_whole = |row: &Outline<'_>, index| {
        row.row
            .cell(index)
            .trim_start_matches('-')
            .bytes()
            .all(|byte| byte.is_ascii_digit())
    };
    // A cell too many is also what a decimal comma leaves between commas.
    let could_be_split = separator == Separator::Byte(b',')
        && (1..names)
            .any(|index| rows().all(|row| is_whole(row, index) && is_whole(row, index + 1)));
    let is_name = |row: &Outline<'_>| {
        let is_plain = row.kinds[0] == Kind::Word || is_whole(row, 0);
        row.row.raw.starts_with('"') || (is_plain && names > 1 && !could_be_split)
    };
    rows().any(|row| row.row.extent() > names)
        && rows()
            .all(|row| row.kinds.len() == names + 1 && is_name(row) && seen.insert(row.row.cell(0)))
}
