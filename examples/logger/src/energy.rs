// Written by `fold-dcs constants`. Run that again instead of editing this.
//
// It checks that the sum of energy over each range of the log's rows is the total.
// The caller chooses the ranges.

#[allow(unused_imports)]
#[rustfmt::skip]
use fold_dcs_verifier::{
    Check, Commitment, Cost, Domain, Error, Factor, Fault, Key, Log, LogQuery, Part, Proof, Scalar,
    Statement, Term, Totals, integer,
};

/// The setup's key.
#[allow(dead_code)]
#[rustfmt::skip]
pub const KEY: [u8; 100] = [
    0x46, 0x44, 0x4b, 0x31, 0xb5, 0xbf, 0xd7, 0xdd, 0x8c, 0xde, 0xb1, 0x28,
    0x84, 0x3b, 0xc2, 0x87, 0x23, 0x0a, 0xf3, 0x89, 0x26, 0x18, 0x70, 0x75,
    0xcb, 0xfb, 0xef, 0xa8, 0x10, 0x09, 0xa2, 0xce, 0x61, 0x5a, 0xc5, 0x3d,
    0x29, 0x14, 0xe5, 0x87, 0x0c, 0xb4, 0x52, 0xd2, 0xaf, 0xaa, 0xab, 0x24,
    0xf3, 0x49, 0x9f, 0x72, 0x18, 0x5c, 0xbf, 0xee, 0x53, 0x49, 0x27, 0x14,
    0x73, 0x44, 0x29, 0xb7, 0xb3, 0x86, 0x08, 0xe2, 0x39, 0x26, 0xc9, 0x11,
    0xcc, 0xec, 0xea, 0xc9, 0xa3, 0x68, 0x51, 0x47, 0x7b, 0xa4, 0xc6, 0x0b,
    0x08, 0x70, 0x41, 0xde, 0x62, 0x10, 0x00, 0xed, 0xc9, 0x8e, 0xda, 0xda,
    0x20, 0xc1, 0xde, 0xf2,
];

/// The cells in a row of the log.
#[allow(dead_code)]
#[rustfmt::skip]
pub const COLUMNS: u8 = 1;

/// With up to this many rows, no total can wrap modulo r. A longer log is refused.
#[allow(dead_code)]
#[rustfmt::skip]
pub const MAX_ROWS: u64 = 4294967295;

/// A total is the answer times ten to this power.
#[allow(dead_code)]
#[rustfmt::skip]
pub const DECIMALS: u32 = 3;

/// The products that are added up.
#[allow(dead_code)]
#[rustfmt::skip]
pub const TERMS: [Term<'static>; 1] = [
    Term::new(integer(1), &[0]),
];

/// As `include_prepared_key!`, but the build also fails unless the file was made from [`KEY`].
#[allow(unused_macros)]
#[rustfmt::skip]
macro_rules! prepared_key {
    ($path:expr) => { const {
        let key = fold_dcs_verifier::include_prepared_key!($path);
        assert!(key.is_for(&[
            0x46, 0x44, 0x4b, 0x31, 0xb5, 0xbf, 0xd7, 0xdd, 0x8c, 0xde, 0xb1, 0x28,
            0x84, 0x3b, 0xc2, 0x87, 0x23, 0x0a, 0xf3, 0x89, 0x26, 0x18, 0x70, 0x75,
            0xcb, 0xfb, 0xef, 0xa8, 0x10, 0x09, 0xa2, 0xce, 0x61, 0x5a, 0xc5, 0x3d,
            0x29, 0x14, 0xe5, 0x87, 0x0c, 0xb4, 0x52, 0xd2, 0xaf, 0xaa, 0xab, 0x24,
            0xf3, 0x49, 0x9f, 0x72, 0x18, 0x5c, 0xbf, 0xee, 0x53, 0x49, 0x27, 0x14,
            0x73, 0x44, 0x29, 0xb7, 0xb3, 0x86, 0x08, 0xe2, 0x39, 0x26, 0xc9, 0x11,
            0xcc, 0xec, 0xea, 0xc9, 0xa3, 0x68, 0x51, 0x47, 0x7b, 0xa4, 0xc6, 0x0b,
            0x08, 0x70, 0x41, 0xde, 0x62, 0x10, 0x00, 0xed, 0xc9, 0x8e, 0xda, 0xda,
            0x20, 0xc1, 0xde, 0xf2,
        ]), "this prepared key is for another setup than the pinned data");
        key
    } };
}
#[allow(unused_imports)]
pub(crate) use prepared_key;

