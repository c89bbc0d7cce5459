//! `fold-dcs commit`.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, ensure};

use crate::cli::describe;
use crate::cli::files::{InFile, check_outputs, write_all};
use crate::cli::input::Input;
use crate::cli::report::Report;
use crate::cli::source::{SetupOption, Source};
use crate::prove::bounded::BoundedSetup;
use crate::prove::commit;
use crate::prove::polynomial::{Polynomial, check_shape};
use crate::query::commitments::{Data, Pinned, PinnedColumn, fingerprint};
use crate::setup::Origin;
use crate::table::{names, variables_for};

/// Write what a verifier pins: 48 bytes and a shape for each column
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs commit sales.csv -o sales.commit
  fold-dcs commit f.poly --setup large.setup -o f.commit
  fold-dcs commit f.poly --bounded cubic.bounded -o f.commit")]
pub(in crate::cli) struct Command {
    #[command(flatten)]
    setup: SetupOption,
    /// Commit to this column (may be repeated) [default: all that hold numbers]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    column: Vec<String>,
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
    pub(in crate::cli) fn run(self) -> Result<Report> {
        check_outputs(
            &[Some(&self.output)],
            &[
                Some(&self.input.path),
                self.setup.path.as_ref(),
                self.bounded.as_ref(),
            ],
        )?;
        let source = self.setup.open()?;
        let data = if self.input.is_polynomial() {
            self.polynomial(&source)?
        } else {
            self.table(&source)?
        };
        let (words, json) = describe::data(&data);
        let pinned = Pinned {
            key_fingerprint: fingerprint(&source.summary.key),
            is_insecure: source.summary.origin == Origin::InsecureSeed,
            data,
        };
        write_all(&[(&self.output, pinned.to_json()?.as_bytes())])?;
        Ok(Report::done(
            format!("Wrote {}, which pins {words}", self.output.display()),
            json,
        ))
    }

    fn polynomial(&self, source: &Source) -> Result<Data> {
        ensure!(self.column.is_empty(), "--column is for a table");
        let (bounded, shape) = match &self.bounded {
            Some(path) => {
                let bounded = load_bounded(path, source)?;
                let shape = self
                    .input
                    .shape
                    .agreeing_with(bounded.variables(), bounded.degree());
                (Some(bounded), shape.in_file(path)?)
            }
            None => (None, self.input.shape),
        };
        let polynomial = self.input.polynomial(shape, source)?;
        let setup = source.load(check_shape(
            polynomial.variables().into(),
            polynomial.degree(),
        )?)?;
        let commitment = commit(&setup, &polynomial)?;
        let certificate = bounded.map(|bounded| bounded.certify(&polynomial, &commitment));
        Ok(Data::Polynomial {
            commitment,
            certificate: certificate.transpose().in_file(&self.input.path)?,
        })
    }

    fn table(&self, source: &Source) -> Result<Data> {
        ensure!(
            self.bounded.is_none(),
            "--bounded is for a polynomial, whose file ends in .poly"
        );
        let table = self.input.table()?;
        let chosen = self
            .column
            .iter()
            .map(|name| names::find(table.names(), name).map_err(Error::msg));
        let mut chosen = chosen
            .collect::<Result<Vec<_>>>()
            .in_file(&self.input.path)?;
        chosen.sort_unstable();
        chosen.dedup();
        let contents =
            self.input
                .columns(&table, (!chosen.is_empty()).then_some(&chosen), source)?;
        drop(table);
        let rows = contents.rows as u64;
        let setup = source.load(variables_for(rows))?;
        let columns = contents.columns.into_iter().map(|column| {
            let point = *commit(&setup, &Polynomial::from_table(column.scalars()))?.bytes();
            Ok(PinnedColumn {
                shape: column.shape,
                point,
            })
        });
        Ok(Data::Table {
            rows,
            columns: columns.collect::<Result<_>>()?,
        })
    }
}

fn load_bounded(path: &Path, source: &Source) -> Result<BoundedSetup> {
    let bounded = BoundedSetup::load(path)?;
    ensure!(
        bounded.setup_key() == source.summary.key,
        "{}: it was made from another setup; pass that one with --setup",
        path.display()
    );
    Ok(bounded)
}
