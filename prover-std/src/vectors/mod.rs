//! Conformance vectors: checking anyone's, and generating the project's own.

mod case;
mod check;
mod format;
mod own;
#[cfg(test)]
mod tests;

pub use case::{export, opening_name};
pub use check::{Checked, Outcome, VectorError, Vectors};
pub use own::generate;
