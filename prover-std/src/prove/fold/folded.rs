//! The folded polynomial f⁽ʲ⁾: the summand with its first variables fixed, plus earlier rounds.

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::width;
use fold_dcs_verifier::{Factor, Statement};

use super::product;
use super::quadrature::Quadrature;
use crate::progress::Observer;
use crate::prove::dense::{Dense, entry_weights};
use crate::prove::error::ProveError;
use crate::prove::is_given;
use crate::prove::polynomial::Polynomial;

pub struct Folded<'a> {
    statement: &'a Statement<'a>,
    quadrature: Quadrature,
    /// The variables that are still free.
    remaining: u8,
    factors: Vec<Dense<'a>>,
    /// Each round's zⱼ and gⱼ. A gⱼ lives in the last variables, and is fixed along with them.
    rounds: Vec<(Scalar, Dense<'static>)>,
}

impl<'a> Folded<'a> {
    /// `polynomials` are the committed and external factors. `weights` is ω, if there is one.
    pub fn new(
        statement: &'a Statement<'a>,
        polynomials: &[&'a Polynomial],
        weights: &[Scalar],
    ) -> Result<Self, ProveError> {
        let variables = statement.variables();
        let (expected, given) = (
            statement.factors().filter(is_given).count(),
            polynomials.len(),
        );
        if expected != given {
            return Err(ProveError::PolynomialCount { expected, given });
        }
        let mut next = 0;
        let table_of = |factor: Factor| match factor {
            Factor::Rows { first, end } => {
                let mut table = Dense::zero(variables, 1)?;
                table.values.to_mut()[first as usize..end as usize].fill(Scalar::one());
                Ok(table)
            }
            Factor::RandomWeights => {
                // Only this allocation reports a table too large for memory instead of aborting.
                drop(Dense::zero(variables, 1)?);
                Ok(Dense::new(entry_weights(weights, 1), variables, 1))
            }
            _ => {
                let polynomial = polynomials[next];
                polynomial.require_shape(next, (variables, factor.degree()))?;
                next += 1;
                Ok(polynomial.table().borrowed())
            }
        };
        Ok(Self {
            statement,
            quadrature: Quadrature::new(statement.domain(), width(statement.degree())),
            remaining: variables,
            factors: statement
                .factors()
                .map(table_of)
                .collect::<Result<_, ProveError>>()?,
            rounds: Vec::new(),
        })
    }

    /// The polynomial in the first `kept` free variables, summed over H in the others.
    pub fn partial_sum(&self, kept: u8, observer: &Observer) -> Result<Dense<'static>, ProveError> {
        let degrees: Vec<_> = self
            .statement
            .factors()
            .map(|factor| usize::from(factor.degree()))
            .collect();
        let mut sum = Dense::zero(kept, width(self.statement.degree()))?;
        for term in self.statement.terms() {
            let coefficient = term.coefficient();
            let indices = term.factors().iter().copied().map(usize::from);
            let tables: Vec<_> = indices
                .clone()
                .map(|index| self.factors[index].borrowed())
                .collect();
            match tables.as_slice() {
                [] => self.add_linear(&mut sum, &coefficient, &Dense::constant(Scalar::one())),
                [table] => self.add_linear(&mut sum, &coefficient, table),
                _ => {
                    let degree = indices.map(|index| degrees[index]).sum();
                    let product = product::partial_sum(
                        &tables,
                        degree,
                        kept,
                        sum.width,
                        &self.quadrature,
                        observer,
                    );
                    sum.add_window(&coefficient, &product, 0);
                }
            }
        }
        for (challenge, table) in &self.rounds {
            self.add_linear(&mut sum, challenge, table);
        }
        Ok(sum)
    }

    /// Adds the partial sum of `coefficient` times `table`, which is in the last free variables.
    fn add_linear(&self, sum: &mut Dense<'_>, coefficient: &Scalar, table: &Dense<'_>) {
        let summed = self.remaining - sum.variables;
        let (own, ignored) = (
            summed.min(table.variables),
            summed.saturating_sub(table.variables),
        );
        let rest = table.contract_last_many(own, &self.quadrature.digit_weights(table.width));
        let repeats = self.quadrature.size.pow_vartime(&[ignored.into(), 0, 0, 0]);
        sum.add_window(
            &(coefficient * repeats),
            &rest,
            sum.variables - rest.variables,
        );
    }

    /// The sum of `table` over H in all of its variables.
    pub fn total(&self, table: &Dense<'_>) -> Scalar {
        table
            .contract_last_many(table.variables, &self.quadrature.digit_weights(table.width))
            .values[0]
    }

    /// Fixes the first free variables at `point`.
    pub fn bind(&mut self, point: &[Scalar]) {
        self.remaining -= point.len() as u8;
        for factor in &mut self.factors {
            *factor = factor.bind_first(point);
        }
        for (_, table) in &mut self.rounds {
            let overlap = usize::from(table.variables.saturating_sub(self.remaining));
            if overlap > 0 {
                *table = table.bind_first(&point[point.len() - overlap..]);
            }
        }
    }

    /// Adds zⱼ·gⱼ, in the last variables.
    pub fn fold_in(&mut self, challenge: Scalar, round: Dense<'static>) {
        self.rounds.push((challenge, round));
    }

    /// Each factor with its value, once every variable is fixed.
    pub fn factor_values(&self) -> impl Iterator<Item = (Factor, Scalar)> {
        self.statement
            .factors()
            .zip(self.factors.iter().map(|table| table.values[0]))
    }
}
