//! Aurora's univariate sumcheck, for a coset H of n elements.
//!
//! Divide f by Z, which vanishes on H: f = r + Z·h. Of the powers below xⁿ, just one has a
//! non-zero sum σ over H: x⁰ on a multiplicative coset, xⁿ⁻¹ on an additive one. So f sums to S
//! exactly if r has S/σ there. The prover sends h and the rest of r, called g, and the verifier
//! tests the identity at a random point. Both sides have degree at most d, so it errs with
//! probability at most d/|F|.

use ff::Field;

use super::channel::Slot;
use super::domain::SummationSet;
use super::error::ParameterError;
use super::polynomial::{SparsePolynomial, exponent, power, with_roots};
use super::space::Space;

#[derive(Clone, Debug)]
pub(super) struct Aurora<F> {
    size: usize,
    degree: usize,
    /// The exponent whose coefficient in r carries the sum, and σ for it.
    carrier: (usize, F),
    /// Z. It is left as 0 if n > d, when h must be 0 too.
    vanishing: SparsePolynomial<F>,
}

impl<F: Field> Aurora<F> {
    pub(super) fn new(set: &SummationSet<F>, degree: usize) -> Result<Self, ParameterError> {
        let (elements, size) = (set.elements.as_slice(), set.elements.len());
        let exponent = if is_multiplicative_coset(elements) {
            0
        } else if is_additive_coset(elements) {
            size - 1
        } else {
            return Err(ParameterError::NotACoset);
        };
        let power_sum = elements
            .iter()
            .map(|&element| power(element, exponent))
            .sum();
        let vanishing = (size <= degree).then(|| with_roots(elements.iter().copied()));
        Ok(Self {
            size,
            degree,
            carrier: (exponent, power_sum),
            vanishing: SparsePolynomial::univariate(&vanishing.unwrap_or_default()),
        })
    }

    /// The power of x that g is multiplied by, to keep it clear of the carrier.
    fn shift(&self) -> usize {
        usize::from(self.carrier.0 == 0)
    }

    /// What g and h may be. With one more coefficient, g could hide any false sum.
    pub(super) fn slots(&self) -> [Slot; 2] {
        let in_rest = (self.size - 1).min(self.degree + 1 - self.shift());
        let in_quotient = (self.degree + 1).saturating_sub(self.size);
        let loose = |degree| Slot::Loose(Space::univariate(degree));
        [
            in_rest.checked_sub(1).map_or(Slot::Zero, Slot::Tight),
            in_quotient.checked_sub(1).map_or(Slot::Zero, loose),
        ]
    }

    /// The prover's g and h.
    pub(super) fn divide(&self, polynomial: &SparsePolynomial<F>) -> [SparsePolynomial<F>; 2] {
        let mut rest = polynomial.coefficients(self.degree);
        let mut quotient = vec![F::ZERO; rest.len().saturating_sub(self.size)];
        for low in (0..quotient.len()).rev() {
            quotient[low] = rest[low + self.size];
            for (coefficient, powers) in self.vanishing.terms() {
                rest[low + exponent(powers)] -= quotient[low] * coefficient;
            }
        }
        if self.carrier.0 < rest.len() {
            rest.remove(self.carrier.0);
        }
        [&rest, &quotient].map(|coefficients| SparsePolynomial::univariate(coefficients))
    }

    /// The verifier's test that f sums to `claim`, given f, g and h at `point`.
    pub(super) fn accepts(&self, values: [F; 3], claim: F, point: F) -> bool {
        let [value, rest, quotient] = values;
        let carried =
            value - power(point, self.shift()) * rest - self.vanishing.at(&[], &[point]) * quotient;
        let (exponent, power_sum) = self.carrier;
        // Below the carrier's degree every sum is 0. Another claim would raise the identity's degree.
        let possible = exponent <= self.degree || claim == F::ZERO;
        possible && power_sum * carried == claim * power(point, exponent)
    }
}

/// n different elements are a coset exactly if they are the roots of xⁿ − c, for some c ≠ 0.
fn is_multiplicative_coset<F: Field>(elements: &[F]) -> bool {
    let raised = |&element: &F| power(element, elements.len());
    let constant = raised(&elements[0]);
    constant != F::ZERO && elements.iter().all(|element| raised(element) == constant)
}

/// The differences lie in the group that they generate, so they are that group if it is no larger.
fn is_additive_coset<F: Field>(elements: &[F]) -> bool {
    let mut group = vec![F::ZERO];
    for difference in elements.iter().map(|&element| element - elements[0]) {
        let subgroup = group.len();
        let mut multiple = difference;
        while !group[..subgroup].contains(&multiple) {
            if group.len() + subgroup > elements.len() {
                return false;
            }
            group.extend_from_within(..subgroup);
            let added = group.len() - subgroup;
            group[added..]
                .iter_mut()
                .for_each(|member| *member += multiple);
            multiple += difference;
        }
    }
    true
}
