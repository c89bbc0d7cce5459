//! Fp12 = Fp6\[w\]/(w² − v). An element is 576 bytes, so everything works in place.

use crate::field::{Fp, Fp2, Fp6, GAMMA};

/// `even` + `odd`·w: the coefficients of 1, w², w⁴ and of w, w³, w⁵.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fp12 {
    pub even: Fp6,
    pub odd: Fp6,
}

impl Fp12 {
    pub const ZERO: Self = Self {
        even: Fp6::ZERO,
        odd: Fp6::ZERO,
    };

    /// A constant would take its whole size in flash.
    #[inline(always)]
    pub fn one() -> Self {
        let mut one = Self::ZERO;
        one.even.0[0].re = Fp::ONE;
        one
    }

    /// Raises to the power p⁶, which inverts an element of the cyclotomic subgroup.
    pub fn conjugate(&mut self) {
        self.odd.negate();
    }

    /// `other` ends as it began. It lends its room, which saves stack where that is deepest.
    #[inline(never)]
    pub fn mul_assign(&mut self, other: &mut Self) {
        let mut odds = self.odd.copied();
        self.odd += &self.even;
        self.even.mul_assign(&other.even);
        odds.mul_assign(&other.odd);
        other.even += &other.odd;
        self.odd.mul_assign(&other.even);
        other.even -= &other.odd;
        self.odd -= &self.even;
        self.odd -= &odds;
        self.even.add_v_times(&odds);
    }

    /// (a + bw)² = (a − b)(a − vb) + ab + v·ab + 2ab·w.
    #[inline(never)]
    pub fn square_assign(&mut self) {
        let (a, difference) = (&self.even.copied(), &mut self.even.copied());
        *difference -= &self.odd;
        let (Fp6([a0, a1, a2]), Fp6([b0, b1, b2])) = (&mut self.even, &self.odd);
        *a0 -= &b2.times_xi();
        *a1 -= b0;
        *a2 -= b1;
        self.even.mul_assign(difference);
        self.odd.mul_assign(a);
        let (Fp6([c0, c1, c2]), Fp6([p0, p1, p2])) = (&mut self.even, &self.odd);
        *c0 += p0;
        c0.add_xi_times(p2);
        c1.add_sum(p0, p1);
        c2.add_sum(p1, p2);
        self.odd.0.iter_mut().for_each(Fp2::double_assign);
    }

    /// Multiplies by `constant` + `linear`·w² + w³.
    #[inline(never)]
    pub fn mul_by_line(&mut self, constant: &Fp2, linear: &Fp2) {
        let half_sum = &(constant + linear).half();
        let factor = [constant, linear, half_sum, &(half_sum - linear)];
        let even = &self.even.copied();
        self.even.mul_linear(factor);
        self.even.add_v_squared_times(&self.odd);
        self.odd.mul_linear(factor);
        self.odd.add_v_times(even);
    }

    /// Raises to the power p⁶ − 1: the conjugate squared, over the norm. 0 stays 0.
    #[inline(never)]
    pub fn conjugate_over_self(&mut self) {
        let mut norm = self.even.copied();
        norm.mul_assign(&self.even);
        self.conjugate();
        {
            let mut product = self.odd.copied();
            product.negate();
            product.mul_assign(&self.odd);
            norm.add_v_times(&product);
        }
        norm.invert();
        self.square_assign();
        self.even.mul_assign(&norm);
        self.odd.mul_assign(&norm);
    }

    /// The coefficients of w to w⁵.
    fn above_constant(&mut self) -> [&mut Fp2; 5] {
        let (Fp6([_, w2, w4]), Fp6([w1, w3, w5])) = (&mut self.even, &mut self.odd);
        [w1, w2, w3, w4, w5]
    }

    /// Raises to the power p: the coefficient of wᵏ is conjugated and multiplied by γᵏ.
    #[inline(never)]
    pub fn frobenius(&mut self) {
        self.even.0[0].conjugate();
        let factor = &mut { GAMMA };
        for coefficient in &mut self.above_constant() {
            coefficient.conjugate();
            **coefficient *= factor;
            *factor *= &GAMMA;
        }
    }

    /// Raises to the power p², where the norm of γ takes the place of γ.
    #[inline(never)]
    pub fn frobenius_twice(&mut self) {
        let norm = &GAMMA.norm();
        let mut factor = *norm;
        for coefficient in &mut self.above_constant() {
            coefficient.re *= &factor;
            coefficient.im *= &factor;
            factor *= norm;
        }
    }
}
