//! Logs. In C a log is its stored form, so its checksum is tested at every use.

use core::slice;

use fold_dcs_verifier::{Log, Statement};

use crate::{arguments::*, key::KeySpace, proof::ProofBytes, status::*, task::*};

const POINT: usize = 48;
/// The stored form's own magic, which the state follows.
const BEFORE_STATE: usize = 4;

// `FOLD_DCS_LOG_SIZE` is in cbindgen.toml.
const _: () = assert!(Log::stored_length(0) == 72 && Log::stored_length(1) == 72 + POINT);

/// What a log's bytes say.
#[repr(C)]
pub struct LogInfo {
    /// The state to send to the server with a batch. It points into the log.
    pub state: *const u8,
    /// The bytes in that state.
    pub state_length: usize,
    /// The rows so far.
    pub rows: u32,
    /// The cells in a row.
    pub columns: u8,
}

/// Writes a log with no rows and from 1 to 8 columns, in `FOLD_DCS_LOG_SIZE(columns)` bytes.
///
/// Those bytes are all that the device keeps. They are as trusted as a key, so never take them
/// from the server.
///
/// # Safety
///
/// `log` has `log_length` writable bytes.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_log_empty(
    log: *mut u8,
    log_length: usize,
    columns: u8,
) -> Status {
    status_of(|| {
        check_pointer(log)?;
        let empty = Log::empty(columns).or(Err(FOLD_DCS_BAD_ARGUMENT))?;
        if empty.stored().len() != log_length {
            return Err(FOLD_DCS_BAD_ARGUMENT);
        }
        // SAFETY: the caller's contract.
        unsafe { store(&empty, log) };
        Ok(())
    })
}

/// Checks a log's checksum, and writes what it says to `info`.
///
/// # Safety
///
/// `info` is writable, and `log` has `log_length` readable bytes.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_log_read(
    info: *mut LogInfo,
    log: *const u8,
    log_length: usize,
) -> Status {
    status_of(|| {
        check_pointer(info)?;
        // SAFETY: the caller's contract.
        unsafe {
            let found = read_log(log, log_length)?;
            info.write(LogInfo {
                state: log.add(BEFORE_STATE),
                state_length: found.state().len(),
                rows: found.rows(),
                columns: found.columns(),
            });
        }
        Ok(())
    })
}

/// Starts checking the server's `receipt` for a batch of `count` cells, one row after another.
///
/// Only the step that returns `FOLD_DCS_OK` changes `log`: it appends the batch. Then store the log
/// and drop the batch in one atomic step, or the rows will be appended twice.
///
/// # Safety
///
/// `log` has `log_length` readable and writable bytes, and `cells` has `count` readable items. The
/// rest is as for `fold_dcs_start_proof`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_start_receipt(
    task: *mut TaskSpace,
    prepared: *const KeySpace,
    log: *mut u8,
    log_length: usize,
    cells: *const i64,
    count: usize,
    receipt: ProofBytes,
) {
    // SAFETY: the caller's contract. The grown log is as long as the old, which was read there.
    unsafe {
        start(
            task,
            || Ok((read_key(prepared)?, read_log(log, log_length)?, log)),
            |(key, old, _), place| {
                Ok(place.write(old.start_appending(*key, array(cells, count)?, receipt.read()?)))
            },
            |&(.., log), work| {
                work.step()
                    .map_err(of_proof)
                    .map_ok(|grown| store(&grown, log))
            },
        );
    }
}

/// Makes `statement` one about `log`. The header that `fold-dcs constants` writes calls this.
///
/// It takes the number of variables from the log, and the statement's first `count` commitments
/// from these `columns`. A range beyond the log's rows is refused. On any error but a bad argument
/// the statement is zeroed, so that it verifies nothing.
///
/// # Safety
///
/// `statement` is readable and writable for its length, and overlaps neither of the other arrays.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_log_statement(
    statement: *mut u8,
    statement_length: usize,
    log: *const u8,
    log_length: usize,
    columns: *const u8,
    count: usize,
) -> Status {
    status_of(|| {
        check_pointer(statement)?;
        // SAFETY: the caller's contract.
        unsafe {
            let length = array(statement, statement_length)?.len();
            let statement = slice::from_raw_parts_mut(statement, length);
            read_log(log, log_length)
                .and_then(|log| bind(statement, &log, array(columns, count)?))
                .inspect_err(|_| statement.fill(0))
        }
    })
}

/// Writes at the offsets of docs/protocol.md, and then has the verifier check the result.
fn bind(statement: &mut [u8], log: &Log, columns: &[u8]) -> Result<(), Status> {
    const MALFORMED: Status = FOLD_DCS_MALFORMED_STATEMENT;
    let [_, _, _, _, variables, _domain, _count, factors @ ..] = statement else {
        return Err(MALFORMED);
    };
    *variables = log.variables();
    let (_, points) = log.state().as_rchunks::<POINT>();
    let mut factors = factors.as_chunks_mut::<{ 2 + POINT }>().0.iter_mut();
    for &column in columns {
        let [_kind, _degree, commitment @ ..] = factors.next().ok_or(MALFORMED)?;
        *commitment = *points.get(1 + usize::from(column)).ok_or(MALFORMED)?;
    }
    let checked = Statement::from_bytes(statement).and_then(|statement| log.check(&statement));
    checked.map_err(of_claim)
}

unsafe fn store(log: &Log, place: *mut u8) {
    // SAFETY: the crate's contract.
    unsafe { place.copy_from_nonoverlapping(log.stored().as_ptr(), log.stored().len()) };
}
