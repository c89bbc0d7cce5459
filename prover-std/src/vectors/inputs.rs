//! One verification's inputs, to trace or to pass on as a vector.

use std::ops::Range;

use fold_dcs_verifier::{PreparedKey, Scalar};

use super::case::{in_hex, verdict};
use super::file::to_json;
use super::format::{Case, Hex};
use super::trace::Trace;

/// What a verifier is given, as bytes. They need not be well formed, and may have hints.
#[derive(Clone, Debug)]
pub struct Inputs(pub(super) Case);

impl Inputs {
    /// A proof of a statement.
    pub fn proof(key: &[u8], statement: &[u8], proof: &[u8]) -> Self {
        Self(Case {
            key: Hex(key.into()),
            statement: Some(Hex(statement.into())),
            proof: Some(Hex(proof.into())),
            ..Case::default()
        })
    }

    /// A proof of the totals of the `base` statement's summand over ranges of rows.
    pub fn totals(key: &[u8], base: &[u8], totals: &[(Range<u64>, Scalar)], proof: &[u8]) -> Self {
        Self(Case {
            ranges: Some(
                totals
                    .iter()
                    .map(|(rows, _)| (rows.start, rows.end))
                    .collect(),
            ),
            totals: Some(totals.iter().map(|(_, total)| in_hex(total)).collect()),
            ..Self::proof(key, base, proof).0
        })
    }

    /// A receipt for a batch that is appended to a log.
    pub fn receipt(key: &[u8], state: &[u8], batch: &[u8], receipt: &[u8]) -> Self {
        Self(Case {
            key: Hex(key.into()),
            state: Some(Hex(state.into())),
            batch: Some(Hex(batch.into())),
            receipt: Some(Hex(receipt.into())),
            ..Case::default()
        })
    }

    /// What the verifier derives from them, as far as it gets.
    pub fn trace(&self) -> Trace {
        Trace::of(&self.0)
    }

    /// The text of a vector file with one case: these inputs, and this verifier's verdict on them.
    pub fn export(&self, name: &str) -> String {
        let outcome = self.0.outcome(PreparedKey::from_bytes, &drop);
        let (verdict, left) = (verdict(&outcome), outcome.unwrap_or_default());
        to_json(&[Case {
            name: name.into(),
            verdict: verdict.into(),
            subclaim: left.subclaim,
            after: left.after,
            ..self.0.clone()
        }])
    }
}
