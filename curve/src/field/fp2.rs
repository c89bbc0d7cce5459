//! Fp2 = Fp\[i\]/(i² + 1). The tower above it is built on ξ = 1 + i.
//!
//! Ranges of unreduced values are multiples of b, as in `element.rs`, for the real part and then
//! the imaginary part.
//!
//! Here and in the tower, functions work in place where they can. Moving more than one element of
//! Fp compiles to `memcpy`, which costs four additions.

use core::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};

use super::element::{Fp, Fp2, TOP_LIMIT, Wide, Wide2};
use super::kernel;

/// γ = ξ^((p − 1)/6). The Frobenius map multiplies a sixth root of ξ by it.
pub static GAMMA: Fp2 = Fp2::constant(
    "1904d3bf02bb0667c231beb4202c0d1f0fd603fd3cbd5f4f7b2443d784bab9c4f67ea53d63e7813d8d0775ed92235fb8",
    "00fc3e2b36c4e03288e9e902231f9fb854a14787b6c7b36fec0c8ec971f63c5f282d5ac14d6c7ec22cf78a126ddc4af3",
);

macro_rules! on_both_parts {
    ($($name:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        pub fn $name(&mut self, $($operand: &Self),*) {
            self.re.$name($(&$operand.re),*);
            self.im.$name($(&$operand.im),*);
        }
    )*};
}

impl Fp2 {
    pub const ZERO: Self = Self::constant("0", "0");

    pub const fn constant(re: &str, im: &str) -> Self {
        Self {
            re: Fp::constant(re),
            im: Fp::constant(im),
        }
    }

    /// Two short copies are done in line, where one long one would be a call.
    #[inline(never)]
    pub fn assign(&mut self, other: &Self) {
        self.re = other.re;
        self.im = other.im;
    }

