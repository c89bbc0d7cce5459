//! What every kind of setup comes down to.

use blstrs::{G1Affine, G2Affine};

use super::error::{Fault, MAX_LOG_SIZE};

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
