//! Our own setup file, laid out in docs/protocol.md.
//!
//! A checksum of all that came before follows the header and each power of two of points, so a
//! reader can stop at the size it needs.

use std::io::{self, BufReader, Read, Seek, Write};
use std::ops::Range;

use blstrs::{G1Affine, G2Affine};
use group::CurveAffine;
use sha2::{Digest, Sha256};

use super::error::Fault;
use super::powers::{Origin, Stream, choose_size, within_limit};

pub(super) const MAGIC: &[u8; 3] = b"FDT";
const VERSION: u8 = b'1';
const HEADER: usize = 4 + 1 + 1 + 96;
const CHECKSUM: usize = 32;
const POINT: usize = 96;

/// Flags would mean a compressed point or the identity. `blst` checks the curve.
pub(super) fn uncompressed_g1(bytes: &[u8; POINT]) -> Option<G1Affine> {
    let point = G1Affine::from_uncompressed_unchecked(bytes).into_option();
    point.filter(|_| bytes[0] >> 5 == 0)
}

/// A fault of the stream comes back inside the error.
pub(super) fn write(stream: Stream<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut hash = Sha256::new();
    let mut put = |bytes: &[u8], ends_section: bool| {
        hash.update(bytes);
        out.write_all(bytes)?;
        if ends_section {
            out.write_all(&hash.clone().finalize())
        } else {
            Ok(())
        }
    };
    for (count, point) in (1u64..).zip(stream.g1) {
        let point = point.map_err(io::Error::other)?;
        // The header waits for the first power, so a stream that fails at once writes nothing.
        if count == 1 {
            put(MAGIC, false)?;
            put(&[VERSION, stream.origin as u8, stream.log_size], false)?;
            put(&stream.tau_g2.to_compressed(), true)?;
        }
        put(&point.to_uncompressed(), count.is_power_of_two())?;
    }
    Ok(())
}

/// A setup file whose header and length have been checked.
pub(super) struct Reader<R> {
    input: BufReader<R>,
    hash: Sha256,
    pub(super) origin: Origin,
    pub(super) log_size: u8,
    pub(super) tau_g2: G2Affine,
}

impl<R: Read + Seek> Reader<R> {
    pub(super) fn open(mut input: R) -> Result<Self, Fault> {
        let length = input.seek(io::SeekFrom::End(0))?;
        input.rewind()?;
        let mut start = Vec::new();
        input
            .by_ref()
            .take((HEADER + CHECKSUM) as u64)
            .read_to_end(&mut start)?;
        match start.strip_prefix(MAGIC) {
            Some([VERSION, ..] | []) => {}
            Some(_) => {
                return Err(Fault::invalid(
                    "this version of the setup format is unknown; a newer fold-dcs may read it",
                ));
            }
            None => {
                return Err(Fault::invalid(
                    "not a fold-dcs setup file; a ceremony's file must first go through `fold-dcs setup --import`",
                ));
            }
        }
        let (header @ [_, _, _, _, origin, log_size, tau_g2 @ ..], checksum) = start
            .split_first_chunk::<HEADER>()
            .filter(|(_, checksum)| checksum.len() == CHECKSUM)
            .ok_or_else(|| Fault::invalid("the setup is truncated within its header"))?;
        let log_size = within_limit((*log_size).into())?;
        let hash = Sha256::new_with_prefix(header);
        let damaged = || Fault::invalid("the setup is damaged in its header");
        if hash.clone().finalize()[..] != *checksum {
            return Err(damaged());
        }
        let origins = [Origin::Random, Origin::Ceremony, Origin::InsecureSeed];
        let origin = origins
            .into_iter()
            .find(|&known| known as u8 == *origin)
            .ok_or_else(damaged)?;
        let tau_g2 = G2Affine::from_compressed(tau_g2).into_option();
        let tau_g2 = tau_g2
            .filter(|&point| point != G2Affine::identity())
            .ok_or_else(damaged)?;

        let checksums = usize::from(log_size) + 2;
        let expected = (HEADER + checksums * CHECKSUM) as u64 + ((POINT as u64) << log_size);
        if length != expected {
            let fault = if length < expected {
                "is truncated"
            } else {
                "has spare bytes"
            };
            return Err(Fault::Invalid(format!(
                "the setup {fault}: 2^{log_size} powers take {expected} bytes, but it has {length}"
            )));
        }
        Ok(Self {
            input: BufReader::with_capacity(1 << 16, input),
            hash,
            origin,
            log_size,
            tau_g2,
        })
    }

    /// The first 2^`wanted` powers, or all. They are sound only once the last has been read.
    pub(super) fn stream<'a>(mut self, wanted: Option<u8>) -> Result<Stream<'a>, Fault>
    where
        R: 'a,
    {
        let log_size = choose_size(wanted, self.log_size)?;
        Ok(Stream {
            log_size,
            tau_g2: self.tau_g2,
            origin: self.origin,
            g1: Box::new((1..=1 << log_size).map(move |count| self.next_power(count))),
        })
    }

    /// Only these powers, which the file has. No checksum covers just them, so none is checked.
    pub(super) fn window(mut self, range: Range<u64>) -> Result<Vec<G1Affine>, Fault> {
        let checksums = |power: u64| 1 + u64::from(u64::BITS - power.leading_zeros());
        let place =
            |power| HEADER as u64 + checksums(power) * CHECKSUM as u64 + power * POINT as u64;
        self.input.seek(io::SeekFrom::Start(place(range.start)))?;
        let read = |power: u64| {
            let mut point = [0; POINT];
            self.input.read_exact(&mut point)?;
            self.input
                .seek_relative((place(power + 1) - place(power)) as i64 - POINT as i64)?;
            uncompressed_g1(&point)
                .ok_or_else(|| Fault::Invalid(format!("the setup is damaged at power {power}")))
        };
        range.map(read).collect()
    }

    /// `count` powers will have been read after this one.
    fn next_power(&mut self, count: u64) -> Result<G1Affine, Fault> {
        let damaged = || {
            let (first, last) = (count.next_power_of_two() / 2, count.next_power_of_two() - 1);
            Fault::Invalid(format!(
                "the setup is damaged within powers {first} to {last}"
            ))
        };
        let (mut point, mut checksum) = ([0; POINT], [0; CHECKSUM]);
        self.input.read_exact(&mut point)?;
        self.hash.update(point);
        if count.is_power_of_two() {
            self.input.read_exact(&mut checksum)?;
            if self.hash.clone().finalize()[..] != checksum {
                return Err(damaged());
            }
        }
        uncompressed_g1(&point).ok_or_else(damaged)
    }
}
