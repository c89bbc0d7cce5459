//! Scalars as signed digits, which halve the buckets and the tables.

use bls12_381::Scalar;
use zeroize::DefaultIsZeroes;

/// An integer below 2^255 in size, with its sign in the top bit.
#[derive(Clone, Copy, Default)]
pub(super) struct Signed([u64; 4]);

impl DefaultIsZeroes for Signed {}

const SIGN: u64 = 1 << 63;

impl Signed {
    /// From a scalar's canonical bytes.
    pub(super) fn positive(bytes: &[u8; 32]) -> Self {
        let (limbs, _) = bytes.as_chunks();
        Self(std::array::from_fn(|index| {
            u64::from_le_bytes(limbs[index])
        }))
    }

    /// The residue nearest to zero, so that small negative numbers have few digits too.
    pub(super) fn nearest_zero(scalar: &Scalar) -> Self {
        let positive = Self::positive(&scalar.to_bytes());
        if positive.0[3] == 0 {
            return positive;
        }
        let mut negative = Self::positive(&(-scalar).to_bytes());
        if positive.0[3] <= negative.0[3] {
            return positive;
        }
        negative.0[3] |= SIGN;
        negative
    }

    fn limb(&self, index: usize) -> u64 {
        match index {
            0..3 => self.0[index],
            3 => self.0[3] & !SIGN,
            _ => 0,
        }
    }

    /// The length of the integer, without its sign.
    pub(super) fn bits(&self) -> usize {
        let top = (0..4).rfind(|&index| self.limb(index) != 0);
        top.map_or(0, |index| {
            64 * index + self.limb(index).ilog2() as usize + 1
        })
    }

    /// Booth's digit number `window` in base 2^`width`, at most 2^(`width` − 1) in size.
    ///
    /// The digits add up to the integer once they cover one bit more than it has.
    pub(super) fn digit(&self, window: usize, width: usize) -> i32 {
        // The window's bits, and the one below them.
        let bits = match (window * width).checked_sub(1) {
            None => self.0[0] << 1,
            Some(start) => {
                let (low, high) = (self.limb(start / 64), self.limb(start / 64 + 1));
                ((u128::from(high) << 64 | u128::from(low)) >> (start % 64)) as u64
            }
        };
        let bits = (bits & ((2 << width) - 1)) as i32;
        let digit = ((bits + 1) >> 1) - (bits >> width << width);
        if self.0[3] & SIGN == 0 { digit } else { -digit }
    }
}
