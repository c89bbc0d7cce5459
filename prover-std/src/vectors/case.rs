//! A case of a proof, and what a verifier makes of it.

use fold_dcs_verifier::{Error, Key, Opening, ReferenceKey, Scalar, Statement};
use serde::Serialize;

use super::format::{Case, Hex, Subclaim};

/// An opening's name, as vector files and the command spell it.
pub const fn opening_name(opening: Opening) -> &'static str {
    match opening {
        Opening::Zeromorph => "zeromorph",
        _ => "compact",
    }
}

impl Case {
    /// A case with no note, subclaim or recipe.
    pub fn new(name: &str, verdict: &str, key: &[u8], statement: &[u8], proof: &[u8]) -> Self {
        Self {
            name: name.into(),
            verdict: verdict.into(),
            key: Hex(key.into()),
            statement: Some(Hex(statement.into())),
            proof: Some(Hex(proof.into())),
            ..Self::default()
        }
    }

    /// What one back end makes of the case. Only external polynomials leave a subclaim.
    pub(super) fn outcome<K: Key>(
        &self,
        read_key: fn(&[u8]) -> Result<K, Error>,
    ) -> Result<Option<Subclaim>, Error> {
        let key = read_key(&self.key.0)?;
        let subclaim =
            Statement::from_bytes(bytes(&self.statement))?.reduce(&key, bytes(&self.proof))?;
        let hex = |scalars: &[Scalar]| {
            Vec::from_iter(scalars.iter().map(|scalar| Hex(scalar.to_bytes().into())))
        };
        Ok((!subclaim.values().is_empty()).then(|| Subclaim {
            point: hex(subclaim.point()),
            values: hex(subclaim.values()),
            digest: Hex(subclaim.digest().to_vec()),
        }))
    }
}

pub fn bytes(input: &Option<Hex>) -> &[u8] {
    input.as_ref().map_or(&[], |hex| &hex.0)
}

/// The text of a vector file with one case: these inputs, and this verifier's verdict on them.
pub fn export(name: &str, key: &[u8], statement: &[u8], proof: &[u8]) -> String {
    let mut case = Case::new(name, "", key, statement, proof);
    let outcome = case.outcome(ReferenceKey::from_bytes);
    case.verdict = verdict(&outcome).into();
    case.subclaim = outcome.unwrap_or_default();
    to_json(&[case])
}

pub fn scalar_in_hex(scalar: &Scalar) -> String {
    hex::encode(scalar.to_bytes())
}

pub fn verdict<T>(outcome: &Result<T, Error>) -> &'static str {
    outcome.as_ref().map_or_else(Error::verdict, |_| "accept")
}

/// The text of a vector file.
pub fn to_json(cases: &[impl Serialize]) -> String {
    serde_json::to_string_pretty(cases).expect("cases are plain data") + "\n"
}
