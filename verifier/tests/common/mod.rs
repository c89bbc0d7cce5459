//! Reads the conformance vectors.
#![allow(dead_code)] // Each test file uses its own part.

#[path = "../../../prover-std/src/vectors/format.rs"]
pub mod format;

use std::fs;
use std::path::{Path, PathBuf};
use std::task::Poll;

use fold_dcs_verifier::{Error, Fault, Part, Scalar, Statement, Subclaim};
use format::Hex;

pub struct Case {
    pub name: String,
    pub key: Vec<u8>,
    pub statement: Vec<u8>,
    pub proof: Vec<u8>,
    pub verdict: String,
    pub subclaim: Option<format::Subclaim>,
}

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../test-vectors")
}

pub fn scalar(Hex(bytes): &Hex) -> Option<Scalar> {
    Scalar::from_bytes(bytes[..].try_into().unwrap()).into()
}

pub fn entries(file: impl AsRef<Path>) -> Vec<format::Case> {
    serde_json::from_slice(&fs::read(folder().join(file)).unwrap()).unwrap()
}

pub fn cases(file: impl AsRef<Path>) -> Vec<Case> {
    let case = |entry: format::Case| Case {
        name: entry.name,
        key: entry.key.0,
        statement: entry.statement.unwrap().0,
        proof: entry.proof.unwrap().0,
        verdict: entry.verdict,
        subclaim: entry.subclaim,
    };
    entries(file).into_iter().map(case).collect()
}

pub fn all_cases() -> Vec<Case> {
    let listings = ["", "generated"].map(|name| fs::read_dir(folder().join(name)).unwrap());
    let listed = listings.into_iter().flatten();
    let mut files = Vec::from_iter(listed.map(|entry| entry.unwrap().path()));
    files.retain(|file| file.extension() == Some("json".as_ref()));
    files.sort();
    let cases: Vec<_> = files.iter().flat_map(cases).collect();
    assert!(cases.len() > 214, "some vector files are missing");
    cases
}

/// Runs `$body` with `$key` as each back end's key type, and returns the answer that they agree on.
#[allow(unused_macros)]
macro_rules! on_each_back_end {
    ($key:ident => $body:expr) => {{
        let reference = {
            type $key = fold_dcs_verifier::ReferenceKey;
            $body
        };
        #[cfg(feature = "tuned")]
        {
            type $key = fold_dcs_verifier::PreparedKey;
            assert_eq!($body, reference, "the back ends disagree");
        }
        reference
    }};
}
#[allow(unused_imports)]
pub(crate) use on_each_back_end;

pub fn outcome(key: &[u8], statement: &[u8], proof: &[u8]) -> Result<Subclaim, Error> {
    on_each_back_end!(K => Statement::from_bytes(statement)
        .and_then(|statement| statement.reduce(&K::from_bytes(key)?, proof)))
}

impl Case {
    pub fn outcome(&self) -> Result<Subclaim, Error> {
        outcome(&self.key, &self.statement, &self.proof)
    }
}

pub fn verdict<T>(outcome: &Result<T, Error>) -> &'static str {
    outcome.as_ref().map_or_else(Error::verdict, |_| "accept")
}

pub const fn malformed(part: Part, fault: Fault) -> Error {
    Error::Malformed { part, fault }
}

pub fn case(name: &str) -> Case {
    let mut cases = all_cases().into_iter();
    cases.find(|case| case.name == name).unwrap()
}

pub fn well_formed_cases() -> impl Iterator<Item = Case> {
    let cases = all_cases().into_iter();
    cases.filter(|case| case.verdict != "malformed")
}

pub fn encoded(statement: &Statement<'_>) -> Vec<u8> {
    let mut bytes = Vec::new();
    statement.encode(|piece| bytes.extend_from_slice(piece));
    bytes
}

pub fn flipped_bits(bytes: &[u8]) -> Vec<Vec<u8>> {
    let flipped = |bit: usize| {
        let mut bytes = bytes.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    };
    (0..8 * bytes.len()).map(flipped).collect()
}

pub fn other_lengths(bytes: &[u8]) -> Vec<Vec<u8>> {
    let shorter = (0..bytes.len()).map(|length| bytes[..length].to_vec());
    shorter
        .chain([1, 32, 48].map(|spare| [bytes, &vec![0; spare]].concat()))
        .collect()
}

/// Takes every step, and returns the result with how many there were.
pub fn stepped<T>(mut step: impl FnMut() -> Poll<T>) -> (T, usize) {
    (1..)
        .find_map(|count| match step() {
            Poll::Ready(result) => Some((result, count)),
            Poll::Pending => None,
        })
        .unwrap()
}
