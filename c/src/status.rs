//! The codes that C sees. A number keeps its meaning for ever.

use core::ffi::c_char;

use fold_dcs_verifier::{Check, Error, Fault, Part};

/// `FOLD_DCS_OK`, or why nothing was proved. Later releases may add codes, but change none.
pub type Status = i32;

/// Done, or accepted.
pub const FOLD_DCS_OK: Status = 0;
/// A pointer is null or misaligned, or a length is impossible.
pub const FOLD_DCS_BAD_ARGUMENT: Status = 1;
/// The key is malformed, damaged or not prepared.
pub const FOLD_DCS_MALFORMED_KEY: Status = 2;
/// The statement, or a commitment in it, is malformed.
pub const FOLD_DCS_MALFORMED_STATEMENT: Status = 3;
/// The proof is malformed, or does not fit the statement.
pub const FOLD_DCS_MALFORMED_PROOF: Status = 4;
/// The proof fails the sum check.
pub const FOLD_DCS_FALSE_SUM: Status = 5;
/// The proof fails the consistency check.
pub const FOLD_DCS_FALSE_CONSISTENCY: Status = 6;
/// The proof fails the opening's pairing check.
pub const FOLD_DCS_FALSE_OPENING: Status = 7;
/// The library was built without the proof's opening.
pub const FOLD_DCS_UNSUPPORTED: Status = 8;
/// The statement has an external polynomial, which only the Rust interface handles.
pub const FOLD_DCS_NEEDS_SUBCLAIM: Status = 9;
/// Rejected for a reason that has no code of its own.
pub const FOLD_DCS_REJECTED: Status = 10;
/// The task needs more steps. This is no verdict.
pub const FOLD_DCS_PENDING: Status = 11;
/// The task was never started, was moved, or has already given its verdict.
pub const FOLD_DCS_NO_TASK: Status = 12;
/// The prepared key is sound, but was made from another key.
pub const FOLD_DCS_WRONG_KEY: Status = 13;
/// The log's bytes are blank, damaged or of the wrong length.
pub const FOLD_DCS_MALFORMED_LOG: Status = 14;
/// The batch is empty, is not whole rows, or would take the log to 2^32 rows.
pub const FOLD_DCS_MALFORMED_BATCH: Status = 15;
/// A range is backwards or ends beyond the rows that there are, or there is no range.
pub const FOLD_DCS_NO_SUCH_ROWS: Status = 16;

pub(crate) fn status_of(work: impl FnOnce() -> Result<(), Status>) -> Status {
    work().err().unwrap_or(FOLD_DCS_OK)
}

/// The code for an error in what is claimed, before any proof is read.
pub(crate) fn of_claim(error: Error) -> Status {
    match of_proof(error) {
        FOLD_DCS_NO_SUCH_ROWS => FOLD_DCS_NO_SUCH_ROWS,
        _ => FOLD_DCS_MALFORMED_STATEMENT,
    }
}

/// The code for an error in checking a proof of a statement that was already read.
pub(crate) fn of_proof(error: Error) -> Status {
    match error {
        Error::Malformed { part, fault } => match part {
            // A wrong hint makes a sound commitment look invalid, so the proof gets the blame.
            _ if fault == Fault::InvalidHintedPoint => FOLD_DCS_MALFORMED_PROOF,
            // A statement's points are decoded only with the proof's, and so are a log's.
            Part::Commitment => FOLD_DCS_MALFORMED_STATEMENT,
            Part::LogState => FOLD_DCS_MALFORMED_LOG,
            Part::Batch => FOLD_DCS_MALFORMED_BATCH,
            Part::RowRange | Part::LogRows | Part::Totals => FOLD_DCS_NO_SUCH_ROWS,
            _ => FOLD_DCS_MALFORMED_PROOF,
        },
        Error::False(Check::Sum) => FOLD_DCS_FALSE_SUM,
        Error::False(Check::Consistency) => FOLD_DCS_FALSE_CONSISTENCY,
        Error::False(Check::Opening) => FOLD_DCS_FALSE_OPENING,
        Error::Unsupported => FOLD_DCS_UNSUPPORTED,
        Error::NeedsSubclaim => FOLD_DCS_NEEDS_SUBCLAIM,
        _ => FOLD_DCS_REJECTED,
    }
}

/// A status in a few words. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn fold_dcs_status_text(status: Status) -> *const c_char {
    let text = match status {
        FOLD_DCS_OK => c"ok",
        FOLD_DCS_BAD_ARGUMENT => c"bad argument",
        FOLD_DCS_MALFORMED_KEY => c"malformed key",
        FOLD_DCS_MALFORMED_STATEMENT => c"malformed statement",
        FOLD_DCS_MALFORMED_PROOF => c"malformed proof",
        FOLD_DCS_FALSE_SUM => c"the proof fails the sum check",
        FOLD_DCS_FALSE_CONSISTENCY => c"the proof fails the consistency check",
        FOLD_DCS_FALSE_OPENING => c"the proof fails the opening's pairing check",
        FOLD_DCS_UNSUPPORTED => c"this build leaves out the proof's opening",
        FOLD_DCS_NEEDS_SUBCLAIM => c"the statement has an external polynomial",
        FOLD_DCS_REJECTED => c"rejected",
        FOLD_DCS_PENDING => c"the task needs more steps",
        FOLD_DCS_NO_TASK => c"no task is under way",
        FOLD_DCS_WRONG_KEY => c"the prepared key was made from another key",
        FOLD_DCS_MALFORMED_LOG => c"malformed log",
        FOLD_DCS_MALFORMED_BATCH => c"malformed batch",
        FOLD_DCS_NO_SUCH_ROWS => c"no such rows",
        _ => c"unknown status",
    };
    text.as_ptr()
}
