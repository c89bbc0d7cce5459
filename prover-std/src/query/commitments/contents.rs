//! Everything that a verifier must trust about some data.

use anyhow::Result;
use fold_dcs_verifier::Commitment;
use sha2::{Digest, Sha256};

use crate::query::{Claim, Plan, QueryOptions};
use crate::table::{Shape, names};
use crate::words::counted;
use crate::words::excerpt;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Pinned {
    /// Of the setup's key. Under another setup, the same points commit to other data.
    pub(crate) key_fingerprint: [u8; 32],
    /// Whether the setup came from a seed. A key alone does not tell.
    pub(crate) is_insecure: bool,
    pub(crate) data: Data,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Data {
    Table {
        rows: u64,
        columns: Vec<PinnedColumn>,
    },
    Polynomial {
        commitment: Commitment,
        certificate: Option<[u8; 48]>,
    },
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PinnedColumn {
    pub(crate) shape: Shape,
    pub(crate) point: [u8; 48],
}

/// What `sha256sum` prints for a key's file.
pub(crate) fn fingerprint(key: &[u8]) -> [u8; 32] {
    Sha256::digest(key).into()
}

fn names_of(columns: &[PinnedColumn]) -> Vec<String> {
    columns
        .iter()
        .map(|column| column.shape.name.clone())
        .collect()
}

impl Pinned {
    pub(crate) fn belongs_to(&self, key: &[u8]) -> bool {
        self.key_fingerprint == fingerprint(key)
    }

    /// The points of a table's columns, or why this was not made from that table.
    pub(crate) fn points_of(
        &self,
        table_rows: u64,
        shapes: &[&Shape],
    ) -> Result<Vec<[u8; 48]>, String> {
        let Data::Table { rows, columns } = &self.data else {
            return Err("it pins a polynomial".into());
        };
        if *rows != table_rows {
            return Err(format!(
                "it pins {}, not {table_rows}",
                counted(*rows, "row")
            ));
        }
        let names = names_of(columns);
        let point = |shape: &&Shape| {
            let pinned = &columns[names::find(&names, &shape.name)?];
            let is_alike = (pinned.shape.scale, &pinned.shape.bound) == (shape.scale, &shape.bound);
            let other_values =
                || format!("it was made from other values of {}", excerpt(&shape.name));
            is_alike.then_some(pinned.point).ok_or_else(other_values)
        };
        shapes.iter().map(point).collect()
    }

    /// The claim that `query` makes about this data. Nothing in it comes from a prover.
    pub(crate) fn claim(&self, query: &QueryOptions) -> Result<Claim> {
        match &self.data {
            Data::Polynomial { commitment, .. } => Claim::about_polynomial(*commitment, query),
            Data::Table { rows, columns } => {
                let question = query.question(&names_of(columns))?;
                let used = question.columns.iter().map(|&index| &columns[index]);
                let (shapes, points): (Vec<_>, Vec<_>) =
                    used.map(|column| (&column.shape, column.point)).unzip();
                Ok(Claim::about_table(
                    Plan::new(&question, &shapes, *rows, query.rows)?,
                    &points,
                    query,
                ))
            }
        }
    }
}
