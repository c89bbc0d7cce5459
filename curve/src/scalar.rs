//! The scalar field on eight 32-bit limbs. `bls12_381`'s has 64-bit limbs and inverts by a power,
//! which on a small core costs twice as much for a product and ten times as much for an inverse.

use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use bls12_381::Scalar;
use ff::Field;
use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::digits::Digits;
use super::field::element::{Fr, ORDER};
use super::field::{inverse, kernel, limbs};

const RADIX_SQUARED: Fr = Fr(limbs::times_radix(Fr::ONE.0, &ORDER));

impl Fr {
    #[inline(never)]
    fn integer_from(bytes: &[u8]) -> Self {
        let mut integer = Self::ZERO;
        for (limb, bytes) in integer.0.iter_mut().zip(bytes.as_chunks().0) {
            *limb = u32::from_le_bytes(*bytes);
        }
        integer
    }

    fn to_integer(self) -> [u32; 8] {
        (self * Self([1, 0, 0, 0, 0, 0, 0, 0])).0
    }

    /// The digits of the integer of least size that this stands for.
    #[inline(never)]
    pub fn digits(&self) -> [Digits; 2] {
        let (integer, negated) = (self.to_integer(), self.neg().to_integer());
        let is_negative = limbs::is_below(&negated, &integer);
        Digits::split(if is_negative { negated } else { integer }, is_negative)
    }

    #[inline(never)]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = *self;
        limbs::add(&mut sum.0, &other.0, false);
        limbs::reduce(&mut sum.0, &ORDER);
        sum
    }

    #[inline(never)]
    fn minus(&self, other: &Self) -> Self {
        let mut difference = *self;
        if limbs::sub(&mut difference.0, &other.0, false) {
            limbs::add(&mut difference.0, &ORDER, false);
        }
        difference
    }

    /// `self` may be any integer of eight limbs.
    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        debug_assert!(limbs::is_below(&other.0, &ORDER));
        let mut product = kernel::scalar_mul(self, other);
        limbs::reduce(&mut product.0, &ORDER);
        product
    }
}

impl Fr {
    /// `None` unless the little-endian integer is below r.
    #[inline(never)]
    pub fn decode(bytes: &[u8; 32]) -> Option<Self> {
        let integer = Self::integer_from(bytes);
        limbs::is_below(&integer.0, &ORDER).then(|| integer * RADIX_SQUARED)
    }

    #[inline(never)]
    pub fn reduce(bytes: &[u8; 64]) -> Self {
        let (low, high) = (Self::integer_from(bytes), Self::integer_from(&bytes[32..]));
        low * RADIX_SQUARED + high * RADIX_SQUARED * RADIX_SQUARED
    }

    pub fn encode(&self) -> [u8; 32] {
        let mut bytes = [0; 32];
        for (bytes, limb) in bytes.as_chunks_mut().0.iter_mut().zip(self.to_integer()) {
            *bytes = limb.to_le_bytes();
        }
        bytes
    }
}

impl From<u64> for Fr {
    fn from(value: u64) -> Self {
        Self::integer_from(&value.to_le_bytes()) * RADIX_SQUARED
    }
}

impl Field for Fr {
    const ZERO: Self = Self([0; 8]);
    const ONE: Self = Self(limbs::times_radix(limbs::from_hex("1"), &ORDER));

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut bytes = [0; 64];
        rng.try_fill_bytes(&mut bytes)?;
        Ok(Self::reduce(&bytes))
    }

    fn square(&self) -> Self {
        self.times(self)
    }

    fn double(&self) -> Self {
        self.plus(self)
    }

    fn invert(&self) -> CtOption<Self> {
        let mut inverse = *self;
        inverse::divide(&RADIX_SQUARED.0, &mut inverse.0, &ORDER);
        CtOption::new(inverse, !self.is_zero())
    }

    /// The trait asks for it, and the protocol never does.
    fn sqrt_ratio(numerator: &Self, denominator: &Self) -> (Choice, Self) {
        let convert = |value: &Self| Scalar::from_bytes(&value.encode()).unwrap_or(Scalar::ZERO);
        let (is_square, root) = Scalar::sqrt_ratio(&convert(numerator), &convert(denominator));
        (
            is_square,
            Self::decode(&root.to_bytes()).unwrap_or_default(),
        )
    }
}

impl PartialEq for Fr {
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().eq(&other.0)
    }
}

impl Eq for Fr {}

/// The trait asks for it. Nothing here is constant-time.
impl ConstantTimeEq for Fr {
    fn ct_eq(&self, other: &Self) -> Choice {
        u8::from(self == other).into()
    }
}

impl ConditionallySelectable for Fr {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        if choice.into() { *b } else { *a }
    }
}

impl Neg for Fr {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::ZERO.minus(&self)
    }
}

macro_rules! operator {
    ($trait:ident $name:ident, $assign_trait:ident $assign:ident, $method:ident) => {
        operator!($trait $name, $assign_trait $assign, $method, Fr);
        operator!($trait $name, $assign_trait $assign, $method, &Fr);
    };
    ($trait:ident $name:ident, $assign_trait:ident $assign:ident, $method:ident, $other:ty) => {
        impl $trait<$other> for Fr {
            type Output = Self;

            #[inline(always)]
            fn $name(self, other: $other) -> Self {
                self.$method(&other)
            }
        }

        impl $assign_trait<$other> for Fr {
            #[inline(always)]
            fn $assign(&mut self, other: $other) {
                *self = self.$method(&other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, plus);
operator!(Sub sub, SubAssign sub_assign, minus);
operator!(Mul mul, MulAssign mul_assign, times);

impl<T> Sum<T> for Fr
where
    Self: Add<T, Output = Self>,
{
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<T> Product<T> for Fr
where
    Self: Mul<T, Output = Self>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}
