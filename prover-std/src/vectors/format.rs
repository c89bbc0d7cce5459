//! The layout of a vector file, which is a JSON list of cases.
//!
//! Other packages of this repository include this file, so it uses only `serde`, `serde_json` and `hex`.

use serde::{Deserialize, Serialize};

/// Bytes that are written in hex.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Hex(#[serde(with = "hex")] pub Vec<u8>);

/// A field's bytes, or none if the case lacks it.
pub fn bytes(field: &Option<Hex>) -> &[u8] {
    field.as_ref().map_or(&[], |hex| &hex.0)
}

/// A case of any kind. The inputs that it has tell which.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Case {
    pub name: String,
    pub verdict: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    pub key: Hex,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub statement: Option<Hex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranges: Option<Vec<(u64, u64)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub totals: Option<Vec<Hex>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<Hex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub subclaim: Option<Subclaim>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prover: Option<Recipe>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<serde_json::Value>,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<Hex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub batch: Option<Hex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub receipt: Option<Hex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<Hex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup: Option<SetupName>,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub point: Option<Vec<Hex>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Vec<Evaluation>>,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub commitment: Option<Hex>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variables: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Hex>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Subclaim {
    pub point: Vec<Hex>,
    pub values: Vec<Hex>,
    pub digest: Hex,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Evaluation {
    pub commitment: Hex,
    pub degree: u8,
    pub value: Hex,
}

/// What reproduces a case's commitments, sum and proof. The statement holds the other inputs.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Recipe {
    pub setup: SetupName,
    pub polynomials: Vec<String>,
    pub opening: String,
    pub blocks: Vec<u8>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum SetupName {
    Seed(String),
    Ceremony(Ceremony),
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Ceremony {
    Ethereum,
}
