//! Makes proofs for Fold-DCS, the divide-and-conquer sumcheck, with KZG commitments on BLS12-381.
//! [`fold_dcs_verifier`] checks them, and its [`Statement`](fold_dcs_verifier::Statement) says
//! what is proved.
//!
//! To answer questions about a table, start with [`query`]. The functions here are the layer
//! below, which proves any statement:
//!
//! ```
//! use fold_dcs_prover::{Options, Polynomial, Scalar, Setup, commit, prove};
//! use fold_dcs_verifier::{ReferenceKey, Statement};
//!
//! let setup = Setup::ethereum();
//! let column = Polynomial::from_table([3, 1, 4, 1, 5].map(Scalar::from).to_vec());
//!
//! // The verifier pins this once, in place of the column.
//! let commitment = commit(&setup, &column)?;
//!
//! let statement = Statement::sum_of(&commitment, Scalar::from(14))?;
//! let proof = prove(&setup, &statement, &[&column], &Options::default())?;
//! statement.verify(&ReferenceKey::from_bytes(&setup.key())?, &proof)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The commitment scheme also stands alone: [`commit`], [`opens`] and [`prove_evaluations`].
//!
//! Proofs are not zero-knowledge, and proving takes time that depends on the data.

pub mod files;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
pub mod log;
pub mod oracle;
mod progress;
mod prove;
pub mod query;
mod setup;
pub mod table;
pub mod vectors;
pub mod words;

pub use bls12_381::Scalar;
pub use progress::{Event, Observer};
pub use prove::bounded::BoundedSetup;
pub use prove::error::ProveError;
pub use prove::evaluation::{opens, prove_evaluations};
pub use prove::hints::add_hints;
pub use prove::polynomial::Polynomial;
pub use prove::totals::prove_totals;
pub use prove::{Options, commit, prove, setup_log_size, statement_bytes, sum};
pub use setup::{Ceremony, Origin, Setup, SetupError, SetupSource};
pub use table::expression::Monomial;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
