//! How elements of Fp are held, and the bounds that everything else relies on.
//!
//! With R = 2³⁸⁴ > 9.84p, an element a is held as any integer congruent to a·R below
//! B = 0x35·2³⁷⁶ < 2.04p. One limb tells whether a value is below B, and nothing is reduced further
//! until it is compared or encoded. Write b for B² < 4.16p².
//!
//! | value | range | why it is safe |
//! |---|---|---|
//! | an element | \[0, B) | |
//! | a sum or difference of two | (−B, 2B) | 2B < R/2, so its sign shows; steps of 2p < B bring it back |
//! | an unreduced sum of up to four | \[0, 4B) | 4B < R. It is only ever multiplied |
//! | a [`Wide`], when it is reduced | (−9b, 9b) | 9b/R < 3.81p, reduction adds at most p, and 4.81p < R/2 |
//!
//! A [`Wide`] wraps modulo R², so only its last value matters. Each formula that makes one gives
//! that value's range as a multiple of b.

use super::limbs;

pub const MODULUS: [u32; 12] = limbs::from_hex(
    "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
);

/// r, the order of the groups.
pub const ORDER: [u32; 8] =
    limbs::from_hex("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");

/// The top limb of B. Its others are 0.
pub const TOP_LIMIT: u32 = 0x3500_0000;

/// The top limb of 9b, rounded up.
pub const WIDE_TOP_LIMIT: u32 = ((9 * (TOP_LIMIT as u64).pow(2)) >> 32) as u32;

/// An element of the base field, in Montgomery form.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Fp(pub [u32; 12]);

/// A sum of products that is not yet reduced, in two's complement: its low and its high half.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Wide(pub [[u32; 12]; 2]);

/// `re` + `im`·i, where i² = −1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Fp2 {
    pub re: Fp,
    pub im: Fp,
}

/// An element of Fp2 that is not yet reduced.
#[repr(C)]
pub struct Wide2 {
    pub re: Wide,
    pub im: Wide,
}

/// The coefficients of 1, v and v², where v³ = 1 + i.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Fp6(pub [Fp2; 3]);

/// A scalar times 2²⁵⁶, below r. As 2r < 2²⁵⁶, the sum of two fits.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Fr(pub [u32; 8]);

impl Fp {
    /// Whether it is below B.
    pub const fn is_in_range(&self) -> bool {
        self.0[11] < TOP_LIMIT
    }

    /// Whether the product of the two is below 9b.
    pub const fn can_multiply(&self, other: &Self) -> bool {
        ((self.0[11] as u128 + 1) * (other.0[11] as u128 + 1)) >> 32 <= WIDE_TOP_LIMIT as u128
    }
}

impl Wide {
    /// Whether it is within ±9b.
    pub const fn is_in_range(&self) -> bool {
        (self.0[1][11] as i32).unsigned_abs() <= WIDE_TOP_LIMIT
    }
}
