//! Making and checking a receipt. It takes only the powers that the batch's own rows sit on.

use bls12_381::Scalar;
use blstrs::{G1Affine, G1Projective};
use fold_dcs_verifier::hazmat::{RECEIPT_MAGIC, Transcript, log_from_state};
use fold_dcs_verifier::{Batch, Error, Fault, Key, Log, Part, PreparedKey, Proof, integer};

use super::error::{LogError, Result};
use crate::prove::hints::with_hints;
use crate::prove::vector::divide_by_linear;
use crate::setup::msm::multiply;
use crate::{ProveError, SetupSource};

/// Which of its two forms a receipt is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The shorter one.
    Plain,
    /// With hints, which make it cheaper to check.
    Hinted,
}

/// The server's answer to a request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Receipt {
    bytes: Vec<u8>,
    after: Log,
}

impl Receipt {
    /// What the device is sent.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The state that the device will work out from it. Never send this to the device.
    pub fn after(&self) -> &Log {
        &self.after
    }
}

/// The receipt for appending `batch` to the log that has `state`. The same request always gets the
/// same bytes, in time that does not grow with the log.
///
/// It stores nothing. [`LogError::Full`] says that the setup has no room for the batch.
pub fn receipt(setup: &SetupSource, state: &[u8], batch: &[u8], form: Form) -> Result<Receipt> {
    let log = log_from_state(state).map_err(LogError::State)?;
    let (columns, rows) = (usize::from(log.columns()), u64::from(log.rows()));
    let (bytes, row_bytes) = (batch.len(), columns * size_of::<i64>());
    if bytes == 0 || !bytes.is_multiple_of(row_bytes) {
        return Err(LogError::Batch { bytes, row_bytes });
    }
    let (added, capacity) = ((bytes / row_bytes) as u64, (1 << setup.log_size()) - 1);
    if rows + added > capacity {
        return Err(LogError::Full {
            rows,
            added,
            capacity,
        });
    }

    let powers = setup.window(rows..rows + added + 1)?;
    let old = points_of(&log);
    let decoded = old
        .iter()
        .map(|bytes| G1Affine::from_compressed(bytes).into_option());
    let decoded = Option::<Vec<_>>::from_iter(decoded);
    let decoded = decoded.ok_or(LogError::State(Error::Malformed {
        part: Part::LogState,
        fault: Fault::InvalidPoint,
    }))?;
    if decoded[0] != powers[0] {
        setup.check()?;
        return Err(LogError::OtherSetup);
    }
    let plain = write(&setup.key(), state, batch, &decoded[1..], &powers);

    // The window was read without its checksum, so this check is also what catches damage.
    let checked = PreparedKey::from_bytes(&setup.key()).and_then(|key| {
        let after = verify_receipt(&key, state, batch, &plain)?;
        let bytes = match form {
            Form::Plain => plain,
            Form::Hinted => with_hints(&key, old, &plain, |key, bytes| {
                verify_receipt(key, state, batch, bytes).map(drop)
            })?,
        };
        Ok(Receipt { bytes, after })
    });
    checked.or_else(|error| {
        setup.check()?;
        Err(LogError::Query(ProveError::SelfCheckFailed(error).into()))
    })
}

/// `powers` run from \[τⁿ\]₁, under the batch's first row, to \[τⁿ⁺ᵏ\]₁, the new marker.
fn write(
    key: &[u8; 100],
    state: &[u8],
    batch: &[u8],
    commitments: &[G1Affine],
    powers: &[G1Affine],
) -> Vec<u8> {
    let cells = Vec::from_iter(cells_of(batch).map(|cell| integer(cell.into())));
    let rows = cells.chunks_exact(commitments.len());

    let mut receipt = RECEIPT_MAGIC.to_vec();
    receipt.extend(powers[rows.len()].to_compressed());
    for (column, old) in commitments.iter().enumerate() {
        let values = Vec::from_iter(rows.clone().map(|row| row[column]));
        let new: G1Projective = multiply(powers, &values) + old;
        receipt.extend(new.to_compressed());
    }
    let count = (rows.len() as u32).to_le_bytes();
    let mut transcript = Transcript::new(key, |absorb| {
        [state, &count, batch, &receipt]
            .into_iter()
            .for_each(absorb)
    });
    let (rho, s): (Scalar, Scalar) = (transcript.draw(), transcript.draw());

    // B(t) = tᵏ + Σⱼ ρʲ·vⱼ(t), and then its quotient by t − s.
    let weigh = |row: &[Scalar]| {
        row.iter()
            .rfold(Scalar::zero(), |later, cell| (later + cell) * rho)
    };
    let mut combined = Vec::from_iter(rows.map(weigh).chain([Scalar::one()]));
    divide_by_linear(&mut combined, &s);
    receipt.extend(multiply(powers, &combined).to_compressed());
    receipt
}

/// Checks a receipt of either form, as a device does, and returns the new state.
///
/// `state` is as trusted as the key: it must be the empty state, or come from an earlier check.
pub fn verify_receipt(
    key: &impl Key,
    state: &[u8],
    batch: &[u8],
    receipt: &[u8],
) -> Result<Log, Error> {
    log_from_state(state)?.append(key, Batch::from_bytes(batch)?, Proof::either(receipt)?)
}

/// The marker, M, and then each column's commitment. They end the state.
pub(crate) fn points_of(log: &Log) -> &[[u8; 48]] {
    log.state().as_rchunks().1
}

pub(super) fn cells_of(batch: &[u8]) -> impl DoubleEndedIterator<Item = i64> {
    batch.as_chunks().0.iter().copied().map(i64::from_le_bytes)
}
