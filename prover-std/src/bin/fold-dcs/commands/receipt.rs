//! `fold-dcs verify --receipt`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use fold_dcs_prover::log::verify_receipt;
use fold_dcs_prover::vectors::Inputs;
use fold_dcs_prover::words::counted;
use fold_dcs_verifier::{Error, Part, ReferenceKey};
use serde_json::json;

use crate::files::{check_outputs, input, read_message, write_all};
use crate::logs::read_batch;
use crate::report::Report;
use crate::source::KeyOption;

#[derive(clap::Args)]
#[command(next_help_heading = "A log's receipt")]
#[group(id = "receipt_flags", requires_all = ["state", "batch", "receipt"])]
#[group(conflicts_with_all = ["proof", "commitment", "statement", "degree_key", "value", "vector", "query", "variables", "degree"])]
pub(super) struct ReceiptFlags {
    /// The state that the batch was sent under, which must be your own
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// The rows that were sent
    #[arg(long, value_name = "FILE")]
    batch: Option<PathBuf>,
    /// The server's answer, plain or hinted
    #[arg(long, value_name = "FILE")]
    pub(super) receipt: Option<PathBuf>,
    /// Write the new state if the receipt is accepted. It may replace the old one
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl ReceiptFlags {
    pub(super) fn run(
        &self,
        key: &KeyOption,
        record: impl Fn(&Inputs) -> Result<()>,
    ) -> Result<Report> {
        let paths = self
            .state
            .as_ref()
            .zip(self.batch.as_ref())
            .zip(self.receipt.as_ref());
        let ((state, batch), receipt) = paths.context("pass --state, --batch and --receipt")?;
        let inputs = [Some(state), Some(batch), Some(receipt), key.path.as_ref()];
        check_outputs(&[], &inputs)?;
        check_outputs(&[self.output.as_ref()], &inputs[1..])?;

        let (old, rows, answer) = (
            read_message(state)?,
            read_batch(batch)?,
            read_message(receipt)?,
        );
        let encoded = key.read()?;
        record(&Inputs::receipt(&encoded, &old, &rows, &answer))?;
        let decoded = match ReferenceKey::from_bytes(&encoded) {
            Ok(decoded) => decoded,
            Err(error) => return Ok(rejection(error, key.name())),
        };
        let after = match verify_receipt(&decoded, &old, &rows, &answer) {
            Ok(after) => after,
            Err(error) => return Ok(rejection(error, blame(error, [state, batch, receipt]))),
        };
        if let Some(path) = &self.output {
            write_all(&[(path, after.state())])?;
        }
        let (rows, after) = (after.rows(), hex::encode(after.state()));
        let text = format!(
            "Accepted: the batch is appended, and the log has {}",
            counted(rows.into(), "row")
        );
        Ok(Report::done(
            text,
            json!({ "verdict": "accept", "rows": rows, "after": after }),
        ))
    }
}

/// Where a receipt's fault lies.
fn blame(error: Error, files: [&PathBuf; 3]) -> String {
    let [state, batch, receipt] = files.map(|path| input(path).display().to_string());
    let Error::Malformed { part, .. } = error else {
        return format!("{receipt} is not for this state and batch");
    };
    match part {
        Part::HintedState => format!("{receipt} is not for this state"),
        Part::LogMagic | Part::LogColumns | Part::LogState => state,
        Part::Batch => batch,
        _ => receipt,
    }
}

fn rejection(error: Error, place: String) -> Report {
    let cause = format!("{place}: {error}");
    let json = json!({ "verdict": error.verdict(), "reason": cause });
    Report::rejected(format!("Rejected: {cause}"), json)
}
