//! The rows that each of a query's totals covers.

use std::ops::{Range, RangeFrom};
use std::str::FromStr;

use super::error::{QueryError, Result, require};
use crate::words::counted;

/// A range of a table's rows, counted from 0: `31..60`, or `31..` for all from there on. It is
/// made from a range or parsed from text, and the default is every row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rows {
    pub(super) first: u64,
    pub(super) end: Option<u64>,
}

impl Rows {
    fn within(self, rows: u64) -> Range<u64> {
        self.first..self.end.unwrap_or(rows)
    }
}

impl From<Range<u64>> for Rows {
    fn from(range: Range<u64>) -> Self {
        let (first, end) = (range.start, Some(range.end));
        Self { first, end }
    }
}

impl From<RangeFrom<u64>> for Rows {
    fn from(RangeFrom { start: first }: RangeFrom<u64>) -> Self {
        Self { first, end: None }
    }
}

impl FromStr for Rows {
    type Err = QueryError;

    fn from_str(text: &str) -> Result<Self> {
        const FORM: &str = "expected A..B, such as 31..60; rows count from 0, and B is left out";
        let fault = || QueryError::Syntax(FORM.into());
        let row = |text: &str| match text.trim() {
            "" => Ok(None),
            digits => digits.parse().map(Some).map_err(|_| fault()),
        };
        let (first, end) = text.split_once("..").ok_or_else(fault)?;
        Ok(Self {
            first: row(first)?.unwrap_or(0),
            end: row(end)?,
        })
    }
}

/// A query's ranges, within a table or a log.
#[derive(Debug)]
pub(super) struct Ranges {
    /// Never empty, and only one with `per`.
    pub(super) asked: Vec<Rows>,
    pub(super) per: Option<u64>,
    /// Absent for a log, which may have any number.
    pub(super) table_rows: Option<u64>,
}

impl Ranges {
    pub(super) fn new(asked: &[Rows], per: Option<u64>, table_rows: Option<u64>) -> Result<Self> {
        let asked = if asked.is_empty() {
            vec![Rows::default()]
        } else {
            asked.into()
        };
        let ranges = Self {
            asked,
            per,
            table_rows,
        };
        let rows = ranges.most_rows();
        for range in ranges.asked.iter().map(|asked| asked.within(rows)) {
            require!(
                range.start <= range.end && range.end <= rows,
                Unsuitable,
                "--rows {range:?} is not within the table's {rows} rows, 0..{rows}"
            );
        }
        if let Some(per) = per {
            require!(per > 0, Unsuitable, "--per is a number of rows, at least 1");
            require!(
                ranges.asked.len() == 1,
                Unsuitable,
                "--per takes at most one --rows"
            );
            require!(
                !ranges.first().is_empty(),
                Unsuitable,
                "--per has no rows to divide"
            );
        }
        Ok(ranges)
    }

    pub(super) fn most_rows(&self) -> u64 {
        self.table_rows.unwrap_or(u32::MAX.into())
    }

    /// The first range that was asked for, before `per` divides it.
    pub(super) fn first(&self) -> Range<u64> {
        self.asked[0].within(self.most_rows())
    }

    /// Whether this takes a proof of many totals, even if it comes to only one.
    pub(super) fn are_many(&self) -> bool {
        self.asked.len() > 1 || self.per.is_some()
    }

    /// The most rows in one total.
    pub(super) fn longest(&self) -> u64 {
        let lengths = self
            .iter()
            .take(self.asked.len())
            .map(|range| range.end - range.start);
        lengths.max().unwrap_or(0)
    }

    /// The range of each total.
    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = Range<u64>> {
        let Range { start, end } = self.first();
        let count = self
            .per
            .map_or(self.asked.len(), |per| (end - start).div_ceil(per) as usize);
        (0..count).map(move |index| match self.per {
            None => self.asked[index].within(self.most_rows()),
            Some(per) => {
                let first = start + per * index as u64;
                first..first + per.min(end - first)
            }
        })
    }

    pub(super) fn in_words(&self) -> String {
        let (all, size) = match self.table_rows {
            Some(rows) => (
                format!("the table's {}", counted(rows, "row")),
                rows.to_string(),
            ),
            None => ("the log's rows".into(), "the log".into()),
        };
        let rows = match (self.first(), self.table_rows.or(self.asked[0].end)) {
            _ if self.asked.len() > 1 => format!("each range of {all}"),
            (range, _) if range == (0..self.most_rows()) => all,
            (range, Some(_)) => format!("rows {range:?} of {size}"),
            (range, None) => format!("rows {}.. of {size}", range.start),
        };
        match self.per {
            Some(per) => format!("each {per} of {rows}"),
            None => rows,
        }
    }
}
