//! Finds the delimiter: the one under which most rows fit a header.

use super::format::{Format, Separator};
use super::layout::Layout;
use super::rows::Rows;
use super::sample::{Kind, Outline, sample};
use super::{Result, refuse};
use crate::table::expression::line_ends;

/// A tie goes to the earlier one: commas and spaces are the likeliest to be part of a cell.
const SEPARATORS: [Separator; 7] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b','),
    Separator::Byte(b'|'),
    Separator::None,
    Separator::Spaces,
    Separator::Gaps,
];

pub(super) fn find(text: &str, format: &Format) -> Result<Layout> {
    let declared = declared(text);
    let first_line = match format.header_line {
        Some(_) if format.no_header => return refuse("--no-header excludes --header-line"),
        Some(line) if line > line_ends(text.as_bytes()) + 1 => {
            return refuse(format!("there is no line {line} for --header-line"));
        }
        Some(line) => line,
        None => 1 + usize::from(declared.is_some()),
    };
    let candidates = match format.delimiter.or(declared) {
        Some(space @ Separator::Byte(b' ')) => vec![space, Separator::Spaces],
        Some(given) => vec![given],
        None => SEPARATORS.into(),
    };
    let readings = candidates.iter().rev().filter_map(|&separator| {
        let rows = sample(text, format, separator, first_line);
        let layout = Layout::find(&rows, format, separator)?;
        Some((score(&layout, &rows), layout))
    });
    let best = readings.max_by_key(|(score, _)| *score);
    if best.as_ref().is_none_or(|(score, _)| score[0] == 0) {
        // No row fits, so a delimiter that fails on the first one is likely the right one.
        for separator in candidates.into_iter().filter(|next| !next.is_blank()) {
            Rows::new(text, format, separator, first_line).advance()?;
        }
    }
    match best {
        Some((
            _,
            Layout {
                fault: Some(fault), ..
            },
        )) => refuse(fault),
        Some((_, layout)) => Ok(layout),
        None if text.trim().is_empty() => refuse("there is no table: the file is empty"),
        None => refuse("there is no table: every cell is empty or left out"),
    }
}

/// How many lines of data fit, how many of those have every cell, and how many other rows do.
fn score(layout: &Layout, rows: &[Outline<'_>]) -> [usize; 3] {
    let (separator, width) = (layout.separator, layout.names.len());
    let is_single = separator == Separator::None;
    // The 1,5 below `day,kwh` is two cells, but below `Price, net` it may be one.
    let lists_names = |name: &String| {
        name.split(',')
            .skip(1)
            .any(|rest| rest.starts_with(char::is_alphabetic))
    };
    let is_bare = |row: &Outline<'_>| {
        row.row.line < layout.body_line
            && row.row.enclosed.is_none()
            && !row.row.raw.starts_with('"')
    };
    if (width == 1) != is_single
        || (is_single && lists_names(&layout.names[0]) && rows.iter().any(is_bare))
    {
        return [0; 3];
    }
    // Spaces within the first cells can pass for names of the rows.
    let mut score = [
        0,
        0,
        usize::from(!(separator.is_blank() && layout.names[0].is_empty())),
    ];
    for outline in rows.iter().filter(|row| row.row.line >= layout.body_line) {
        let (cells, extent) = (outline.kinds.len(), outline.row.extent());
        let is_whole = cells >= layout.named_width() && extent <= width;
        let fits = match separator {
            Separator::None => !outline.has(Kind::is_text),
            Separator::Byte(_) => {
                cells > 1 && extent <= width && outline.has(|kind| kind != Kind::Word)
            }
            _ => is_whole && outline.has_number(),
        };
        let lines = 1 + line_ends(outline.row.raw.as_bytes());
        score[0] += lines * usize::from(fits);
        score[1] += lines * usize::from(fits && is_whole);
        score[2] += usize::from(is_whole && matches!(separator, Separator::Byte(_)) && !fits);
    }
    score
}

/// Excel's `sep=;` line.
fn declared(text: &str) -> Option<Separator> {
    let line = text.split(['\r', '\n']).next()?;
    let (word, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let (&separator, padding) = rest.as_bytes().split_first()?;
    let is_padding = padding.iter().all(|byte| b"\" \t;,".contains(byte));
    let is_declaration = word.eq_ignore_ascii_case("sep=") && is_padding && separator != b'"';
    is_declaration.then_some(Separator::Byte(separator))
}
