//! A table in memory.

use std::io::Read;

use super::column::{Column, MAX_SCALE};
use super::error::{Result, TableError};
use super::{Format, ReadOptions, Sheet, names};
use crate::words::{counted, excerpt};

/// Named columns of exact decimals, all of one length.
///
/// ```
/// use fold_dcs_prover::table::Table;
///
/// // The prices are 2.50, 3.10 and -1.25.
/// let table = Table::new(3)
///     .with_column("price", 2, [250, 310, -125])?
///     .with_column("qty", 0, [4, 1, 2])?;
/// # Ok::<(), fold_dcs_prover::table::TableError>(())
/// ```
#[derive(Debug)]
pub struct Table {
    pub(crate) rows: u64,
    pub(crate) columns: Vec<Column>,
    /// The options that it was read with.
    pub(crate) format: Format,
}

impl Table {
    /// A table of so many rows, with no columns yet.
    pub fn new(rows: u64) -> Self {
        let (columns, format) = Default::default();
        Self {
            rows,
            columns,
            format,
        }
    }

    /// Reads every column of numbers from CSV or the like. A [`Sheet`] can choose among them.
    pub fn read(reader: impl Read, options: &ReadOptions) -> Result<Self> {
        Sheet::read(reader, options)?.numeric_table()
    }

    /// Adds a column whose values are `integers` over 10^`decimals`.
    ///
    /// Fails if the name is empty or taken, or there is not one integer for each row.
    pub fn with_column(
        mut self,
        name: &str,
        decimals: u32,
        integers: impl IntoIterator<Item = impl Into<i128>>,
    ) -> Result<Self> {
        let integers = integers.into_iter().map(Into::into);
        let column = Column::of_integers(names::tidy(name), decimals, integers);
        let fault = if column.shape.name.is_empty() || self.names().contains(&column.shape.name) {
            "needs a name of its own".into()
        } else if decimals > MAX_SCALE {
            format!("passes the limit of {MAX_SCALE} decimals")
        } else if column.rows() != self.rows {
            format!("has {}, not {}", counted(column.rows(), "row"), self.rows)
        } else {
            self.columns.push(column);
            return Ok(self);
        };
        let message = format!("column {} {fault}", excerpt(name));
        Err(TableError::Column(message))
    }

    /// The number of rows.
    pub fn rows(&self) -> u64 {
        self.rows
    }

    /// The columns' names.
    pub fn names(&self) -> Vec<String> {
        let name = |column: &Column| column.shape.name.clone();
        self.columns.iter().map(name).collect()
    }
}
