//! Fp6 = Fp2\[v\]/(v³ − ξ), with one reduction for each coefficient of a product.
//!
//! A product in Fp2 is in (−1, 1) and \[0, 2), as multiples of b. So ξ times it is in (−3, 1) and
//! (−1, 3). Karatsuba's sums are exact, so each coefficient is that of the schoolbook product.

use core::ops::{AddAssign, SubAssign};

use crate::field::{Fp2, Fp6, Wide2, kernel};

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
        let upper_sum = &a1.add_unreduced(a2);
        a1.add_unreduced_assign(a0);
        a2.add_unreduced_assign(a0);
        {
            let cross = &mut a2.mul_wide(&b0.add_unreduced(b2));
            *cross += v1;
            Wide2::reduce_minus_minus(a2, cross, v0, v2);
        }
        // The other two coefficients both have this term.
        v0.sub_xi_times(v2);
        Wide2::reduce_minus_minus(a1, &a1.mul_wide(&b0.add_unreduced(b1)), v0, v1);
        let cross = &mut upper_sum.mul_wide(&b1.add_unreduced(b2));
        *cross -= v1;
        Wide2::reduce_plus_xi_times(a0, v0, cross);
    }

    /// Multiplies by b₀ + b₁·v with four products, at v = 0, ∞, 1 and −1. The last two give the sum
    /// of the even coefficients and that of the odd ones, given (b₀ + b₁)/2 and (b₀ − b₁)/2.
    /// No coefficient is wider than (−4, 4) and (−4, 6).
    #[inline(never)]
    pub fn mul_linear(&mut self, [b0, b1, half_sum, half_difference]: [&Fp2; 4]) {
        let Self([a0, a1, a2]) = self;
        let (constant, cubic) = (&a0.mul_wide(b0), &a2.mul_wide(b1));
        *a0 += a2;
        let at_one = &a0.add_unreduced(a1).mul_wide(half_sum);
        *a0 -= a1;
        let at_minus_one = &a0.mul_wide(half_difference);
        Wide2::reduce_plus_xi_times(a0, constant, cubic);
        Wide2::reduce_minus_minus(a1, at_one, at_minus_one, cubic);
        Wide2::reduce_plus_minus(a2, at_one, at_minus_one, constant);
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
