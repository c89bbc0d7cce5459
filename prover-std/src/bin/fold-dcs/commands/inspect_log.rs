//! What `fold-dcs inspect` says of a log's files.

use std::path::Path;

use anyhow::{Result, ensure};
use fold_dcs_prover::log::StoredLog;
use fold_dcs_prover::query::fingerprint;
use fold_dcs_prover::words::counted;
use fold_dcs_verifier::Log;
use fold_dcs_verifier::hazmat::{RECEIPT_MAGIC, log_from_state, without_hints};
use fold_dcs_verifier::limits::MAX_LOG_COLUMNS;
use serde_json::{Value, json};

use super::inspect::key_line;
use crate::logs::{columns_in_words, is_stored_log};

pub(super) fn state(bytes: &[u8]) -> Result<(String, Value)> {
    Ok(describe("A log's state", &log_from_state(bytes)?))
}

pub(super) fn stored_state(bytes: &[u8]) -> Result<(String, Value)> {
    Ok(describe(
        "A log's state as a device stores it",
        &Log::from_stored(bytes)?,
    ))
}

fn describe(what: &str, log: &Log) -> (String, Value) {
    let (rows, columns) = (u64::from(log.rows()), u64::from(log.columns()));
    let text = format!(
        "{what}, with {} of {}",
        counted(rows, "row"),
        counted(columns, "column")
    );
    (
        text,
        json!({ "rows": rows, "columns": columns, "state": hex::encode(log.state()) }),
    )
}

pub(super) fn is_receipt(bytes: &[u8]) -> bool {
    without_hints(bytes).is_ok_and(|plain| plain.starts_with(RECEIPT_MAGIC))
}

pub(super) fn receipt(bytes: &[u8]) -> Result<(String, Value)> {
    let plain = without_hints(bytes)?;
    let (points, spare) = plain[RECEIPT_MAGIC.len()..].as_chunks::<48>();
    // The marker and the witness are the other two.
    let (columns, is_hinted) = (points.len().saturating_sub(2), plain.len() < bytes.len());
    ensure!(
        spare.is_empty() && (1..=MAX_LOG_COLUMNS).contains(&columns),
        "no receipt has this length"
    );
    let text = format!(
        "A {}receipt for a log of {}\nOnly its length was read: `fold-dcs verify` checks the rest.",
        if is_hinted { "hinted " } else { "" },
        counted(columns as u64, "column")
    );
    Ok((
        text,
        json!({ "bytes": bytes.len(), "hints": is_hinted, "columns": columns }),
    ))
}

/// Every history's rows are read, and so checked for damage.
pub(super) fn stored_log(path: &Path) -> Result<(String, Value)> {
    ensure!(
        is_stored_log(path),
        "a stored log cannot come through a pipe"
    );
    let (log, mut lengths, mut histories) = (StoredLog::open(path)?, Vec::new(), Vec::new());
    for state in log.histories()? {
        let (rows, waiting) = (
            log.snapshot(state.state())?.rows().len(),
            log.batches_under(&state)?,
        );
        let mut length = counted(rows as u64, "row");
        if waiting > 0 {
            length += &format!(" and then one of {waiting} batches");
        }
        lengths.push(length);
        histories.push(json!({ "rows": rows, "waiting_batches": waiting, "state": hex::encode(state.state()) }));
    }
    let rows = match &lengths[..] {
        [only] => only.clone(),
        several => format!("{} histories ({})", several.len(), several.join("; ")),
    };
    let (names, columns) = columns_in_words(log.columns());
    let text = format!(
        "A stored log of {names}, with {rows}\n{}",
        key_line(fingerprint(&log.key()))
    );
    Ok((
        text,
        json!({ "columns": columns, "histories": histories, "key": hex::encode(log.key()) }),
    ))
}
