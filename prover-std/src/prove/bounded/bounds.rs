//! Which monomials a bounded setup allows. A monomial's position has its exponents as digits.

use fold_dcs_verifier::hazmat::{arity, width};
use fold_dcs_verifier::{DegreeKey, ReferenceKey};

use crate::prove::error::ProveError;
use crate::prove::polynomial::out_of_bounds;

/// The variables and the degree are known to be a possible shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub variables: u8,
    pub degree: u8,
    pub total_degree: u16,
}

impl Bounds {
    pub fn of(key: &DegreeKey<ReferenceKey>) -> Self {
        Self {
            variables: key.variables(),
            degree: key.degree(),
            total_degree: key.total_degree(),
        }
    }

    fn exponents(self, position: usize) -> impl Iterator<Item = usize> {
        let width = width(self.degree);
        (0..self.variables).map(move |variable| (position >> arity(variable, width)) % (1 << width))
    }

    fn is_within_degree(self, position: usize) -> bool {
        self.exponents(position)
            .all(|exponent| exponent <= self.degree.into())
    }

    pub fn allow(self, position: usize) -> bool {
        self.is_within_degree(position)
            && self.exponents(position).sum::<usize>() <= self.total_degree.into()
    }

    /// The error for a monomial that is not allowed.
    pub fn refusal(self, position: usize) -> ProveError {
        let bound = match self.is_within_degree(position) {
            true => format!("total degree {}", self.total_degree),
            false => format!("degree {} in each variable", self.degree),
        };
        out_of_bounds((0..).zip(self.exponents(position)), bound)
    }

    /// How many monomials are allowed, without visiting them.
    pub fn count(self) -> u64 {
        let degree = usize::from(self.degree);
        let mut by_total = vec![0; usize::from(self.variables) * degree + 1];
        by_total[0] = 1;
        for _ in 0..self.variables {
            for total in (0..by_total.len()).rev() {
                by_total[total] = by_total[total.saturating_sub(degree)..=total].iter().sum();
            }
        }
        by_total
            .iter()
            .take(usize::from(self.total_degree) + 1)
            .sum()
    }
}
