//! A question over columns of known scales, as a sum of integers that cannot wrap around r.

use std::ops::Range;

use anyhow::{Result, ensure};
use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::{BigInt, BigUint};
use bls12_381::Scalar;
use fold_dcs_verifier::Factor;
use fold_dcs_verifier::limits::{MAX_FACTORS, MAX_FACTORS_IN_TERM, MAX_TERMS};
use rayon::prelude::*;

use super::options::Rows;
use super::question::{Kind, Question};
use crate::table::exact::{LARGEST, decimal_text, scaled, to_scalar};
use crate::table::{Column, Shape, variables_for};
use crate::words::counted;

#[derive(Debug)]
pub(crate) struct Plan {
    pub(crate) kind: Kind,
    pub(crate) variables: u8,
    /// The statement's sum is the answer times 10^decimals.
    pub(crate) decimals: u32,
    pub(crate) rows: Range<u64>,
    /// Whether a row range follows the columns among the factors.
    pub(crate) has_range: bool,
    /// Each term's factors and coefficient.
    pub(crate) terms: Vec<(Vec<u8>, BigInt)>,
    /// No honest sum is larger.
    bound: BigUint,
    pub(crate) table_rows: u64,
    /// The sum or the equation, as it was understood.
    pub(crate) expression: String,
}

impl Plan {
    /// `shapes` are those of the question's columns, in its order.
    pub(crate) fn new(
        question: &Question,
        shapes: &[&Shape],
        table_rows: u64,
        rows: Option<Rows>,
    ) -> Result<Self> {
        let (mut terms, decimals) = integer_terms(question, shapes);
        let Rows { first, end } = rows.unwrap_or_default();
        let range = first..end.unwrap_or(table_rows);
        ensure!(
            range.start <= range.end && range.end <= table_rows,
            "--rows {range:?} is not within the table's {table_rows} rows, 0..{table_rows}"
        );

        let term_bound = |(factors, coefficient): &(Vec<u8>, BigInt)| {
            let bounds = factors
                .iter()
                .map(|&index| &shapes[usize::from(index)].bound);
            bounds.product::<BigUint>() * coefficient.magnitude()
        };
        let row_bound: BigUint = terms.iter().map(term_bound).sum();
        let bound = match question.kind {
            Kind::Sum => row_bound * (range.end - range.start),
            Kind::Every => row_bound,
        };
        ensure!(
            bound <= *LARGEST,
            "the query could reach {} digits, decimals included, and wrap around the field, which \
             holds 76; use fewer factors, fewer decimals or smaller numbers",
            bound.to_string().len()
        );

        // Columns are 0 on the padding, so over all rows only a constant needs the range.
        let needs_range = |factors: &[u8]| factors.is_empty() || rows.is_some();
        let has_range = terms.iter().any(|(factors, _)| needs_range(factors));
        let range_index = shapes.len() as u8;
        let weights_index =
            (question.kind == Kind::Every).then_some(range_index + u8::from(has_range));
        for (factors, _) in &mut terms {
            factors.extend(needs_range(factors).then_some(range_index));
            factors.extend(weights_index);
        }

        let extras = "a row range and --every each count as one more";
        let factors = shapes.len() + usize::from(has_range) + usize::from(weights_index.is_some());
        ensure!(
            factors <= MAX_FACTORS,
            "the query passes the limit of {MAX_FACTORS} columns; {extras}"
        );
        ensure!(
            terms.len() <= MAX_TERMS,
            "the query multiplies out to {} terms, past the limit of {MAX_TERMS}",
            terms.len()
        );
        ensure!(
            terms
                .iter()
                .all(|(factors, _)| factors.len() <= MAX_FACTORS_IN_TERM),
            "a product passes the limit of {MAX_FACTORS_IN_TERM} columns; {extras}"
        );
        let variables = variables_for(table_rows);
        Ok(Self {
            kind: question.kind,
            variables,
            decimals,
            rows: range,
            has_range,
            terms,
            bound,
            table_rows,
            expression: question.in_words(shapes),
        })
    }

