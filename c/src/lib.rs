//! The verifier as a static library for C. `include/fold_dcs.h` is generated from this crate.
//!
//! The contract of all its unsafe code: a pointer that is not null points to as many bytes as its
//! length or type says, and nothing else changes them during the call.

// Only unwinding needs the standard library, so the `firmware` profile has none on any target.
#![cfg_attr(panic = "abort", no_std)]
#![allow(unsafe_code)]

mod status;
#[cfg(test)]
mod tests;

use core::slice;

use fold_dcs_verifier::{KeySlot, PreparedKey, Statement};
pub use status::*;

/// The 32-bit words in a prepared key.
pub const FOLD_DCS_KEY_WORDS: usize = 1707;

/// A prepared key: filled by `fold_dcs_prepare_key`, or the very bytes that
/// `fold-dcs key --prepared` writes, aligned to 4. It may lie in flash.
#[repr(C)]
pub struct KeySpace {
    opaque: [u32; FOLD_DCS_KEY_WORDS],
}

const _: () = assert!(
    size_of::<KeySpace>() == size_of::<PreparedKey>()
        && align_of::<KeySpace>() == align_of::<PreparedKey>()
        && cfg!(target_endian = "little")
);

/// An upper bound on the work of verifying one proof.
#[repr(C)]
pub struct ProofCost {
    /// The points to decode and multiply.
    pub points: u32,
    /// All other work, in multiplications of scalars.
    pub scalar_operations: u32,
}

/// Checks the 100 bytes that `fold-dcs key` writes, and prepares them in `prepared`.
///
/// # Safety
///
/// `prepared` is writable, `key` has `key_length` readable bytes, and they do not overlap.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_prepare_key(
    prepared: *mut KeySpace,
    key: *const u8,
    key_length: usize,
) -> Status {
    status_of(|| {
        check_pointer(prepared)?;
        // SAFETY: the caller's contract. Zeroing initialises the memory, and any bits are a slot.
        let (slot, key) = unsafe {
            prepared.write_bytes(0, 1);
            (&mut *prepared.cast::<KeySlot>(), bytes(key, key_length)?)
        };
        slot.prepare(key).map(drop).or(Err(FOLD_DCS_MALFORMED_KEY))
    })
}

/// Returns `FOLD_DCS_OK`, which is 0, only if `proof` proves `statement`.
///
/// Build the statement on the device, with the header that `fold-dcs constants` writes. One that
/// came from the prover says nothing about your data.
///
/// # Safety
///
/// Each buffer is readable for its length, and does not change during the call: it is read more
/// than once, so copy it out of memory that DMA, an interrupt or another world can write.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_verify(
    prepared: *const KeySpace,
    statement: *const u8,
    statement_length: usize,
    proof: *const u8,
    proof_length: usize,
) -> Status {
    status_of(|| {
        // SAFETY: the caller's contract.
        let (key, statement, proof) = unsafe {
            (
                read_key(prepared)?,
                read_statement(statement, statement_length)?,
                bytes(proof, proof_length)?,
            )
        };
        statement.verify(key, proof).map_err(status::of_proof)
    })
}

/// Writes what `fold_dcs_verify` would cost at most, from the proof's header. It proves nothing.
///
/// # Safety
///
/// `cost` is writable, and the buffers are as for `fold_dcs_verify`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_estimate_cost(
    cost: *mut ProofCost,
    statement: *const u8,
    statement_length: usize,
    proof: *const u8,
    proof_length: usize,
) -> Status {
    status_of(|| {
        check_pointer(cost)?;
        // SAFETY: the caller's contract.
        unsafe {
            let found = read_statement(statement, statement_length)?
                .cost(bytes(proof, proof_length)?)
                .map_err(status::of_proof)?;
            cost.write(ProofCost {
                points: found.points(),
                scalar_operations: found.scalar_operations(),
            });
        }
        Ok(())
    })
}

fn status_of(work: impl FnOnce() -> Result<(), Status>) -> Status {
    work().err().unwrap_or(FOLD_DCS_OK)
}

fn check_pointer<T>(pointer: *const T) -> Result<(), Status> {
    let is_usable = !pointer.is_null() && pointer.is_aligned();
    is_usable.then_some(()).ok_or(FOLD_DCS_BAD_ARGUMENT)
}

/// An empty buffer may be null.
unsafe fn bytes<'a>(start: *const u8, length: usize) -> Result<&'a [u8], Status> {
    if length == 0 {
        return Ok(&[]);
    }
    check_pointer(start)?;
    isize::try_from(length).or(Err(FOLD_DCS_BAD_ARGUMENT))?;
    // SAFETY: the crate's contract, and the checks above.
    Ok(unsafe { slice::from_raw_parts(start, length) })
}

/// C has no private fields, so the key's checksum is what shows that it was prepared.
unsafe fn read_key<'a>(prepared: *const KeySpace) -> Result<&'a PreparedKey, Status> {
    check_pointer(prepared)?;
    // SAFETY: the crate's contract.
    let encoded = unsafe { bytes(prepared.cast(), size_of::<KeySpace>())? };
    PreparedKey::check_prepared(encoded).or(Err(FOLD_DCS_MALFORMED_KEY))?;
    // SAFETY: the two types have one size and alignment, and any bits are a `PreparedKey`.
    Ok(unsafe { &*prepared.cast() })
}

unsafe fn read_statement<'a>(start: *const u8, length: usize) -> Result<Statement<'a>, Status> {
    // SAFETY: the crate's contract.
    Statement::from_bytes(unsafe { bytes(start, length)? }).or(Err(FOLD_DCS_MALFORMED_STATEMENT))
}

/// Rust demands a handler. Nothing calls it, which `cargo xtask ci c` checks.
#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
