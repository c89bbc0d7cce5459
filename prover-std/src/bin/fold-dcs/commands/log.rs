//! `fold-dcs log`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use fold_dcs_prover::log::{LogColumn, StoredLog};
use fold_dcs_prover::words::counted;
use serde_json::json;

use crate::files::{InFile, check_outputs, write_all, wrote};
use crate::logs::{StateOption, columns_in_words, log_path};
use crate::report::Report;
use crate::source::SetupOption;

/// Make a stored log for a device's rows, or export them
#[derive(clap::Subcommand)]
#[command(after_help = "Examples:
  fold-dcs log create meter.db --column energy:3
  fold-dcs log export meter.db -o meter.csv

`fold-dcs append --log` adds rows to it, and `fold-dcs prove` takes it as it takes a table.")]
pub(crate) enum Command {
    Create(Create),
    Export(Export),
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        match self {
            Self::Create(command) => command.run(),
            Self::Export(command) => command.run(),
        }
    }
}

/// Make a stored log with no rows
#[derive(clap::Args)]
#[command(after_help = "Example:
  fold-dcs log create meter.db --column energy:3 --column tariff")]
pub(crate) struct Create {
    #[command(flatten)]
    setup: SetupOption,
    /// The SQLite file to make
    #[arg(value_parser = log_path())]
    log: PathBuf,
    /// A column, in the order of a row's cells (up to 8). With energy:3, the cell 1250 means 1.250
    #[arg(
        long,
        value_name = "NAME[:DECIMALS]",
        required = true,
        allow_hyphen_values = true
    )]
    column: Vec<LogColumn>,
    /// Also write the empty state, which a device starts from
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
}

impl Create {
    fn run(self) -> Result<Report> {
        check_outputs(
            &[Some(&self.log), self.state.as_ref()],
            &[self.setup.path.as_ref()],
        )?;
        if let Some(path) = &self.state {
            let is_taken = path.metadata().is_ok_and(|file| file.len() > 0);
            ensure!(
                !is_taken,
                "{}: the file exists, and an empty state never replaces one",
                path.display()
            );
        }
        let log =
            StoredLog::create(&self.log, &self.setup.open()?, &self.column).in_file(&self.log)?;
        if let Some(path) = &self.state {
            write_all(&[(path, log.latest()?.state())])?;
        }
        let (columns, json) = columns_in_words(log.columns());
        let text = format!("Made {}, a log of {columns}.", self.log.display());
        Ok(Report::done(text, json!({ "columns": json })))
    }
}

/// Write a stored log's rows as CSV
#[derive(clap::Args)]
#[command(after_help = "Example:
  fold-dcs log export meter.db --state meter.state -o meter.csv")]
pub(crate) struct Export {
    /// The stored log
    #[arg(value_parser = log_path())]
    log: PathBuf,
    #[command(flatten)]
    state: StateOption,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Export {
    fn run(self) -> Result<Report> {
        check_outputs(
            &[Some(&self.output)],
            &[Some(&self.log), self.state.path.as_ref()],
        )?;
        let (snapshot, mut csv) = (self.state.snapshot(&self.log)?, Vec::new());
        snapshot.write_csv(&mut csv)?;
        write_all(&[(&self.output, &csv)])?;
        let rows = snapshot.state().rows();
        let text = format!(
            "{}, with {}.",
            wrote(&self.output),
            counted(rows.into(), "row")
        );
        Ok(Report::done(text, json!({ "rows": rows })))
    }
}
