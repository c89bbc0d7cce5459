//! The top of a file, and what its columns are like. The dialect and the layout follow from it.

use super::cell::{Cell, Unit};
use super::format::{Format, Separator};
use super::rows::{Row, Rows};
use super::vocabulary::{Label, label};

/// How many rows decide, apart from comments.
const MAX_ROWS: usize = 200;
const MAX_WITH_COMMENTS: usize = 2000;
const MAX_CELLS: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Missing,
    Number,
    /// Other text that starts with a digit, such as a date or a mistyped number.
    Digits,
    Word,
}

impl Kind {
    pub(super) fn of(cell: &str, format: &Format) -> Self {
        match Cell::read_with_unit(cell) {
            (_, Some(Unit::Answer)) => Self::Word,
            (cell, _) if cell.is_number() => Self::Number,
            (Cell::Text, _) if !format.is_missing(cell) => match starts_with_digit(cell) {
                true => Self::Digits,
                false => Self::Word,
            },
            _ => Self::Missing,
        }
    }

    pub(super) fn is_text(self) -> bool {
        matches!(self, Self::Digits | Self::Word)
    }

    /// Whether it is more likely data than a heading.
    pub(super) fn is_datum(self) -> bool {
        matches!(self, Self::Number | Self::Digits)
    }
}

/// Signs may come first. Units such as `1/min` and `[1000 t]` do not count.
#[inline]
pub(super) fn starts_with_digit(cell: &str) -> bool {
    let rest = cell.trim_start_matches(|next: char| !next.is_alphanumeric() && next != '[');
    let is_rate =
        || (rest.strip_prefix("1/")).is_some_and(|unit| unit.starts_with(char::is_alphabetic));
    rest.starts_with(char::is_numeric) && !is_rate()
}

/// The sign of a comment that a row starts with. A spreadsheet's `#REF!` or `#N/A` has none.
#[inline(always)]
pub(super) fn comment_sign(row: &Row<'_>) -> Option<char> {
    if matches!(row.initial, b'0'..=b'9' | b'<'..0xef) {
        return None;
    }
    match row.cell(0).as_bytes() {
        [b'#', word @ .., b'!' | b'?'] if !word.contains(&b' ') => None,
        [b'#', b'N', _] | [b'#', b'N', _, _] | [b'#', .., b'#'] => None,
        [sign @ (b'#' | b';' | b'*' | b'!'), ..]
        | [sign @ b'/', b'/' | b'*', ..]
        | [sign @ b'-', b'-', b' ' | b'0'.., ..]
        | [sign @ b'%', _, ..] => Some(char::from(*sign)),
        text => text.starts_with("＃".as_bytes()).then_some('＃'),
    }
}

/// A row with the kind of each cell.
pub(super) struct Outline<'a> {
    pub(super) row: Row<'a>,
    pub(super) kinds: Vec<Kind>,
}

impl<'a> Outline<'a> {
    pub(super) fn of(row: &Row<'a>, format: &Format) -> Self {
        Self {
            kinds: row.cells().map(|cell| Kind::of(cell, format)).collect(),
            row: row.clone(),
        }
    }

    pub(super) fn has(&self, fits: impl Fn(Kind) -> bool) -> bool {
        self.kinds.iter().any(|&kind| fits(kind))
    }

    pub(super) fn has_number(&self) -> bool {
        self.kinds.contains(&Kind::Number)
    }

    pub(super) fn is_comment(&self) -> bool {
        comment_sign(&self.row).is_some()
    }

    /// Whether it has text where the rows have numbers.
    pub(super) fn clashes(&self, columns: &[Habits]) -> bool {
        let clashes = |(kind, column): (&Kind, &Habits)| kind.is_text() && column.is_numeric;
        self.kinds.iter().zip(columns).any(clashes)
    }

    /// Whether it is a line drawn across the table.
    pub(super) fn is_rule(&self) -> bool {
        let strokes = self.row.raw.matches(['-', '=', '_', '─']).count();
        strokes > 3
            && strokes >= 2 * self.kinds.len()
            && !self.row.raw.contains(char::is_alphanumeric)
    }
}

