//! From a question about a table or a polynomial to the statement that answers it.
//!
//! The prover, `verify --commitment` and the pinned constants all go through here. The mapping is
//! as fixed as a file format, since firmware in the field holds its results: see docs/commands.md.

mod claim;
pub(crate) mod commitments;
pub(crate) mod constants;
mod domain;
mod options;
mod plan;
mod question;
pub(crate) mod words;

pub(crate) use claim::Claim;
pub(crate) use domain::Set;
pub(crate) use options::{QueryOptions, Rows};
pub(crate) use plan::Plan;
pub(crate) use question::Kind;
