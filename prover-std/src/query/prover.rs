//! The server's side: commit once, and answer many queries.

use std::borrow::Cow;

use bls12_381::Scalar;
use fold_dcs_verifier::Statement;

use super::commitments::{Commitments, Pinned, PinnedColumn};
use super::error::{QueryError, Result, require};
use super::question::Assertion;
use super::request::Query;
use crate::prove::polynomial::check_shape;
use crate::prove::totals::weigh;
use crate::prove::{require_powers, sum_with};
use crate::table::{Column, Decimal, Sheet, Table, variables_for};
use crate::{BoundedSetup, Options, Polynomial, ProveError, SetupSource};
use crate::{commit, prove, setup_log_size};

/// What a [`Prover`] answers queries about. A table and a polynomial each convert into it.
#[derive(Debug)]
#[non_exhaustive]
pub enum Data {
    /// Columns of numbers.
    Table(Table),
    /// One polynomial.
    Polynomial(Polynomial),
}

impl From<Table> for Data {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

impl From<Polynomial> for Data {
    fn from(polynomial: Polynomial) -> Self {
        Self::Polynomial(polynomial)
    }
}

/// Committed data, which answers any number of queries. Threads can share one.
#[derive(Debug)]
pub struct Prover {
    setup: SetupSource,
    data: Data,
    /// A table's are in the order of its columns.
    commitments: Commitments,
}

impl Prover {
    /// Commits to a [`Table`] or a [`Polynomial`], with a [`SetupSource`] or a `Setup`.
    pub fn commit(setup: impl Into<SetupSource>, data: impl Into<Data>) -> Result<Self> {
        let (setup, data) = (setup.into(), data.into());
        let powers = setup.load(data.log_size(&setup)?)?;
        let pinned = match &data {
            Data::Polynomial(polynomial) => Pinned::Polynomial {
                commitment: commit(&powers, polynomial)?,
                certificate: None,
            },
            Data::Table(Table { rows, columns, .. }) => {
                let pin = |column: &Column| {
                    let point = *commit(&powers, &polynomial_of(column))?.bytes();
                    let shape = column.shape.clone();
                    Ok(PinnedColumn { shape, point })
                };
                let (rows, columns) = (*rows, columns.iter().map(pin).collect::<Result<_>>()?);
                Pinned::Table { rows, columns }
            }
        };
        let mut commitments = Commitments::new(&setup, pinned);
        if let Data::Table(table) = &data {
            commitments.reading = table.format.clone();
        }
        Ok(Self {
            setup,
            data,
            commitments,
        })
    }

    /// As [`commit`](Self::commit), with commitments that were made from this data before.
    ///
    /// [`QueryError::OtherData`] comes at once if the data has another shape, and from
    /// [`prove`](Self::prove) if only its values differ.
    pub fn resume(
        setup: impl Into<SetupSource>,
        data: impl Into<Data>,
        earlier: &Commitments,
    ) -> Result<Self> {
        let (setup, data) = (setup.into(), data.into());
        earlier.check_key(&setup.key())?;
        data.log_size(&setup)?;
        let mut commitments = Commitments::new(&setup, earlier.pinned.matching(&data)?);
        commitments.reading = earlier.reading.clone();
        Ok(Self {
            setup,
            data,
            commitments,
        })
    }

    /// Adds a certificate that the polynomial is within the degrees of a bounded setup.
    pub fn certify(&mut self, bounded: &BoundedSetup) -> Result<()> {
        match (&self.data, &mut self.commitments.pinned) {
            (
                Data::Polynomial(polynomial),
                Pinned::Polynomial {
                    commitment,
                    certificate,
                },
            ) => {
                *certificate = Some(bounded.certify(polynomial, commitment)?);
                Ok(())
            }
            _ => Err(QueryError::Unsuitable(
                "only a polynomial has a degree certificate".into(),
            )),
        }
    }

    /// What a verifier must get from someone whom it trusts.
    pub fn commitments(&self) -> &Commitments {
        &self.commitments
    }

