//! `fold-dcs commit`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use fold_dcs_prover::query::{Description, Prover};
use fold_dcs_prover::{BoundedSetup, SetupSource};

use crate::files::{InFile, check_outputs, input, write_all, wrote};
use crate::input::Input;
use crate::report::Report;
use crate::source::SetupOption;

/// Write what a verifier pins: 48 bytes and a shape for each column
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs commit sales.csv -o sales.commit
  fold-dcs commit sales.csv --column qty --category region -o sales.commit
  fold-dcs commit f.poly --setup large.setup -o f.commit
  fold-dcs commit f.poly --bounded cubic.bounded -o f.commit")]
pub(crate) struct Command {
    #[command(flatten)]
    setup: SetupOption,
    /// Commit to this column (may be repeated) [default: all that hold numbers]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    column: Vec<String>,
    /// Also commit to a column of 0 and 1 for each text in this column, for --where (may be repeated)
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    category: Vec<String>,
    /// Add a certificate that a polynomial is within the degrees of this bounded setup
    #[arg(long, value_name = "FILE")]
    bounded: Option<PathBuf>,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    input: Input,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let inputs = [self.setup.path.as_ref(), self.bounded.as_ref()];
        check_outputs(
            &[Some(&self.output)],
            &[self.input.files(), inputs].concat(),
        )?;
        let setup = self.setup.open()?;
        let prover = match self.input.log(&setup)? {
            Some(prover) => {
                ensure!(
                    self.column.is_empty() && self.category.is_empty() && self.bounded.is_none(),
                    "a stored log takes no --column, --category or --bounded"
                );
                prover
            }
            None if self.input.is_polynomial() => self.polynomial(setup)?,
            None => self.table(setup)?,
        };
        write_all(&[(&self.output, prover.commitments().to_json().as_bytes())])?;
        let Description { text, json, .. } = Description::of_commitments(prover.commitments());
        let text = format!("{}, which pins {text}", wrote(&self.output));
        Ok(Report::done(text, json))
    }

    fn polynomial(&self, setup: SetupSource) -> Result<Prover> {
        ensure!(
            self.column.is_empty() && self.category.is_empty(),
            "each of --category and --column is for a table"
        );
        let Some(path) = &self.bounded else {
            let polynomial = self.input.polynomial(self.input.shape, &setup)?;
            return Ok(Prover::commit(setup, polynomial)?);
        };
        let bounded = BoundedSetup::load(input(path))?;
        ensure!(
            bounded.setup_key() == setup.key(),
            "{}: it was made from another setup; pass that one with --setup",
            path.display()
        );
        let shape = (self.input.shape).agreeing_with(bounded.variables(), bounded.degree());
        let polynomial = self.input.polynomial(shape.in_file(path)?, &setup)?;
        let mut prover = Prover::commit(setup, polynomial)?;
        prover.certify(&bounded).in_file(&self.input.path)?;
        Ok(prover)
    }

    fn table(&self, setup: SetupSource) -> Result<Prover> {
        ensure!(
            self.bounded.is_none(),
            "--bounded is for a polynomial, whose file ends in .poly or comes with --polynomial"
        );
        let sheet = self.input.sheet(&setup, None)?;
        let table = sheet.table_with_categories(&self.column, &self.category);
        drop(sheet);
        Ok(Prover::commit(setup, table.in_file(&self.input.path)?)?)
    }
}
