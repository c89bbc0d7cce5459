//! The pairing check: one Miller loop over both pairs, and one final exponentiation.

pub mod check;
pub mod cyclotomic;
pub mod fp12;
mod fp6;
