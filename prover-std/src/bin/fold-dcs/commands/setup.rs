//! `fold-dcs setup`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use fold_dcs_prover::query::Description;
use fold_dcs_prover::{BoundedSetup, Ceremony, Origin, Setup};
use serde_json::json;

use crate::files::{INSECURE, check_outputs, input, output, wrote};
use crate::progress::observer;
use crate::report::{Report, warn};
use crate::source::SetupOption;

/// Make a setup, for data beyond the built-in ceremony's 4096 rows
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs setup --log-size 20 -o large.setup
  fold-dcs setup --import midnight-srs-2p20 --log-size 20 -o large.setup
  fold-dcs setup --variables 4 --degree 2 --total-degree 3 -o cubic.bounded")]
pub(crate) struct Command {
    /// The setup has 2^K powers, enough for 2^K rows [default with --import: all that there are]
    #[arg(long, value_name = "K", required_unless_present_any = ["import", "bounds"])]
    log_size: Option<u8>,
    /// Take the powers from a public ceremony: a Midnight SRS, a Zcash or Filecoin response or
    /// challenge, snarkjs's .ptau, c-kzg's text or Ethereum's JSON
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
        let (variables, degree) = (bounds.variables, bounds.degree);
        let bounded = BoundedSetup::from_source(&setup, variables, degree, bounds.total_degree)?;
        bounded.save(output(&self.output))?;
        let Description { text, json, .. } = Description::of_degree_key(&bounded.degree_key())?;
        let text = format!("{}: a bounded setup for {text}.", wrote(&self.output));
        Ok(Report::done(text, json))
    }

    fn powers(&self) -> Result<Report> {
        check_outputs(&[Some(&self.output)], &[self.import.as_ref()])?;
        let observer = &observer(None);
        if let Some(path) = &self.import {
            let ceremony = Ceremony::open(input(path), self.log_size, observer)?;
            let (log_size, key, origin) = (ceremony.log_size(), ceremony.key(), ceremony.origin());
            ceremony.save(output(&self.output))?;
            return Ok(self.report(log_size, key, origin == Origin::InsecureSeed));
        }
        let log_size = self.log_size.context("--log-size is missing")?;
        let setup = match &self.insecure_seed {
            Some(seed) => Setup::insecure_from_seed_with(seed, log_size, observer)?,
            None => Setup::random_with(log_size, observer)?,
        };
        setup.save(output(&self.output))?;
        Ok(self.report(log_size, setup.key(), setup.is_insecure()))
    }

    fn report(&self, log_size: u8, key: [u8; 100], is_insecure: bool) -> Report {
        if is_insecure {
            warn(INSECURE);
        }
        let text = format!("{}: a setup of 2^{log_size} powers.", wrote(&self.output));
        let json = json!({ "log_size": log_size, "key": hex::encode(key) });
        Report::done(text, json)
    }
}
