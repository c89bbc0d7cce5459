//! `fold-dcs prove`.

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use bls12_381::Scalar;
use fold_dcs_verifier::{Commitment, Opening, Statement};
use serde_json::json;

use crate::cli::files::{InFile, check_outputs, read_commitments, write_all};
use crate::cli::input::Input;
use crate::cli::report::Report;
use crate::cli::source::{SetupOption, Source};
use crate::prove::error::ProveError;
use crate::prove::polynomial::Polynomial;
use crate::prove::{Options, commit, prove, setup_log_size, sum};
use crate::query::commitments::{Data, Pinned};
use crate::query::{Claim, Kind, Plan, QueryOptions, words};
use crate::table::exact::decimal_text;
use crate::table::{Column, Table};

/// Answer a query, with a proof
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs prove sales.csv --sum 'price*qty - 2*fee' --rows 31..60 --proof total.proof
  fold-dcs prove sales.csv --every 'net + tax = gross' --proof rows.proof
  fold-dcs prove f.poly --domain 0,1,5 --proof f.proof --statement f.statement")]
pub(in crate::cli) struct Command {
    #[command(flatten)]
    setup: SetupOption,
    /// Take the commitments from this file, instead of making them again
    #[arg(long, value_name = "FILE")]
    commitment: Option<PathBuf>,
    /// How the commitments are opened
    #[arg(long, value_name = "KIND", default_value = "compact")]
    opening: OpeningName,
    /// How many variables each round takes, such as 8,4,2,1 [default: halving; for products, small
    /// blocks first]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    blocks: Option<Vec<u8>>,
    /// The file to write the proof to
    #[arg(long, value_name = "FILE")]
    proof: PathBuf,
    /// Also write the statement that is proved
    #[arg(long, value_name = "FILE")]
    statement: Option<PathBuf>,
    #[command(flatten)]
    query: QueryOptions,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum OpeningName {
    Compact,
    Zeromorph,
}

/// Stands for a commitment until it is made. The size of a proof's setup does not depend on it.
const PENDING: [u8; 48] = [0; 48];

impl Command {
    pub(in crate::cli) fn run(self) -> Result<Report> {
        let inputs = [
            Some(&self.input.path),
            self.setup.path.as_ref(),
            self.commitment.as_ref(),
        ];
        check_outputs(&[Some(&self.proof), self.statement.as_ref()], &inputs)?;
        let source = self.setup.open()?;
        let pinned = self
            .commitment
            .as_deref()
            .map(read_commitments)
            .transpose()?;
        if pinned
            .as_ref()
            .is_some_and(|pinned| !pinned.belongs_to(&source.summary.key))
        {
            return Err(self.stale("it was made with another setup; pass that one with --setup"));
        }
        match self.input.is_polynomial() {
            true => self.polynomial(&source, pinned.as_ref()),
            false => self.table(&source, pinned.as_ref()),
        }
    }

    fn polynomial(&self, source: &Source, pinned: Option<&Pinned>) -> Result<Report> {
        let (shape, point) = match pinned.map(|pinned| &pinned.data) {
            None => (self.input.shape, PENDING),
            Some(Data::Polynomial { commitment, .. }) => {
                let shape = self.input.shape.of_commitment(commitment);
                (
                    shape.map_err(|error| self.stale(&error.to_string()))?,
                    *commitment.bytes(),
                )
            }
            Some(Data::Table { .. }) => return Err(self.stale("it pins a table")),
        };
        let polynomial = self.input.polynomial(shape, source)?;
        let commitment = Commitment::new(point, polynomial.variables(), polynomial.degree());
        self.prove(
            source,
            Claim::about_polynomial(commitment, &self.query)?,
            &[polynomial],
        )
    }

    fn table(&self, source: &Source, pinned: Option<&Pinned>) -> Result<Report> {
        let table = self.input.table()?;
        let question = self
            .query
            .question(table.names())
            .in_file(&self.input.path)?;
        let contents = self
            .input
            .columns(&table, Some(&question.columns), source)?;
        let (rows, columns) = (contents.rows as u64, contents.columns);
        let shapes: Vec<_> = columns.iter().map(|column| &column.shape).collect();
        let plan =
            Plan::new(&question, &shapes, rows, self.query.rows).in_file(&self.input.path)?;
        if let Some(row) = plan.first_failure(&columns) {
            return Ok(self.failure(&plan, &table, &columns, row));
        }
        drop(table);
        let points = match pinned {
            Some(pinned) => pinned
                .points_of(rows, &shapes)
                .map_err(|cause| self.stale(&cause))?,
            None => vec![PENDING; columns.len()],
        };
        let polynomials: Vec<_> = columns
            .into_iter()
            .map(|column| Polynomial::from_table(column.scalars()))
            .collect();
        self.prove(
            source,
            Claim::about_table(plan, &points, &self.query),
            &polynomials,
        )
    }

    fn prove(
        &self,
        source: &Source,
        mut claim: Claim,
        polynomials: &[Polynomial],
    ) -> Result<Report> {
        let (options, polynomials) = (self.options(), Vec::from_iter(polynomials));
        let outline = claim.statement(Scalar::zero())?;
        let outline = Statement::from_bytes(&outline)?;
        let setup = source.load(setup_log_size(&outline, &options)?)?;
        if self.commitment.is_none() {
            let commitments = polynomials
                .iter()
                .map(|polynomial| commit(&setup, polynomial));
            claim.commitments = commitments.collect::<Result<_, _>>()?;
        }
        let total = match claim.kind() {
            Kind::Sum => sum(&outline, &polynomials)?,
            Kind::Every => Scalar::zero(),
        };
        let statement = claim.statement(total)?;
        let proof = match prove(
            &setup,
            &Statement::from_bytes(&statement)?,
            &polynomials,
            &options,
        ) {
            Err(ProveError::CommitmentMismatch(_)) if self.commitment.is_some() => {
                return Err(self.stale("it was made from other values"));
            }
            result => result?,
        };

        let mut files = vec![(self.proof.as_path(), &proof[..])];
        files.extend(self.statement.as_deref().map(|path| (path, &statement[..])));
        write_all(&files)?;
        let answer = claim.answer(&total);
        let text = format!(
            "Proved in {} bytes: {}",
            proof.len(),
            claim.in_words(&answer)
        );
        Ok(Report::done(
            text,
            json!({ "sum": answer, "proof_bytes": proof.len() }),
        ))
    }

    fn options(&self) -> Options {
        let options = Options::default().opening(match self.opening {
            OpeningName::Compact => Opening::Compact,
            OpeningName::Zeromorph => Opening::Zeromorph,
        });
        match &self.blocks {
            Some(blocks) => options.blocks(blocks.clone()),
            None => options,
        }
    }

    fn failure(&self, plan: &Plan, table: &Table<'_>, columns: &[Column], row: usize) -> Report {
        let mut text = format!(
            "False: {} fails on {} of {}",
            plan.expression,
            table.place(row),
            self.input.path.display()
        );
        for column in columns {
            let value = decimal_text(column.integer(row), column.shape.scale);
            text += &format!("\n  {} is {value}", words::column(&column.shape.name));
        }
        Report::rejected(text, json!({ "failing_row": row }))
    }

    /// The error for a commitment file that is not that of the input.
    fn stale(&self, cause: &str) -> anyhow::Error {
        let file = self.commitment.clone().unwrap_or_default();
        anyhow!(
            "{} does not fit {}: {cause}",
            file.display(),
            self.input.path.display()
        )
    }
}
