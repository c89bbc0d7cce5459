//! The least firmware that appends to a log, with a receipt in either form.

#![no_std]
#![no_main]

use fold_dcs_verifier::{Batch, Log, Proof};

#[board::entry]
fn main() -> ! {
    harness::least(|key, [stored, receipt, batch]| {
        let (log, batch) = (
            Log::from_stored(stored).ok()?,
            Batch::from_bytes(batch).ok()?,
        );
        let grown = log.append(key, batch, Proof::either(receipt).ok()?).ok()?;
        core::hint::black_box(grown.stored());
        Some(())
    })
}
