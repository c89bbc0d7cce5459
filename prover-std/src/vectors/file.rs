//! Reads and writes vector files.

use std::io::Read;

use serde_json::{Map, Value, json};

use super::format::Case;
use crate::Observer;
use crate::table::TableError;
use crate::table::encoding::{MIB, read_text};
use crate::words::quoted;

/// Why a vector file could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum VectorError {
    /// It is not text.
    #[error(transparent)]
    Text(#[from] TableError),
    /// It is not a list of cases.
    #[error("not a list of cases, each with a name, a verdict, a key and its other inputs: {0}")]
    Layout(String),
    /// The list is empty.
    #[error("there are no cases")]
    Empty,
}

/// The cases of a vector file.
#[derive(Clone, Debug)]
pub struct Vectors(pub(super) Vec<Case>);

impl Vectors {
    /// The most bytes that [`Self::read`] takes.
    pub const MAX_BYTES: u64 = 256 * MIB;

    /// Reads a vector file.
    pub fn read(reader: impl Read) -> Result<Self, VectorError> {
        let text = read_text(reader, Self::MAX_BYTES, None, &Observer::default())?;
        let cases: Vec<Case> =
            serde_json::from_str(&text).map_err(|error| VectorError::Layout(error.to_string()))?;
        for case in &cases {
            if let Some((field, _)) = case.request().iter().find(|(_, value)| value.is_null()) {
                let name = quoted(&case.name);
                return Err(VectorError::Layout(format!("{name} has no `{field}`")));
            }
        }
        match cases.is_empty() {
            true => Err(VectorError::Empty),
            false => Ok(Self(cases)),
        }
    }
}

impl Case {
    /// All that a verifier is told: the kind and the inputs.
    pub(super) fn request(&self) -> Map<String, Value> {
        let ((kind, inputs), mut fields) = (self.kind(), json!(self));
        fields["kind"] = kind.into();
        let names = ["kind", "key"].iter().chain(inputs);
        names
            .map(|&name| (name.into(), fields[name].take()))
            .collect()
    }
}

/// The text of a vector file.
pub fn to_json(cases: &[Case]) -> String {
    serde_json::to_string_pretty(cases).expect("cases are plain data") + "\n"
}
