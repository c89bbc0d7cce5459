//! The formulas and bytes that a prover shares with the verifier, so that none is written twice.
//!
//! **None of these checks a proof.** They trust their arguments, and firmware has no use for them.

pub use crate::backend::WireScalar;
#[cfg(feature = "tuned")]
pub use crate::backend::witness;
#[cfg(feature = "unstable-internals")]
pub use crate::backend::{Backend, Equation, PointSum};
pub use crate::certificate::DEGREE_KEY_MAGIC;
pub use crate::commitment::{arity, width};
pub use crate::evaluation::{EVALUATION_PROOF_MAGIC, evaluation_transcript};
pub use crate::header::{PROOF_MAGIC, check_blocks, check_opening};
pub use crate::log::{RECEIPT_MAGIC, log_from_state};
pub use crate::opening::Window;
#[cfg(feature = "compact")]
pub use crate::opening::compact::basis_at;
#[cfg(feature = "zeromorph")]
pub use crate::opening::zeromorph::Challenge;
pub use crate::proof::{HINTS_MAGIC, without_hints};
pub use crate::statement::sum_over;
pub use crate::totals::totals_statement;
pub use crate::trace::{Event, Traced};
pub use crate::transcript::Transcript;
pub use crate::univariate::Univariate;
