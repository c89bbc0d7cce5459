//! A query and the commitments that it is about: a whole statement, but for the answer.

use anyhow::{Context, Result};
use bigdecimal::BigDecimal;
use bls12_381::Scalar;
use fold_dcs_verifier::{Commitment, Factor, Statement, Term};

use super::domain::Set;
use super::options::QueryOptions;
use super::plan::Plan;
use super::question::Kind;
use super::words;
use crate::prove::statement_bytes;
use crate::table::exact::{decimal_text, nearest_zero, residue, scaled, to_scalar};

#[derive(Debug)]
pub(crate) struct Claim {
    /// Absent if the claim is about a polynomial.
    pub(crate) plan: Option<Plan>,
    /// Those of the plan's columns, in its order, or the polynomial's.
    pub(crate) commitments: Vec<Commitment>,
    pub(crate) context: String,
    domain: Set,
    variables: u8,
}

impl Claim {
    pub(crate) fn about_table(plan: Plan, points: &[[u8; 48]], query: &QueryOptions) -> Self {
        let variables = plan.variables;
        let commitments = points
            .iter()
            .map(|&point| Commitment::new(point, variables, 1));
        Self::new(Some(plan), commitments.collect(), variables, query)
    }

    pub(crate) fn about_polynomial(commitment: Commitment, query: &QueryOptions) -> Result<Self> {
        query.require_polynomial_query()?;
        Ok(Self::new(
            None,
            vec![commitment],
            commitment.variables(),
            query,
        ))
    }

    fn new(
        plan: Option<Plan>,
        commitments: Vec<Commitment>,
        variables: u8,
        query: &QueryOptions,
    ) -> Self {
        let context = query.context.clone().unwrap_or_default();
        Self {
            plan,
            commitments,
            context,
            domain: query.domain.clone().unwrap_or_default(),
            variables,
        }
    }

    pub(crate) fn kind(&self) -> Kind {
        self.plan.as_ref().map_or(Kind::Sum, |plan| plan.kind)
    }

    /// The statement's bytes, with this sum.
    pub(crate) fn statement(&self, sum: Scalar) -> Result<Vec<u8>> {
        let mut factors: Vec<_> = self
            .commitments
            .iter()
            .copied()
            .map(Factor::Committed)
            .collect();
        factors.extend(self.plan.iter().flat_map(Plan::public_factors));
        let terms = match &self.plan {
            Some(plan) => {
                let terms = plan.terms.iter();
                terms
                    .map(|(factors, value)| Term::new(to_scalar(value), factors))
                    .collect()
            }
            None => vec![Term::new(Scalar::one(), &[0])],
        };
        let statement = Statement::new(self.variables, &factors, &terms, sum)?;
        let statement = statement
            .over(self.domain.as_domain())
            .context("--domain")?;
        Ok(statement_bytes(
            &statement
                .with_context(self.context.as_bytes())
                .context("--context")?,
        ))
    }

    /// The statement's sum for a claimed answer, or why no data gives that answer.
    pub(crate) fn sum_for(&self, answer: &BigDecimal) -> Result<Scalar, String> {
        match &self.plan {
            Some(plan) => plan.sum_for(answer),
            None => (scaled(answer, 0).as_ref().and_then(residue))
                .ok_or_else(|| "a polynomial's sum is an integer between -r and r".into()),
        }
    }

    /// The answer that a statement's sum stands for.
    pub(crate) fn answer(&self, sum: &Scalar) -> String {
        decimal_text(
            nearest_zero(sum),
            self.plan.as_ref().map_or(0, |plan| plan.decimals),
        )
    }

    /// What is claimed, as a clause, given the answer.
    pub(crate) fn in_words(&self, answer: &str) -> String {
        let clause = match &self.plan {
            Some(plan) => plan.in_words(answer),
            None => {
                let grid = words::grid(&self.domain.as_domain(), self.variables);
                format!("the sum of the polynomial over {grid} is {answer} modulo r")
            }
        };
        match self.context.as_bytes() {
            [] => clause,
            context => format!("{clause}, in the context {}", words::context(context)),
        }
    }
}
