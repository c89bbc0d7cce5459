//! A question about pinned data, as source code for firmware.

mod c;
mod rust;
mod template;

use fold_dcs_verifier::{Commitment, G1Affine, ReferenceKey};

use super::error::{Result, require};
use super::formula::Kind;
use super::plan::Plan;
use super::{Commitments, Query, QueryError, Question, Rows, fingerprint};
use crate::Observer;
use crate::log::LogColumn;
use crate::table::variables_for;
use crate::words::counted;
use template::{Choice, Template};

/// What kind of code to write.
#[derive(Clone, Debug)]
#[must_use]
pub struct ConstantsOptions {
    /// Absent for Rust.
    c_prefix: Option<String>,
    takes_rows: bool,
    takes_totals: bool,
    decimals: Option<u32>,
    observer: Observer,
}

impl ConstantsOptions {
    /// A Rust module, with functions that verify a proof.
    pub fn rust() -> Self {
        Self {
            c_prefix: None,
            takes_rows: false,
            takes_totals: false,
            decimals: None,
            observer: Observer::default(),
        }
    }

    /// A C header whose names start with `prefix`, with a function that writes the statement.
    pub fn c(prefix: impl Into<String>) -> Self {
        let c_prefix = Some(prefix.into());
        Self {
            c_prefix,
            ..Self::rust()
        }
    }

    /// Makes the range of rows an argument. The code then accepts only proofs of a query that
    /// names its [rows](Query::rows).
    pub fn any_rows(self, takes_rows: bool) -> Self {
        Self { takes_rows, ..self }
    }

    /// Makes the code take any number of totals, each with its own range. It then accepts only
    /// proofs of a query that has several ranges, or uses [`per`](Query::per).
    pub fn any_totals(self, takes_totals: bool) -> Self {
        Self {
            takes_totals,
            ..self
        }
    }

    /// Makes a total the answer times ten to this power, however few decimals the data has. It is
    /// an error if the answer needs more.
    pub fn decimals(self, decimals: impl Into<Option<u32>>) -> Self {
        let decimals = decimals.into();
        Self { decimals, ..self }
    }

    /// Warns if a total could be too large for the generated function's argument.
    pub fn observed_by(self, observer: Observer) -> Self {
        Self { observer, ..self }
    }
}

/// Source code with which firmware checks the answers to one query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constants {
    /// The file's text.
    pub code: String,
    /// The code takes the answer times ten to this power.
    pub decimals: u32,
}

impl Commitments {
    /// Writes code that pins these commitments, their setup's `key` and a query.
    pub fn constants(
        &self,
        key: &[u8],
        query: &Query,
        options: &ConstantsOptions,
    ) -> Result<Constants> {
        self.check_key(key)?;
        let (query, choice) = options.open_up(query)?;
        let question = self.question(&query)?;
        options.write(&question, key, choice, None, self.is_insecure())
    }
}

impl Constants {
    /// Writes code that pins a setup's `key` and a query about any log with these `columns`. The
    /// commitments and the rows come from the device's own state.
    pub fn for_log(
        key: &[u8],
        columns: &[LogColumn],
        query: &Query,
        options: &ConstantsOptions,
    ) -> Result<Self> {
        let shapes = LogColumn::shapes(columns)
            .map_err(|error| QueryError::Unsuitable(error.to_string()))?;
        let (query, choice) = options.open_up(query)?;
        require!(
            choice == Choice::Totals
                || query.rows.len() < 2
                || query.rows.iter().all(|rows| rows.end.is_some()),
            Unsuitable,
            "each of several --rows of a log needs its end"
        );
        let plan = Plan::new(&query, &Vec::from_iter(&shapes), None)?;
        let variables = variables_for(plan.ranges.most_rows());
        let blank = Commitment::from_point(&G1Affine::identity(), variables, 1);
        let question = &Question {
            commitments: vec![blank; plan.columns.len()],
            plan: Some(plan),
            variables,
            context: query.context,
            domain: query.domain,
            key_fingerprint: fingerprint(key),
        };
        options.write(question, key, choice, Some(columns.len()), false)
    }
}

impl ConstantsOptions {
    /// The query with all rows in place of those that the firmware chooses. What cannot wrap over
    /// the whole table cannot over a part.
    fn open_up(&self, query: &Query) -> Result<(Query, Choice)> {
        let (query, all) = (query.clone(), Rows::default());
        if self.takes_totals {
            let is_open = query.rows.is_empty() && query.per.is_none() && !self.takes_rows;
            require!(
                is_open,
                Unsuitable,
                "--any-totals takes no --rows, --per or --any-rows"
            );
            Ok((query.rows(all).rows(all), Choice::Totals))
        } else if self.takes_rows {
            require!(
                query.rows.is_empty(),
                Unsuitable,
                "--any-rows takes no --rows"
            );
            Ok((query.rows(all), Choice::Range))
        } else {
            Ok((query, Choice::Fixed))
        }
    }

    fn decimals_for(&self, question: &Question) -> Result<u32> {
        let needed = question.decimals();
        let Some(decimals) = self.decimals else {
            return Ok(needed);
        };
        let is_sum = question.plan.is_some() && question.kind() == Kind::Sum;
        require!(is_sum, Unsuitable, "--decimals is for --sum");
        require!(
            decimals >= needed,
            Unsuitable,
            "--decimals {decimals} is too few: the answer needs {}",
            counted(needed.into(), "decimal")
        );
        // Ten to the power of the difference must fit a total.
        let most = needed + (1u128 << (self.total_bits() - 1)).ilog10();
        require!(
            decimals <= most,
            TooLarge,
            "--decimals {decimals} is too many: beyond {most}, only a total of 0 would fit"
        );
        Ok(decimals)
    }

    /// The width of the signed integer that holds a total.
    fn total_bits(&self) -> u32 {
        self.c_prefix.as_ref().map_or(i128::BITS, |_| i64::BITS)
    }

    fn write(
        &self,
        question: &Question,
        key: &[u8],
        choice: Choice,
        log_columns: Option<usize>,
        is_insecure: bool,
    ) -> Result<Constants> {
        ReferenceKey::from_bytes(key)?;
        let (decimals, bits) = (self.decimals_for(question)?, self.total_bits());
        let template = &Template {
            question,
            key,
            is_insecure,
            choice,
            log_columns,
            decimals,
        };
        let code = match &self.c_prefix {
            None => rust::module(template)?,
            Some(prefix) => c::header(template, prefix)?,
        };
        // A log's cells are bounded only by their type, which says nothing of its real totals.
        let is_bounded = |plan: &&Plan| plan.kind == Kind::Sum && log_columns.is_none();
        if let Some(plan) = template.plan().filter(is_bounded)
            && (&plan.row_bound * plan.ranges.longest() * template.step()).bits() >= bits.into()
        {
            self.observer.warn(&format!(
                "a total could pass the {bits} bits that the generated function takes"
            ));
        }
        Ok(Constants { code, decimals })
    }
}