    #[inline(never)]
    pub fn half(&self) -> Self {
        Self {
            re: self.re.half(),
            im: self.im.half(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn conjugate(&mut self) {
        self.im.negate();
    }

    #[inline(never)]
    pub fn negate(&mut self) {
        self.re.negate();
        self.im.negate();
    }

    // Each of these does to both parts what its namesake does to an element of Fp.
    on_both_parts! {
        double_assign();
        double_and_add(b);
        subtract_from(b);
        subtract_twice_from(b);
        add_sum(b, c);
    }

    /// A sum that may only be an operand of [`mul_wide`](Self::mul_wide).
    #[inline(always)]
    pub fn add_unreduced(&self, other: &Self) -> Self {
        debug_assert!(self.is_in_range() && other.is_in_range());
        kernel::fp2_add_unreduced(self, other)
    }

    /// The same, in place.
    #[inline(always)]
    pub fn add_unreduced_assign(&mut self, other: &Self) {
        debug_assert!(self.is_in_range() && other.is_in_range());
        kernel::fp2_add_unreduced_assign(self, other);
    }

    fn is_in_range(&self) -> bool {
        self.re.is_in_range() && self.im.is_in_range()
    }

    #[inline(never)]
    pub fn times_xi(&self) -> Self {
        Self {
            re: &self.re - &self.im,
            im: &self.re + &self.im,
        }
    }

    /// Adds ξ·`other`.
    #[inline(always)]
    pub fn add_xi_times(&mut self, other: &Self) {
        self.re.add_difference(&other.re, &other.im);
        self.im.add_sum(&other.re, &other.im);
    }

    #[inline(never)]
    pub fn scaled(&self, factor: &Fp) -> Self {
        Self {
            re: &self.re * factor,
            im: &self.im * factor,
        }
    }

    /// Karatsuba's product. For two elements it is in (−1, 1) and \[0, 2).
    #[inline(always)]
    pub fn mul_wide(&self, other: &Self) -> Wide2 {
        debug_assert!(self.can_sum_parts() && other.can_sum_parts());
        kernel::fp2_mul_wide(self, other)
    }

    /// Whether the sum of its parts is below 4B.
    fn can_sum_parts(&self) -> bool {
        self.re.0[11].max(self.im.0[11]) < 2 * TOP_LIMIT
    }

    /// It is in (−1, 2) and \[0, 2).
    #[inline(always)]
    pub fn square_wide(&self) -> Wide2 {
        debug_assert!(self.is_in_range());
        kernel::fp2_square_wide(self)
    }

    #[inline(never)]
    pub fn square(&self) -> Self {
        self.square_wide().reduce()
    }

    /// The inverse, or 0 for 0.
    #[inline(never)]
    pub fn inverse(&self) -> Self {
        let factor = self.norm().inverse();
        Self {
            re: &self.re * &factor,
            im: -&(&self.im * &factor),
        }
    }

    #[inline(never)]
    pub fn norm(&self) -> Fp {
        &self.re.square() + &self.im.square()
    }
}

impl Wide2 {
    /// Subtracts ξ·`other`, which is (re − im) + (re + im)·i.
    #[inline(always)]
    pub fn sub_xi_times(&mut self, other: &Self) {
        kernel::wide_plus_minus(&mut self.re, &other.im, &other.re);
        kernel::wide_minus_minus(&mut self.im, &other.re, &other.im);
    }

    /// Reduces a + ξ·b.
    #[inline(always)]
    pub fn reduce_plus_xi_times(result: &mut Fp2, a: &Self, b: &Self) {
        Wide::reduce_plus_minus(&mut result.re, &a.re, &b.re, &b.im);
        Wide::reduce_plus_plus(&mut result.im, &a.im, &b.re, &b.im);
    }

    /// Reduces a + b − c.
    #[inline(always)]
    pub fn reduce_plus_minus(result: &mut Fp2, a: &Self, b: &Self, c: &Self) {
        Wide::reduce_plus_minus(&mut result.re, &a.re, &b.re, &c.re);
        Wide::reduce_plus_minus(&mut result.im, &a.im, &b.im, &c.im);
    }

    /// Reduces a − b − c.
    #[inline(always)]
    pub fn reduce_minus_minus(result: &mut Fp2, a: &Self, b: &Self, c: &Self) {
        Wide::reduce_minus_minus(&mut result.re, &a.re, &b.re, &c.re);
        Wide::reduce_minus_minus(&mut result.im, &a.im, &b.im, &c.im);
    }

    /// The element that this stands for. It leaves `self` meaningless.
    #[inline(never)]
    pub fn reduce(&mut self) -> Fp2 {
        Fp2 {
            re: self.re.reduce(),
            im: self.im.reduce(),
        }
    }

    #[inline(always)]
    pub fn reduce_into(&mut self, result: &mut Fp2) {
        self.re.reduce_into(&mut result.re);
        self.im.reduce_into(&mut result.im);
    }
}

macro_rules! part_by_part {
    ($trait:ident $name:ident for &$type:ident) => {
        impl $trait for &$type {
            type Output = $type;

            #[inline(never)]
            fn $name(self, other: Self) -> $type {
                $type {
                    re: $trait::$name(&self.re, &other.re),
                    im: $trait::$name(&self.im, &other.im),
                }
            }
        }
    };
    ($trait:ident $name:ident for $type:ident) => {
        impl $trait<&$type> for $type {
            #[inline]
            fn $name(&mut self, other: &$type) {
                self.re.$name(&other.re);
                self.im.$name(&other.im);
            }
        }
    };
}

part_by_part!(Add add for &Fp2);
part_by_part!(Sub sub for &Fp2);
part_by_part!(AddAssign add_assign for Fp2);
part_by_part!(SubAssign sub_assign for Fp2);
part_by_part!(AddAssign add_assign for Wide2);
part_by_part!(SubAssign sub_assign for Wide2);

impl Mul for &Fp2 {
    type Output = Fp2;

    #[inline(never)]
    fn mul(self, other: Self) -> Fp2 {
        self.mul_wide(other).reduce()
    }
}

impl MulAssign<&Fp2> for Fp2 {
    #[inline(never)]
    fn mul_assign(&mut self, other: &Fp2) {
        self.mul_wide(other).reduce_into(self);
    }
}
