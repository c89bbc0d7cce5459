//! Sparse digits for scalars, in the ring Z\[u\], where u = z² and u² = u − 1 modulo r.
//!
//! In base |z| a scalar is (k₀ + k₂u) + |z|·(k₁ + k₃u), with each kᵢ of 64 bits. Each bracket is
//! then written in binary with digits from Z\[u\], of which three in ten are not 0. Multiplying a
//! point by a power of u is nearly free, and up to those six units, the 48 odd residues modulo 8
//! fall into eight classes. So eight buckets, or a table of eight points, serve every digit.

use super::parameter::Z;

pub const CLASSES: usize = 8;

/// A half of a scalar is below 0.72·2⁶⁴ as a complex number. Each digit takes it at most 4.4
/// further from 0 before it is halved, so it is below 5.1 after 64 places. Of those small values,
/// none has more than four digits left.
pub const MOST_DIGITS: usize = 68;

/// uᵉ times the representative of a class, where e is `unit`.
#[derive(Clone, Copy, Debug)]
pub struct Digit {
    pub class: u8,
    pub unit: u8,
}

/// Class 0 is represented by 1, and class i + 1 by that of class `.0` plus u to the power `.1`:
/// 1 + u, 2 + u, 1 + 2u, 3, 3 + u, 1 + 3u and 3 + 2u.
pub const DERIVATIONS: [(usize, u8); CLASSES - 1] =
    [(0, 1), (1, 0), (1, 1), (2, 5), (2, 0), (3, 1), (5, 1)];

const fn times_unit([a, b]: [i8; 2], unit: u8) -> [i8; 2] {
    match unit {
        0 => [a, b],
        _ => times_unit([-b, a + b], unit - 1),
    }
}

const fn residue(a: i64, b: i64) -> usize {
    (a & 7 | (b & 7) << 3) as usize
}

/// For each odd residue modulo 8, its digit and that digit's value. An even one has the value 0.
const DIGITS: [(Digit, [i8; 2]); 64] = {
    let mut digits = [(Digit { class: 0, unit: 0 }, [0, 0]); 64];
    let mut representatives = [[1, 0]; CLASSES];
    let mut index = 0;
    while index < 6 * CLASSES {
        let (class, unit) = (index / 6, (index % 6) as u8);
        if class > 0 {
            let (parent, unit) = DERIVATIONS[class - 1];
            let ([a, b], [c, d]) = (representatives[parent], times_unit([1, 0], unit));
            representatives[class] = [a + c, b + d];
        }
        let [a, b] = times_unit(representatives[class], unit);
        let entry = &mut digits[residue(a as i64, b as i64)];
        // 48 distinct odd residues are all that there are.
        assert!((a | b) & 1 == 1 && matches!(entry.1, [0, 0]));
        *entry = (
            Digit {
                class: class as u8,
                unit,
            },
            [a, b],
        );
        index += 1;
    }
    digits
};

/// a + b·u, which yields its binary digits from the lowest.
///
/// Both parts start within ±(|z|/2 + 1) < 0.83·2⁶³ and a digit's are within ±5, so none overflows.
#[derive(Clone, Copy, Debug)]
pub struct Digits(pub [i64; 2]);

impl Digits {
    /// The low and the high bracket of a scalar, given as a sign and a size of at most r/2.
    #[inline(never)]
    pub fn split(mut size: [u32; 8], is_negative: bool) -> [Self; 2] {
        let (mut halves, mut carry) = ([Self([0; 2]); 2], 0);
        for place in 0..4 {
            let remainder = divide_by_z(&mut size) + carry;
            // The last is at most |z|/2, as r/2 < z⁴/2 − z²/2 + 1.
            carry = u64::from(remainder > Z / 2);
            let part = remainder.wrapping_sub(carry * Z) as i64;
            halves[place % 2].0[place / 2] = if is_negative { -part } else { part };
        }
        debug_assert!(carry == 0 && size == [0; 8]);
        halves
    }

    pub fn is_spent(&self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    /// Takes off the lowest digit.
    #[inline]
    pub fn take(&mut self) -> Residue {
        let [a, b] = &mut self.0;
        let residue = residue(*a, *b);
        let [c, d] = DIGITS[residue].1;
        (*a, *b) = ((*a - i64::from(c)) >> 1, (*b - i64::from(d)) >> 1);
        Residue(residue as u8)
    }
}

/// A digit in one byte: the residue modulo 8 that called for it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Residue(u8);

impl Residue {
    /// `None` stands for 0.
    #[inline]
    pub fn digit(self) -> Option<Digit> {
        let (digit, value) = DIGITS[usize::from(self.0) % DIGITS.len()];
        (value != [0, 0]).then_some(digit)
    }
}

/// Divides in place and returns the remainder, with no wide division to link into firmware.
#[inline(never)]
fn divide_by_z(number: &mut [u32]) -> u64 {
    const RECIPROCAL: u64 = ((1 << 95) / Z as u128) as u64;
    let mut remainder = 0;
    for limb in number.iter_mut().rev() {
        // The remainder is below |z|, so the quotient fits a limb. The estimate is at most 4 short.
        let mut quotient = (((remainder >> 32) * RECIPROCAL) >> 31) as u32;
        // What is left is `above`·2⁶⁴ + `rest`.
        let (low, high) = (
            u64::from(quotient) * (Z & 0xffff_ffff),
            u64::from(quotient) * (Z >> 32),
        );
        let upper = remainder - high - (low >> 32) - u64::from(*limb < low as u32);
        let (mut above, mut rest) = (
            (upper >> 32) as u32,
            upper << 32 | u64::from(limb.wrapping_sub(low as u32)),
        );
        while above > 0 || rest >= Z {
            above -= u32::from(rest < Z);
            (quotient, rest) = (quotient + 1, rest.wrapping_sub(Z));
        }
        (*limb, remainder) = (quotient, rest);
    }
    remainder
}
