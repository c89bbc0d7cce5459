//! H, and sums over its powers.

use std::iter::successors;

use bls12_381::Scalar;
use ff::{Field, PrimeField};

use super::error::{ParameterError, in_range};
use super::polynomial::{SparsePolynomial, power};
use super::space::Space;

/// Field elements have no order and no hash, so checking a list takes quadratic time.
const MAX_LISTED: usize = 1 << 12;

/// H: the set that each variable is summed over.
#[derive(Clone, Debug)]
pub struct SummationSet<F> {
    pub(super) elements: Vec<F>,
}

impl<F: Field> SummationSet<F> {
    /// The most elements in a coset.
    pub const MAX_COSET: usize = 1 << 16;

    /// Any set. [`Sumcheck::with_aurora`](super::Sumcheck::with_aurora) finds out if it is a coset.
    ///
    /// # Errors
    ///
    /// Unless there are 1 to 4096 elements, all different.
    pub fn new(elements: impl IntoIterator<Item = F>) -> Result<Self, ParameterError> {
        let elements: Vec<F> = elements.into_iter().collect();
        in_range("the size of H", elements.len(), MAX_LISTED)?;
        match (1..elements.len()).find(|&index| elements[..index].contains(&elements[index])) {
            Some(index) => Err(ParameterError::RepeatedElement {
                position: index + 1,
            }),
            None => Ok(Self { elements }),
        }
    }

    /// `offset` times each power of `generator`.
    ///
    /// # Errors
    ///
    /// If either is 0, or there would be over 65536 elements.
    pub fn multiplicative_coset(generator: F, offset: F) -> Result<Self, ParameterError> {
        let next = |element: &F| Some(*element * generator).filter(|&next| next != offset);
        let elements: Vec<F> = successors(Some(offset), next)
            .take(Self::MAX_COSET + 1)
            .collect();
        if offset == F::ZERO || elements.len() > Self::MAX_COSET {
            return Err(ParameterError::BadCoset {
                limit: Self::MAX_COSET,
            });
        }
        Ok(Self { elements })
    }
}

impl SummationSet<Scalar> {
    /// `offset` times each of the `size`-th roots of 1.
    ///
    /// # Errors
    ///
    /// If `offset` is 0, or `size` is over 65536 or does not divide r − 1.
    pub fn coset(size: usize, offset: Scalar) -> Result<Self, ParameterError> {
        in_range("the size of a coset", size, Self::MAX_COSET)?;
        // The generator to the power (r − 1)/size, by long division.
        let (mut root, mut remainder) = (Scalar::ONE, 0);
        for byte in (-Scalar::ONE).to_bytes().into_iter().rev() {
            let part = remainder << 8 | usize::from(byte);
            root = power(root, 256) * power(Scalar::MULTIPLICATIVE_GENERATOR, part / size);
            remainder = part % size;
        }
        match remainder {
            0 => Self::multiplicative_coset(root, offset),
            _ => Err(ParameterError::NoSuchCoset { size }),
        }
    }
}

/// What it takes to sum any polynomial of a space over H, term by term.
#[derive(Clone, Debug)]
pub(super) struct Sums<F> {
    /// σⱼ = Σ aʲ over H, for j up to the degree.
    pub(super) of_powers: Vec<F>,
    /// |H|ᵏ for k up to μ: what k variables contribute to a term that lacks them.
    size_powers: Vec<F>,
}

impl<F: Field> Sums<F> {
    pub(super) fn new(set: &SummationSet<F>, space: Space) -> Self {
        let mut of_powers = vec![F::ZERO; space.univariate_degree() + 1];
        for element in &set.elements {
            let mut power = F::ONE;
            for sum in &mut of_powers {
                *sum += power;
                power *= element;
            }
        }
        let size_powers = successors(Some(F::ONE), |power| Some(*power * of_powers[0]));
        Self {
            size_powers: size_powers.take(space.variables + 1).collect(),
            of_powers,
        }
    }

    /// |H|, as an element of the field.
    pub(super) fn size(&self) -> F {
        self.of_powers[0]
    }

    /// The sum over all the variables.
    pub(super) fn total(&self, polynomial: &SparsePolynomial<F>) -> F {
        let variables = polynomial.variables();
        polynomial
            .terms()
            .map(|(coefficient, powers)| coefficient * self.of_monomial(powers, variables))
            .sum()
    }

    /// The sum over all but the first `kept` variables.
    pub(super) fn partial(
        &self,
        polynomial: &SparsePolynomial<F>,
        kept: usize,
    ) -> SparsePolynomial<F> {
        let summed = polynomial.variables() - kept;
        let terms = polynomial.terms().map(|(coefficient, powers)| {
            let (head, tail) = powers.split_at(powers.partition_point(|power| power.0 < kept));
            (coefficient * self.of_monomial(tail, summed), head.to_vec())
        });
        SparsePolynomial::merged(kept, terms.collect())
    }

    fn of_monomial(&self, powers: &[(usize, usize)], variables: usize) -> F {
        let present: F = powers.iter().map(|power| self.of_powers[power.1]).product();
        present * self.size_powers[variables - powers.len()]
    }
}
