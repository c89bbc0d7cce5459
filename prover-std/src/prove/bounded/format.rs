//! A bounded setup's contents, and its file, which docs/protocol.md lays out.

use std::io::{self, Read, Seek, Write};

use blstrs::G1Affine;
use fold_dcs_verifier::{DegreeKey, ReferenceKey};
use sha2::{Digest, Sha256};

use super::bounds::Bounds;
use crate::setup::Fault;

pub const MAGIC: &[u8; 3] = b"FDB";
const VERSION: u8 = b'1';
const HEADER: usize = 4 + 100 + 104;
const POINT: usize = 96;
const CHECKSUM: usize = 32;

#[derive(Clone, PartialEq, Eq)]
pub struct Contents {
    pub bounds: Bounds,
    pub setup_key: [u8; 100],
    pub degree_key: [u8; 104],
    /// \[ξ·ĝ(τ)\]₁ for each allowed monomial g, by position.
    pub points: Vec<G1Affine>,
}

impl Contents {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut hash = Sha256::new();
        let mut put = |bytes: &[u8]| {
            hash.update(bytes);
            out.write_all(bytes)
        };
        put(&[MAGIC, &[VERSION][..], &self.setup_key, &self.degree_key].concat())?;
        self.points
            .iter()
            .try_for_each(|point| put(&point.to_uncompressed()))?;
        out.write_all(&hash.finalize())
    }

    pub fn read(mut input: impl Read + Seek) -> Result<Self, Fault> {
        let invalid = |cause: &str| Fault::Invalid(format!("the bounded setup {cause}"));
        let length = input.seek(io::SeekFrom::End(0))?;
        input.rewind()?;
        let mut header = Vec::new();
        input
            .by_ref()
            .take(HEADER as u64)
            .read_to_end(&mut header)?;
        let keys = match header.strip_prefix(MAGIC) {
            Some([VERSION, keys @ ..]) => keys,
            Some([]) => &[],
            Some(_) => return Err(invalid("has a version that only a newer fold-dcs may read")),
            None => return Err(Fault::Invalid("not a bounded setup".into())),
        };
        let (setup_key, degree_key) = keys
            .split_first_chunk()
            .and_then(|(setup_key, rest)| Some((*setup_key, <[u8; 104]>::try_from(rest).ok()?)))
            .ok_or_else(|| invalid("is truncated within its header"))?;
        let key = DegreeKey::<ReferenceKey>::from_bytes(&degree_key)
            .map_err(|error| invalid(&format!("has a degree key that is {error}")))?;
        let bounds = Bounds::of(&key);
        let expected = (HEADER + CHECKSUM) as u64 + bounds.count() * POINT as u64;
        if length != expected {
            return Err(invalid(&format!(
                "is truncated or altered: its bounds take {expected} bytes, but it has {length}"
            )));
        }

        let (mut input, mut hash) = (io::BufReader::new(input), Sha256::new_with_prefix(&header));
        let (mut points, mut bytes) = (Vec::new(), [0; POINT]);
        for index in 0..bounds.count() {
            input.read_exact(&mut bytes)?;
            hash.update(bytes);
            // A certificate is verified before it is handed out, which stands in for subgroup tests.
            let point = G1Affine::from_uncompressed_unchecked(&bytes).into_option();
            points.push(point.ok_or_else(|| invalid(&format!("is damaged at point {index}")))?);
        }
        let mut checksum = [0; CHECKSUM];
        input.read_exact(&mut checksum)?;
        if hash.finalize()[..] != checksum {
            return Err(invalid("is damaged: its checksum does not match"));
        }
        Ok(Self {
            bounds,
            setup_key,
            degree_key,
            points,
        })
    }
}
