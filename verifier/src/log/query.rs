//! Statements about a log, whose shape and commitments come from its state alone.

use core::ops::Range;

use bls12_381::Scalar;
use heapless::Vec;

use super::Log;
use crate::commitment::Commitment;
use crate::error::{Error, Fault, Part};
use crate::limits::MAX_LOG_COLUMNS;
use crate::statement::{Factor, Statement, Term};
use crate::totals::Totals;

/// The factors of a question about a [`Log`]: some of its columns, and then what is added to them.
///
/// A term with no range of rows also counts the padding, which is zeros up to a power of two. A
/// total is proved modulo r, so keep the rows times the summand's largest size below 2²⁵³.
///
/// ```
/// use fold_dcs_verifier::{Error, Key, Log, Term, integer};
///
/// /// Does column 0 add up to `total` over the first 96 rows?
/// fn check(log: &Log, key: &impl Key, total: i128, proof: &[u8]) -> Result<(), Error> {
///     let terms = [Term::new(integer(1), &[0, 1])];
///     log.query(&[0])?.rows(0..96)?.statement(&terms, integer(total))?.verify(key, proof)
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct LogQuery {
    variables: u8,
    rows: u32,
    factors: Vec<Factor, { MAX_LOG_COLUMNS + 2 }>,
}

impl Log {
    /// A question whose first factors are these columns, which are counted from 0.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if the log lacks one.
    pub fn query(&self, columns: &[u8]) -> Result<LogQuery, Error> {
        let variables = self.variables();
        let mut query = LogQuery {
            variables,
            rows: self.rows,
            factors: Vec::new(),
        };
        for &column in columns {
            let point = self.points().get(1 + usize::from(column));
            let point = point.ok_or(Part::LogColumn.is(Fault::OutOfRange))?;
            query.push(Factor::Committed(Commitment::new(*point, variables, 1)))?;
        }
        Ok(query)
    }

    /// As [`Totals::new`], for a `base` from one of this log's [queries](Self::query). A range
    /// that ends beyond the log's rows is refused too.
    ///
    /// # Errors
    ///
    /// As [`Totals::new`], and [`Error::Malformed`] if `base` is not about this state.
    pub fn totals<'a, I: ExactSizeIterator<Item = (Range<u64>, Scalar)> + Clone>(
        &self,
        base: &'a Statement<'a>,
        totals: impl IntoIterator<IntoIter = I>,
    ) -> Result<Totals<'a, I>, Error> {
        self.check(base)?;
        Ok(Totals::new(base, totals)?.within_log(self.rows))
    }

    /// Checks that a statement built in some other way is about this state: that it has the log's
    /// number of variables, no commitment but to its columns, and no range beyond its rows.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if not.
    pub fn check(&self, statement: &Statement<'_>) -> Result<(), Error> {
        let fits = statement.variables() == self.variables() && statement.domain().is_hypercube();
        Part::LogState.require(fits, Fault::WrongShape)?;
        statement.factors().try_for_each(|factor| match factor {
            Factor::Committed(column) => {
                let is_own = self
                    .points()
                    .iter()
                    .skip(1)
                    .any(|own| own == column.bytes());
                Part::LogColumn.require(is_own && column.degree() == 1, Fault::DoesNotFit)
            }
            Factor::Rows { end, .. } => {
                Part::LogRows.require(end <= self.rows.into(), Fault::OutOfRange)
            }
            Factor::External { .. } | Factor::RandomWeights => Ok(()),
        })
    }

    /// The number of variables of the log's table, μ. It grows with the rows.
    #[must_use]
    pub fn variables(&self) -> u8 {
        (u32::BITS - (self.rows.max(2) - 1).leading_zeros()) as u8
    }
}

impl LogQuery {
    /// Adds a [`Factor::Rows`].
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if the range is backwards, or ends beyond the log's rows.
    pub fn rows(&mut self, Range { start: first, end }: Range<u64>) -> Result<&mut Self, Error> {
        Part::LogRows.require(first <= end && end <= self.rows.into(), Fault::OutOfRange)?;
        self.push(Factor::Rows { first, end })
    }

    /// Adds [`Factor::RandomWeights`], to ask whether an equation holds on every row.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] beyond ten factors.
    pub fn random_weights(&mut self) -> Result<&mut Self, Error> {
        self.push(Factor::RandomWeights)
    }

    /// The claim that `terms`, which multiply these factors, add up to `sum`.
    ///
    /// # Errors
    ///
    /// As [`Statement::new`].
    pub fn statement<'a>(
        &'a self,
        terms: &'a [Term<'a>],
        sum: Scalar,
    ) -> Result<Statement<'a>, Error> {
        Statement::new(self.variables, &self.factors, terms, sum)
    }

    fn push(&mut self, factor: Factor) -> Result<&mut Self, Error> {
        Part::PolynomialCount.require(self.factors.push(factor).is_ok(), Fault::OutOfRange)?;
        Ok(self)
    }
}