pub(super) fn sample<'a>(
    text: &'a str,
    format: &'a Format,
    separator: Separator,
    first_line: usize,
) -> Vec<Outline<'a>> {
    let (mut rows, mut sample) = (Rows::new(text, format, separator, first_line), Vec::new());
    let (mut counted, mut cells) = (0, 0);
    // A fault may only mean that this is the wrong delimiter. If not, reading meets it again.
    while counted < MAX_ROWS
        && sample.len() < MAX_WITH_COMMENTS
        && cells < MAX_CELLS
        && rows.advance().unwrap_or(false)
    {
        let outline = Outline::of(&rows.row, format);
        counted += usize::from(!outline.is_comment() || outline.has_number());
        cells += outline.kinds.len();
        sample.push(outline);
    }
    sample
}

/// Whether a column's numbers are really dates or times, such as 13.03.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Dates {
    No,
    Perhaps,
    Yes,
}

/// What most cells of a column are like.
#[derive(Clone, Copy)]
pub(super) struct Habits {
    pub(super) is_numeric: bool,
    pub(super) starts_with_digit: bool,
    /// It has numbers, dates or times, as opposed to classes such as `18-64`.
    pub(super) is_timed: bool,
    /// If it has dates, a cell with fewer bytes than this is not one of them.
    pub(super) date_length: usize,
    pub(super) is_filled: bool,
    /// Its cells have words such as "total" so often that they single out no row.
    pub(super) has_labels: bool,
    pub(super) dates: Dates,
}

impl Habits {
    /// Those of the first `width` columns. Rows of nothing but words have no say.
    pub(super) fn of(rows: &[Outline<'_>], width: usize) -> Vec<Self> {
        let is_data = |row: &&Outline<'_>| row.has(Kind::is_datum);
        let mut data: Vec<_> = rows.iter().filter(is_data).collect();
        if data.iter().any(|row| row.has_number() && !row.is_comment()) {
            data.retain(|row| row.has_number() || !row.is_comment());
        }
        let column = |index: usize| {
            let cells = || {
                data.iter()
                    .filter_map(|row| Some((*row.kinds.get(index)?, row.row.cell(index))))
            };
            let count = |kind| cells().filter(|cell| cell.0 == kind).count();
            let [numbers, digits, words] = [Kind::Number, Kind::Digits, Kind::Word].map(count);
            let labels = cells().filter(|cell| label(cell.1) > Label::Plain).count();
            let is_time =
                |cell: &str| cell.contains(':') || cell.matches(char::is_numeric).count() > 5;
            let times = cells().filter(|cell| cell.0 == Kind::Digits && is_time(cell.1));
            let mut lengths = Vec::from_iter(times.map(|cell| cell.1.len()));
            lengths.sort_unstable();
            let times = lengths.len();
            let numerals = cells().filter(|cell| cell.0 == Kind::Number);
            Self {
                is_numeric: numbers > 0 && numbers >= digits + words,
                starts_with_digit: numbers + digits > 0 && numbers + digits >= words,
                is_timed: numbers + times > digits - times + words,
                date_length: if 2 * times > data.len() {
                    lengths[times / 3] - 1
                } else {
                    0
                },
                is_filled: 2 * (numbers + digits + words) > data.len(),
                has_labels: 4 * labels > 3 * data.len(),
                dates: dates(numerals.map(|cell| cell.1), index),
            }
        };
        (0..width).map(column).collect()
    }
}

fn dates<'a>(cells: impl Iterator<Item = &'a str>, column: usize) -> Dates {
    let (mut is_padded, mut has_months) = (false, true);
    for cell in cells {
        let (left, right) = cell.split_once(['.', ',']).unwrap_or_default();
        let (Ok(first), Ok(second)) = (left.parse::<u16>(), right.parse::<u16>()) else {
            return Dates::No;
        };
        has_months &= match (first, second, right.len()) {
            (1..=31 | 1900..=2100, 1..=12, 2) | (1..=12, 1900..=2100, 4) => true,
            (0..=31 | 1900..=2100, 0..=59, 1..=2) => false,
            _ => return Dates::No,
        };
        is_padded |= left.len() == 2 && first < 10;
    }
    match column {
        _ if is_padded => Dates::Yes,
        0 if has_months => Dates::Yes,
        0 => Dates::Perhaps,
        _ if has_months => Dates::Perhaps,
        _ => Dates::No,
    }
}
