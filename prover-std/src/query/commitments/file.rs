//! The commitment file: JSON, laid out in docs/protocol.md.

use std::io::Read;

use bigdecimal::num_bigint::BigUint;
use fold_dcs_verifier::Commitment;
use fold_dcs_verifier::limits::MAX_VARIABLES;
use serde::{Deserialize, Serialize};

use super::{Commitments, Pinned, PinnedColumn};
use crate::Observer;
use crate::prove::polynomial::check_shape;
use crate::query::error::{QueryError, Result, require};
use crate::table::encoding::{MIB, read_text};
use crate::table::exact::LARGEST;
use crate::table::{Format, MAX_SCALE, Shape};
use crate::words::{excerpt, inert};

const FORMAT: &str = "fold-dcs commitments";
const VERSION: u32 = 1;
const MAX_BYTES: u64 = 16 * MIB;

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
    #[serde(default, skip_serializing_if = "Format::is_empty")]
    reading: Format,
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

impl Commitments {
    /// Reads a commitment file. Its points are decoded later, when a proof uses them.
    pub fn read(reader: impl Read) -> Result<Self> {
        const OTHER: &str = "not a commitment file, as `fold-dcs commit` writes";
        let text = read_text(reader, MAX_BYTES, None, &Observer::default())?;
        let fault = QueryError::CommitmentFile;
        let Label { format, version } =
            serde_json::from_str(&text).map_err(|error| fault(format!("{OTHER}: {error}")))?;
        require!(format == FORMAT, CommitmentFile, "{OTHER}");
        require!(
            version == VERSION,
            CommitmentFile,
            "version {version} of the commitment file is unknown; a newer fold-dcs may read it"
        );
        let file: File = serde_json::from_str(&text).map_err(|error| fault(error.to_string()))?;
        let pinned = match (file.table, file.polynomial) {
            (Some(Table { rows, columns }), None) => {
                require!(
                    (1..=1 << MAX_VARIABLES).contains(&rows),
                    CommitmentFile,
                    "\"rows\" is not from 1 to 2^{MAX_VARIABLES}"
                );
                let columns = columns.into_iter().map(Column::checked);
                let columns = columns.collect::<Result<_>>()?;
                Pinned::Table { rows, columns }
            }
            (None, Some(stored)) => {
                let (variables, degree) = (stored.variables, stored.degree);
                check_shape(variables.into(), degree).map_err(|error| fault(error.to_string()))?;
                Pinned::Polynomial {
                    commitment: Commitment::new(stored.commitment.0, variables, degree),
                    certificate: stored.certificate.map(|bytes| bytes.0),
                }
            }
            _ => return Err(fault("expected either \"table\" or \"polynomial\"".into())),
        };
        Ok(Self {
            key_fingerprint: file.key_sha256.0,
            is_insecure: file.insecure,
            reading: file.reading,
            pinned,
        })
    }

    /// The text of the commitment file.
    pub fn to_json(&self) -> String {
        let mut file = File {
            format: FORMAT.into(),
            version: VERSION,
            key_sha256: Hex(self.key_fingerprint),
            insecure: self.is_insecure,
            reading: self.reading.clone(),
            table: None,
            polynomial: None,
        };
        match &self.pinned {
            Pinned::Table { rows, columns } => {
                let (rows, columns) = (*rows, columns.iter().map(Column::of).collect());
                file.table = Some(Table { rows, columns });
            }
            Pinned::Polynomial {
                commitment,
                certificate,
            } => {
                file.polynomial = Some(Polynomial {
                    variables: commitment.variables(),
                    degree: commitment.degree(),
                    commitment: Hex(*commitment.bytes()),
                    certificate: certificate.map(Hex),
                });
            }
        }
        inert(&serde_json::to_string_pretty(&file).expect("it is plain data")) + "\n"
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
        let (name, scale) = (self.name, self.scale);
        let fault =
            |cause| QueryError::CommitmentFile(format!("column {}: {cause}", excerpt(&name)));
        if scale > MAX_SCALE {
            return Err(fault(format!("\"scale\" is above {MAX_SCALE}")));
        }
        // Parsing is quadratic, and r has 77 digits.
        let bound = Some(self.bound)
            .filter(|digits| digits.len() <= 77)
            .and_then(|digits| digits.parse::<BigUint>().ok())
            .filter(|bound| *bound <= *LARGEST)
            .ok_or_else(|| fault("\"bound\" is not a whole number below r/2".into()))?;
        Ok(PinnedColumn {
            shape: Shape { name, scale, bound },
            point: self.commitment.0,
        })
    }
}