    /// The exact answer to a query, and its proof.
    pub fn prove(&self, query: &Query, options: &Options) -> Result<Answer> {
        let question = self.commitments.question(query)?;
        let (sums, columns) = match (&self.data, &question.plan) {
            (Data::Table(table), Some(plan)) => {
                let columns = plan
                    .columns_of(table)
                    .map(|column| Cow::Owned(polynomial_of(column)));
                (plan.evaluate(table)?, columns.collect())
            }
            (Data::Polynomial(polynomial), _) => {
                let outline = question.statement_of(Scalar::zero())?;
                let outline = Statement::from_bytes(&outline)?;
                require_powers(self.setup.log_size(), setup_log_size(&outline, options)?)?;
                let sum = sum_with(&outline, &[polynomial], &self.setup.observer)?;
                (vec![sum], vec![Cow::Borrowed(polynomial)])
            }
            (Data::Table(_), None) => unreachable!("a table's question has a plan"),
        };
        let mut polynomials = Vec::from_iter(columns.iter().map(|column| &**column));
        let Assertion {
            mut statement,
            totals,
        } = question.assertion_of(&sums)?;
        let weights;
        if !totals.is_empty() {
            (statement, weights) = weigh(
                &self.setup.key(),
                &Statement::from_bytes(&statement)?,
                &totals,
            )?;
            polynomials.push(&weights);
        }

        let proved = Statement::from_bytes(&statement)?;
        let log_size = setup_log_size(&proved, options)?;
        require_powers(self.setup.log_size(), log_size)?;
        let setup = self.setup.load(log_size)?;
        let proof = prove(&setup, &proved, &polynomials, options);
        let is_stale = matches!(proof, Err(ProveError::CommitmentMismatch(_)));
        require!(!is_stale, OtherData, "it was made from other values");
        let values = Vec::from_iter(sums.iter().map(|sum| question.value_of(sum)));
        Ok(Answer {
            proof: proof?,
            statement,
            words: question.in_words(&values),
            values,
        })
    }
}

fn polynomial_of(column: &Column) -> Polynomial {
    Polynomial::from_table(column.scalars())
}

impl Data {
    /// The logarithm of the powers that it takes, if the setup has them.
    fn log_size(&self, setup: &SetupSource) -> Result<u8> {
        let log_size = match self {
            Self::Table(table) => {
                let is_in_range = (1..=1 << 32).contains(&table.rows);
                require!(is_in_range, Unsuitable, "a table has from 1 to 2^32 rows");
                variables_for(table.rows)
            }
            Self::Polynomial(data) => check_shape(data.variables().into(), data.degree())?,
        };
        require_powers(setup.log_size(), log_size)?;
        Ok(log_size)
    }
}

impl SetupSource {
    /// Refuses a sheet with more rows than this setup has powers, before its columns take memory.
    pub fn check_fits(&self, sheet: &Sheet) -> Result<()> {
        let rows = sheet.rows_above(1 << self.log_size())?.unwrap_or(0);
        Ok(require_powers(self.log_size(), variables_for(rows as u64))?)
    }
}

/// The exact answer to a query, with its proof.
#[derive(Clone, Debug)]
pub struct Answer {
    values: Vec<Decimal>,
    proof: Vec<u8>,
    statement: Vec<u8>,
    words: String,
}

impl Answer {
    /// The answer: each total in order, or 0 for an equation.
    pub fn values(&self) -> &[Decimal] {
        &self.values
    }

    /// The proof's bytes.
    pub fn proof(&self) -> &[u8] {
        &self.proof
    }

    /// The bytes of the statement that is proved. A verifier should build its own. For many
    /// totals, it has an external polynomial, and so proves nothing alone.
    pub fn statement(&self) -> &[u8] {
        &self.statement
    }

    /// What is proved, as [`Question::in_words`](super::Question::in_words) says it.
    pub fn in_words(&self) -> &str {
        &self.words
    }
}
