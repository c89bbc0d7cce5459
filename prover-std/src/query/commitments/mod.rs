//! Everything that a verifier must trust about some data.

mod file;

use fold_dcs_verifier::{Commitment, DegreeKey, ReferenceKey};
use sha2::{Digest, Sha256};

use super::error::{QueryError, Result, require};
use super::plan::Plan;
use super::{Data, Query, Question};
use crate::table::{Column, Format, ReadOptions, Shape, names, variables_for};
use crate::words::{counted, excerpt};
use crate::{Origin, SetupSource};

/// What a verifier pins in place of the data: 48 bytes and a shape for each column.
///
/// It must reach the verifier from someone whom it trusts, as a key must.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Commitments {
    /// Of the setup's key. Under another setup, the same points commit to other data.
    key_fingerprint: [u8; 32],
    /// Whether the setup came from a seed. A key alone does not tell.
    is_insecure: bool,
    pub(crate) pinned: Pinned,
    /// The options that the table was read with.
    pub(super) reading: Format,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pinned {
    Table {
        rows: u64,
        columns: Vec<PinnedColumn>,
    },
    Polynomial {
        commitment: Commitment,
        certificate: Option<[u8; 48]>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PinnedColumn {
    pub(crate) shape: Shape,
    pub(crate) point: [u8; 48],
}

/// What names a key in a commitment file. It is what `sha256sum` prints for the key's file.
pub fn fingerprint(key: &[u8]) -> [u8; 32] {
    Sha256::digest(key).into()
}

pub(super) fn require_key(key_fingerprint: [u8; 32], key: &[u8]) -> Result<()> {
    if key_fingerprint == fingerprint(key) {
        return Ok(());
    }
    ReferenceKey::from_bytes(key)?;
    Err(QueryError::OtherSetup)
}

impl Commitments {
    pub(crate) fn new(setup: &SetupSource, pinned: Pinned) -> Self {
        Self {
            key_fingerprint: fingerprint(&setup.key()),
            is_insecure: setup.origin() == Origin::InsecureSeed,
            pinned,
            reading: Format::default(),
        }
    }

    /// Parses a query about this data, ready to check its answers.
    pub fn question(&self, query: &Query) -> Result<Question> {
        let (plan, commitments, variables) = match &self.pinned {
            Pinned::Polynomial { commitment, .. } => {
                query.require_polynomial_query()?;
                (None, vec![*commitment], commitment.variables())
            }
            Pinned::Table { rows, columns } => {
                let shapes = Vec::from_iter(columns.iter().map(|column| &column.shape));
                let plan = Plan::new(query, &shapes, Some(*rows))?;
                let variables = variables_for(*rows);
                let commitment =
                    |&index: &usize| Commitment::new(columns[index].point, variables, 1);
                let commitments = plan.columns.iter().map(commitment).collect();
                (Some(plan), commitments, variables)
            }
        };
        Ok(Question {
            plan,
            commitments,
            variables,
            context: query.context.clone(),
            domain: query.domain.clone(),
            key_fingerprint: self.key_fingerprint,
        })
    }

    /// Checks that these were made with the setup that has this key.
    pub fn check_key(&self, key: &[u8]) -> Result<()> {
        require_key(self.key_fingerprint, key)
    }

    /// Checks that the polynomial's certificate shows it to be within a degree key's bounds.
    pub fn check_certificate(&self, key: &DegreeKey<ReferenceKey>) -> Result<()> {
        match &self.pinned {
            Pinned::Polynomial {
                commitment,
                certificate: Some(certificate),
            } => Ok(key.check(commitment, certificate)?),
            _ => Err(QueryError::NoCertificate),
        }
    }

    /// The [`fingerprint`] of the setup's key.
    pub fn key_fingerprint(&self) -> [u8; 32] {
        self.key_fingerprint
    }

    /// Whether the setup came from a seed, so that anyone can forge proofs.
    pub fn is_insecure(&self) -> bool {
        self.is_insecure
    }

    /// `given`, with the options that the table was first read with in place of any that are unset.
    pub fn read_options(&self, mut given: ReadOptions) -> ReadOptions {
        given.format = given.format.or(&self.reading);
        given
    }

    /// The polynomial's commitment, unless these are a table's.
    pub fn polynomial(&self) -> Option<Commitment> {
        match self.pinned {
            Pinned::Polynomial { commitment, .. } => Some(commitment),
            Pinned::Table { .. } => None,
        }
    }
}

impl Pinned {
    /// The part of this that pins `data`, or why this was not made from it.
    pub(super) fn matching(&self, data: &Data) -> Result<Self> {
        let other = |cause: &str| Err(QueryError::OtherData(cause.into()));
        match (self, data) {
            (Self::Table { .. }, Data::Polynomial(_)) => other("it pins a table"),
            (Self::Polynomial { .. }, Data::Table(_)) => other("it pins a polynomial"),
            (Self::Polynomial { commitment, .. }, Data::Polynomial(polynomial)) => {
                match polynomial.require_shape(0, (commitment.variables(), commitment.degree())) {
                    Ok(()) => Ok(self.clone()),
                    Err(error) => other(&error.to_string()),
                }
            }
            (Self::Table { rows, columns }, Data::Table(table)) => {
                let (rows, given, pinned) = (*rows, table.rows, counted(*rows, "row"));
                require!(rows == given, OtherData, "it pins {pinned}, not {given}");
                let names = Vec::from_iter(columns.iter().map(|column| column.shape.name.clone()));
                let pin = |Column { shape, .. }: &Column| {
                    let index = names::find(&names, &shape.name).map_err(QueryError::OtherData)?;
                    let (found, name) = (&columns[index], excerpt(&shape.name));
                    let is_alike =
                        (found.shape.scale, &found.shape.bound) == (shape.scale, &shape.bound);
                    require!(
                        is_alike,
                        OtherData,
                        "it was made from other values of {name}"
                    );
                    let (shape, point) = (shape.clone(), found.point);
                    Ok(PinnedColumn { shape, point })
                };
                let columns = table.columns.iter().map(pin).collect::<Result<_>>()?;
                Ok(Self::Table { rows, columns })
            }
        }
    }
}
