//! The commitment file: JSON, laid out in docs/commands.md.

use anyhow::{Context, Result, bail, ensure};
use bigdecimal::num_bigint::BigUint;
use fold_dcs_verifier::Commitment;
use fold_dcs_verifier::limits::MAX_VARIABLES;
use serde::{Deserialize, Serialize};

use super::contents::{Data, Pinned, PinnedColumn};
use crate::prove::polynomial::check_shape;
use crate::table::exact::LARGEST;
use crate::table::{MAX_SCALE, Shape};
use crate::words::{excerpt, inert};

const FORMAT: &str = "fold-dcs commitments";
const VERSION: u32 = 1;

/// What every version has.
#[derive(Deserialize)]
struct Label {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    version: u32,
    key_sha256: Hex<32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    insecure: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<Table>,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<Polynomial>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    rows: u64,
    columns: Vec<Column>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Column {
    name: String,
    scale: u32,
    /// In decimal, since JSON's numbers do not go so far.
    bound: String,
    commitment: Hex<48>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Polynomial {
    variables: u8,
    degree: u8,
    commitment: Hex<48>,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<Hex<48>>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
struct Hex<const N: usize>([u8; N]);

impl<const N: usize> TryFrom<String> for Hex<N> {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut bytes = [0; N];
        let decoded = hex::decode_to_slice(text, &mut bytes);
        decoded
            .map(|()| Self(bytes))
            .map_err(|_| format!("expected {} hex digits", 2 * N))
    }
}

impl<const N: usize> From<Hex<N>> for String {
    fn from(bytes: Hex<N>) -> Self {
        hex::encode(bytes.0)
    }
}

impl Pinned {
    /// Points are not decoded here: the verifier checks those that a proof uses.
    pub(crate) fn from_json(text: &str) -> Result<Self> {
        const OTHER: &str = "not a commitment file, as `fold-dcs commit` writes";
        let label: Label = serde_json::from_str(text).context(OTHER)?;
        ensure!(label.format == FORMAT, OTHER);
        ensure!(
            label.version == VERSION,
            "version {} of the commitment file is unknown; a newer fold-dcs may read it",
            label.version
        );
        let file: File = serde_json::from_str(text)?;
        let data = match (file.table, file.polynomial) {
            (Some(Table { rows, columns }), None) => {
                ensure!(
                    (1..=1 << MAX_VARIABLES).contains(&rows),
                    "\"rows\" is not from 1 to 2^{MAX_VARIABLES}"
                );
                Data::Table {
                    rows,
                    columns: columns
                        .into_iter()
                        .map(Column::checked)
                        .collect::<Result<_>>()?,
                }
            }
            (
                None,
                Some(Polynomial {
                    variables,
                    degree,
                    commitment,
                    certificate,
                }),
            ) => {
                check_shape(variables.into(), degree)?;
                let commitment = Commitment::new(commitment.0, variables, degree);
                Data::Polynomial {
                    commitment,
                    certificate: certificate.map(|bytes| bytes.0),
                }
            }
            _ => bail!("expected either \"table\" or \"polynomial\""),
        };
        Ok(Self {
            key_fingerprint: file.key_sha256.0,
            is_insecure: file.insecure,
            data,
        })
    }

    pub(crate) fn to_json(&self) -> Result<String> {
        let (table, polynomial) = match &self.data {
            Data::Table { rows, columns } => (
                Some(Table {
                    rows: *rows,
                    columns: columns.iter().map(Column::of).collect(),
                }),
                None,
            ),
            Data::Polynomial {
                commitment,
                certificate,
            } => {
                let polynomial = Polynomial {
                    variables: commitment.variables(),
                    degree: commitment.degree(),
                    commitment: Hex(*commitment.bytes()),
                    certificate: certificate.map(Hex),
                };
                (None, Some(polynomial))
            }
        };
        let file = File {
            format: FORMAT.into(),
            version: VERSION,
            key_sha256: Hex(self.key_fingerprint),
            insecure: self.is_insecure,
            table,
            polynomial,
        };
        Ok(inert(&serde_json::to_string_pretty(&file)?) + "\n")
    }
}

impl Column {
    fn of(PinnedColumn { shape, point }: &PinnedColumn) -> Self {
        Self {
            name: shape.name.clone(),
            scale: shape.scale,
            bound: shape.bound.to_string(),
            commitment: Hex(*point),
        }
    }

    fn checked(self) -> Result<PinnedColumn> {
        let Self {
            name,
            scale,
            bound,
            commitment,
        } = self;
        ensure!(
            scale <= MAX_SCALE,
            "column {}: \"scale\" is above {MAX_SCALE}",
            excerpt(&name)
        );
        // Parsing is quadratic, and r has 77 digits.
        let bound = Some(bound)
            .filter(|digits| digits.len() <= 77)
            .and_then(|digits| digits.parse::<BigUint>().ok());
        let Some(bound) = bound.filter(|bound| *bound <= *LARGEST) else {
            bail!(
                "column {}: \"bound\" is not a whole number below r/2",
                excerpt(&name)
            );
        };
        Ok(PinnedColumn {
            shape: Shape { name, scale, bound },
            point: commitment.0,
        })
    }
}
