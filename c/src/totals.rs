//! Many totals in one proof.

use fold_dcs_verifier::{Statement, Totals, integer};

use crate::{arguments::*, key::KeySpace, proof::ProofBytes, status::*, task::*};

/// The claim that the rows from `first` to before `end` add up to `total`.
#[repr(C)]
pub struct Total {
    /// The first row, counted from 0.
    pub first: u64,
    /// The row after the last.
    pub end: u64,
    /// The answer, times the power of ten that the generated header gives.
    pub total: i64,
}

/// Starts checking that `proof` proves all of `totals`, for a pinned table of this many `rows`.
///
/// `statement` says what is added up. It has no range of its own, and its sum is ignored.
///
/// # Safety
///
/// `totals` has `count` readable items. The rest is as for `fold_dcs_start_proof`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_start_totals(
    task: *mut TaskSpace,
    prepared: *const KeySpace,
    rows: u64,
    statement: *const u8,
    statement_length: usize,
    totals: *const Total,
    count: usize,
    proof: ProofBytes,
) {
    // SAFETY: the caller's contract.
    unsafe {
        let base = read_statement(statement, statement_length).map(|base| (base, rows));
        start_within(task, prepared, base, totals, count, &proof);
    }
}

/// As `fold_dcs_start_totals`, for a statement from `fold_dcs_log_statement` on the same `log`.
///
/// # Safety
///
/// `log` has `log_length` readable bytes. The rest is as for `fold_dcs_start_totals`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_start_log_totals(
    task: *mut TaskSpace,
    prepared: *const KeySpace,
    log: *const u8,
    log_length: usize,
    statement: *const u8,
    statement_length: usize,
    totals: *const Total,
    count: usize,
    proof: ProofBytes,
) {
    // SAFETY: the caller's contract.
    unsafe {
        let base = read_log(log, log_length).and_then(|log| {
            let base = read_statement(statement, statement_length)?;
            log.check(&base).map_err(of_claim)?;
            Ok((base, log.rows().into()))
        });
        start_within(task, prepared, base, totals, count, &proof);
    }
}

/// `base` comes with the row that no range may end beyond.
unsafe fn start_within(
    task: *mut TaskSpace,
    prepared: *const KeySpace,
    base: Result<(Statement<'static>, u64), Status>,
    totals: *const Total,
    count: usize,
    proof: &ProofBytes,
) {
    // SAFETY: the crate's contract.
    unsafe {
        start(
            task,
            || Ok((read_key(prepared)?, base?)),
            |(key, (base, rows)), place| {
                // The verifier refuses this end when it gets to it, so no step reads them all.
                let items = array(totals, count)?.iter().map(move |item| {
                    let end = if item.end > *rows { u64::MAX } else { item.end };
                    (item.first..end, integer(item.total.into()))
                });
                let totals = Totals::new(base, items).map_err(of_claim)?;
                Ok(place.write(totals.start_verifying(*key, proof.read()?)))
            },
            |_, work| work.step().map_err(of_proof),
        );
    }
}
