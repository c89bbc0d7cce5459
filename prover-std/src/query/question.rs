//! A query and the commitments that it is about: a whole statement, but for the answer.

use std::iter::zip;
use std::ops::Range;

use bls12_381::Scalar;
use fold_dcs_verifier::{Commitment, Factor, Proof, ReferenceKey, Statement, Term, Totals};

use super::commitments::require_key;
use super::domain::Set;
use super::error::{QueryError, Result, require};
use super::formula::Kind;
use super::plan::Plan;
use super::ranges::Ranges;
use super::words;
use crate::prove::statement_bytes;
use crate::table::Decimal;
use crate::table::exact::{nearest_zero, residue, to_scalar};
use crate::words::counted;

/// An answer as the verifier takes it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assertion {
    /// The statement's bytes. With `totals`, it is their base, and its sum means nothing.
    pub statement: Vec<u8>,
    /// Each range of rows with its total. It is empty unless the query asks for many totals.
    pub totals: Vec<(Range<u64>, Scalar)>,
}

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
    /// Checks that `proof`, plain or hinted, shows `values` to be the answer. A sum has a value for
    /// each total, and an equation needs none.
    ///
    /// [`QueryError::verdict`] tells a rejection from a fault in the request.
    pub fn verify(&self, key: &[u8], values: &[Decimal], proof: &[u8]) -> Result<()> {
        let decoded = &ReferenceKey::from_bytes(key)?;
        require_key(self.key_fingerprint, key)?;
        let Assertion { statement, totals } = self.assertion(values)?;
        let (statement, proof) = (Statement::from_bytes(&statement)?, Proof::either(proof)?);
        Ok(match totals.is_empty() {
            true => statement.verify_proof(decoded, proof),
            false => Totals::new(&statement, totals.iter().cloned())?.verify(decoded, proof),
        }?)
    }

    /// That `values` are the answer, in the form that the verifier takes.
    pub fn assertion(&self, values: &[Decimal]) -> Result<Assertion> {
        if self.kind() == Kind::Every {
            let are_zero = values.iter().all(|value| *value == Decimal::default());
            require!(are_zero, Unsuitable, "--every takes no --value");
            return self.assertion_of(&[Scalar::zero()]);
        }
        require!(
            !values.is_empty(),
            Unsuitable,
            "a sum needs --value, the answer that the prover claims"
        );
        let count = self
            .plan
            .as_ref()
            .map_or(1, |plan| plan.ranges.iter().len());
        require!(
            values.len() == count,
            Unsuitable,
            "the query has {}, and takes one --value for each, not {}",
            counted(count as u64, "total"),
            values.len()
        );
        let sums = match &self.plan {
            Some(plan) => zip(plan.ranges.iter(), values)
                .map(|(rows, value)| plan.sum_for(&rows, value))
                .collect(),
            None => (values[0]
                .scaled(0)
                .as_ref()
                .and_then(residue)
                .map(|sum| vec![sum]))
            .ok_or_else(|| "a polynomial's sum is an integer between -r and r".into()),
        };
        self.assertion_of(&sums.map_err(QueryError::ImpossibleValue)?)
    }

    /// `sums` has one for each total.
    pub(super) fn assertion_of(&self, sums: &[Scalar]) -> Result<Assertion> {
        let (sum, totals) = match self.many() {
            Some(ranges) => (
                Scalar::zero(),
                zip(ranges.iter(), sums.iter().copied()).collect(),
            ),
            None => (sums[0], Vec::new()),
        };
        let statement = self.statement_of(sum)?;
        Ok(Assertion { statement, totals })
    }

    /// The ranges, if this takes a proof of many totals.
    pub(super) fn many(&self) -> Option<&Ranges> {
        Some(&self.plan.as_ref()?.ranges).filter(|ranges| ranges.are_many())
    }

    /// A statement's sum, which firmware calls the total, is the answer times ten to this power.
    pub fn decimals(&self) -> u32 {
        self.plan.as_ref().map_or(0, |plan| plan.decimals)
    }

    /// The claim that `values` are the answer, as a clause. Many totals follow, a line each.
    pub fn in_words(&self, values: &[Decimal]) -> String {
        let Some(ranges) = self.many() else {
            return self.with_answer(&values.first().cloned().unwrap_or_default().to_string());
        };
        let lines =
            zip(ranges.iter(), values).map(|(rows, value)| format!("\n  rows {rows:?}: {value}"));
        self.with_answer("as follows") + &String::from_iter(lines)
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

    /// The answer that a statement's sum stands for.
    pub(super) fn value_of(&self, sum: &Scalar) -> Decimal {
        Decimal::of(nearest_zero(sum), self.decimals())
    }
}
