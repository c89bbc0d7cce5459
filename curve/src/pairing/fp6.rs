//! Fp6 = Fp2\[v\]/(v³ − ξ), with one reduction for each coefficient of a product.
//!
//! A product in Fp2 is in (−1, 1) and \[0, 2), as multiples of b. So ξ times it is in (−3, 1) and
//! (−1, 3). Karatsuba's sums are exact, so each coefficient is that of the schoolbook product.

use core::ops::{AddAssign, SubAssign};

use crate::field::{Fp, Fp2, Fp6, Wide, Wide2, kernel};

/// (a + b)·(c + d).
#[inline(never)]
fn product_of_sums([a, b]: [&Fp2; 2], [c, d]: [&Fp2; 2]) -> Wide2 {
    a.add_unreduced(b).mul_wide(&c.add_unreduced(d))
}

/// One part of the two middle coefficients of a cubic, from half its values at ±1 and its two ends.
#[inline(always)]
fn interpolate(
    at_one: &mut Wide,
    [at_minus_one, constant, cubic]: [&Wide; 3],
    [linear, quadratic]: [&mut Fp; 2],
) {
    let odd = &mut (&*at_one - at_minus_one);
    *odd -= cubic;
    odd.reduce_into(linear);
    *at_one += at_minus_one;
    *at_one -= constant;
    at_one.reduce_into(quadratic);
}

impl Fp6 {
    pub const ZERO: Self = Self([Fp2::ZERO; 3]);

    #[inline(always)]
    pub fn copied(&self) -> Self {
        kernel::fp6_copy(self)
    }

    /// The widest coefficient is one product and ξ times two more: (−7, 3) and (−2, 8).
    #[inline(never)]
    pub fn mul_assign(&mut self, Self([b0, b1, b2]): &Self) {
        let Self([a0, a1, a2]) = self;
        let (v0, v1, v2) = (&mut a0.mul_wide(b0), &a1.mul_wide(b1), &a2.mul_wide(b2));
        let c2 = {
            let c2 = &mut product_of_sums([a0, a2], [b0, b2]);
            *c2 -= v0;
            *c2 -= v2;
            *c2 += v1;
            &c2.reduce()
        };
        {
            let c1 = &mut product_of_sums([a0, a1], [b0, b1]);
            *c1 -= v0;
            *c1 -= v1;
            c1.add_xi_times(v2);
            // a₁ is still needed, so this waits in a₀.
            c1.reduce_into(a0);
        }
        let cross = &mut product_of_sums([a1, a2], [b1, b2]);
        *cross -= v1;
        *cross -= v2;
        v0.add_xi_times(cross);
        a1.assign(a0);
        a2.assign(c2);
        v0.reduce_into(a0);
    }

    /// Multiplies by b₀ + b₁·v with four products, at v = 0, ∞, 1 and −1. The last two give the sum
    /// of the even coefficients and that of the odd ones, given (b₀ + b₁)/2 and (b₀ − b₁)/2.
    /// No coefficient is wider than (−4, 4) and (−4, 6).
    #[inline(never)]
    pub fn mul_linear(&mut self, [b0, b1, half_sum, half_difference]: [&Fp2; 4]) {
        let Self([a0, a1, a2]) = self;
        let (constant, cubic) = (&mut a0.mul_wide(b0), &a2.mul_wide(b1));
        *a0 += a2;
        let at_one = &mut a0.add_unreduced(a1).mul_wide(half_sum);
        *a0 -= a1;
        let at_minus_one = &a0.mul_wide(half_difference);
        let real = [&at_minus_one.re, &constant.re, &cubic.re];
        interpolate(&mut at_one.re, real, [&mut a1.re, &mut a2.re]);
        let imaginary = [&at_minus_one.im, &constant.im, &cubic.im];
        interpolate(&mut at_one.im, imaginary, [&mut a1.im, &mut a2.im]);
        constant.add_xi_times(cubic);
        constant.reduce_into(a0);
    }

    /// Adds v·`other`.
    #[inline(never)]
    pub fn add_v_times(&mut self, Self([b0, b1, b2]): &Self) {
        self.0[0].add_xi_times(b2);
        self.0[1] += b0;
        self.0[2] += b1;
    }

    /// Adds v²·`other`.
    #[inline(never)]
    pub fn add_v_squared_times(&mut self, Self([b0, b1, b2]): &Self) {
        self.0[0].add_xi_times(b1);
        self.0[1].add_xi_times(b2);
        self.0[2] += b0;
    }

    #[inline(never)]
    pub fn negate(&mut self) {
        self.0.iter_mut().for_each(Fp2::negate);
    }

    /// The adjugate over the norm, or 0 for 0.
    #[inline(never)]
    pub fn invert(&mut self) {
        let Self([a0, a1, a2]) = &*self;
        let adjugate = &mut Self([a0.square(), a2.square().times_xi(), a1.square()]);
        adjugate.0[0] -= &(a1 * a2).times_xi();
        adjugate.0[1] -= &(a0 * a1);
        adjugate.0[2] -= &(a0 * a2);
        // The product is the norm, which is in Fp2.
        self.mul_assign(adjugate);
        let factor = &self.0[0].inverse();
        for (coefficient, numerator) in self.0.iter_mut().zip(&adjugate.0) {
            numerator.mul_wide(factor).reduce_into(coefficient);
        }
    }
}

impl AddAssign<&Fp6> for Fp6 {
    #[inline(never)]
    fn add_assign(&mut self, other: &Self) {
        for (a, b) in self.0.iter_mut().zip(&other.0) {
            *a += b;
        }
    }
}

impl SubAssign<&Fp6> for Fp6 {
    #[inline(never)]
    fn sub_assign(&mut self, other: &Self) {
        for (a, b) in self.0.iter_mut().zip(&other.0) {
            *a -= b;
        }
    }
}
