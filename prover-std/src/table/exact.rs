//! Numbers of any size, and the scalars that stand for them.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::{BigInt, BigUint, Sign};
use bls12_381::Scalar;

use super::csv::parse_number;
use super::error::TableError;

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

/// An exact decimal number of any size. It is parsed from, and shown as, text such as `-1234.5`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    /// It has no trailing zero, so that equal numbers have equal fields.
    digits: BigInt,
    scale: i64,
}

impl Decimal {
    /// `integer` over 10^`decimals`.
    pub fn new(integer: i128, decimals: u8) -> Self {
        Self::of(integer, decimals)
    }

    pub(crate) fn of(integer: impl Into<BigInt>, scale: impl Into<i64>) -> Self {
        let value = BigDecimal::new(integer.into(), scale.into()).normalized();
        let (digits, scale) = value.into_bigint_and_scale();
        Self { digits, scale }
    }

    /// The number times 10^`decimals`, as firmware takes it, if that is whole and fits.
    pub fn to_integer(&self, decimals: u32) -> Option<i128> {
        // An `i128` has 39 digits.
        let is_short = i64::from(decimals) - self.scale < 39 || self.digits == BigInt::ZERO;
        self.scaled(is_short.then_some(decimals)?)?.try_into().ok()
    }

    /// The number times 10^`decimals`, if that is whole.
    pub(crate) fn scaled(&self, decimals: u32) -> Option<BigInt> {
        let shift = u32::try_from(i64::from(decimals) - self.scale).ok()?;
        Some(match self.digits.sign() {
            Sign::NoSign => BigInt::ZERO,
            _ => &self.digits * BigInt::from(10).pow(shift),
        })
    }
}

/// The integer nearest 0 that the scalar stands for.
impl From<Scalar> for Decimal {
    fn from(scalar: Scalar) -> Self {
        Self::of(nearest_zero(&scalar), 0)
    }
}

impl FromStr for Decimal {
    type Err = TableError;

    fn from_str(text: &str) -> Result<Self, TableError> {
        const FORM: &str = "expected a number such as -1234.5, without thousands separators";
        let value = parse_number(text).ok_or_else(|| TableError::Cell(FORM.into()))?;
        let (digits, scale) = value.into_bigint_and_scale();
        Ok(Self::of(digits, scale))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&BigDecimal::new(self.digits.clone(), self.scale).to_plain_string())
    }
}
