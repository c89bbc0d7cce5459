//! A table that the device makes itself, and of which it keeps only a short state.

mod query;
mod receipt;

pub use query::LogQuery;
pub use receipt::{Appending, Batch, RECEIPT_MAGIC};

use crate::backend::PointBytes;
use crate::error::{Error, Fault, Part};
use crate::limits::MAX_LOG_COLUMNS;
use crate::reader::Reader;
use crate::transcript::Transcript;

const STATE_MAGIC: &[u8; 4] = b"FDA1";
const STORED_MAGIC: &[u8; 4] = b"FDC1";
/// The two magics, the number of columns and the number of rows.
const HEAD: usize = 4 + 4 + 1 + 4;
/// This many bytes of SHA-256 make the stored form a whole number of 8-byte flash words.
const CHECKSUM: usize = 11;

const IDENTITY: PointBytes = {
    let mut bytes = [0; 48];
    bytes[0] = 0xc0;
    bytes
};
const GENERATOR: PointBytes = *b"\x97\xf1\xd3\xa7\x31\x97\xd7\x94\x26\x95\x63\x8c\x4f\xa9\xac\x0f\
    \xc3\x68\x8c\x4f\x97\x74\xb9\x05\xa1\x4e\x3a\x3f\x17\x1b\xac\x58\
    \x6c\x55\xe8\x3f\xf9\x7a\x1a\xef\xfb\x3a\xf0\x0a\xdb\x22\xc6\xbb";

/// The state of a log: its number of rows, and a commitment to each column of 64-bit integers.
///
/// It is as trusted as a key. So it starts [`empty`](Self::empty), grows only by a receipt that
/// [`append`](Self::append) accepts, and comes back only from the device's own storage.
///
/// ```
/// use fold_dcs_verifier::{Error, Key, Log, Proof};
///
/// /// The server was sent `log.state()` and `rows`, and answered with `receipt`.
/// fn settle(log: &Log, key: &impl Key, rows: &[i64], receipt: &[u8], save: fn(&[u8]))
/// -> Result<Log, Error> {
///     let grown = log.append(key, rows, Proof::hinted(receipt)?)?;
///     save(grown.stored());
///     Ok(grown)
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "store the new state, or its rows will be appended again"]
pub struct Log {
    columns: u8,
    rows: u32,
    /// The stored form, and then zeros.
    bytes: [u8; Self::stored_length(MAX_LOG_COLUMNS)],
}

impl Log {
    const BLANK: Self = Self {
        columns: 0,
        rows: 0,
        bytes: [0; Self::stored_length(MAX_LOG_COLUMNS)],
    };

    /// A log with no rows, and from 1 to 8 columns.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] for another number of columns.
    pub fn empty(columns: u8) -> Result<Self, Error> {
        check_columns(columns)?;
        let (mut log, mut points) = (Self::BLANK, [IDENTITY; 1 + MAX_LOG_COLUMNS]);
        points[0] = GENERATOR;
        log.write(columns, 0, &points);
        Ok(log)
    }

    /// The length of [`stored`](Self::stored): 120 bytes for one column, and 48 for each further one.
    #[must_use]
    pub const fn stored_length(columns: usize) -> usize {
        HEAD + (1 + columns) * size_of::<PointBytes>() + CHECKSUM
    }

    /// The state with a checksum, for the device's own storage.
    #[must_use]
    pub fn stored(&self) -> &[u8] {
        self.bytes
            .get(..Self::stored_length(self.columns.into()))
            .unwrap_or_default()
    }

    /// Reads what [`stored`](Self::stored) gave. The checksum catches damage, such as a write that
    /// lost power, and not forgery: never take these bytes from the server.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if they are anything else.
    pub fn from_stored(stored: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(stored);
        reader.magic(STORED_MAGIC, Part::LogMagic)?;
        let log = Self::read(&mut reader)?;
        reader.bytes(CHECKSUM, Part::LogState)?;
        reader.finish(Part::LogState)?;
        Part::LogState.require(log.stored() == stored, Fault::Damaged)?;
        Ok(log)
    }

    /// The state as the server takes it, with each batch.
    #[must_use]
    pub fn state(&self) -> &[u8] {
        let end = Self::stored_length(self.columns.into()) - CHECKSUM;
        self.bytes.get(STORED_MAGIC.len()..end).unwrap_or_default()
    }

    /// The number of columns.
    #[must_use]
    pub const fn columns(&self) -> u8 {
        self.columns
    }

    /// The number of rows so far.
    #[must_use]
    pub const fn rows(&self) -> u32 {
        self.rows
    }

    /// M, and then each column's commitment.
    fn points(&self) -> &[PointBytes] {
        let points = self.bytes[HEAD..].as_chunks().0;
        points.get(..=usize::from(self.columns)).unwrap_or_default()
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.magic(STATE_MAGIC, Part::LogMagic)?;
        let columns = reader.u8(Part::LogColumns)?;
        check_columns(columns)?;
        let rows = u32::from_le_bytes(*reader.array(Part::LogState)?);
        let length = (1 + usize::from(columns)) * size_of::<PointBytes>();
        let points = reader.bytes(length, Part::LogState)?.as_chunks().0;
        Part::LogState.require(points.first() != Some(&IDENTITY), Fault::Identity)?;
        let mut log = Self::BLANK;
        log.write(columns, rows, points);
        Ok(log)
    }

    /// M and the commitments are the first of `points`.
    #[inline(never)]
    fn write(&mut self, columns: u8, rows: u32, points: &[PointBytes]) {
        (self.columns, self.rows) = (columns, rows);
        let (mut places, mut hash) = (self.bytes.iter_mut(), Transcript::empty());
        let points = points.get(..=usize::from(columns)).unwrap_or_default();
        let pieces: [&[u8]; 5] = [
            STORED_MAGIC,
            STATE_MAGIC,
            &[columns],
            &rows.to_le_bytes(),
            points.as_flattened(),
        ];
        let mut copy = |piece: &[u8]| {
            piece
                .iter()
                .zip(&mut places)
                .for_each(|(byte, place)| *place = *byte)
        };
        for piece in pieces {
            hash.absorb(piece);
            copy(piece);
        }
        copy(&hash.digest()[..CHECKSUM]);
    }
}

fn check_columns(columns: u8) -> Result<(), Error> {
    Part::LogColumns.require(
        (1..=MAX_LOG_COLUMNS).contains(&columns.into()),
        Fault::OutOfRange,
    )
}

/// For a server or a test: the log that [`Log::state`] describes. Nothing shows that its rows and
/// its points belong together, so a device must never call this on bytes that it was sent.
///
/// # Errors
///
/// [`Error::Malformed`] if `state` is not a state's bytes. Its points are checked when they are used.
pub fn log_from_state(state: &[u8]) -> Result<Log, Error> {
    let mut reader = Reader::new(state);
    let log = Log::read(&mut reader)?;
    reader.finish(Part::LogState).map(|()| log)
}

#[cfg(test)]
mod tests {
    use bls12_381::G1Affine;

    #[test]
    fn the_constants_are_the_points_that_they_name() {
        assert_eq!(super::GENERATOR, G1Affine::generator().to_compressed());
        assert_eq!(super::IDENTITY, G1Affine::identity().to_compressed());
    }
}
