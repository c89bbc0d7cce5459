//! The file's tables, laid out in docs/logs.md, and the settings that make it durable.

use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, ErrorCode, OpenFlags, TransactionBehavior, params};

use super::damaged;
use crate::log::LogColumn;
use crate::log::error::{LogError, Result};
use crate::table::Shape;

const APPLICATION_ID: i32 = i32::from_be_bytes(*b"FDCS");
const VERSION: i32 = 1;
const TABLES: &str = "
CREATE TABLE setup (key BLOB NOT NULL) STRICT;
CREATE TABLE columns (position INTEGER PRIMARY KEY, name TEXT NOT NULL, decimals INTEGER NOT NULL) STRICT;
CREATE TABLE batches (
    before BLOB NOT NULL,
    after BLOB NOT NULL,
    requests INTEGER NOT NULL,
    checksum BLOB NOT NULL,
    cells BLOB NOT NULL,
    PRIMARY KEY (before, after)
) STRICT;
CREATE INDEX batches_by_after ON batches (after);";

/// How long to wait for another process's write.
const PATIENCE: Duration = Duration::from_secs(60);
const NOT_A_LOG: &str = "not a stored log, as `fold-dcs log create` makes";

pub(super) fn create(path: &Path, key: &[u8; 100], columns: &[Shape]) -> Result<()> {
    let exists = || LogError::File("the file exists, and a new log never replaces one".into());
    let mut database =
        connect(path, OpenFlags::SQLITE_OPEN_CREATE).map_err(|error| match error {
            LogError::File(_) => exists(),
            error => error,
        })?;
    let transaction = database.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // An empty file will do, since that is what a `create` leaves if it is killed.
    if path.metadata().map_err(storage)?.len() > 0 {
        return Err(exists());
    }
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    transaction.pragma_update(None, "user_version", VERSION)?;
    transaction.execute_batch(TABLES)?;
    transaction.execute("INSERT INTO setup VALUES (?1)", [key])?;
    for (position, Shape { name, scale, .. }) in (0..).zip(columns) {
        transaction.execute(
            "INSERT INTO columns VALUES (?1, ?2, ?3)",
            params![position, name, scale],
        )?;
    }
    Ok(transaction.commit()?)
}

/// The connection, the setup's key and the columns.
pub(super) fn open(path: &Path) -> Result<(Connection, [u8; 100], Vec<LogColumn>)> {
    // SQLite would not say why a file cannot be opened.
    if !path.metadata().map_err(storage)?.is_file() {
        return Err(LogError::File(NOT_A_LOG.into()));
    }
    let database = connect(path, OpenFlags::empty())?;
    let number = |name| database.pragma_query_value(None, name, |row| row.get::<_, i32>(0));
    match (number("application_id")?, number("user_version")?) {
        (APPLICATION_ID, VERSION) => {}
        (APPLICATION_ID, version) => {
            return Err(LogError::File(format!(
                "version {version} of the stored log is unknown; a newer fold-dcs may read it"
            )));
        }
        _ => return Err(LogError::File(NOT_A_LOG.into())),
    }
    let key = database.query_one("SELECT key FROM setup", [], |row| row.get(0))?;
    let columns = database
        .prepare("SELECT name, decimals FROM columns ORDER BY position")?
        .query_map([], |row| {
            Ok(LogColumn::new(row.get::<_, String>(0)?, row.get(1)?))
        })?
        .collect::<Result<_, _>>()?;
    Ok((database, key, columns))
}

fn connect(path: &Path, flags: OpenFlags) -> Result<Connection> {
    // SQLite gives names such as `:memory:` a meaning of their own, but no absolute one.
    let path = std::path::absolute(path).map_err(storage)?;
    let database = Connection::open_with_flags(path, flags | OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    database.busy_timeout(PATIENCE)?;
    // Deleting the journal is what commits, and only EXTRA syncs that. macOS needs `fullfsync`.
    database.execute_batch("PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON")?;
    Ok(database)
}

fn storage(error: impl std::error::Error + Send + Sync + 'static) -> LogError {
    LogError::Storage(error.into())
}

#[doc(hidden)]
impl From<rusqlite::Error> for LogError {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::NotADatabase) => Self::File(NOT_A_LOG.into()),
            // The last two are a table that is missing, and a value of the wrong kind.
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::Unknown) | None => damaged(error),
            Some(_) => Self::Storage(error.to_string().into()),
        }
    }
}
