//! The verifier as a static library for C. `include/fold_dcs.h` is generated from this crate.
//!
//! The contract of all its unsafe code: a pointer that is not null points to as many bytes as its
//! length or type says, and nothing else changes them during the call.

// Only unwinding needs the standard library, so the `firmware` profile has none on any target.
#![cfg_attr(panic = "abort", no_std)]
#![allow(unsafe_code)]

mod arguments;
mod key;
mod log;
mod proof;
mod stack;
mod status;
mod task;
#[cfg(test)]
mod tests;
mod totals;

pub use {key::*, log::*, proof::*, stack::*, status::*, task::*, totals::*};

/// Rust demands a handler. Nothing calls it, which `cargo xtask ci c` checks.
#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
