//! The pairing check: one Miller loop over both pairs, and then a final exponentiation or a witness.

mod check;
pub mod cyclotomic;
mod exponent;
pub mod fp12;
mod fp6;
mod miller;
mod witness;

pub use check::PairingCheck;
pub use miller::Pairs;
pub use witness::{WitnessBytes, find as find_witness};
