//! The least firmware that verifies a plain proof.

#![no_std]
#![no_main]

use fold_dcs_verifier::Statement;

#[board::entry]
fn main() -> ! {
    harness::least(|key, [statement, proof]| {
        Statement::from_bytes(statement)
            .ok()?
            .verify(key, proof)
            .ok()
    })
}
