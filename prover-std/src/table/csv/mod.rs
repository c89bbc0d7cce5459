//! Reads a table as people save it. Once [`encoding`](super::encoding) has decoded the file:
//!
//! 1. [`dialect`] finds the delimiter, by splitting the top of the file into [`rows`] with each;
//! 2. [`layout`] finds the header and the first row in that [`sample`];
//! 3. [`sheet`] goes through the rows, and [`cells`] reads each column, one [`cell`] at a time;
//! 4. [`columns`] settles the decimal marks, which makes the numbers exact;
//! 5. [`doubts`] looks for totals, stray quotes and the like, and warns of them.

mod cell;
mod cells;
mod columns;
mod dialect;
mod doubts;
mod format;
mod layout;
mod rows;
mod sample;
mod sheet;
#[cfg(test)]
mod tests;
mod vocabulary;

pub(super) use cell::{MAX_DIGITS, parse_number};
pub(crate) use format::Format;
pub use format::Mark;
pub(super) use format::Separator;
pub use sheet::Sheet;

use super::error::{Result, TableError};

fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(TableError::Layout(message.into()))
}

/// The first few of some lines, in words.
fn lines(lines: &[usize]) -> String {
    let (shown, others) = lines.split_at(lines.len().min(6));
    let shown = Vec::from_iter(shown.iter().map(|line| format!("line {line}"))).join(", ");
    match others.len() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// The flag that leaves out some lines, or as many of them as a person would paste.
fn skip_lines(lines: &[usize]) -> String {
    let mut runs = lines
        .chunk_by(|line, next| line + 1 == *next)
        .map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
    let shown = Vec::from_iter(runs.by_ref().take(60)).join(",");
    format!("--skip-lines {shown}{}", runs.next().map_or("", |_| ",..."))
}

/// The flags that leave out lines which may start with a comment's `sign`.
fn leave_out(sign: Option<char>, lines: &[usize]) -> String {
    // A negative number starts with a dash too.
    match sign.filter(|&sign| sign != '-') {
        Some(sign) => format!("--comment '{sign}' or {}", skip_lines(lines)),
        None => skip_lines(lines),
    }
}
