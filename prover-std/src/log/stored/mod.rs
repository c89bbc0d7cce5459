//! A log's rows in SQLite.
//!
//! Each batch is stored as a step from one state to another, and none is ever deleted. A state
//! fixes its rows, so any steps that lead to it from the empty state give them.

mod database;
mod snapshot;

use std::path::Path;

use fold_dcs_verifier::Log;
use fold_dcs_verifier::hazmat::log_from_state;
use rusqlite::{Connection, OptionalExtension, TransactionBehavior, params};
use sha2::{Digest, Sha256};

use super::error::{LogError, Result};
use super::receipt::{cells_of, receipt};
use super::{Form, LogColumn, Receipt};
use crate::SetupSource;
use crate::words::counted;
pub use snapshot::Snapshot;

/// One device's log, in a file. Any number of threads and processes may each open it.
///
/// ```
/// use fold_dcs_prover::log::{Form, LogColumn, StoredLog};
/// use fold_dcs_prover::query::Query;
/// use fold_dcs_prover::{Options, SetupSource};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("meter.db");
/// # let device = fold_dcs_verifier::Log::empty(1)?;
/// # let (state, batch) = (device.state(), [1250_i64, 1310].map(i64::to_le_bytes).concat());
///
/// let setup = SetupSource::ethereum();
/// let mut log = StoredLog::create(&path, &setup, &[LogColumn::new("energy", 3)])?;
///
/// // A request has come from the device. Its rows are on disk when this returns.
/// let (receipt, _) = log.append(&setup, state, &batch, Form::Hinted)?;
///
/// let prover = log.snapshot(receipt.after().state())?.prover(setup)?;
/// let answer = prover.prove(&Query::sum("energy"), &Options::default())?;
/// assert_eq!(answer.values()[0].to_string(), "2.56");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct StoredLog {
    database: Connection,
    key: [u8; 100],
    columns: Vec<LogColumn>,
    empty: Log,
}

/// How a request stands to those before it. Each kind gets its receipt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrival {
    /// It is the first under its state.
    New,
    /// It came before, and adds no row.
    Repeated,
    /// Another batch came under its state. Both are kept, and the device takes at most one.
    Conflicting,
}

impl StoredLog {
    /// Makes a log with no rows, and from 1 to 8 columns. It never replaces a file.
    pub fn create(
        path: impl AsRef<Path>,
        setup: &SetupSource,
        columns: &[LogColumn],
    ) -> Result<Self> {
        database::create(path.as_ref(), &setup.key(), &LogColumn::shapes(columns)?)?;
        Self::open(path)
    }

