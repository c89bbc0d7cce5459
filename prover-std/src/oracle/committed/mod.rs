//! The protocols over KZG commitments, between two parties that exchange only bytes.
//!
//! An oracle is a commitment, and a query is a claimed value. No protocol is written here:
//! `script` learns the rounds and queries of one by running its verifier.

mod message;
mod opening;
mod prover;
mod script;
mod simulation;
mod verifier;

pub use message::MessageError;
pub use prover::CommittedProver;
pub use simulation::Traffic;
pub use verifier::{CommittedVerifier, Step};