/// What the totals add up.
#[allow(dead_code)]
#[rustfmt::skip]
pub struct Summand { factors: LogQuery, sum: Scalar }

#[allow(dead_code)]
#[rustfmt::skip]
impl Summand {
    /// Gathers its factors.
    pub fn new(
        log: &Log,
    ) -> Result<Self, Error> {
        if log.columns() != COLUMNS {
            return Err(Error::Malformed { part: Part::LogColumns, fault: Fault::DoesNotFit });
        }
        if u64::from(log.rows()) > MAX_ROWS {
            return Err(Error::Malformed { part: Part::LogRows, fault: Fault::OutOfRange });
        }
        let factors = log.query(&[0])?;
        Ok(Self { factors, sum: integer(0) })
    }

    /// The base that [`many_totals`] takes. It asserts nothing by itself.
    pub fn statement(&self) -> Result<Statement<'_>, Error> {
        self.factors.statement(&TERMS, self.sum)
    }
}

/// The claim that these are the true totals, for any of the methods of [`Totals`].
#[allow(dead_code)]
#[rustfmt::skip]
pub fn many_totals<'a>(
    base: &'a Statement<'a>,
    log: &'a Log,
    totals: impl ExactSizeIterator<Item = (core::ops::Range<u64>, i128)> + Clone + 'a,
) -> Result<Totals<'a, impl ExactSizeIterator<Item = (core::ops::Range<u64>, Scalar)> + Clone + 'a>, Error> {
    log.totals(base, totals.map(|(rows, total): (_, i128)| (rows, integer(total))))
}

/// Checks `proof` against the data. `key` is made from [`KEY`].
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify(
    key: &impl Key,
    log: &Log,
    totals: impl ExactSizeIterator<Item = (core::ops::Range<u64>, i128)> + Clone,
    proof: &[u8],
) -> Result<(), Error> {
    many_totals(&Summand::new(log)?.statement()?, log, totals)?
        .verify(key, Proof::plain(proof))
}

/// As [`verify`], for a proof that is tied to `context`, such as a nonce, and to nothing else.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify_with_context(
    key: &impl Key,
    log: &Log,
    totals: impl ExactSizeIterator<Item = (core::ops::Range<u64>, i128)> + Clone,
    context: &[u8],
    proof: &[u8],
) -> Result<(), Error> {
    many_totals(&Summand::new(log)?.statement()?.with_context(context)?, log, totals)?
        .verify(key, Proof::plain(proof))
}

/// As [`verify`], for a proof with hints. It is faster, and trusts nothing more.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify_hinted(
    key: &impl Key,
    log: &Log,
    totals: impl ExactSizeIterator<Item = (core::ops::Range<u64>, i128)> + Clone,
    proof: &[u8],
) -> Result<(), Error> {
    many_totals(&Summand::new(log)?.statement()?, log, totals)?
        .verify(key, Proof::hinted(proof)?)
}

/// As [`verify_hinted`], for a proof that is tied to `context`, such as a nonce, and to nothing else.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify_hinted_with_context(
    key: &impl Key,
    log: &Log,
    totals: impl ExactSizeIterator<Item = (core::ops::Range<u64>, i128)> + Clone,
    context: &[u8],
    proof: &[u8],
) -> Result<(), Error> {
    many_totals(&Summand::new(log)?.statement()?.with_context(context)?, log, totals)?
        .verify(key, Proof::hinted(proof)?)
}

/// As [`verify`], for a proof of any form. It yields to other tasks after each short step.
#[allow(dead_code)]
#[rustfmt::skip]
pub async fn verify_in_steps<K: Key>(
    key: &K,
    log: &Log,
    totals: impl ExactSizeIterator<Item = (core::ops::Range<u64>, i128)> + Clone,
    proof: Proof<'_, K>,
) -> Result<(), Error> {
    many_totals(&Summand::new(log)?.statement()?, log, totals)?
        .start_verifying(key, proof).await
}

/// The work that a proof of either form would take, found from its header alone.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn cost(
    log: &Log,
    totals: impl ExactSizeIterator<Item = (core::ops::Range<u64>, i128)> + Clone,
    proof: &[u8],
) -> Result<Cost, Error> {
    many_totals(&Summand::new(log)?.statement()?, log, totals)?
        .cost(proof)
}
