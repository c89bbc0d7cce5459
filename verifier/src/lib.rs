//! Checks a large computation on a small device: a verifier for Fold-DCS, the divide-and-conquer
//! sumcheck, with KZG commitments on BLS12-381. It is `no_std`, allocates nothing, and does not
//! panic on any input.
//!
//! A device pins a 48-byte [`Commitment`] to a column that it cannot hold. It builds the
//! [`Statement`] itself, from that and the total that it was sent, and checks the proof:
//!
//! ```
//! use fold_dcs_verifier::{Commitment, Error, Key, Statement, integer};
//!
//! # const ENERGY_POINT: [u8; 48] = [0; 48];
//! const ENERGY: Commitment = Commitment::new(ENERGY_POINT, 12, 1);
//!
//! fn check_total(key: &impl Key, total: i64, proof: &[u8]) -> Result<(), Error> {
//!     Statement::sum_of(&ENERGY, integer(total.into()))?.verify(key, proof)
//! }
//! ```
//!
//! | To | Use |
//! |---|---|
//! | save a third of the cycles | [`Statement::verify_hinted`] |
//! | feed a watchdog, or yield to other tasks | [`Steps`] |
//! | check many totals in one proof | [`Totals`] |
//! | audit rows that the device makes itself | [`Log`] |
//!
//! Everything that it touches is public, so it runs in variable time.
//!
//! # Features
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `compact` | yes | The compact [`Opening`]. Without it, such proofs are [`Error::Unsupported`]. |
//! | `zeromorph` | yes | The Zeromorph opening, likewise. |
//! | `tuned` | yes | `PreparedKey`, the fast back end, hints and `Kernel`. [`ReferenceKey`] is always there. |
//! | `assembly` | yes | Its kernels in assembly, on cores that have one. `Kernel::CHOSEN` says which you got. |
//! | `assume-dsp` | no | The UMAAL kernel on `thumbv8m.main`. It faults on a chip without the DSP extension. |
//! | `defmt` | no | `defmt::Format` for errors and plain data. |

#![no_std]
#![forbid(unsafe_code)]

mod backend;
mod certificate;
mod combination;
mod commitment;
mod cost;
mod error;
mod evaluation;
pub mod fold;
pub mod hazmat;
mod header;
pub mod limits;
mod log;
mod number;
mod opening;
mod proof;
mod reader;
mod statement;
mod steps;
mod subclaim;
mod sumcheck;
mod summand;
mod totals;
mod trace;
mod transcript;
mod univariate;
mod verify;

pub use backend::{Key, ReferenceKey};
#[cfg(feature = "tuned")]
pub use backend::{KeySlot, Preparation, PreparedKey};
pub use bls12_381::{G1Affine, G2Affine, Scalar};
pub use certificate::DegreeKey;
pub use commitment::Commitment;
pub use cost::Cost;
pub use error::{Check, Error, Fault, Part};
pub use evaluation::Evaluations;
#[cfg(feature = "tuned")]
pub use fold_dcs_curve::Kernel;
pub use header::ProofHeader;
pub use log::{Appending, Batch, Log, LogQuery};
pub use number::integer;
pub use opening::Opening;
pub use proof::Proof;
pub use statement::{Domain, Factor, Statement, Term};
pub use steps::Steps;
pub use subclaim::Subclaim;
pub use totals::{Totals, TotalsVerification};
pub use verify::{Reduction, Verification};

/// Checks a proof of an encoded statement, in one call on bytes.
///
/// It uses the tuned back end if that feature is on, and prepares the key each time. The statement
/// must come from someone you trust: whoever writes it chooses the data that it is about. Otherwise
/// build a [`Statement`] in code.
///
/// # Errors
///
/// As [`Statement::verify`], and [`Error::Malformed`] for a bad key or statement.
pub fn verify(key: &[u8], statement: &[u8], proof: &[u8]) -> Result<(), Error> {
    let statement = Statement::from_bytes(statement)?;
    #[cfg(feature = "tuned")]
    return statement.verify(KeySlot::new().prepare(key)?, proof);
    #[cfg(not(feature = "tuned"))]
    statement.verify(&ReferenceKey::from_bytes(key)?, proof)
}
