//! The server's side of a log: a table that a device makes itself, and sends in batches.
//!
//! The device keeps only a [`Log`](fold_dcs_verifier::Log). A request is its state and a batch of
//! rows, and the server answers with a [`receipt()`], from which the device gets its next state.
//!
//! ```
//! use fold_dcs_prover::SetupSource;
//! use fold_dcs_prover::log::{Form, receipt};
//! use fold_dcs_verifier::{Log, PreparedKey, Proof};
//!
//! let setup = SetupSource::ethereum();
//! let (device, key) = (Log::empty(1)?, PreparedKey::from_bytes(&setup.key())?);
//!
//! let readings = [1250_i64, 1310, 980];
//! let batch = readings.map(i64::to_le_bytes);
//! let answer = receipt(&setup, device.state(), batch.as_flattened(), Form::Hinted)?;
//!
//! let device = device.append(&key, &readings, Proof::hinted(answer.bytes())?)?;
//! assert_eq!(device.rows(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A receipt tells the device to forget its rows, so they must be stored first. `StoredLog`, with
//! the feature `sqlite`, does that, and answers queries about them.

mod column;
mod error;
mod receipt;
#[cfg(feature = "sqlite")]
mod stored;

pub use column::LogColumn;
pub use error::LogError;
pub use receipt::{Form, Receipt, receipt, verify_receipt};
#[cfg(feature = "sqlite")]
pub use stored::{Arrival, Snapshot, StoredLog};

#[cfg(all(doctest, feature = "sqlite"))]
#[doc = include_str!("../../../docs/logs.md")]
struct Manual;
