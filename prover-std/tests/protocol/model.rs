//! Polynomials and sums, straight from their definitions. It shares no code with the prover.

use ff::Field;
use fold_dcs_prover::{Monomial, Scalar};

pub enum Model {
    Monomials(Vec<Monomial>),
    Table(Vec<Scalar>),
    RandomWeights,
}

impl Model {
    pub fn at(&self, point: &[Scalar], weights: &[Scalar]) -> Scalar {
        match self {
            Self::Monomials(monomials) => {
                let power = |&(variable, exponent): &(u8, u8)| {
                    Field::pow_vartime(&point[usize::from(variable)], [exponent.into()])
                };
                let product = |powers: &[_]| powers.iter().map(power).product::<Scalar>();
                let value = |term: &Monomial| term.coefficient * product(&term.powers);
                monomials.iter().map(value).sum()
            }
            Self::Table(rows) => (0..)
                .zip(rows)
                .map(|(row, value)| value * equality(&bits(row, point.len()), point))
                .sum(),
            Self::RandomWeights => equality(weights, point),
        }
    }
}

pub fn bits(row: u64, count: usize) -> Vec<Scalar> {
    (0..count).map(|bit| Scalar::from(row >> bit & 1)).collect()
}

fn equality(left: &[Scalar], right: &[Scalar]) -> Scalar {
    let agree = |(a, b)| a * b + (Scalar::ONE - a) * (Scalar::ONE - b);
    left.iter().zip(right).map(agree).product()
}

/// Walks over every way to extend `prefix` by `count` elements of `domain`.
pub fn walk(
    domain: &[Scalar],
    prefix: &[Scalar],
    count: usize,
    summand: &dyn Fn(&[Scalar]) -> Scalar,
) -> Scalar {
    if count == 0 {
        return summand(prefix);
    }
    let extended = |element| walk(domain, &[prefix, &[element]].concat(), count - 1, summand);
    domain.iter().copied().map(extended).sum()
}
