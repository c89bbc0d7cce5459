//! Why a query has no answer, or an answer is not accepted.

use fold_dcs_verifier::{Check, Error};

use crate::table::{Decimal, TableError};
use crate::{ProveError, SetupError};

/// Why a query has no answer, or an answer is not accepted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum QueryError {
    /// A text does not parse, or names a column that is not there.
    #[error("{0}")]
    Syntax(String),
    /// The parts of the request do not go together, or do not suit the data.
    #[error("{0}")]
    Unsuitable(String),
    /// The query passes a limit of the statement, or its answer could wrap around the field.
    #[error("{0}")]
    TooLarge(String),
    /// An equation does not hold, so there is nothing to prove.
    #[error("{equation} fails on row {row}")]
    #[non_exhaustive]
    FailsOnRow {
        /// The equation, as it was understood.
        equation: String,
        /// The first row on which it fails, counted from 0.
        row: usize,
        /// The columns that it uses, as a query names them, with their values in that row.
        cells: Vec<(String, Decimal)>,
    },
    /// A commitment file is damaged, or is none.
    #[error("{0}")]
    CommitmentFile(String),
    /// The commitments were made with another setup.
    #[error("it was made with another setup")]
    OtherSetup,
    /// The commitments were made from other data.
    #[error("{0}")]
    OtherData(String),
    /// The commitments have no degree certificate to check.
    #[error("there is no degree certificate; `fold-dcs commit --bounded` adds one")]
    NoCertificate,
    /// No data that fits the commitments gives the value claimed.
    #[error("{0}")]
    ImpossibleValue(String),
    /// The verifier does not accept the key, the proof or the certificate.
    #[error(transparent)]
    Rejected(#[from] Error),
    /// A table or a text could not be read.
    #[error(transparent)]
    Table(#[from] TableError),
    /// The setup could not be loaded.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// The commitment or the proof could not be made.
    #[error(transparent)]
    Prove(#[from] ProveError),
}

impl QueryError {
    /// The verdict, as in [`Error::verdict`], if this rejects what was being checked. It is `None`
    /// if the check could not be made.
    pub fn verdict(&self) -> Option<&'static str> {
        match self {
            Self::Rejected(error) => Some(error.verdict()),
            Self::OtherSetup => Some("malformed"),
            Self::NoCertificate => Some(Error::False(Check::Certificate).verdict()),
            Self::ImpossibleValue(_) => Some(Error::False(Check::Sum).verdict()),
            _ => None,
        }
    }
}

pub(super) type Result<T, E = QueryError> = std::result::Result<T, E>;

/// Returns an error of this kind, with a formatted message, unless the condition holds.
macro_rules! require {
    ($condition:expr, $kind:ident, $($message:tt)+) => {
        if !$condition {
            return Err($crate::query::QueryError::$kind(format!($($message)+)));
        }
    };
}
pub(super) use require;
