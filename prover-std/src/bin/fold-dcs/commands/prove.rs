//! `fold-dcs prove`.

use std::fmt::Display;
use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use fold_dcs_prover::Options;
use fold_dcs_prover::query::{Answer, Commitments, Data, Prover, QueryError};
use fold_dcs_verifier::Opening;
use serde_json::json;

use crate::files::{InFile, check_outputs, read_commitments, write_all};
use crate::input::Input;
use crate::query_flags::QueryFlags;
use crate::report::Report;
use crate::source::SetupOption;

/// Answer a query, with a proof
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs prove sales.csv --sum 'price*qty - 2*fee' --rows 31..60 --proof total.proof
  fold-dcs prove sales.csv --sum qty --per 7 --where region=north --hints --proof weeks.proof
  fold-dcs prove sales.csv --every 'net + tax = gross' --proof rows.proof
  fold-dcs prove meter.db --state meter.state --sum energy --proof total.proof
  fold-dcs prove f.poly --domain 0,1,5 --proof f.proof --statement f.statement")]
pub(crate) struct Command {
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
    /// Add hints, with which a device verifies sooner
    #[arg(long)]
    hints: bool,
    /// The file to write the proof to
    #[arg(long, value_name = "FILE")]
    proof: PathBuf,
    /// Also write the statement that is proved
    #[arg(long, value_name = "FILE")]
    statement: Option<PathBuf>,
    #[command(flatten)]
    query: QueryFlags,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum OpeningName {
    Compact,
    Zeromorph,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let inputs = [self.setup.path.as_ref(), self.commitment.as_ref()];
        let inputs = [self.input.files(), inputs].concat();
        check_outputs(&[Some(&self.proof), self.statement.as_ref()], &inputs)?;
        let (setup, query) = (self.setup.open()?, self.query.query());
        if let Some(prover) = self.input.log(&setup)? {
            ensure!(
                self.commitment.is_none(),
                "a stored log takes no --commitment"
            );
            return match prover.prove(&query, &self.options()) {
                Ok(answer) => self.deliver(&answer),
                Err(error) => self.falsehood(error, |row| format!("row {row}")),
            };
        }
        let earlier = self.commitment.as_deref();
        let earlier = earlier.map(read_commitments).transpose()?;
        let data: Data = if self.input.is_polynomial() {
            let shape = match earlier.as_ref().and_then(Commitments::polynomial) {
                Some(commitment) => self.input.shape.of_commitment(&commitment),
                None => Ok(self.input.shape),
            };
            let shape = shape.map_err(|cause| self.stale(cause))?;
            self.input.polynomial(shape, &setup)?.into()
        } else {
            let sheet = self.input.sheet(&setup, earlier.as_ref())?;
            match query.table(&sheet) {
                Ok(table) => table.into(),
                Err(error) => return self.falsehood(error, |row| sheet.place(row)),
            }
        };
        let prover = match &earlier {
            Some(earlier) => Prover::resume(setup, data, earlier),
            None => Prover::commit(setup, data),
        };
        let answer = prover.and_then(|prover| prover.prove(&query, &self.options()));
        let answer = answer.map_err(|error| match error {
            QueryError::OtherSetup => self.stale(format!("{error}; pass that one with --setup")),
            QueryError::OtherData(_) => self.stale(error),
            _ => error.into(),
        })?;
        self.deliver(&answer)
    }

    /// The report if an equation fails on a row, which `place` names. Other errors pass through.
    fn falsehood(&self, error: QueryError, place: impl Fn(usize) -> String) -> Result<Report> {
        let path = &self.input.path;
        let QueryError::FailsOnRow {
            equation,
            row,
            cells,
            ..
        } = error
        else {
            return Err(error).in_file(path);
        };
        let (place, file) = (place(row), path.display());
        let mut text = format!("False: {equation} fails on {place} of {file}");
        for (name, value) in cells {
            text += &format!("\n  {name} is {value}");
        }
        Ok(Report::rejected(text, json!({ "failing_row": row })))
    }

    fn deliver(&self, answer: &Answer) -> Result<Report> {
        let mut files = vec![(self.proof.as_path(), answer.proof())];
        if let Some(path) = &self.statement {
            files.push((path, answer.statement()));
        }
        write_all(&files)?;
        let sums = Vec::from_iter(answer.values().iter().map(ToString::to_string));
        let bytes = answer.proof().len();
        let mut json = json!({ "sums": sums, "proof_bytes": bytes });
        if let [sum] = &sums[..] {
            json["sum"] = json!(sum);
        }
        let text = format!("Proved in {bytes} bytes: {}", answer.in_words());
        Ok(Report::done(text, json))
    }

    fn options(&self) -> Options {
        let options = Options::default()
            .hints(self.hints)
            .opening(match self.opening {
                OpeningName::Compact => Opening::Compact,
                OpeningName::Zeromorph => Opening::Zeromorph,
            });
        match &self.blocks {
            Some(blocks) => options.blocks(blocks.clone()),
            None => options,
        }
    }

    /// The error for a commitment file that is not that of the input.
    fn stale(&self, cause: impl Display) -> anyhow::Error {
        let file = self.commitment.clone().unwrap_or_default();
        let input = self.input.path.display();
        anyhow!("{} does not fit {input}: {cause}", file.display())
    }
}
