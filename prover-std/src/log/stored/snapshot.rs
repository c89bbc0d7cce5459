//! A stored log's rows under one state, as a table to query or to export.

use std::io::{self, Write};

use bigdecimal::BigDecimal;
use fold_dcs_verifier::Log;

use super::require_setup;
use crate::SetupSource;
use crate::log::LogColumn;
use crate::log::error::Result;
use crate::log::receipt::points_of;
use crate::query::commitments::{Pinned, PinnedColumn};
use crate::query::{Commitments, Prover, QueryError};
use crate::table::Column;

/// The rows of a log under one of its states, in memory.
#[derive(Clone, Debug)]
pub struct Snapshot {
    pub(super) key: [u8; 100],
    pub(super) columns: Vec<LogColumn>,
    pub(super) state: Log,
    pub(super) cells: Vec<i64>,
}

impl Snapshot {
    /// The state that these rows lead to.
    pub fn state(&self) -> &Log {
        &self.state
    }

    /// Each row's integers, as the device sent them.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[i64]> {
        self.cells.chunks_exact(self.columns.len())
    }

    /// Answers queries about these rows, with proofs for a device that has this state.
    pub fn prover(&self, setup: impl Into<SetupSource>) -> Result<Prover> {
        let setup = setup.into();
        require_setup(&self.key, &setup)?;
        if self.cells.is_empty() {
            return Err(QueryError::Unsuitable("the log has no rows yet".into()).into());
        }
        let table = LogColumn::table(&self.columns, &self.cells)?;
        let pin = |(column, &point): (&Column, _)| PinnedColumn {
            shape: column.shape.clone(),
            point,
        };
        let columns = table
            .columns
            .iter()
            .zip(&points_of(&self.state)[1..])
            .map(pin)
            .collect();
        let commitments = Commitments::new(
            &setup,
            Pinned::Table {
                rows: table.rows,
                columns,
            },
        );
        Ok(Prover::resume(setup, table, &commitments)?)
    }

    /// Writes the columns' names and then the rows, each value with all its column's decimals.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let names = Vec::from_iter(self.columns.iter().map(|column| csv_text(column.name())));
        writeln!(out, "{}", names.join(","))?;
        for row in self.rows() {
            let values = row.iter().zip(&self.columns).map(|(&cell, column)| {
                BigDecimal::new(cell.into(), column.decimals().into()).to_plain_string()
            });
            writeln!(out, "{}", Vec::from_iter(values).join(","))?;
        }
        Ok(())
    }
}

/// Quotes whatever some reader might take for a delimiter.
fn csv_text(text: &str) -> String {
    match text
        .chars()
        .all(|next| next.is_alphanumeric() || next == '_')
    {
        true => text.into(),
        false => format!("\"{}\"", text.replace('"', "\"\"")),
    }
}
