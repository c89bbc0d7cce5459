//! A question over columns of known scales, as a sum of integers that cannot wrap around r.

use std::ops::Range;

use bigdecimal::num_bigint::{BigInt, BigUint};
use bls12_381::Scalar;
use fold_dcs_verifier::Factor;
use fold_dcs_verifier::limits::{MAX_FACTORS, MAX_FACTORS_IN_TERM, MAX_TERMS};
use rayon::prelude::*;

use super::error::{QueryError, Result, require};
use super::formula::{Formula, Kind};
use super::request::{Query, Rows};
use super::words;
use crate::table::exact::{LARGEST, to_scalar};
use crate::table::{Column, Decimal, Shape, Table};
use crate::words::counted;

#[derive(Debug)]
pub(crate) struct Plan {
    pub(crate) kind: Kind,
    /// The positions in the table of the columns that are factors.
    pub(crate) columns: Vec<usize>,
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
    /// `all` are the shapes of the table's columns.
    pub(crate) fn new(query: &Query, all: &[&Shape], table_rows: u64) -> Result<Self> {
        let formula = query.formula(&Vec::from_iter(all.iter().map(|shape| shape.name.clone())))?;
        let shapes = &Vec::from_iter(formula.columns.iter().map(|&index| all[index]));
        let rows = query.rows;
        let (mut terms, decimals) = integer_terms(&formula, shapes);
        let Rows { first, end } = rows.unwrap_or_default();
        let range = first..end.unwrap_or(table_rows);
        require!(
            range.start <= range.end && range.end <= table_rows,
            Unsuitable,
            "--rows {range:?} is not within the table's {table_rows} rows, 0..{table_rows}"
        );

        let term_bound = |(factors, coefficient): &(Vec<u8>, BigInt)| {
            let bounds = factors
                .iter()
                .map(|&index| &shapes[usize::from(index)].bound);
            bounds.product::<BigUint>() * coefficient.magnitude()
        };
        let row_bound: BigUint = terms.iter().map(term_bound).sum();
        let bound = match formula.kind {
            Kind::Sum => row_bound * (range.end - range.start),
            Kind::Every => row_bound,
        };
        require!(
            bound <= *LARGEST,
            TooLarge,
            "the query could reach {} digits, decimals included, and wrap around the field, which \
             holds 76; use fewer factors, fewer decimals or smaller numbers",
            bound.to_string().len()
        );

        // Columns are 0 on the padding, so over all rows only a constant needs the range.
        let needs_range = |factors: &[u8]| factors.is_empty() || rows.is_some();
        let has_range = terms.iter().any(|(factors, _)| needs_range(factors));
        let range_index = shapes.len() as u8;
        let weights_index =
            (formula.kind == Kind::Every).then_some(range_index + u8::from(has_range));
        for (factors, _) in &mut terms {
            factors.extend(needs_range(factors).then_some(range_index));
            factors.extend(weights_index);
        }

        let extras = "a row range and --every each count as one more";
        let factors = shapes.len() + usize::from(has_range) + usize::from(weights_index.is_some());
        require!(
            factors <= MAX_FACTORS,
            TooLarge,
            "the query passes the limit of {MAX_FACTORS} columns; {extras}"
        );
        require!(
            terms.len() <= MAX_TERMS,
            TooLarge,
            "the query multiplies out to {} terms, past the limit of {MAX_TERMS}",
            terms.len()
        );
        require!(
            terms
                .iter()
                .all(|(factors, _)| factors.len() <= MAX_FACTORS_IN_TERM),
            TooLarge,
            "a product passes the limit of {MAX_FACTORS_IN_TERM} columns; {extras}"
        );
        Ok(Self {
            kind: formula.kind,
            decimals,
            rows: range,
            has_range,
            terms,
            bound,
            table_rows,
            expression: formula.in_words(shapes),
            columns: formula.columns,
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
    pub(super) fn sum_for(&self, answer: &Decimal) -> Result<Scalar, String> {
        match answer.scaled(self.decimals) {
            None => Err(format!(
                "the value is too fine: this sum has at most {}",
                counted(self.decimals.into(), "decimal")
            )),
            Some(sum) if *sum.magnitude() > self.bound => Err(format!(
                "the value is out of bounds: this sum is within ±{}",
                Decimal::of(self.bound.clone(), self.decimals)
            )),
            Some(sum) => Ok(to_scalar(&sum)),
        }
    }

    /// Whether a signed integer of so many bits holds any true sum.
    pub(crate) fn total_fits(&self, bits: u32) -> bool {
        self.kind == Kind::Every || self.bound.bits() < bits.into()
    }

    pub(super) fn columns_of<'a>(&self, table: &'a Table) -> impl Iterator<Item = &'a Column> {
        self.columns.iter().map(|&index| &table.columns[index])
    }

    /// Finds the first row on which an equation fails. Nothing wraps, so scalars are exact.
    pub(super) fn check_rows(&self, table: &Table) -> Result<()> {
        if self.kind == Kind::Sum {
            return Ok(());
        }
        let columns = Vec::from_iter(self.columns_of(table));
        let terms = Vec::from_iter(
            self.terms
                .iter()
                .map(|(factors, value)| (factors, to_scalar(value))),
        );
        let fails = |&row: &usize| {
            let products = terms.iter().map(|&(factors, coefficient)| {
                let used = factors
                    .iter()
                    .filter_map(|&index| columns.get(usize::from(index)));
                used.fold(coefficient, |product, column| product * column.scalar(row))
            });
            products.sum::<Scalar>() != Scalar::zero()
        };
        let rows = self.rows.start as usize..self.rows.end as usize;
        let Some(row) = rows.into_par_iter().find_first(fails) else {
            return Ok(());
        };
        let cell = |column: &Column| {
            let value = Decimal::of(column.integer(row), column.shape.scale);
            (words::column(&column.shape.name), value)
        };
        Err(QueryError::FailsOnRow {
            equation: self.expression.clone(),
            row,
            cells: columns.into_iter().map(cell).collect(),
        })
    }
}

/// The terms over the columns' integers, times the least power of ten that makes them whole.
fn integer_terms(formula: &Formula, shapes: &[&Shape]) -> (Vec<(Vec<u8>, BigInt)>, u32) {
    let rescaled = formula.terms.iter().map(|(factors, coefficient)| {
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