    /// The factors that follow the columns.
    pub(super) fn public_factors(&self) -> impl Iterator<Item = Factor> {
        let range = Factor::Rows {
            first: self.rows.start,
            end: self.rows.end,
        };
        let weights = (self.kind == Kind::Every).then_some(Factor::RandomWeights);
        self.has_range.then_some(range).into_iter().chain(weights)
    }

    pub(super) fn in_words(&self, answer: &str) -> String {
        let rows = match self.rows == (0..self.table_rows) {
            true => format!("the table's {}", counted(self.table_rows, "row")),
            false => format!("rows {:?} of {}", self.rows, self.table_rows),
        };
        match self.kind {
            Kind::Sum => format!("the sum of {} over {rows} is {answer}", self.expression),
            Kind::Every => format!("{} on each of {rows}", self.expression),
        }
    }

    /// The statement's sum for a claimed answer, or why no table of this shape gives that answer.
    ///
    /// Without the bound, the true answer plus r would pass as well.
    pub(super) fn sum_for(&self, answer: &BigDecimal) -> Result<Scalar, String> {
        match scaled(answer, self.decimals) {
            None => Err(format!(
                "the value is too fine: this sum has at most {}",
                counted(self.decimals.into(), "decimal")
            )),
            Some(sum) if *sum.magnitude() > self.bound => Err(format!(
                "the value is out of bounds: this sum is within ±{}",
                decimal_text(self.bound.clone(), self.decimals)
            )),
            Some(sum) => Ok(to_scalar(&sum)),
        }
    }

    /// Whether a signed integer of so many bits holds any true sum.
    pub(crate) fn total_fits(&self, bits: u32) -> bool {
        self.kind == Kind::Every || self.bound.bits() < bits.into()
    }

    /// The first row on which an equation fails. Nothing wraps, so scalars are exact.
    pub(crate) fn first_failure(&self, columns: &[Column]) -> Option<usize> {
        if self.kind == Kind::Sum {
            return None;
        }
        let coefficients: Vec<_> = self
            .terms
            .iter()
            .map(|(_, value)| to_scalar(value))
            .collect();
        let rows = self.rows.start as usize..self.rows.end as usize;
        rows.into_par_iter().find_first(|&row| {
            let products =
                self.terms
                    .iter()
                    .zip(&coefficients)
                    .map(|((factors, _), &coefficient)| {
                        let of_columns = factors
                            .iter()
                            .filter_map(|&index| columns.get(usize::from(index)));
                        of_columns.fold(coefficient, |product, column| product * column.scalar(row))
                    });
            products.sum::<Scalar>() != Scalar::zero()
        })
    }
}

/// The terms over the columns' integers, times the least power of ten that makes them whole.
fn integer_terms(question: &Question, shapes: &[&Shape]) -> (Vec<(Vec<u8>, BigInt)>, u32) {
    let rescaled = question.terms.iter().map(|(factors, coefficient)| {
        let scales = factors
            .iter()
            .map(|&index| i64::from(shapes[usize::from(index)].scale));
        let (digits, own_scale) = coefficient.normalized().into_bigint_and_scale();
        (factors.clone(), digits, own_scale + scales.sum::<i64>())
    });
    let rescaled: Vec<_> = rescaled.collect();
    let decimals = rescaled.iter().fold(0, |most, term| term.2.max(most));
    let mut terms: Vec<_> = (rescaled.into_iter())
        .map(|(factors, digits, scale)| {
            (
                factors,
                digits * BigInt::from(10).pow((decimals - scale) as u32),
            )
        })
        .collect();
    if terms.is_empty() {
        // Everything cancelled, and a statement needs a term.
        terms.push((Vec::new(), BigInt::ZERO));
    }
    (terms, decimals as u32)
}
