//! Why a log's server has no answer.

use crate::SetupError;
use crate::query::QueryError;
use crate::words::counted;

/// Why a log's server has no answer. A request that fails leaves a stored log whole.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LogError {
    /// The setup has no powers left for the batch. The device must roll over to a new log.
    #[error(
        "the log is full: it has {}, the batch has {added}, and the setup serves {capacity}; \
         send fewer rows, or keep this state for audits and start a new log",
        counted(*rows, "row")
    )]
    #[non_exhaustive]
    Full {
        /// The rows that the state has.
        rows: u64,
        /// The rows that the batch has.
        added: u64,
        /// The most rows that a log can have with this setup.
        capacity: u64,
    },
    /// The state's bytes are not a state.
    #[error(transparent)]
    State(fold_dcs_verifier::Error),
    /// The batch is empty, or ends within a row.
    #[error("a batch is one or more rows of {row_bytes} bytes each, but this has {bytes} bytes")]
    #[non_exhaustive]
    Batch {
        /// The batch's length.
        bytes: usize,
        /// The length of a row: 8 bytes for each of the state's columns.
        row_bytes: usize,
    },
    /// The state, or the stored log, belongs to another setup.
    #[error("this log was started with another setup")]
    OtherSetup,
    /// No stored rows lead to the state.
    #[error(
        "no stored rows lead to this state, which has {0}; it belongs to another log, or this file is an old copy"
    )]
    UnknownState(String),
    /// Devices have gone on from one state in different ways, so no state is the latest.
    #[error(
        "the log has {0} histories, as after a device is reset or cloned; \
         choose one by passing the device's state"
    )]
    Forked(usize),
    /// The columns' names or decimals cannot be used.
    #[error("{0}")]
    Columns(String),
    /// The file is not a stored log, or is damaged.
    #[error("{0}")]
    File(String),
    /// The file could not be read or written. The same request may succeed later.
    #[error(transparent)]
    Storage(Box<dyn std::error::Error + Send + Sync>),
    /// The setup could not be read.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// The receipt did not verify, or the rows cannot be queried.
    #[error(transparent)]
    Query(#[from] QueryError),
}

pub(super) type Result<T, E = LogError> = std::result::Result<T, E>;
