//! A static library with its own Rust runtime, panic handler and copy of the verifier.

#![no_std]
#![allow(unsafe_code)]

use core::slice::from_raw_parts;

/// Whether the proof is accepted.
///
/// # Safety
///
/// Each buffer is readable for its length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn neighbour_accepts(
    key: &[u8; 100],
    statement: *const u8,
    statement_length: usize,
    proof: *const u8,
    proof_length: usize,
) -> bool {
    // SAFETY: the caller's contract.
    let (statement, proof) = unsafe {
        (
            from_raw_parts(statement, statement_length),
            from_raw_parts(proof, proof_length),
        )
    };
    fold_dcs_verifier::verify(key, statement, proof).is_ok()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
