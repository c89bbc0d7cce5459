//! A query as it is asked, before it meets any data.

use std::ops::{Range, RangeFrom};
use std::str::FromStr;

use super::domain::Set;
use super::error::{QueryError, Result, require};
use super::formula::{Formula, Kind};
use super::plan::Plan;
use crate::table::Table;

/// A range of a table's rows, counted from 0: `31..60`, or `31..` for all from there on. It is
/// made from a range or parsed from text, and the default is every row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rows {
    pub(super) first: u64,
    pub(super) end: Option<u64>,
}

impl From<Range<u64>> for Rows {
    fn from(range: Range<u64>) -> Self {
        let (first, end) = (range.start, Some(range.end));
        Self { first, end }
    }
}

impl From<RangeFrom<u64>> for Rows {
    fn from(RangeFrom { start: first }: RangeFrom<u64>) -> Self {
        Self { first, end: None }
    }
}

impl FromStr for Rows {
    type Err = QueryError;

    fn from_str(text: &str) -> Result<Self> {
        const FORM: &str = "expected A..B, such as 31..60; rows count from 0, and B is left out";
        let fault = || QueryError::Syntax(FORM.into());
        let row = |text: &str| match text.trim() {
            "" => Ok(None),
            digits => digits.parse().map(Some).map_err(|_| fault()),
        };
        let (first, end) = text.split_once("..").ok_or_else(fault)?;
        Ok(Self {
            first: row(first)?.unwrap_or(0),
            end: row(end)?,
        })
    }
}

/// What is asked of the data. The prover and the verifier must ask the same.
///
/// An expression has column names, numbers, `+ - * ^` and brackets. A name with other characters
/// goes in double quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Query {
    expression: Option<(Kind, String)>,
    pub(super) rows: Option<Rows>,
    pub(super) context: Vec<u8>,
    pub(super) domain: Set,
}

impl Query {
    /// The sum of an expression over a table's rows, such as `price*qty - 2*fee`.
    pub fn sum(expression: impl Into<String>) -> Self {
        Self {
            expression: Some((Kind::Sum, expression.into())),
            ..Self::polynomial()
        }
    }

    /// That an equation, such as `net + tax = gross`, holds on each of a table's rows.
    pub fn every(equation: impl Into<String>) -> Self {
        Self {
            expression: Some((Kind::Every, equation.into())),
            ..Self::polynomial()
        }
    }

    /// The sum of a committed polynomial.
    pub fn polynomial() -> Self {
        Self {
            expression: None,
            rows: None,
            context: Vec::new(),
            domain: Set::Hypercube,
        }
    }

    /// Asks about these rows only. Naming all rows gives another statement than naming none.
    pub fn rows(mut self, rows: impl Into<Rows>) -> Self {
        self.rows = Some(rows.into());
        self
    }

    /// Ties the proof to these bytes, such as a request's nonce.
    pub fn context(mut self, context: impl AsRef<[u8]>) -> Self {
        self.context = context.as_ref().into();
        self
    }

    /// Sets what each of a polynomial's variables runs over, in place of 0 and 1.
    pub fn over(self, domain: Set) -> Self {
        Self { domain, ..self }
    }

    /// Those of a table's column `names` that the query uses, so that no others need be read.
    pub fn columns<'a>(&self, names: &'a [String]) -> Result<Vec<&'a String>> {
        let mentioned = self.formula(names)?.mentioned;
        Ok(mentioned.iter().map(|&column| &names[column]).collect())
    }

    /// Finds out whether the table can answer this, without the cost of committing to it.
    ///
    /// An equation that does not hold gives [`QueryError::FailsOnRow`].
    pub fn check(&self, table: &Table) -> Result<()> {
        let shapes = Vec::from_iter(table.columns.iter().map(|column| &column.shape));
        Plan::new(self, &shapes, table.rows)?.check_rows(table)
    }

    /// What this asks of a table with these column names.
    pub(super) fn formula(&self, names: &[String]) -> Result<Formula> {
        require!(
            self.domain == Set::Hypercube,
            Unsuitable,
            "--domain is for a polynomial; a table is summed over its rows"
        );
        let Some((kind, text)) = &self.expression else {
            let message = "a table needs a query: pass --sum EXPR or --every 'EXPR = EXPR' (a \
                           polynomial's file ends in .poly or comes with --polynomial)";
            return Err(QueryError::Unsuitable(message.into()));
        };
        let flag = if *kind == Kind::Sum { "sum" } else { "every" };
        Formula::parse(*kind, text, names)
            .map_err(|cause| QueryError::Syntax(format!("--{flag}: {cause}")))
    }

    pub(super) fn require_polynomial_query(&self) -> Result<()> {
        require!(
            self.expression.is_none() && self.rows.is_none(),
            Unsuitable,
            "--sum, --every and --rows are for a table; a polynomial is summed whole, over --domain"
        );
        Ok(())
    }
}
