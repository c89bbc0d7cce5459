//! What a log's integers mean. The state does not say.

use std::fmt;
use std::str::FromStr;

use fold_dcs_verifier::limits::MAX_LOG_COLUMNS;

use super::error::{LogError, Result};
use crate::table::{Shape, Table};

/// A column's name, and its decimals: the device's integers are the values times 10^decimals.
///
/// As text it is `NAME:DECIMALS`, such as `energy:3`, or only the name if there are none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LogColumn {
    name: String,
    decimals: u8,
}

impl LogColumn {
    /// The name is checked when a log is given its columns.
    pub fn new(name: impl Into<String>, decimals: u8) -> Self {
        let name = name.into();
        Self { name, decimals }
    }

    /// What queries call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The digits after the decimal point.
    pub fn decimals(&self) -> u8 {
        self.decimals
    }

    /// The shapes of a log's columns, whatever its rows, if a log can have these.
    pub(crate) fn shapes(columns: &[Self]) -> Result<Vec<Shape>> {
        if !(1..=MAX_LOG_COLUMNS).contains(&columns.len()) {
            return Err(LogError::Columns(format!(
                "a log has from 1 to {MAX_LOG_COLUMNS} columns, not {}",
                columns.len()
            )));
        }
        let widest = Self::table(columns, &vec![i64::MIN; columns.len()])?;
        Ok(Vec::from_iter(
            widest.columns.into_iter().map(|column| column.shape),
        ))
    }

    /// `cells` are whole rows, one after another.
    pub(super) fn table(columns: &[Self], cells: &[i64]) -> Result<Table> {
        let rows = cells.chunks_exact(columns.len());
        let add = |table: Table, (index, column): (usize, &Self)| {
            let integers = rows.clone().map(|row| row[index]);
            table.with_column(&column.name, column.decimals.into(), integers)
        };
        let table = (columns.iter().enumerate()).try_fold(Table::new(rows.len() as u64), add);
        table.map_err(|error| LogError::Columns(error.to_string()))
    }
}

impl FromStr for LogColumn {
    type Err = LogError;

    fn from_str(text: &str) -> Result<Self> {
        const FORM: &str =
            "expected NAME or NAME:DECIMALS, such as energy:3, with up to 255 decimals";
        let (name, decimals) = text.rsplit_once(':').unwrap_or((text, "0"));
        let decimals = decimals.trim().parse();
        Ok(Self::new(
            name,
            decimals.map_err(|_| LogError::Columns(FORM.into()))?,
        ))
    }
}

impl fmt::Display for LogColumn {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.name, self.decimals)
    }
}
