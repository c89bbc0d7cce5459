//! Sparse polynomials, whose cost depends on their terms and not on |H|^μ.

use ff::Field;

use super::error::ParameterError;

/// Pairs of a variable and its exponent, by rising variable. No exponent is 0.
type Powers = Vec<(usize, usize)>;

/// A polynomial over any field, as a list of its non-zero terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparsePolynomial<F> {
    variables: usize,
    /// Sorted by their powers, which are distinct.
    terms: Vec<(F, Powers)>,
}

impl<F: Field> SparsePolynomial<F> {
    /// Adds up terms, each a coefficient with pairs of a variable and its exponent.
    /// Variables count from 0, so 3·x₁²·x₄ is `(three, vec![(0, 2), (3, 1)])`.
    ///
    /// # Errors
    ///
    /// If a term uses a variable that is not below `variables`.
    pub fn new(
        variables: usize,
        terms: impl IntoIterator<Item = (F, Vec<(usize, usize)>)>,
    ) -> Result<Self, ParameterError> {
        let mut terms: Vec<_> = terms.into_iter().collect();
        for (_, powers) in &mut terms {
            powers.sort_unstable();
            if let Some(&(variable, _)) = powers.last().filter(|last| last.0 >= variables) {
                return Err(ParameterError::UnknownVariable {
                    variable,
                    variables,
                });
            }
            powers.retain(|power| power.1 > 0);
            powers.dedup_by(|next, kept| {
                let same = next.0 == kept.0;
                if same {
                    kept.1 = kept.1.saturating_add(next.1);
                }
                same
            });
        }
        Ok(Self::merged(variables, terms))
    }

    /// The number of variables, used or not: the arity.
    #[must_use]
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The non-zero terms, in the form that [`new`](Self::new) takes.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (F, &[(usize, usize)])> {
        self.terms.iter().map(|term| (term.0, term.1.as_slice()))
    }

    /// The value at `point`, or `None` unless it has one coordinate for each variable.
    #[must_use]
    pub fn evaluate(&self, point: &[F]) -> Option<F> {
        (point.len() == self.variables).then(|| self.at(&[], point))
    }

    /// The value at the point whose coordinates are `head` and then `tail`.
    pub(super) fn at(&self, head: &[F], tail: &[F]) -> F {
        assert_eq!(head.len() + tail.len(), self.variables, "a query's arity");
        let coordinate = |variable: usize| match head.get(variable) {
            Some(&value) => value,
            None => tail[variable - head.len()],
        };
        let factor = |&(variable, exponent): &(usize, usize)| power(coordinate(variable), exponent);
        self.terms()
            .map(|(coefficient, powers)| coefficient * powers.iter().map(factor).product::<F>())
            .sum()
    }

    /// The polynomial in one variable with these coefficients, the constant first.
    pub(super) fn univariate(coefficients: &[F]) -> Self {
        let powers = |exponent| Vec::from_iter((exponent > 0).then_some((0, exponent)));
        let terms = coefficients.iter().copied().zip((0..).map(powers));
        Self::merged(1, terms.collect())
    }

    /// The coefficients of a polynomial in one variable, from the constant up to `degree`.
    pub(super) fn coefficients(&self, degree: usize) -> Vec<F> {
        let mut coefficients = vec![F::ZERO; degree + 1];
        for (coefficient, powers) in self.terms().filter(|term| exponent(term.1) <= degree) {
            coefficients[exponent(powers)] = coefficient;
        }
        coefficients
    }

    /// Sets the first variables to `values`.
    pub(super) fn fix_first(mut self, values: &[F]) -> Self {
        for (coefficient, powers) in &mut self.terms {
            powers.retain_mut(|(variable, exponent)| {
                let Some(&value) = values.get(*variable) else {
                    *variable -= values.len();
                    return true;
                };
                *coefficient *= power(value, *exponent);
                false
            });
        }
        Self::merged(self.variables - values.len(), self.terms)
    }

    /// Adds `weight` times `other`, read as a polynomial in the last variables.
    pub(super) fn plus(mut self, weight: F, other: &Self) -> Self {
        let shift = self.variables - other.variables;
        self.terms
            .extend(other.terms().map(|(coefficient, powers)| {
                let shifted = powers.iter().map(|power| (power.0 + shift, power.1));
                (weight * coefficient, shifted.collect())
            }));
        Self::merged(self.variables, self.terms)
    }

    /// Collects like terms, whose powers must each be in order already.
    pub(super) fn merged(variables: usize, mut terms: Vec<(F, Powers)>) -> Self {
        terms.sort_by(|left, right| left.1.cmp(&right.1));
        terms.dedup_by(|next, kept| {
            let same = next.1 == kept.1;
            if same {
                kept.0 += next.0;
            }
            same
        });
        terms.retain(|term| term.0 != F::ZERO);
        Self { variables, terms }
    }
}

/// The exponent in a term of one variable.
pub(super) fn exponent(powers: &[(usize, usize)]) -> usize {
    powers.first().map_or(0, |power| power.1)
}

/// `Field::pow_vartime` squares 64 times even for the exponent 1, which is the usual one here.
pub(super) fn power<F: Field>(base: F, exponent: usize) -> F {
    match exponent {
        0 => F::ONE,
        1 => base,
        _ if exponent.is_multiple_of(2) => power(base, exponent / 2).square(),
        _ => power(base, exponent / 2).square() * base,
    }
}

/// The coefficients of Π (x − root), the constant first.
pub(super) fn with_roots<F: Field>(roots: impl IntoIterator<Item = F>) -> Vec<F> {
    let mut coefficients = vec![F::ONE];
    for root in roots {
        coefficients.insert(0, F::ZERO);
        for exponent in 1..coefficients.len() {
            let lowered = root * coefficients[exponent];
            coefficients[exponent - 1] -= lowered;
        }
    }
    coefficients
}
