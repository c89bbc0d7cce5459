//! Preparing a key, and checking one that was prepared elsewhere.

use fold_dcs_verifier::{KeySlot, PreparedKey};

use crate::{arguments::*, status::*, task::*};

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
        // SAFETY: the caller's contract.
        let (slot, key) = unsafe { (empty_slot(prepared)?, array(key, key_length)?) };
        slot.prepare(key).map(drop).or(Err(FOLD_DCS_MALFORMED_KEY))
    })
}

/// Starts the work of `fold_dcs_prepare_key`. The key verifies nothing until the task is done.
///
/// # Safety
///
/// As for `fold_dcs_prepare_key` and `fold_dcs_task`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_start_key(
    task: *mut TaskSpace,
    prepared: *mut KeySpace,
    key: *const u8,
    key_length: usize,
) {
    // SAFETY: the caller's contract.
    unsafe {
        start(
            task,
            || Ok(()),
            |(), place| {
                Ok(place.write(empty_slot(prepared)?.start_preparing(array(key, key_length)?)))
            },
            |(), work| work.step().map_ok(drop).map_err(|_| FOLD_DCS_MALFORMED_KEY),
        );
    }
}

/// Returns `FOLD_DCS_OK` only if `prepared` is sound, and was prepared from the 100 bytes of `key`.
///
/// Call it at start-up with the key in the header that `fold-dcs constants` wrote. With any other
/// key, every true proof would fail its opening.
///
/// # Safety
///
/// `prepared` is readable, and `key` has `key_length` readable bytes.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_check_key(
    prepared: *const KeySpace,
    key: *const u8,
    key_length: usize,
) -> Status {
    status_of(|| {
        // SAFETY: the caller's contract.
        let (prepared, key) = unsafe { (read_key(prepared)?, array(key, key_length)?) };
        let key = key.try_into().or(Err(FOLD_DCS_MALFORMED_KEY))?;
        prepared.is_for(key).then_some(()).ok_or(FOLD_DCS_WRONG_KEY)
    })
}

unsafe fn empty_slot<'a>(prepared: *mut KeySpace) -> Result<&'a mut KeySlot, Status> {
    check_pointer(prepared)?;
    // SAFETY: the crate's contract. Zeroing initialises the memory, and any bits are a slot.
    unsafe {
        prepared.write_bytes(0, 1);
        Ok(&mut *prepared.cast())
    }
}
