//! The primitives that `portable.rs` builds on, each in the form that suits the core.
//! `docs/kernels.md` says which core gets which. They all give the same results, bit for bit.

#[cfg(assembled)]
mod assembled;
pub mod plain;

#[cfg(assembled)]
pub use assembled::*;
#[cfg(not(assembled))]
pub use plain::*;

use super::element::MODULUS;
use super::limbs;

#[cfg(target_pointer_width = "64")]
pub(super) mod width {
    pub type Word = u64;
    pub type Double = u128;
}

#[cfg(not(target_pointer_width = "64"))]
pub(super) mod width {
    pub type Word = u32;
    pub type Double = u64;
}

const TWICE_MODULUS: [u32; 12] = {
    let mut twice = MODULUS;
    limbs::add(&mut twice, &MODULUS, false);
    twice
};
