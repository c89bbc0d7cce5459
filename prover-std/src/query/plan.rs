//! A question over columns of known scales, as a sum of integers that cannot wrap around r.

use std::iter::zip;
use std::ops::{Mul, Range};

use bigdecimal::num_bigint::{BigInt, BigUint};
use bls12_381::Scalar;
use fold_dcs_verifier::Factor;
use fold_dcs_verifier::limits::{MAX_FACTORS, MAX_FACTORS_IN_TERM, MAX_TERMS};
use rayon::prelude::*;

use super::error::{QueryError, Result, require};
use super::formula::{Formula, Kind};
use super::ranges::Ranges;
use super::request::Query;
use super::words;
use crate::prove::totals::accumulate;
use crate::table::exact::{LARGEST, to_scalar};
use crate::table::{Column, Decimal, Shape, Table, category};
use crate::words::{counted, quoted};

#[derive(Debug)]
pub(crate) struct Plan {
    pub(super) kind: Kind,
    /// The positions in the table of the columns that are factors. Those of `--where` come last.
    pub(super) columns: Vec<usize>,
    /// The statement's sum is the answer times 10^decimals.
    pub(super) decimals: u32,
    pub(super) ranges: Ranges,
    /// Whether a row range follows the columns among the factors.
    pub(super) has_range: bool,
    /// Each term's factors and coefficient.
    pub(super) terms: Vec<(Vec<u8>, BigInt)>,
    /// No row adds more to an honest sum.
    pub(super) row_bound: BigUint,
    /// The sum or the equation, as it was understood.
    pub(crate) expression: String,
    /// Such as ` where region is "north"`, or nothing.
    condition: String,
}

impl Plan {
    /// `all` are the shapes of the table's columns. A log has no `table_rows`, and whoever uses
    /// its plan must keep the rows few enough that no sum wraps.
    pub(super) fn new(query: &Query, all: &[&Shape], table_rows: Option<u64>) -> Result<Self> {
        let names = Vec::from_iter(all.iter().map(|shape| shape.name.clone()));
        let formula = query.formula(&names)?;
        let kind = formula.kind;
        let shapes = Vec::from_iter(formula.columns.iter().map(|&index| all[index]));
        let (mut terms, decimals) = integer_terms(&formula, &shapes);
        let ranges = Ranges::new(&query.rows, query.per, table_rows)?;
        let are_many = ranges.are_many();
        require!(
            kind == Kind::Sum || !are_many,
            Unsuitable,
            "--per and several --rows are for --sum; --every takes one range"
        );

        let chosen = category::select(&names, &query.conditions)?;
        let condition = condition(chosen.iter().map(|&index| all[index]), table_rows.is_none())?;
        let columns = [&formula.columns[..], &chosen].concat();
        let term_bound = |(factors, coefficient): &(Vec<u8>, BigInt)| {
            let bound = |&index: &u8| &shapes[usize::from(index)].bound;
            factors.iter().map(bound).product::<BigUint>() * coefficient.magnitude()
        };
        let row_bound: BigUint = terms.iter().map(term_bound).sum();
        let bound = match (kind, table_rows) {
            (Kind::Sum, Some(_)) => &row_bound * ranges.longest(),
            _ => row_bound.clone(),
        };
        require!(
            bound <= *LARGEST,
            TooLarge,
            "the query could reach {} digits, decimals included, and wrap around the field, which \
             holds 76; use fewer factors, fewer decimals or smaller numbers",
            bound.to_string().len()
        );

        for (factors, _) in &mut terms {
            factors.extend((shapes.len()..columns.len()).map(|index| index as u8));
        }
        // Columns are 0 on the padding, so over all rows only a constant needs the range. Many
        // totals bring ranges of their own, but their statement still needs some polynomial.
        let needs_range = |factors: &[u8]| match are_many {
            true => columns.is_empty(),
            false => factors.is_empty() || !query.rows.is_empty(),
        };
        let has_range = terms.iter().any(|(factors, _)| needs_range(factors));
        let public = columns.len() + usize::from(has_range);
        for (factors, _) in &mut terms {
            factors.extend(needs_range(factors).then_some(columns.len() as u8));
            factors.extend((kind == Kind::Every).then_some(public as u8));
        }

        let extras = "--rows, --per, --where and --every each count as one more";
        require!(
            public + usize::from(are_many || kind == Kind::Every) <= MAX_FACTORS,
            TooLarge,
            "the query passes the limit of {MAX_FACTORS} columns; {extras}"
        );
        require!(
            terms.len() <= MAX_TERMS,
            TooLarge,
            "the query multiplies out to {} terms, past the limit of {MAX_TERMS}",
            terms.len()
        );
        let room = MAX_FACTORS_IN_TERM - usize::from(are_many);
        require!(
            terms.iter().all(|(factors, _)| factors.len() <= room),
            TooLarge,
            "a product passes the limit of {MAX_FACTORS_IN_TERM} columns; {extras}"
        );
        Ok(Self {
            kind,
            columns,
            decimals,
            ranges,
            has_range,
            terms,
            row_bound,
            expression: formula.in_words(&shapes),
            condition,
        })
    }

