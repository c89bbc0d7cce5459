//! Arithmetic in the base field. Debug builds check each bound that `element.rs` derives.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::element::{Fp, MODULUS, Wide};
use super::{inverse, kernel, limbs};

/// R² modulo p, which takes an integer to Montgomery form.
const RADIX_SQUARED: Fp = Fp(limbs::times_radix(Fp::ONE.0, &MODULUS));

/// The kernel's routines that replace an element a, as its methods.
macro_rules! in_place {
    ($($(#[$doc:meta])* $name:ident($($operand:ident),*);)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(&mut self, $($operand: &Self),*) {
            debug_assert!(self.is_in_range() $(&& $operand.is_in_range())*);
            kernel::$name(self, $($operand),*);
        }
    )*};
}

impl Fp {
    pub const ZERO: Self = Self([0; 12]);
    pub const ONE: Self = Self::constant("1");

    /// For constants only: it is slow, and panics on anything but hexadecimal.
    pub const fn constant(hex: &str) -> Self {
        Self(limbs::times_radix(limbs::from_hex(hex), &MODULUS))
    }

    /// Reads a big-endian integer, less the bits of its first limb that `mask` clears.
    /// `None` unless it is below p.
    #[inline(never)]
    pub fn decode(bytes: &[u8; 48], mask: u32) -> Option<Self> {
        let mut integer = Self::ZERO;
        for (limb, bytes) in integer.0.iter_mut().rev().zip(bytes.as_chunks().0) {
            *limb = u32::from_be_bytes(*bytes);
        }
        integer.0[11] &= mask;
        limbs::is_below(&integer.0, &MODULUS).then(|| &integer * &RADIX_SQUARED)
    }

    /// The integer below p that this stands for.
    #[inline(never)]
    pub fn integer(&self) -> [u32; 12] {
        Wide([self.0, [0; 12]]).reduce().canonical().0
    }

    /// Whether, as integers below p, this is greater than its negation.
    pub fn is_upper_half(&self) -> bool {
        limbs::is_below(&(-self).integer(), &self.integer())
    }

    /// The same element, held below p.
    #[inline(never)]
    pub fn canonical(&self) -> Self {
        let mut canonical = *self;
        limbs::reduce(&mut canonical.0, &MODULUS);
        canonical
    }

    #[inline(never)]
    pub fn is_zero(&self) -> bool {
        debug_assert!(self.is_in_range());
        // It is held as 0, p or 2p, and one limb rules out nearly every other element.
        let lowest = self.0[0];
        (lowest == 0 || lowest == MODULUS[0] || lowest == MODULUS[0] << 1)
            && self.is_multiple_of_p()
    }

    #[inline(never)]
    fn is_multiple_of_p(&self) -> bool {
        self.canonical().0.iter().all(|&limb| limb == 0)
    }

    #[inline(always)]
    pub fn half(&self) -> Self {
        debug_assert!(self.is_in_range());
        kernel::half(self)
    }

    #[inline(always)]
    pub fn square(&self) -> Self {
        debug_assert!(self.is_in_range());
        kernel::square(self)
    }

    #[inline(always)]
    pub fn minus_twice(&self, other: &Self) -> Self {
        debug_assert!(both_in_range(self, other));
        kernel::minus_twice(self, other)
    }

    in_place! {
        /// a ← a².
        square_assign();
        /// a ← 2a.
        double_assign();
        /// a ← b − a.
        subtract_from(b);
        /// a ← b − 2a.
        subtract_twice_from(b);
        /// a ← 2a + b.
        double_and_add(b);
        /// a ← a + b + c.
        add_sum(b, c);
        /// a ← a + b − c.
        add_difference(b, c);
        /// a ← b·c.
        set_product(b, c);
        /// a ← b·c + d·e.
        set_sum_of_products(b, c, d, e);
        /// a ← b·c − d·e.
        set_difference_of_products(b, c, d, e);
    }

    #[inline(never)]
    pub fn negate(&mut self) {
        self.subtract_from(&Self::ZERO);
    }

    /// The inverse, or 0 for 0.
    #[inline(never)]
    pub fn inverse(&self) -> Self {
        let mut inverse = self.canonical();
        inverse::divide(&RADIX_SQUARED.0, &mut inverse.0, &MODULUS);
        inverse
    }
}

impl PartialEq for Fp {
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        (self - other).is_zero()
    }
}

impl Neg for &Fp {
    type Output = Fp;

    #[inline(always)]
    fn neg(self) -> Fp {
        &Fp::ZERO - self
    }
}

macro_rules! operator {
    ($trait:ident $name:ident, $assign_trait:ident $assign:ident, $fits:expr) => {
        impl $trait for &Fp {
            type Output = Fp;

            #[inline(always)]
            fn $name(self, other: Self) -> Fp {
                debug_assert!($fits(self, other));
                kernel::$name(self, other)
            }
        }

        impl $assign_trait<&Fp> for Fp {
            #[inline(always)]
            fn $assign(&mut self, other: &Fp) {
                debug_assert!($fits(self, other));
                kernel::$assign(self, other);
            }
        }
    };
}

fn both_in_range(a: &Fp, b: &Fp) -> bool {
    a.is_in_range() && b.is_in_range()
}

operator!(Add add, AddAssign add_assign, both_in_range);
operator!(Sub sub, SubAssign sub_assign, both_in_range);
operator!(Mul mul, MulAssign mul_assign, Fp::can_multiply);

impl Wide {
    /// The element that this stands for. It leaves `self` meaningless.
    #[inline(always)]
    pub fn reduce(&mut self) -> Fp {
        debug_assert!(self.is_in_range());
        kernel::reduce(self)
    }

    #[inline(always)]
    pub fn reduce_into(&mut self, result: &mut Fp) {
        debug_assert!(self.is_in_range());
        kernel::reduce_into(result, self);
    }

    /// Reduces a + b + c.
    #[inline(always)]
    pub fn reduce_plus_plus(result: &mut Fp, a: &Self, b: &Self, c: &Self) {
        debug_assert!(Self::sum_is_in_range(&[a, b, c], &[]));
        kernel::reduce_plus_plus(result, a, b, c);
    }

    /// Reduces a + b − c.
    #[inline(always)]
    pub fn reduce_plus_minus(result: &mut Fp, a: &Self, b: &Self, c: &Self) {
        debug_assert!(Self::sum_is_in_range(&[a, b], &[c]));
        kernel::reduce_plus_minus(result, a, b, c);
    }

    /// Reduces a − b − c.
    #[inline(always)]
    pub fn reduce_minus_minus(result: &mut Fp, a: &Self, b: &Self, c: &Self) {
        debug_assert!(Self::sum_is_in_range(&[a], &[b, c]));
        kernel::reduce_minus_minus(result, a, b, c);
    }

    fn sum_is_in_range(added: &[&Self], subtracted: &[&Self]) -> bool {
        let mut sum = Self([[0; 12]; 2]);
        added.iter().for_each(|term| sum += term);
        subtracted.iter().for_each(|term| sum -= term);
        sum.is_in_range()
    }
}

impl AddAssign<&Wide> for Wide {
    #[inline(always)]
    fn add_assign(&mut self, other: &Wide) {
        kernel::wide_add_assign(self, other);
    }
}

impl SubAssign<&Wide> for Wide {
    #[inline(always)]
    fn sub_assign(&mut self, other: &Wide) {
        kernel::wide_sub_assign(self, other);
    }
}
