//! `fold-dcs append`.

use std::path::PathBuf;

use anyhow::Result;
use fold_dcs_prover::log::{Arrival, Form, LogError, StoredLog, receipt};
use fold_dcs_prover::words::counted;
use serde_json::json;

use crate::files::{InFile, check_outputs, read_message, write_all};
use crate::logs::{log_path, read_batch};
use crate::report::{Report, warn};
use crate::source::SetupOption;

/// Answer a device's batch of rows with a receipt
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs append --log meter.db --state meter.state --batch day.batch --receipt day.receipt --hints
  fold-dcs append --state meter.state --batch day.batch --receipt day.receipt

The exit status is 3 if the log has filled its setup.")]
pub(crate) struct Command {
    #[command(flatten)]
    setup: SetupOption,
    /// Store the batch in this log first. Without it, storing the rows is up to you
    #[arg(long, value_name = "FILE", value_parser = log_path())]
    log: Option<PathBuf>,
    /// The state that the device sent
    #[arg(long, value_name = "FILE")]
    state: PathBuf,
    /// Its rows, one after another, each cell a little-endian 64-bit integer
    #[arg(long, value_name = "FILE")]
    batch: PathBuf,
    /// The file to write the receipt to
    #[arg(long, value_name = "FILE")]
    receipt: PathBuf,
    /// Add hints, which make the receipt cheaper to check
    #[arg(long)]
    hints: bool,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let inputs = [
            self.setup.path.as_ref(),
            self.log.as_ref(),
            Some(&self.state),
            Some(&self.batch),
        ];
        check_outputs(&[Some(&self.receipt)], &inputs)?;
        let (setup, state, batch) = (
            self.setup.open()?,
            read_message(&self.state)?,
            read_batch(&self.batch)?,
        );
        let form = if self.hints {
            Form::Hinted
        } else {
            Form::Plain
        };
        let outcome = match &self.log {
            Some(path) => StoredLog::open(path)
                .and_then(|mut log| log.append(&setup, &state, &batch, form))
                .map(|(receipt, arrival)| (receipt, Some(arrival))),
            None => receipt(&setup, &state, &batch, form).map(|receipt| (receipt, None)),
        };
        let (receipt, arrival) = outcome.or_else(|error| match error {
            LogError::Setup(_) | LogError::Query(_) => Err(error.into()),
            LogError::Batch { .. } => Err(error).in_file(&self.batch),
            LogError::State(_) | LogError::UnknownState(_) => Err(error).in_file(&self.state),
            _ => Err(error).in_file(self.log.as_ref().unwrap_or(&self.state)),
        })?;
        if batch
            .iter()
            .all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
        {
            warn("the batch looks like text, but was read as little-endian 64-bit integers");
        }
        write_all(&[(&self.receipt, receipt.bytes())])?;

        let (rows, bytes) = (receipt.after().rows(), receipt.bytes().len());
        let mut json = json!({ "rows": rows, "receipt_bytes": bytes });
        let mut text = format!(
            "A receipt of {bytes} bytes takes the log to {}.",
            counted(rows.into(), "row")
        );
        if let Some(arrival) = arrival {
            let (word, remark) = match arrival {
                Arrival::New => ("new", " The batch is stored."),
                Arrival::Repeated => ("repeated", " The batch was stored before."),
                _ => {
                    warn("another batch came under this state; both are kept");
                    ("conflicting", " The batch is stored.")
                }
            };
            json["request"] = word.into();
            text += remark;
        }
        Ok(Report::done(text, json))
    }
}
