//! What the ceremony formats share: lists of encoded points.

use std::io::{ErrorKind, Read};

use blstrs::{G1Affine, G2Affine};
use group::CurveAffine;
use rayon::prelude::*;

use crate::setup::error::Fault;
use crate::setup::powers::{BATCH, Origin, Stream, in_batches, within_limit};

pub(super) fn take<const N: usize>(input: &mut impl Read) -> Result<[u8; N], Fault> {
    let mut bytes = [0; N];
    match input.read_exact(&mut bytes) {
        Ok(()) => Ok(bytes),
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            Err(Fault::invalid("the file is truncated"))
        }
        Err(error) => Err(error.into()),
    }
}

/// The logarithm of the largest setup that `count` powers hold.
pub(super) fn log_size_of(count: u64) -> Result<u8, Fault> {
    match count {
        0 | 1 => Err(Fault::invalid("a ceremony needs at least two powers in G1")),
        _ => within_limit(count.ilog2()),
    }
}

/// A compressed point in hex, with or without `0x`. The error completes "the point …".
pub(super) fn from_hex<const N: usize>(text: &[u8]) -> Result<[u8; N], String> {
    let digits = text.strip_prefix(b"0x").unwrap_or(text);
    let (mut bytes, found, expected) = ([0; N], digits.len(), 2 * N);
    if found != expected && digits.iter().all(u8::is_ascii_hexdigit) {
        // BN254's coordinates have 32 bytes where ours have 48.
        let bn254 = [expected * 2 / 3, expected * 4 / 3].contains(&found);
        let hint = if bn254 {
            "; that is the size of a point on the wrong curve, BN254"
        } else {
            ""
        };
        return Err(format!(
            "has {found} hex digits, where BLS12-381 has {expected}{hint}"
        ));
    }
    hex::decode_to_slice(digits, &mut bytes).map_err(|_| "is not in hex")?;
    Ok(bytes)
}

pub(super) fn decompress_g1(bytes: &[u8; 48]) -> Option<G1Affine> {
    G1Affine::from_compressed_unchecked(bytes).into()
}

pub(super) fn decompress_g2(bytes: &[u8; 96]) -> Option<G2Affine> {
    G2Affine::from_compressed_unchecked(bytes).into()
}

/// Takes 2^`log_size` encoded points from `next` and decodes them on every core.
///
/// `g2` holds \[1\]₂ and \[τ\]₂. `None`, there or from `decode`, is a point off the curve.
pub(super) fn decoded<'a, T: Sync>(
    log_size: u8,
    g2: [Option<G2Affine>; 2],
    mut next: impl FnMut() -> Result<T, Fault> + 'a,
    decode: impl Fn(&T) -> Option<G1Affine> + Sync + 'a,
) -> Result<Stream<'a>, Fault> {
    let off_curve = |group: &str, power: u64| {
        Fault::Invalid(format!(
            "{group} power {power} is not a point of BLS12-381: the file is damaged or on the \
             wrong curve"
        ))
    };
    if g2[0].ok_or_else(|| off_curve("G2", 0))? != G2Affine::generator() {
        return Err(Fault::invalid("G2 power 0 is not the standard generator"));
    }
    let tau_g2 = g2[1].ok_or_else(|| off_curve("G2", 1))?;

    let g1 = in_batches(log_size, BATCH, move |powers| {
        let batch = powers
            .clone()
            .map(|_| next())
            .collect::<Result<Vec<_>, _>>()?;
        let points: Vec<_> = batch.par_iter().map(&decode).collect();
        let points = points.into_iter().zip(powers);
        points
            .map(|(point, power)| point.ok_or_else(|| off_curve("G1", power)))
            .collect()
    });
    Ok(Stream {
        log_size,
        g1,
        tau_g2,
        origin: Origin::Ceremony,
    })
}