    /// Opens a log that [`create`](Self::create) made. An append that was cut short is undone.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let (database, key, columns) = database::open(path.as_ref())?;
        LogColumn::shapes(&columns).map_err(damaged)?;
        let empty = Log::empty(columns.len() as u8).map_err(damaged)?;
        Ok(Self {
            database,
            key,
            columns,
            empty,
        })
    }

    /// Whether a file that starts with these bytes is meant as a stored log.
    pub fn recognises(start: &[u8]) -> bool {
        start.starts_with(b"SQLite format 3\0")
    }

    /// The key of the setup that it was made with.
    pub fn key(&self) -> [u8; 100] {
        self.key
    }

    /// Its columns, in the order of a row's cells.
    pub fn columns(&self) -> &[LogColumn] {
        &self.columns
    }

    /// Stores a request's batch durably, and only then returns its receipt.
    ///
    /// Requests may come late, twice or in conflict. One whose state no stored rows lead to gets
    /// [`LogError::UnknownState`]. The other errors are those of [`receipt`], and of the file.
    pub fn append(
        &mut self,
        setup: &SetupSource,
        state: &[u8],
        batch: &[u8],
        form: Form,
    ) -> Result<(Receipt, Arrival)> {
        require_setup(&self.key, setup)?;
        // Nothing is deleted, so this still holds under the lock, which is taken only to write.
        self.step_to(&self.known(state)?)?;
        let receipt = receipt(setup, state, batch, form)?;
        let after = receipt.after().state();

        let transaction = self
            .database
            .transaction_with_behavior(TransactionBehavior::Immediate)?;
        let has_same: Option<bool> = transaction.query_one(
            "SELECT max(after = ?2) FROM batches WHERE before = ?1",
            [state, after],
            |row| row.get(0),
        )?;
        // A repeat is written too: whoever wrote it first may have died before the last sync.
        transaction.execute(
            "INSERT INTO batches VALUES (?1, ?2, 1, ?3, ?4) ON CONFLICT DO
             UPDATE SET requests = requests + 1, checksum = ?3, cells = ?4",
            params![state, after, checksum(state, after, batch), batch],
        )?;
        transaction.commit()?;
        let arrival = match has_same {
            None => Arrival::New,
            Some(true) => Arrival::Repeated,
            Some(false) => Arrival::Conflicting,
        };
        Ok((receipt, arrival))
    }

    /// The state after the newest batch, which the device has or will have when its receipt
    /// arrives. If several batches came under the newest state that it sent, it is that state.
    ///
    /// [`LogError::Forked`] says that requests show more than one history.
    pub fn latest(&self) -> Result<Log> {
        match &self.histories()?[..] {
            [latest] => Ok(latest.clone()),
            several => Err(LogError::Forked(several.len())),
        }
    }

    /// The [`latest`](Self::latest) state of each history. There is only one, unless a device was
    /// reset or restored from a copy, or two devices share the log.
    pub fn histories(&self) -> Result<Vec<Log>> {
        // A request shows that a device took its state. A history ends where none took the next.
        let mut ends = self.database.prepare(
            "SELECT iif(count(*) = 1, after, before) FROM batches AS step GROUP BY before
             HAVING NOT max(EXISTS (SELECT 1 FROM batches WHERE before = step.after))",
        )?;
        let states = ends.query_and_then([], |row| {
            log_from_state(&row.get::<_, Vec<u8>>(0)?).map_err(damaged)
        })?;
        let mut states = Result::<Vec<_>>::from_iter(states)?;
        if states.is_empty() {
            states.push(self.empty.clone());
        }
        Ok(states)
    }

    /// How many different batches have come under a state. Under the [`latest`](Self::latest) one,
    /// they are those that wait for a request to show which the device took.
    pub fn batches_under(&self, state: &Log) -> Result<u32> {
        let count = "SELECT count(*) FROM batches WHERE before = ?1";
        Ok(self
            .database
            .query_one(count, [state.state()], |row| row.get(0))?)
    }

    /// The rows that a device with this state has sent, however many have come since.
    pub fn snapshot(&self, state: &[u8]) -> Result<Snapshot> {
        let state = self.known(state)?;
        let (mut cells, mut earliest) = (Vec::new(), state.clone());
        while let Some((before, batch)) = self.step_to(&earliest)? {
            cells.extend(cells_of(&batch).rev());
            earliest = before;
        }
        cells.reverse();
        Ok(Snapshot {
            key: self.key,
            columns: self.columns.clone(),
            state,
            cells,
        })
    }

    fn known(&self, state: &[u8]) -> Result<Log> {
        let log = log_from_state(state).map_err(LogError::State)?;
        let mut steps = self
            .database
            .prepare("SELECT 1 FROM batches WHERE after = ?1")?;
        if log == self.empty || steps.exists([state])? {
            return Ok(log);
        }
        let (rows, columns) = (
            counted(log.rows().into(), "row"),
            counted(log.columns().into(), "column"),
        );
        Err(LogError::UnknownState(format!("{rows} and {columns}")))
    }

    /// The state before a known one, and the batch between them, unless it is the empty state.
    fn step_to(&self, after: &Log) -> Result<Option<(Log, Vec<u8>)>> {
        if *after == self.empty {
            return Ok(None);
        }
        let lost = || {
            damaged(format!(
                "the batch that ends at row {} is changed or missing",
                after.rows()
            ))
        };
        let step = self.database.query_row(
            "SELECT before, checksum, cells FROM batches WHERE after = ?1",
            [after.state()],
            |row| <(Vec<u8>, Vec<u8>, Vec<u8>)>::try_from(row),
        );
        let (before, sum, batch) = step.optional()?.ok_or_else(lost)?;
        let before = log_from_state(&before).map_err(|_| lost())?;
        let added = u64::from(after.rows().saturating_sub(before.rows()));
        let is_whole = added > 0
            && batch.len() as u64 == added * (self.columns.len() * size_of::<i64>()) as u64
            && sum == checksum(before.state(), after.state(), &batch);
        is_whole.then_some(Some((before, batch))).ok_or_else(lost)
    }
}

/// SQLite does not notice a changed byte in a cell.
fn checksum(before: &[u8], after: &[u8], batch: &[u8]) -> [u8; 32] {
    Sha256::new_with_prefix(before)
        .chain_update(after)
        .chain_update(batch)
        .finalize()
        .into()
}

fn require_setup(key: &[u8; 100], setup: &SetupSource) -> Result<()> {
    (*key == setup.key())
        .then_some(())
        .ok_or(LogError::OtherSetup)
}

fn damaged(cause: impl std::fmt::Display) -> LogError {
    LogError::File(format!("the stored log is damaged: {cause}"))
}
