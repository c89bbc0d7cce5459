//! The primitives that `portable.rs` builds on, each in the form that suits the core.
//! `docs/kernels.md` says which core gets which. They all give the same results, bit for bit.

#[cfg(assembled)]
mod assembled;

/// Every target has these, so that the tests can compare its own primitives with them.
#[path = "."]
pub mod rust32 {
    type Word = u32;
    type Double = u64;
    mod plain;
    pub use plain::*;
}

#[cfg(target_pointer_width = "64")]
#[allow(clippy::duplicate_mod)]
#[path = "."]
mod rust64 {
    type Word = u64;
    type Double = u128;
    mod plain;
    pub use plain::*;
}

#[cfg(assembled)]
pub use assembled::*;
#[cfg(not(any(assembled, target_pointer_width = "64")))]
pub use rust32::*;
#[cfg(target_pointer_width = "64")]
pub use rust64::*;

use super::{element, limbs};

const TWICE_MODULUS: [u32; 12] = {
    let mut twice = element::MODULUS;
    limbs::add(&mut twice, &element::MODULUS, false);
    twice
};
