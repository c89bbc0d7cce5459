//! A query as it is asked, before it meets any data.

use super::domain::Set;
use super::error::{QueryError, Result, require};
use super::formula::{Formula, Kind};
use super::plan::Plan;
use super::ranges::Rows;
use crate::table::{Sheet, Table, category};

/// What is asked of the data. The prover and the verifier must ask the same.
///
/// An expression has column names, numbers, `+ - * ^` and brackets. A name with other characters
/// goes in double quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Query {
    expression: Option<(Kind, String)>,
    pub(super) rows: Vec<Rows>,
    pub(super) per: Option<u64>,
    /// Each is a category's name and one of its texts.
    pub(super) conditions: Vec<(String, String)>,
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
            rows: Vec::new(),
            per: None,
            conditions: Vec::new(),
            context: Vec::new(),
            domain: Set::Hypercube,
        }
    }

    /// Asks about these rows only. Naming all rows gives another statement than naming none.
    ///
    /// Each further call adds a range, and one proof then shows a total for each.
    pub fn rows(mut self, rows: impl Into<Rows>) -> Self {
        self.rows.push(rows.into());
        self
    }

    /// Asks for a total for each so many rows, of the table or of its one range. The last may
    /// have fewer.
    pub fn per(mut self, rows: u64) -> Self {
        self.per = Some(rows);
        self
    }

    /// Counts only the rows that have this text in a [category](Table::with_category).
    pub fn only_where(mut self, category: impl Into<String>, text: impl Into<String>) -> Self {
        self.conditions.push((category.into(), text.into()));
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

    /// Reads only the columns that this query uses, and finds out whether they can answer it,
    /// without the cost of committing to them.
    ///
    /// An equation that does not hold gives [`QueryError::FailsOnRow`].
    pub fn table(&self, sheet: &Sheet) -> Result<Table> {
        let mentioned = self.formula(sheet.names())?.mentioned;
        let names = Vec::from_iter(mentioned.iter().map(|&column| &sheet.names()[column]));
        let categories = Vec::from_iter(self.conditions.iter().map(|(name, _)| name));
        let mut table = sheet.add_categories(sheet.table(&names)?, &categories)?;
        let chosen = category::select(&table.names(), &self.conditions)?;
        let mut positions = 0..;
        table.columns.retain(|_| {
            positions
                .next()
                .is_some_and(|at| at < names.len() || chosen.contains(&at))
        });

        let shapes = Vec::from_iter(table.columns.iter().map(|column| &column.shape));
        let plan = Plan::new(self, &shapes, Some(table.rows))?;
        if plan.kind == Kind::Every {
            plan.evaluate(&table)?;
        }
        Ok(table)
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
            self.expression.is_none()
                && self.rows.is_empty()
                && self.per.is_none()
                && self.conditions.is_empty(),
            Unsuitable,
            "--sum, --every, --where, --per and --rows are for a table; a polynomial is summed \
             whole, over --domain"
        );
        Ok(())
    }
}
