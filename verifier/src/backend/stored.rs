//! The pieces of a prepared key's bytes, read in constant functions that cannot panic.

use fold_dcs_curve::field::element::MODULUS;
use fold_dcs_curve::field::{Fp, Fp2, limbs};

/// 32-bit FNV-1a. Each step is a bijection, so a change to any one byte changes it.
#[derive(Clone, Copy)]
pub struct Checksum(pub u32);

impl Checksum {
    pub const START: Self = Self(0x811c_9dc5);

    pub const fn after(mut self, mut bytes: &[u8]) -> Self {
        while let [byte, rest @ ..] = bytes {
            self.0 = (self.0 ^ *byte as u32).wrapping_mul(0x0100_0193);
            bytes = rest;
        }
        self
    }
}

/// Takes bytes off the front, or gives zeros if there are too few.
pub const fn take<const N: usize>(bytes: &mut &[u8]) -> [u8; N] {
    let (taken, rest) = match bytes.split_first_chunk() {
        Some((taken, rest)) => (*taken, rest),
        None => ([0; N], [].as_slice()),
    };
    *bytes = rest;
    taken
}

const fn take_element(bytes: &mut &[u8]) -> Fp {
    let mut element = Fp::ZERO;
    let mut limbs: &mut [u32] = &mut element.0;
    while let [limb, higher @ ..] = limbs {
        *limb = u32::from_le_bytes(take(bytes));
        limbs = higher;
    }
    element
}

pub const fn take_pair(bytes: &mut &[u8]) -> Fp2 {
    Fp2 {
        re: take_element(bytes),
        im: take_element(bytes),
    }
}

/// Whether these are all elements below p, as the arithmetic's bounds assume.
pub const fn are_canonical(mut bytes: &[u8]) -> bool {
    while !bytes.is_empty() {
        if !limbs::is_below(&take_element(&mut bytes).0, &MODULUS) {
            return false;
        }
    }
    true
}