    /// The factors that follow the columns.
    pub(super) fn public_factors(&self) -> impl Iterator<Item = Factor> {
        let Range { start: first, end } = match self.ranges.are_many() {
            true => 0..self.ranges.most_rows(),
            false => self.ranges.first(),
        };
        let range = self.has_range.then_some(Factor::Rows { first, end });
        range
            .into_iter()
            .chain((self.kind == Kind::Every).then_some(Factor::RandomWeights))
    }

    pub(super) fn in_words(&self, answer: &str) -> String {
        let rows = self.ranges.in_words() + &self.condition;
        match self.kind {
            Kind::Sum => format!("the sum of {} over {rows} is {answer}", self.expression),
            Kind::Every => format!("{} on each of {rows}", self.expression),
        }
    }

    /// The sum that stands for an answer claimed of these `rows`, or why no table of this shape
    /// gives that answer.
    ///
    /// Without the bound, the true answer plus r would pass as well.
    pub(super) fn sum_for(&self, rows: &Range<u64>, answer: &Decimal) -> Result<Scalar, String> {
        let bound = &self.row_bound * (rows.end - rows.start);
        let value = match self.ranges.are_many() {
            true => format!("the value for rows {rows:?}"),
            false => "the value".into(),
        };
        match answer.scaled(self.decimals) {
            None => Err(format!(
                "{value} is too fine: this sum has at most {}",
                counted(self.decimals.into(), "decimal")
            )),
            Some(sum) if *sum.magnitude() > bound => Err(format!(
                "{value} is out of bounds: this sum is within ±{}",
                Decimal::of(bound, self.decimals)
            )),
            Some(sum) => Ok(to_scalar(&sum)),
        }
    }

    pub(super) fn columns_of<'a>(&self, table: &'a Table) -> impl Iterator<Item = &'a Column> {
        self.columns.iter().map(|&index| &table.columns[index])
    }

    /// The true sum of each range, or the first row on which an equation fails. Nothing wraps, so
    /// scalars are exact.
    pub(super) fn evaluate(&self, table: &Table) -> Result<Vec<Scalar>> {
        let columns = Vec::from_iter(self.columns_of(table));
        let coefficients = Vec::from_iter(self.terms.iter().map(|term| to_scalar(&term.1)));
        let summand = |row: usize| -> Scalar {
            let cell = |&index: &u8| Some(columns.get(usize::from(index))?.scalar(row));
            let products = zip(&self.terms, &coefficients).map(|((factors, _), &coefficient)| {
                factors.iter().filter_map(cell).fold(coefficient, Mul::mul)
            });
            products.sum()
        };
        if self.kind == Kind::Sum {
            let mut before = vec![Scalar::zero()];
            before.par_extend((0..table.rows as usize).into_par_iter().map(summand));
            accumulate(&mut before);
            let sum = |rows: Range<u64>| before[rows.end as usize] - before[rows.start as usize];
            return Ok(self.ranges.iter().map(sum).collect());
        }
        let rows = self.ranges.first();
        let rows = (rows.start as usize..rows.end as usize).into_par_iter();
        let Some(row) = rows.find_first(|&row| summand(row) != Scalar::zero()) else {
            return Ok(vec![Scalar::zero()]);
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

/// The choice that these columns of 0 and 1 make, in words. A log's shapes do not tell its values.
fn condition<'a>(chosen: impl Iterator<Item = &'a Shape>, is_log: bool) -> Result<String> {
    let mut text = String::new();
    for Shape { name, scale, bound } in chosen {
        require!(
            *scale == 0 && (is_log || bound.bits() <= 1),
            Unsuitable,
            "--where: column {} holds other values than 0 and 1",
            quoted(name)
        );
        let (name, value) = category::split(name).unwrap_or_default();
        let word = if text.is_empty() { "where" } else { "and" };
        text += &format!(" {word} {} is {}", words::column(name), quoted(value));
    }
    Ok(text)
}

/// The terms over the columns' integers, times the least power of ten that makes them whole.
fn integer_terms(formula: &Formula, shapes: &[&Shape]) -> (Vec<(Vec<u8>, BigInt)>, u32) {
    let scale_of = |&index: &u8| i64::from(shapes[usize::from(index)].scale);
    let rescaled = Vec::from_iter(formula.terms.iter().map(|(factors, coefficient)| {
        let (digits, own_scale) = coefficient.normalized().into_bigint_and_scale();
        let scale = own_scale + factors.iter().map(scale_of).sum::<i64>();
        (factors.clone(), digits, scale)
    }));
    let decimals = rescaled.iter().fold(0, |most, term| term.2.max(most));
    let shift = |scale: i64| BigInt::from(10).pow((decimals - scale) as u32);
    let whole = |(factors, digits, scale): (_, BigInt, _)| (factors, digits * shift(scale));
    let mut terms = Vec::from_iter(rescaled.into_iter().map(whole));
    if terms.is_empty() {
        // Everything cancelled, and a statement needs a term.
        terms.push((Vec::new(), BigInt::ZERO));
    }
    (terms, decimals as u32)
}
