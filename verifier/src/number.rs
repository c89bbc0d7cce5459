//! The scalars of a statement, kept as they came so that each back end converts them itself.

use core::cmp::Ordering;

use bls12_381::Scalar;

use crate::backend::{ScalarBytes, WireScalar};
use crate::error::{Error, Fault, Part};
use crate::reader::Reader;

/// r − 1, little-endian.
const LARGEST: ScalarBytes = [
    0x00, 0x00, 0x00, 0x00, 0xff, 0xff, 0xff, 0xff, 0xfe, 0x5b, 0xfe, 0xff, 0x02, 0xa4, 0xbd, 0x53,
    0x05, 0xd8, 0xa1, 0x09, 0x08, 0xd8, 0x39, 0x33, 0x48, 0x7d, 0x9d, 0x29, 0x53, 0xa7, 0xed, 0x73,
];

/// A signed integer as a scalar. A negative `value` becomes r + `value`, as it does in a table.
///
/// ```
/// use fold_dcs_verifier::{Scalar, integer};
///
/// assert_eq!(integer(-7) + Scalar::from(7), Scalar::zero());
/// ```
#[must_use]
pub const fn integer(value: i128) -> Scalar {
    let size = value.unsigned_abs();
    let scalar = Scalar::from_raw([size as u64, (size >> 64) as u64, 0, 0]);
    if value < 0 { scalar.neg() } else { scalar }
}

/// A scalar that a statement holds itself.
#[derive(Clone, Copy, Debug)]
pub enum Number<'a> {
    Given(Scalar),
    /// Known to be below r.
    Encoded(&'a ScalarBytes),
}

impl<'a> Number<'a> {
    pub fn read(reader: &mut Reader<'a>, part: Part) -> Result<Self, Error> {
        read_canonical(reader, part).map(Self::Encoded)
    }

    pub const fn value(&self) -> Value<'_> {
        match self {
            Self::Given(scalar) => Value::Given(scalar),
            Self::Encoded(bytes) => Value::Encoded(bytes),
        }
    }
}

/// A scalar below r that stays where it lies, for lists that would be too large with a [`Number`].
#[derive(Clone, Copy)]
pub enum Value<'a> {
    Given(&'a Scalar),
    Encoded(&'a ScalarBytes),
}

impl<'a> Value<'a> {
    pub fn read(reader: &mut Reader<'a>, part: Part) -> Result<Self, Error> {
        read_canonical(reader, part).map(Self::Encoded)
    }

    #[inline(never)]
    pub fn bytes(self) -> ScalarBytes {
        match self {
            Self::Given(scalar) => scalar.to_bytes(),
            Self::Encoded(bytes) => *bytes,
        }
    }

    #[inline(never)]
    pub fn get<F: WireScalar>(self) -> F {
        // Both variants are below r, so the default is never taken.
        F::decode(&self.bytes()).unwrap_or_default()
    }
}

#[inline(never)]
fn read_canonical<'a>(reader: &mut Reader<'a>, part: Part) -> Result<&'a ScalarBytes, Error> {
    let bytes = reader.array(part)?;
    part.require(compare(bytes, &LARGEST).is_le(), Fault::NotCanonical)?;
    Ok(bytes)
}

/// Orders two scalars as integers.
pub fn compare(left: &ScalarBytes, right: &ScalarBytes) -> Ordering {
    left.iter().rev().cmp(right.iter().rev())
}

/// Whether `size` divides r − 1. It goes bit by bit, to keep wide division out of firmware.
pub fn divides_group_order(size: u64) -> bool {
    if size == 0 {
        return false;
    }
    let size = u128::from(size);
    let mut remainder = 0;
    for byte in LARGEST.iter().rev() {
        for bit in (0..8).rev() {
            remainder = remainder * 2 + u128::from(byte >> bit & 1);
            if remainder >= size {
                remainder -= size;
            }
        }
    }
    remainder == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_scalar_is_minus_one() {
        assert_eq!(LARGEST, (-Scalar::one()).to_bytes());
    }

    #[test]
    fn integers_cover_the_whole_range() {
        let two_to_127 = Scalar::from(2).pow_vartime(&[127, 0, 0, 0]);
        assert_eq!(integer(i128::MIN), -two_to_127);
        assert_eq!(integer(i128::MAX), two_to_127 - Scalar::one());
        assert_eq!(integer(0), Scalar::zero());
    }

    #[test]
    fn divisors_of_the_group_order_are_told_from_others() {
        for size in [1, 2, 3, 11, 19, 10177, 1 << 32, 3 << 32, 906_349 * 906_349] {
            assert!(divides_group_order(size), "{size}");
        }
        for size in [0, 5, 7, 9, 1 << 33, u64::MAX] {
            assert!(!divides_group_order(size), "{size}");
        }
    }
}
