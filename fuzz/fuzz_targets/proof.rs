//! Proofs, many totals and receipts, with and without hints, on which the two back ends must agree.

#![no_main]

use std::cell::RefCell;
use std::collections::HashMap;

use fold_dcs_fuzz::{Case, Keys};

thread_local! {
    /// Decoding a key costs more than most inputs, and a mutation seldom gives a new valid one.
    static KEYS: RefCell<HashMap<Vec<u8>, Keys>> = RefCell::default();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(case) = Case::from_bytes(bytes) else {
        return;
    };
    KEYS.with_borrow_mut(|known| {
        if !known.contains_key(case.key) {
            known.extend(Keys::from_bytes(case.key).map(|keys| (case.key.into(), keys)));
        }
        if let Some(keys) = known.get(case.key) {
            case.compare(keys);
        }
    });
});
