//! `fold-dcs setup`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use fold_dcs_prover::query::Description;
use fold_dcs_prover::{BoundedSetup, Setup};
use serde_json::json;

use crate::files::{INSECURE, check_outputs};
use crate::progress::observer;
use crate::report::{Report, warn};
use crate::source::SetupOption;

/// Make a setup, for data beyond the built-in ceremony's 4096 rows
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs setup --log-size 20 -o large.setup
  fold-dcs setup --import ceremony.ptau --log-size 20 -o large.setup
  fold-dcs setup --variables 4 --degree 2 --total-degree 3 -o cubic.bounded")]
pub(crate) struct Command {
    /// The setup has 2^K powers, enough for 2^K rows [default with --import: all that there are]
    #[arg(long, value_name = "K", required_unless_present_any = ["import", "bounds"])]
    log_size: Option<u8>,
    /// Take the powers from a public ceremony: c-kzg's text, Ethereum's JSON or snarkjs's .ptau
    #[arg(long, value_name = "FILE")]
    import: Option<PathBuf>,
    /// For tests: derive the secret from this text, so that anyone can forge proofs
    #[arg(long, value_name = "TEXT", conflicts_with = "import")]
    insecure_seed: Option<String>,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    bounds: Option<Bounds>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "A bounded setup, which certifies a polynomial's degrees")]
#[group(id = "bounds", requires_all = ["variables", "degree", "total_degree"])]
#[group(conflicts_with_all = ["log_size", "import", "insecure_seed"])]
struct Bounds {
    /// The number of variables
    #[arg(long, value_name = "N", required = false)]
    variables: u8,
    /// The bound on the degree in each variable
    #[arg(long, value_name = "D", required = false)]
    degree: u8,
    /// The bound on the total degree
    #[arg(long, value_name = "T", required = false)]
    total_degree: u16,
    /// The setup that it is made from [default: the built-in Ethereum KZG ceremony]
    #[arg(long, value_name = "FILE")]
    setup: Option<PathBuf>,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        match &self.bounds {
            Some(bounds) => self.bounded(bounds),
            None => self.powers(),
        }
    }

    fn bounded(&self, bounds: &Bounds) -> Result<Report> {
        check_outputs(&[Some(&self.output)], &[bounds.setup.as_ref()])?;
        let path = bounds.setup.clone();
        let setup = SetupOption { path }.open()?;
        let bounded = BoundedSetup::from_source(
            &setup,
            bounds.variables,
            bounds.degree,
            bounds.total_degree,
        )?;
        bounded.save(&self.output)?;
        let Description { text, json, .. } = Description::of_degree_key(&bounded.degree_key())?;
        let text = format!(
            "Wrote {}: a bounded setup for {text}.",
            self.output.display()
        );
        Ok(Report::done(text, json))
    }

    fn powers(&self) -> Result<Report> {
        check_outputs(&[Some(&self.output)], &[self.import.as_ref()])?;
        let log_size = self.log_size.context("--log-size is missing");
        let observer = &observer(None);
        let setup = match (&self.import, &self.insecure_seed) {
            (Some(ceremony), _) => Setup::import_with(ceremony, self.log_size, observer)?,
            (_, Some(seed)) => Setup::insecure_from_seed_with(seed, log_size?, observer)?,
            _ => Setup::random_with(log_size?, observer)?,
        };
        setup.save(&self.output)?;
        if setup.is_insecure() {
            warn(INSECURE);
        }
        let text = format!(
            "Wrote {}: a setup of 2^{} powers.",
            self.output.display(),
            setup.log_size()
        );
        Ok(Report::done(
            text,
            json!({ "log_size": setup.log_size(), "key": hex::encode(setup.key()) }),
        ))
    }
}
