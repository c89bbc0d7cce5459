//! Midnight's SRS, and the `challenge` and `response` of Zcash's powers of tau, which Filecoin uses
//! too. They are bare arrays of points in the Zcash encoding, so the length tells how many.

use std::io::{Read, Seek, SeekFrom};

use blstrs::{G1Affine, G2Affine};
use group::CurveAffine;

use super::points::{decoded, decompress_g1, decompress_g2, take};
use crate::setup::error::{Fault, MAX_LOG_SIZE};
use crate::setup::format::uncompressed_g1;
use crate::setup::powers::{Stream, choose_size};

/// The bytes in a coordinate, on our curve and on the one that is often taken for it.
const BLS12_381: u64 = 48;
const BN254: u64 = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// u32 log₂ N; N powers in G1; N Lagrange points; \[1\]₂ and \[τ\]₂.
    Midnight,
    /// A 64-byte hash; 2N − 1 powers in G1; N in G2; 2N more points of G1, and one of G2.
    Challenge,
    /// The same, compressed, and then the contributor's key.
    Response,
}

impl Layout {
    const ALL: [Self; 3] = [Self::Midnight, Self::Challenge, Self::Response];

    /// The layout whose first power, the generator, is where `start` has it.
    pub(super) fn by_first_power(start: &[u8]) -> Option<Self> {
        let generator = G1Affine::generator();
        Self::ALL.into_iter().find(|layout| {
            let first = start.get(layout.g1_start() as usize..).unwrap_or_default();
            match layout {
                Self::Response => first.starts_with(&generator.to_compressed()),
                _ => first.starts_with(&generator.to_uncompressed()),
            }
        })
    }

    /// The layout that a file of this length may have, on either curve.
    pub(super) fn by_length(length: u64) -> Option<Self> {
        let fits = |layout: &Self, coordinate| layout.log_size(length, coordinate).is_some();
        let mut layouts = Self::ALL.into_iter();
        layouts.find(|layout| fits(layout, BLS12_381) || fits(layout, BN254))
    }

    pub(super) fn read<'a>(
        self,
        mut input: impl Read + Seek + 'a,
        length: u64,
        wanted: Option<u8>,
    ) -> Result<Stream<'a>, Fault> {
        let held = self.log_size(length, BLS12_381);
        let held = held.ok_or_else(|| self.wrong_length(length))?;
        input.rewind()?;
        let claimed = u32::from_le_bytes(take(&mut input)?);
        if self == Self::Midnight && claimed != u32::from(held) {
            return Err(Fault::Invalid(format!(
                "the {} is truncated or damaged: its header claims 2^{claimed} powers, but its \
                 length is that of 2^{held}",
                self.name()
            )));
        }
        let log_size = choose_size(wanted, held)?;

        input.seek(SeekFrom::Start(self.g2_start(held, BLS12_381)))?;
        let mut g2 = || match self {
            Self::Response => take(&mut input).map(|bytes| decompress_g2(&bytes)),
            _ => take(&mut input).map(|bytes| uncompressed_g2(&bytes)),
        };
        let g2 = [g2()?, g2()?];
        input.seek(SeekFrom::Start(self.g1_start()))?;
        match self {
            Self::Response => decoded(log_size, g2, move || take(&mut input), decompress_g1),
            _ => decoded(log_size, g2, move || take(&mut input), uncompressed_g1),
        }
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Midnight => "Midnight SRS",
            Self::Challenge => "powers-of-tau challenge",
            Self::Response => "powers-of-tau response",
        }
    }

    const fn g1_start(self) -> u64 {
        match self {
            Self::Midnight => 4,
            _ => 64,
        }
    }

    /// The bytes in a point of G1. One of G2 has twice as many.
    const fn point(self, coordinate: u64) -> u64 {
        match self {
            Self::Response => coordinate,
            _ => 2 * coordinate,
        }
    }

    fn g2_start(self, log_size: u8, coordinate: u64) -> u64 {
        let points = (2 << log_size) - u64::from(self != Self::Midnight);
        self.g1_start() + points * self.point(coordinate)
    }

    fn length(self, log_size: u8, coordinate: u64) -> u64 {
        let (points, key) = match self {
            Self::Midnight => (4, 0),
            Self::Challenge => ((4 << log_size) + 2, 0),
            Self::Response => ((4 << log_size) + 2, 24 * coordinate),
        };
        self.g2_start(log_size, coordinate) + points * self.point(coordinate) + key
    }

    fn log_size(self, length: u64, coordinate: u64) -> Option<u8> {
        (1..=MAX_LOG_SIZE).find(|&log_size| self.length(log_size, coordinate) == length)
    }

    fn wrong_length(self, length: u64) -> Fault {
        let name = self.name();
        if self.log_size(length, BN254).is_some() {
            return Fault::Invalid(format!(
                "wrong curve: the file has the length of a {name} on BN254, not on BLS12-381"
            ));
        }
        let longer = |&log_size: &u8| self.length(log_size, BLS12_381) > length;
        let next = (1..MAX_LOG_SIZE).find(longer).unwrap_or(MAX_LOG_SIZE);
        Fault::Invalid(format!(
            "the {name} is truncated or has spare bytes: it has {length}, and the next size up, \
             2^{next} powers, takes {}",
            self.length(next, BLS12_381)
        ))
    }
}

/// As [`uncompressed_g1`].
fn uncompressed_g2(bytes: &[u8; 192]) -> Option<G2Affine> {
    let point = G2Affine::from_uncompressed_unchecked(bytes).into_option();
    point.filter(|_| bytes[0] >> 5 == 0)
}
