//! `fold-dcs constants`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use fold_dcs_prover::log::LogColumn;
use fold_dcs_prover::query::{Constants, ConstantsOptions, QueryError};
use serde_json::json;

use crate::files::{InFile, check_outputs, read_commitments_to_trust, write_all, wrote};
use crate::progress::observer;
use crate::query_flags::QueryFlags;
use crate::report::Report;
use crate::source::KeyOption;

/// Turn a query about a commitment file or a log into Rust or C, for firmware to pin
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs constants --commitment sales.commit --sum 'price*qty' --any-rows -o revenue.rs
  fold-dcs constants --commitment sales.commit --sum 'price*qty' --prefix revenue -o revenue.h
  fold-dcs constants --log-column energy:3 --sum energy --per 96 --decimals 3 -o days.rs")]
pub(crate) struct Command {
    #[command(flatten)]
    key: KeyOption,
    /// The file that `fold-dcs commit` wrote
    #[arg(long, value_name = "FILE", required_unless_present = "log_column")]
    commitment: Option<PathBuf>,
    /// Ask about the device's own log instead; give each of its columns, in order
    #[arg(
        long,
        value_name = "NAME[:DECIMALS]",
        allow_hyphen_values = true,
        conflicts_with = "commitment"
    )]
    log_column: Vec<LogColumn>,
    /// Make the row range an argument, for proofs made with any --rows
    #[arg(long, conflicts_with = "rows")]
    any_rows: bool,
    /// Take any ranges with their totals, for proofs made with --per or several --rows
    #[arg(long)]
    any_totals: bool,
    /// A total is the answer times 10^N [default: the decimals that the data gives the answer]
    #[arg(long, value_name = "N")]
    decimals: Option<u32>,
    /// The language [default: by the output's ending, .rs or .h]
    #[arg(long)]
    language: Option<Language>,
    /// What the names in a C header start with
    #[arg(long, value_name = "NAME", default_value = "pinned")]
    prefix: String,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    query: QueryFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    Rust,
    C,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let inputs = [self.commitment.as_ref(), self.key.path.as_ref()];
        check_outputs(&[Some(&self.output)], &inputs)?;
        let ending = self.output.extension().and_then(|ending| ending.to_str());
        let options = match (self.language, ending) {
            (Some(Language::Rust), _) | (None, Some("rs")) => ConstantsOptions::rust(),
            (Some(Language::C), _) | (None, Some("h")) => ConstantsOptions::c(self.prefix),
            _ => bail!(
                "{}: pass --language rust or --language c",
                self.output.display()
            ),
        };
        let options = options.any_rows(self.any_rows).any_totals(self.any_totals);
        let options = &options.decimals(self.decimals).observed_by(observer(None));
        let (key, query) = (&self.key.read()?, &self.query.query());
        let constants = match &self.commitment {
            Some(path) => read_commitments_to_trust(path)?.constants(key, query, options),
            None => Constants::for_log(key, &self.log_column, query, options),
        };
        let constants = match (constants, &self.commitment) {
            (Err(QueryError::Rejected(error)), _) => bail!("{}: {error}", self.key.name()),
            (Err(QueryError::OtherSetup), Some(path)) => {
                bail!("{}: {}", path.display(), self.key.mismatch())
            }
            (result, Some(path)) => result.in_file(path)?,
            (result, None) => result?,
        };
        write_all(&[(&self.output, constants.code.as_bytes())])?;
        let json = json!({ "decimals": constants.decimals });
        Ok(Report::done(format!("{}.", wrote(&self.output)), json))
    }
}
