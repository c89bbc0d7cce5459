//! What every kind of setup comes down to.

use std::ops::Range;

use blstrs::{G1Affine, G2Affine};

use super::error::{Fault, MAX_LOG_SIZE};
use crate::progress::Observer;

/// The points that are decoded together, or that one report of progress counts.
pub(super) const BATCH: usize = 4096;

/// Where a setup's secret came from, and so whom its users trust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// One machine drew it and wiped it.
    Random = 0,
    /// A ceremony made it, and the powers were checked.
    Ceremony = 1,
    /// It is the hash of a text, so anyone can forge proofs.
    InsecureSeed = 2,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Powers {
    /// \[τᵏ\]₁ from k = 0, a power of two of them.
    pub(super) g1: Vec<G1Affine>,
    pub(super) tau_g2: G2Affine,
    pub(super) origin: Origin,
}

/// A setup whose powers arrive one at a time. Its reader stops at the first error.
pub(super) struct Stream<'a> {
    pub(super) log_size: u8,
    pub(super) tau_g2: G2Affine,
    pub(super) origin: Origin,
    pub(super) g1: Points<'a>,
}

pub(super) type Points<'a> = Box<dyn Iterator<Item = Result<G1Affine, Fault>> + 'a>;

impl Powers {
    pub(super) fn stream(&self) -> Stream<'_> {
        Stream {
            log_size: self.g1.len().ilog2() as u8,
            tau_g2: self.tau_g2,
            origin: self.origin,
            g1: Box::new(self.g1.iter().copied().map(Ok)),
        }
    }
}

impl Stream<'_> {
    pub(super) fn into_powers(self) -> Result<Powers, Fault> {
        let mut g1 = reserve(self.log_size)?;
        for point in self.g1 {
            g1.push(point?);
        }
        Ok(Powers {
            g1,
            tau_g2: self.tau_g2,
            origin: self.origin,
        })
    }

    /// Reports the progress of whoever takes the powers.
    pub(super) fn observed_by(self, observer: &Observer, task: &'static str) -> Self {
        let progress = observer.start(task, 2usize.saturating_pow(self.log_size.into()));
        let counted = self.g1.enumerate().map(move |(power, point)| {
            if power % BATCH == BATCH - 1 {
                progress.advance(BATCH);
            }
            point
        });
        Self {
            g1: Box::new(counted),
            ..self
        }
    }
}

/// 2^`log_size` points, which `batch` makes up to `size` at a time, given their exponents.
pub(super) fn in_batches<'a>(
    log_size: u8,
    size: usize,
    mut batch: impl FnMut(Range<u64>) -> Result<Vec<G1Affine>, Fault> + 'a,
) -> Points<'a> {
    let count = 1u64 << log_size;
    Box::new((0..count).step_by(size).flat_map(move |first| {
        let (points, fault) = match batch(first..count.min(first + size as u64)) {
            Ok(points) => (points, None),
            Err(fault) => (Vec::new(), Some(fault)),
        };
        points.into_iter().map(Ok).chain(fault.map(Err))
    }))
}

pub(super) fn within_limit(log_size: u32) -> Result<u8, Fault> {
    let small = u8::try_from(log_size)
        .ok()
        .filter(|&log_size| log_size <= MAX_LOG_SIZE);
    small.ok_or(Fault::TooLarge(log_size))
}

/// How many of a file's 2^`held` powers to read, as a logarithm.
pub(super) fn choose_size(wanted: Option<u8>, held: u8) -> Result<u8, Fault> {
    match within_limit(wanted.unwrap_or(held).into())? {
        needed if needed > held => Err(Fault::TooSmall { needed, held }),
        needed => Ok(needed),
    }
}

/// An empty list with room for 2^`log_size` points, or a refusal instead of an abort.
pub(super) fn reserve(log_size: u8) -> Result<Vec<G1Affine>, Fault> {
    let count = 1usize.checked_shl(within_limit(log_size.into())?.into());
    let mut points = Vec::new();
    match count.map(|count| points.try_reserve_exact(count)) {
        Some(Ok(())) => Ok(points),
        _ => Err(Fault::OutOfMemory(log_size)),
    }
}
