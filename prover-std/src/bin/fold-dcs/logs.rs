//! What the commands share about logs: reading a batch, and choosing a stored log's rows.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::builder::{PathBufValueParser, TypedValueParser};
use fold_dcs_prover::log::{LogColumn, LogError, Snapshot, StoredLog};
use fold_dcs_prover::words::{counted, quoted};
use fold_dcs_verifier::Log;
use serde_json::{Value, json};

use crate::files::{InFile, open, read_message};
use crate::report::warn;

const MAX_BATCH_MIB: u64 = 256;

/// A batch has no length of its own, so it must never be cut short as other messages are.
pub(super) fn read_batch(path: &Path) -> Result<Vec<u8>> {
    let (mut file, mut batch) = (open(path)?.take((MAX_BATCH_MIB << 20) + 1), Vec::new());
    file.read_to_end(&mut batch).in_file(path)?;
    ensure!(
        file.limit() > 0,
        "{}: the batch passes the limit of {MAX_BATCH_MIB} MiB",
        path.display()
    );
    Ok(batch)
}

/// Reads the name of a stored log, for which `-` will not do.
pub(super) fn log_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| match path.as_os_str() == "-" {
        true => Err("a stored log is a file; name one"),
        false => Ok(path),
    })
}

/// A pipe is not looked into, since that would use it up.
pub(super) fn is_stored_log(path: &Path) -> bool {
    let mut start = [0; 16];
    path.is_file()
        && File::open(path)
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok()
        && StoredLog::recognises(&start)
}

#[derive(clap::Args)]
pub(super) struct StateOption {
    /// Take the rows that a device with this state has sent [default: the latest]
    #[arg(long = "state", id = "state", value_name = "FILE")]
    pub(super) path: Option<PathBuf>,
}

impl StateOption {
    pub(super) fn snapshot(&self, path: &Path) -> Result<Snapshot> {
        let log = StoredLog::open(path).in_file(path)?;
        let state = match &self.path {
            Some(state) => read_message(state)?,
            None => latest(&log).in_file(path)?.state().into(),
        };
        log.snapshot(&state)
            .or_else(|error| match (&error, &self.path) {
                (LogError::State(_) | LogError::UnknownState(_), Some(state)) => {
                    Err(error).in_file(state)
                }
                _ => Err(error).in_file(path),
            })
    }
}

fn latest(log: &StoredLog) -> Result<Log> {
    let latest = log.latest()?;
    if let waiting @ 1.. = log.batches_under(&latest)? {
        warn(format!(
            "{waiting} different batches came after row {}, and are left out; pass the device's \
             state with --state to take the one that it took",
            latest.rows()
        ));
    }
    Ok(latest)
}

pub(super) fn columns_in_words(columns: &[LogColumn]) -> (String, Value) {
    let words = columns.iter().map(|column| {
        let decimals = counted(column.decimals().into(), "decimal");
        format!("{} ({decimals})", quoted(column.name()))
    });
    let json = columns
        .iter()
        .map(|column| json!({ "name": column.name(), "decimals": column.decimals() }));
    (Vec::from_iter(words).join(", "), json.collect())
}
