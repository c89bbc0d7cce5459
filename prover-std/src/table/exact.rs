//! Integers of any size, and the scalars that stand for them.

use std::sync::LazyLock;

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::{BigInt, BigUint, Sign};
use bls12_381::Scalar;

/// r, the order of the scalar field.
static ORDER: LazyLock<BigUint> = LazyLock::new(|| unsigned(&-Scalar::one()) + 1u8);

/// (r − 1)/2. Integers up to this size, of either sign, are distinct as scalars.
pub(crate) static LARGEST: LazyLock<BigUint> = LazyLock::new(|| &*ORDER >> 1);

/// The integer below r that `scalar` stands for.
pub(crate) fn unsigned(scalar: &Scalar) -> BigUint {
    BigUint::from_bytes_le(&scalar.to_bytes())
}

/// `value` modulo r.
pub(crate) fn to_scalar(value: &BigInt) -> Scalar {
    let mut limbs = [0; 4];
    for (limb, digit) in limbs
        .iter_mut()
        .zip((value.magnitude() % &*ORDER).iter_u64_digits())
    {
        *limb = digit;
    }
    let size = Scalar::from_raw(limbs);
    if value.sign() == Sign::Minus {
        -size
    } else {
        size
    }
}

/// As [`to_scalar`], for a value between −r and r. A larger one is more likely a slip than meant.
pub(crate) fn residue(value: &BigInt) -> Option<Scalar> {
    (*value.magnitude() < *ORDER).then(|| to_scalar(value))
}

/// The integer nearest 0 that `scalar` stands for.
pub(crate) fn nearest_zero(scalar: &Scalar) -> BigInt {
    match unsigned(scalar) {
        size if size <= *LARGEST => size.into(),
        size => BigInt::from_biguint(Sign::Minus, &*ORDER - size),
    }
}

/// `integer` over 10^`decimals`, with no exponent and no trailing zeros.
pub(crate) fn decimal_text(integer: impl Into<BigInt>, decimals: u32) -> String {
    BigDecimal::new(integer.into(), decimals.into())
        .normalized()
        .to_plain_string()
}

/// `value` times 10^`decimals`, if that is whole.
pub(crate) fn scaled(value: &BigDecimal, decimals: u32) -> Option<BigInt> {
    let scaled = value.with_scale(decimals.into());
    (scaled == *value).then(|| scaled.into_bigint_and_scale().0)
}
