//! Finding a table in its file: the delimiter, and the header below any title.

use super::error::{Result, TableError};

use super::cell::{Cell, trimmed};
use super::names::tidy;
use super::options::{NO_DELIMITER, ReadOptions};
use super::records::{Records, line_at};

/// A tie goes to the earlier one: a comma is the likeliest to be part of a cell.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', NO_DELIMITER];

/// How many rows at the top decide the layout.
const SAMPLE_ROWS: usize = 200;

pub(super) struct Layout {
    pub(super) delimiter: u8,
    pub(super) names: Vec<String>,
    pub(super) header_line: usize,
    /// Whether rows above the header were passed over without being told to.
    pub(super) skips_title: bool,
    /// The offset after the header.
    pub(super) body: usize,
}

/// What the search needs to know of a row.
struct Outline {
    start: usize,
    cells: usize,
    /// The cells up to the last that is not empty.
    extent: usize,
    filled: usize,
    numbers: usize,
    missing: usize,
    is_comment: bool,
}

impl Outline {
    fn of(row: &Records<'_>) -> Self {
        let mut outline = Self {
            start: row.start,
            cells: row.len(),
            extent: 0,
            filled: 0,
            numbers: 0,
            missing: 0,
            is_comment: row.text(0).starts_with('#'),
        };
        for (index, text) in row.texts().enumerate() {
            let cell = Cell::read(text.as_bytes());
            let is_money = || Cell::read_money(text.as_bytes()).is_some();
            outline.numbers += usize::from(cell.is_number() || is_money());
            outline.missing += usize::from(cell == Cell::Missing);
            if !text.is_empty() {
                (outline.extent, outline.filled) = (index + 1, outline.filled + 1);
            }
        }
        outline
    }

    fn has_text(&self) -> bool {
        self.numbers + self.missing < self.cells
    }
}

/// The top of the file, as one delimiter splits it.
struct Reading {
    delimiter: u8,
    rows: Vec<Outline>,
    header: usize,
}

impl Reading {
    fn new(text: &str, offset: usize, delimiter: u8, header_is_first: bool) -> Self {
        let (mut records, mut rows) = (Records::new(text, offset, delimiter), Vec::new());
        // A fault may only mean that this is the wrong delimiter. If not, reading meets it again.
        while rows.len() < SAMPLE_ROWS && records.advance().unwrap_or(false) {
            rows.push(Outline::of(&records));
        }
        let header = match delimiter {
            _ if header_is_first => None,
            NO_DELIMITER => header_of_one_column(&rows),
            _ => header_of_columns(&rows),
        };
        Self {
            delimiter,
            header: header.unwrap_or(0),
            rows,
        }
    }

    /// How many rows this reading explains.
    fn score(&self) -> usize {
        let Some((header, body)) = self.rows[self.header..].split_first() else {
            return 0;
        };
        let fitting = |fits: &dyn Fn(&Outline) -> bool| body.iter().filter(|row| fits(row)).count();
        if self.delimiter == NO_DELIMITER {
            1 + fitting(&|row| !row.has_text())
        } else if header.cells > 1 && header.has_text() {
            1 + fitting(&|row| {
                row.cells > 1 && row.cells >= header.extent && row.extent <= header.cells
            })
        } else {
            0
        }
    }
}

/// The last text before the first number.
fn header_of_one_column(rows: &[Outline]) -> Option<usize> {
    let first_number = rows.iter().position(|row| row.numbers > 0)?;
    rows[..first_number].iter().rposition(Outline::has_text)
}

/// The first row that is as wide as most rows, and is no title padded with delimiters.
fn header_of_columns(rows: &[Outline]) -> Option<usize> {
    let mut extents: Vec<_> = rows
        .iter()
        .map(|row| row.extent)
        .filter(|&extent| extent > 1)
        .collect();
    extents.sort_unstable();
    let width = extents
        .chunk_by(|left, right| left == right)
        .max_by_key(|run| run.len())?[0];
    let is_wide = |index: usize| {
        // A comment may be as wide by chance; a header may be written as a comment.
        let names_follow = || rows.get(index + 1).is_some_and(|next| next.numbers == 0);
        rows[index].extent >= width && !(rows[index].is_comment && names_follow())
    };
    let found = (0..rows.len()).find(|&index| is_wide(index))?;
    // If that is data already, the header is the row above, and too short. Reading will say so.
    let above = found.checked_sub(1).filter(|&above| {
        rows[found].numbers > 0 && rows[above].filled > 1 && rows[above].numbers == 0
    });
    Some(above.unwrap_or(found))
}

/// Excel's `sep=;` line: the delimiter, and the offset after it.
fn declared_delimiter(text: &str) -> Option<(u8, usize)> {
    let line = text.split(['\r', '\n']).next()?;
    let (word, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let (&delimiter, padding) = rest.as_bytes().split_first()?;
    let is_padding = padding.iter().all(|byte| b"\" \t;,".contains(byte));
    let is_declaration = word.eq_ignore_ascii_case("sep=") && is_padding && delimiter != b'"';
    is_declaration.then_some((delimiter, line.len()))
}

fn start_of_line(text: &str, line: usize) -> Option<usize> {
    let ends = text.match_indices(['\r', '\n']).map(|(at, _)| at);
    let starts = ends
        .filter(|&at| !text[at..].starts_with("\r\n"))
        .map(|at| at + 1);
    std::iter::once(0).chain(starts).nth(line - 1)
}

impl Layout {
    pub(super) fn find(text: &str, options: &ReadOptions) -> Result<Self> {
        let declared = declared_delimiter(text);
        let offset = match options.header_line {
            Some(line) => start_of_line(text, line.get() as usize).ok_or_else(|| {
                TableError::Layout(format!("there is no line {line} for --header-line"))
            })?,
            None => declared.map_or(0, |(_, end)| end),
        };
        if trimmed(&text[offset..]).is_empty() {
            return Err(TableError::Layout(
                "there is no table: the file is empty".into(),
            ));
        }
        let given = options
            .delimiter
            .or(declared.map(|(delimiter, _)| delimiter));
        let candidates = if given.is_some() {
            given.as_slice()
        } else {
            &DELIMITERS
        };
        let readings = candidates.iter().rev();
        let header_is_first = options.header_line.is_some();
        let best = readings
            .map(|&delimiter| Reading::new(text, offset, delimiter, header_is_first))
            .max_by_key(Reading::score)
            .expect("there is a delimiter to try");
        if best.score() <= 1 {
            // No row fits, so a delimiter that failed on the first one is likely the right one.
            for &delimiter in candidates {
                Records::new(text, offset, delimiter).advance()?;
            }
        }
        let first = best
            .rows
            .get(best.header)
            .map_or(offset, |header| header.start);
        let mut header = Records::new(text, first, best.delimiter);
        if !header.advance()? {
            return Err(TableError::Layout(
                "there is no table: every cell is empty".into(),
            ));
        }
        let header_line = line_at(text, header.start);
        let outline = Outline::of(&header);
        if !header_is_first && !outline.has_text() && outline.numbers > 0 {
            return Err(TableError::Layout(format!(
                "line {header_line} holds numbers, not the columns' names; add a header, or pass \
                 --header-line {header_line} if these are the names"
            )));
        }
        Ok(Self {
            delimiter: best.delimiter,
            names: header.texts().map(tidy).collect(),
            header_line,
            skips_title: best.header > 0,
            body: header.end,
        })
    }
}
