//! The least firmware that verifies many totals, with a proof in either form.

#![no_std]
#![no_main]

use fold_dcs_verifier::{Proof, Statement, Totals};

#[board::entry]
fn main() -> ! {
    harness::least(|key, [base, proof, totals]| {
        let base = Statement::from_bytes(base).ok()?;
        let totals = Totals::new(&base, harness::totals(totals)?).ok()?;
        totals.verify(key, Proof::either(proof).ok()?).ok()
    })
}
