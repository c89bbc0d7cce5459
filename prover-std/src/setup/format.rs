//! Our own setup file, laid out in docs/setups.md.
//!
//! A checksum of all that came before follows the header and each power of two of points, so a
//! reader can stop at the size it needs.

use std::io::{self, Read, Seek, Write};
use std::ops::Range;

use blstrs::{G1Affine, G2Affine};
use group::CurveAffine;
use sha2::{Digest, Sha256};

use super::error::Fault;
use super::powers::{Origin, Powers, choose_size, reserve, within_limit};
use crate::progress::Observer;

pub(super) const MAGIC: &[u8; 3] = b"FDT";
const VERSION: u8 = b'1';
const HEADER: usize = 4 + 1 + 1 + 96;
const CHECKSUM: usize = 32;
const POINT: usize = 96;
const BATCH: usize = 4096;

/// The powers that take a setup from 2^(level−1) to 2^level.
fn level(level: u8) -> Range<u64> {
    (1 << level) / 2..1 << level
}

pub(super) fn write(powers: &Powers, out: &mut dyn Write, observer: &Observer) -> io::Result<()> {
    let log_size = powers.g1.len().ilog2() as u8;
    let progress = observer.start("writing the setup", powers.g1.len());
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
    put(MAGIC, false)?;
    put(&[VERSION, powers.origin as u8, log_size], false)?;
    put(&powers.tau_g2.to_compressed(), true)?;
    for range in (0..=log_size).map(level) {
        for batch in powers.g1[range.start as usize..range.end as usize].chunks(BATCH) {
            let bytes: Vec<_> = batch.iter().map(G1Affine::to_uncompressed).collect();
            put(bytes.as_flattened(), false)?;
            progress.advance(batch.len());
        }
        put(&[], true)?;
    }
    Ok(())
}

/// A setup file whose header and length have been checked.
pub(super) struct Reader<R> {
    input: R,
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
            input,
            hash,
            origin,
            log_size,
            tau_g2,
        })
    }

    pub(super) fn powers(
        mut self,
        wanted: Option<u8>,
        observer: &Observer,
    ) -> Result<Powers, Fault> {
        let log_size = choose_size(wanted, self.log_size)?;
        let mut g1 = reserve(log_size)?;
        self.each_power(log_size, observer, |point| g1.push(point))?;
        Ok(Powers {
            g1,
            tau_g2: self.tau_g2,
            origin: self.origin,
        })
    }

    /// Reads the first 2^`log_size` powers. They are sound only if the result is `Ok`.
    pub(super) fn each_power(
        &mut self,
        log_size: u8,
        observer: &Observer,
        mut take: impl FnMut(G1Affine),
    ) -> Result<(), Fault> {
        let progress = observer.start("reading the setup", 2usize.saturating_pow(log_size.into()));
        let mut buffer = vec![[0; POINT]; BATCH];
        for range in (0..=log_size).map(level) {
            let damaged = || {
                let (first, last) = (range.start, range.end - 1);
                Fault::Invalid(format!(
                    "the setup is damaged within powers {first} to {last}"
                ))
            };
            for first in range.clone().step_by(BATCH) {
                let batch = &mut buffer[..(range.end - first).min(BATCH as u64) as usize];
                self.input.read_exact(batch.as_flattened_mut())?;
                self.hash.update(batch.as_flattened());
                for bytes in batch.iter() {
                    // Flags would mean a compressed point or the identity. `blst` checks the curve.
                    let point = G1Affine::from_uncompressed_unchecked(bytes).into_option();
                    take(point.filter(|_| bytes[0] >> 5 == 0).ok_or_else(damaged)?);
                }
                progress.advance(batch.len());
            }
            let mut checksum = [0; CHECKSUM];
            self.input.read_exact(&mut checksum)?;
            if self.hash.clone().finalize()[..] != checksum {
                return Err(damaged());
            }
        }
        Ok(())
    }
}
