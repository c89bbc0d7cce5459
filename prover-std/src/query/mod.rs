//! Questions about a table or a polynomial, with exact answers and their proofs.
//!
//! A server commits to its data once, as a [`Prover`], and then answers any [`Query`]. Whoever
//! holds the [`Commitments`] can check an [`Answer`], or write [`Constants`] with which a device
//! checks it.
//!
//! ```
//! use fold_dcs_prover::query::{Commitments, Prover, Query};
//! use fold_dcs_prover::table::{ReadOptions, Table};
//! use fold_dcs_prover::{Options, SetupSource};
//!
//! let setup = SetupSource::ethereum();
//! let table = Table::read("price,qty\n2.50,4\n3.10,1\n".as_bytes(), &ReadOptions::default())?;
//! let prover = Prover::commit(setup.clone(), table)?;
//! let file = prover.commitments().to_json();
//!
//! let query = Query::sum("price*qty").context("request 7");
//! let answer = prover.prove(&query, &Options::default())?;
//! assert_eq!(answer.values()[0].to_string(), "13.1");
//!
//! let question = Commitments::read(file.as_bytes())?.question(&query)?;
//! question.verify(&setup.key(), answer.values(), answer.proof())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The step from a query to its statement is as fixed as a file format, since firmware in the
//! field holds its results.

pub(crate) mod commitments;
mod constants;
mod describe;
mod domain;
mod error;
mod formula;
mod plan;
mod polynomial;
mod prover;
mod question;
mod ranges;
mod request;
mod words;

pub use crate::table::expression::VariableNames;
pub use commitments::{Commitments, fingerprint};
pub use constants::{Constants, ConstantsOptions};
pub use describe::Description;
pub use domain::Set;
pub use error::QueryError;
pub use polynomial::PolynomialOptions;
pub use prover::{Answer, Data, Prover};
pub use question::{Assertion, Question};
pub use ranges::Rows;
pub use request::Query;
