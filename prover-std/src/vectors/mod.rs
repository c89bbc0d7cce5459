//! Conformance vectors: checking anyone's, judging another verifier by them, and making more.

mod case;
mod check;
mod file;
mod format;
mod inputs;
mod judge;
mod own;
mod subject;
mod suite;
#[cfg(test)]
mod tests;
mod trace;

pub use case::opening_name;
pub use check::{Checked, Outcome};
pub use file::{VectorError, Vectors};
pub use inputs::Inputs;
pub use judge::{Judgement, Mistake};
pub use own::generate;
pub use subject::Subject;
pub use trace::Trace;
