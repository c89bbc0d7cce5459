//! `fold-dcs constants`.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use fold_dcs_verifier::ReferenceKey;
use serde_json::json;

use crate::cli::files::{InFile, check_outputs, read_commitments_to_trust, write_all};
use crate::cli::report::{Report, warn};
use crate::cli::source::KeyOption;
use crate::query::constants::{Template, header, module, parse_prefix};
use crate::query::{QueryOptions, Rows};

/// Turn a commitment file and a query into Rust or C, for firmware to pin
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs constants --commitment sales.commit --sum 'price*qty' --any-rows -o revenue.rs
  fold-dcs constants --commitment sales.commit --sum 'price*qty' --prefix revenue -o revenue.h")]
pub(in crate::cli) struct Command {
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
    #[arg(long, value_name = "NAME", default_value = "pinned", value_parser = parse_prefix)]
    prefix: String,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    query: QueryOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    Rust,
    C,
}

impl Command {
    pub(in crate::cli) fn run(mut self) -> Result<Report> {
        check_outputs(
            &[Some(&self.output)],
            &[Some(&self.commitment), self.key.path.as_ref()],
        )?;
        let (pinned, key) = (
            read_commitments_to_trust(&self.commitment)?,
            self.key.read()?,
        );
        ensure!(
            pinned.belongs_to(&key),
            "{}: {}",
            self.commitment.display(),
            self.key.mismatch()
        );
        ReferenceKey::from_bytes(&key)?;
        if self.any_rows {
            // What cannot wrap over the whole table cannot over a part.
            self.query.rows = Some(Rows::default());
        }
        let claim = pinned.claim(&self.query).in_file(&self.commitment)?;
        let template = Template {
            claim: &claim,
            key: &key,
            is_insecure: pinned.is_insecure,
            takes_rows: self.any_rows,
        };
        let (code, total_bits) = match self.language()? {
            Language::Rust => (module(&template)?, i128::BITS),
            Language::C => (header(&template, &self.prefix)?, i64::BITS),
        };
        if claim
            .plan
            .as_ref()
            .is_some_and(|plan| !plan.total_fits(total_bits))
        {
            warn(format!(
                "a total could pass the {total_bits} bits that the generated function takes"
            ));
        }
        write_all(&[(&self.output, code.as_bytes())])?;
        let text = format!("Wrote {}.", self.output.display());
        Ok(Report::done(
            text,
            json!({ "decimals": claim.plan.map_or(0, |plan| plan.decimals) }),
        ))
    }

    fn language(&self) -> Result<Language> {
        Ok(
            match (
                self.language,
                self.output.extension().and_then(|ending| ending.to_str()),
            ) {
                (Some(language), _) => language,
                (_, Some("rs")) => Language::Rust,
                (_, Some("h")) => Language::C,
                _ => bail!(
                    "{}: pass --language rust or --language c",
                    self.output.display()
                ),
            },
        )
    }
}
