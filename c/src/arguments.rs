//! From C's pointers to Rust's references, under the crate's contract.

use core::slice;

use fold_dcs_verifier::{Log, PreparedKey, Statement};

use crate::{key::KeySpace, status::*};

pub fn check_pointer<T>(pointer: *const T) -> Result<(), Status> {
    let is_usable = !pointer.is_null() && pointer.is_aligned();
    is_usable.then_some(()).ok_or(FOLD_DCS_BAD_ARGUMENT)
}

/// An empty array may be null.
pub unsafe fn array<'a, T>(start: *const T, length: usize) -> Result<&'a [T], Status> {
    if length == 0 {
        return Ok(&[]);
    }
    check_pointer(start)?;
    isize::try_from(length.saturating_mul(size_of::<T>())).or(Err(FOLD_DCS_BAD_ARGUMENT))?;
    // SAFETY: the crate's contract, and the checks above.
    Ok(unsafe { slice::from_raw_parts(start, length) })
}

/// C has no private fields, so the key's checksum is what shows that it was prepared.
pub unsafe fn read_key<'a>(prepared: *const KeySpace) -> Result<&'a PreparedKey, Status> {
    check_pointer(prepared)?;
    // SAFETY: the crate's contract.
    let encoded = unsafe { array(prepared.cast(), size_of::<KeySpace>())? };
    PreparedKey::check_prepared(encoded).or(Err(FOLD_DCS_MALFORMED_KEY))?;
    // SAFETY: the two types have one size and alignment, and any bits are a `PreparedKey`.
    Ok(unsafe { &*prepared.cast() })
}

pub unsafe fn read_statement<'a>(start: *const u8, length: usize) -> Result<Statement<'a>, Status> {
    // SAFETY: the crate's contract.
    Statement::from_bytes(unsafe { array(start, length)? }).or(Err(FOLD_DCS_MALFORMED_STATEMENT))
}

pub unsafe fn read_log(start: *const u8, length: usize) -> Result<Log, Status> {
    // SAFETY: the crate's contract.
    Log::from_stored(unsafe { array(start, length)? }).or(Err(FOLD_DCS_MALFORMED_LOG))
}
