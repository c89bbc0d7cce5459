//! A query and the commitments that it is about: a whole statement, but for the answer.

use bls12_381::Scalar;
use fold_dcs_verifier::{Commitment, Factor, Proof, ReferenceKey, Statement, Term};

use super::commitments::require_key;
use super::domain::Set;
use super::error::{QueryError, Result, require};
use super::formula::Kind;
use super::plan::Plan;
use super::words;
use crate::prove::statement_bytes;
use crate::table::Decimal;
use crate::table::exact::{nearest_zero, residue, to_scalar};

/// A query about committed data, ready to check answers. Nothing in it comes from a prover.
///
/// [`Commitments::question`](super::Commitments::question) makes one.
#[derive(Debug)]
pub struct Question {
    /// Absent if it is about a polynomial.
    pub(crate) plan: Option<Plan>,
    /// Those of the plan's columns, in its order, or the polynomial's.
    pub(super) commitments: Vec<Commitment>,
    pub(super) variables: u8,
    pub(super) context: Vec<u8>,
    pub(super) domain: Set,
    pub(super) key_fingerprint: [u8; 32],
}

impl Question {
    /// Checks that `proof` shows `values` to be the answer. A sum has one value, and an equation
    /// needs none. [`QueryError::verdict`] tells a rejection from a fault in the request.
    pub fn verify(&self, key: &[u8], values: &[Decimal], proof: &[u8]) -> Result<()> {
        let decoded = ReferenceKey::from_bytes(key)?;
        require_key(self.key_fingerprint, key)?;
        let statement = self.statement(values)?;
        Ok(Statement::from_bytes(&statement)?.verify_proof(&decoded, Proof::either(proof)?)?)
    }

    /// The bytes of the statement that `values` are the answer.
    pub fn statement(&self, values: &[Decimal]) -> Result<Vec<u8>> {
        if self.kind() == Kind::Every {
            let are_zero = values.iter().all(|value| *value == Decimal::default());
            require!(are_zero, Unsuitable, "--every takes no --value");
            return self.statement_of(Scalar::zero());
        }
        require!(
            values.len() == 1,
            Unsuitable,
            "a sum needs --value, the answer that the prover claims"
        );
        self.statement_of(self.sum_for(&values[0])?)
    }

    /// A statement's sum, which firmware calls the total, is the answer times ten to this power.
    pub fn decimals(&self) -> u32 {
        self.plan.as_ref().map_or(0, |plan| plan.decimals)
    }

    /// The claim that `values` are the answer, as a clause.
    pub fn in_words(&self, values: &[Decimal]) -> String {
        self.with_answer(&Vec::from_iter(values.iter().map(Decimal::to_string)).join(", "))
    }

    pub(super) fn with_answer(&self, answer: &str) -> String {
        let clause = match &self.plan {
            Some(plan) => plan.in_words(answer),
            None => {
                let grid = words::grid(&self.domain.as_domain(), self.variables);
                format!("the sum of the polynomial over {grid} is {answer} modulo r")
            }
        };
        match &self.context[..] {
            [] => clause,
            context => format!("{clause}, in the context {}", words::context(context)),
        }
    }

    pub(super) fn kind(&self) -> Kind {
        self.plan.as_ref().map_or(Kind::Sum, |plan| plan.kind)
    }

    pub(super) fn statement_of(&self, sum: Scalar) -> Result<Vec<u8>> {
        let mut factors = Vec::from_iter(self.commitments.iter().copied().map(Factor::Committed));
        factors.extend(self.plan.iter().flat_map(Plan::public_factors));
        let terms = match &self.plan {
            Some(plan) => (plan.terms.iter())
                .map(|(factors, value)| Term::new(to_scalar(value), factors))
                .collect(),
            None => vec![Term::new(Scalar::one(), &[0])],
        };
        let in_part = |part| move |error| QueryError::Unsuitable(format!("{part}: {error}"));
        let statement = Statement::new(self.variables, &factors, &terms, sum);
        let statement = statement.map_err(in_part("the query"))?;
        let statement = statement.over(self.domain.as_domain());
        let statement = statement.map_err(in_part("--domain"))?;
        let statement = statement.with_context(&self.context);
        Ok(statement_bytes(&statement.map_err(in_part("--context"))?))
    }

    fn sum_for(&self, value: &Decimal) -> Result<Scalar> {
        match &self.plan {
            Some(plan) => plan.sum_for(value),
            None => (value.scaled(0).as_ref().and_then(residue))
                .ok_or_else(|| "a polynomial's sum is an integer between -r and r".into()),
        }
        .map_err(QueryError::ImpossibleValue)
    }

    /// The answer that a statement's sum stands for.
    pub(super) fn value_of(&self, sum: &Scalar) -> Decimal {
        Decimal::of(nearest_zero(sum), self.decimals())
    }
}
