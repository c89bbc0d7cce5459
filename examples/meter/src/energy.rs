// Written by `fold-dcs constants`. Run that again instead of editing this.
//
// It checks that the sum of energy over the table's 96 rows is the total.
// The caller chooses any range of those rows.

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

/// The table's rows.
#[allow(dead_code)]
#[rustfmt::skip]
pub const ROWS: u64 = 96;

/// A total is the answer times ten to this power.
#[allow(dead_code)]
#[rustfmt::skip]
pub const DECIMALS: u32 = 3;

/// The number of variables.
#[allow(dead_code)]
#[rustfmt::skip]
pub const VARIABLES: u8 = 7;

/// The commitments; those of columns are in the order of their names.
#[allow(dead_code)]
#[rustfmt::skip]
pub const COMMITMENTS: [Commitment; 1] = [
    Commitment::new([
        0xa4, 0xcd, 0x4a, 0x59, 0xf9, 0x76, 0x91, 0xc5, 0x22, 0x88, 0x4b, 0x4b,
        0x30, 0xf5, 0x40, 0xf1, 0x9f, 0x6e, 0xc9, 0x95, 0x77, 0xfe, 0x86, 0x56,
        0x44, 0x85, 0x9a, 0x87, 0x7c, 0x66, 0xe8, 0xb3, 0xb9, 0x53, 0x82, 0x0f,
        0x16, 0x03, 0xa0, 0x5d, 0xa3, 0x94, 0x17, 0xad, 0x38, 0x13, 0x1b, 0x1c,
    ], VARIABLES, 1),
];

/// The products that are added up.
#[allow(dead_code)]
#[rustfmt::skip]
pub const TERMS: [Term<'static>; 1] = [
    Term::new(integer(1), &[0, 1]),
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

/// An answer about the data, which is yet to be checked.
#[allow(dead_code)]
#[rustfmt::skip]
pub struct Answer { factors: [Factor; 2], sum: Scalar }

#[allow(dead_code)]
#[rustfmt::skip]
impl Answer {
    /// Takes the answer that a prover claims. A range must be within the data's rows.
    pub fn new(
        rows: core::ops::Range<u64>,
        total: i128,
    ) -> Result<Self, Error> {
        if rows.end > ROWS {
            return Err(Error::Malformed { part: Part::RowRange, fault: Fault::OutOfRange });
        }
        let factors = [
            Factor::Committed(COMMITMENTS[0]),
            Factor::Rows { first: rows.start, end: rows.end },
        ];
        Ok(Self { factors, sum: integer(total) })
    }

    /// The statement that it is the true one, for any of the methods of [`Statement`].
    pub fn statement(&self) -> Result<Statement<'_>, Error> {
        Statement::new(VARIABLES, &self.factors, &TERMS, self.sum)
    }
}

/// Checks `proof` against the data. `key` is made from [`KEY`].
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify(
    key: &impl Key,
    rows: core::ops::Range<u64>,
    total: i128,
    proof: &[u8],
) -> Result<(), Error> {
    Answer::new(rows, total)?.statement()?
        .verify_proof(key, Proof::plain(proof))
}

/// As [`verify`], for a proof that is tied to `context`, such as a nonce, and to nothing else.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify_with_context(
    key: &impl Key,
    rows: core::ops::Range<u64>,
    total: i128,
    context: &[u8],
    proof: &[u8],
) -> Result<(), Error> {
    Answer::new(rows, total)?.statement()?.with_context(context)?
        .verify_proof(key, Proof::plain(proof))
}

/// As [`verify`], for a proof with hints. It is faster, and trusts nothing more.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify_hinted(
    key: &impl Key,
    rows: core::ops::Range<u64>,
    total: i128,
    proof: &[u8],
) -> Result<(), Error> {
    Answer::new(rows, total)?.statement()?
        .verify_proof(key, Proof::hinted(proof)?)
}

/// As [`verify_hinted`], for a proof that is tied to `context`, such as a nonce, and to nothing else.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn verify_hinted_with_context(
    key: &impl Key,
    rows: core::ops::Range<u64>,
    total: i128,
    context: &[u8],
    proof: &[u8],
) -> Result<(), Error> {
    Answer::new(rows, total)?.statement()?.with_context(context)?
        .verify_proof(key, Proof::hinted(proof)?)
}

/// As [`verify`], for a proof of any form. It yields to other tasks after each short step.
#[allow(dead_code)]
#[rustfmt::skip]
pub async fn verify_in_steps<K: Key>(
    key: &K,
    rows: core::ops::Range<u64>,
    total: i128,
    proof: Proof<'_, K>,
) -> Result<(), Error> {
    Answer::new(rows, total)?.statement()?
        .start_verifying(key, proof).await
}

/// The work that a proof of either form would take, found from its header alone.
#[allow(dead_code)]
#[rustfmt::skip]
pub fn cost(
    rows: core::ops::Range<u64>,
    total: i128,
    proof: &[u8],
) -> Result<Cost, Error> {
    Answer::new(rows, total)?.statement()?
        .cost(proof)
}
