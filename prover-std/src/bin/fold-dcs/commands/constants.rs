//! `fold-dcs constants`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use fold_dcs_prover::query::{ConstantsOptions, QueryError};
use serde_json::json;

use crate::files::{InFile, check_outputs, read_commitments_to_trust, write_all, wrote};
use crate::progress::observer;
use crate::query_flags::QueryFlags;
use crate::report::Report;
use crate::source::KeyOption;

/// Turn a commitment file and a query into Rust or C, for firmware to pin
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs constants --commitment sales.commit --sum 'price*qty' --any-rows -o revenue.rs
  fold-dcs constants --commitment sales.commit --sum 'price*qty' --prefix revenue -o revenue.h")]
pub(crate) struct Command {
    #[command(flatten)]
    key: KeyOption,
    /// The file that `fold-dcs commit` wrote
    #[arg(long, value_name = "FILE")]
    commitment: PathBuf,
    /// Make the row range an argument, for proofs made with any --rows
    #[arg(long, conflicts_with = "rows")]
    any_rows: bool,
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
        check_outputs(
            &[Some(&self.output)],
            &[Some(&self.commitment), self.key.path.as_ref()],
        )?;
        let commitments = read_commitments_to_trust(&self.commitment)?;
        let ending = self.output.extension().and_then(|ending| ending.to_str());
        let options = match (self.language, ending) {
            (Some(Language::Rust), _) | (None, Some("rs")) => ConstantsOptions::rust(),
            (Some(Language::C), _) | (None, Some("h")) => ConstantsOptions::c(self.prefix),
            _ => bail!(
                "{}: pass --language rust or --language c",
                self.output.display()
            ),
        };
        let options = options.any_rows(self.any_rows).observed_by(observer(None));
        let constants =
            match commitments.constants(&self.key.read()?, &self.query.query(), &options) {
                Err(QueryError::OtherSetup) => {
                    bail!("{}: {}", self.commitment.display(), self.key.mismatch())
                }
                Err(QueryError::Rejected(error)) => bail!("{}: {error}", self.key.name()),
                result => result.in_file(&self.commitment)?,
            };
        write_all(&[(&self.output, constants.code.as_bytes())])?;
        let text = format!("{}.", wrote(&self.output));
        Ok(Report::done(
            text,
            json!({ "decimals": constants.decimals }),
        ))
    }
}
