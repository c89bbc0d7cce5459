//! What the protocol needs from a curve: scalars, one sum of multiples, one pairing equation.

#![cfg_attr(feature = "unstable-internals", allow(missing_docs))]

#[cfg(feature = "tuned")]
mod prepared;
mod reference;
#[cfg(feature = "tuned")]
mod stored;
#[cfg(feature = "tuned")]
mod tuned;

#[cfg(feature = "tuned")]
pub use prepared::{KeySlot, PreparedKey};
pub use reference::ReferenceKey;

use crate::error::{Error, Fault, Part};

/// A G1 point in the compressed Zcash encoding, not yet checked.
pub type PointBytes = [u8; 48];
/// A little-endian scalar, not yet checked.
pub type ScalarBytes = [u8; 32];
/// `FDK1`, then \[τ\]₂ compressed.
pub type KeyBytes = [u8; 100];

pub const KEY_MAGIC: &[u8; 4] = b"FDK1";

/// A verifier's key, ready for one of the curve back ends. Only this crate implements it.
pub trait Key: Backend {}

/// The arithmetic behind a [`Key`]. Unnameable outside the crate, which seals that trait.
pub trait Backend: Sized {
    type Scalar: WireScalar;
    /// A point of the prime-order subgroup of G1.
    type Point;
    type Sum: PointSum<Scalar = Self::Scalar, Point = Self::Point>;

    fn identity() -> Self::Point;

    fn generator() -> Self::Point;

    /// Checks a key's encoding, curve and subgroup, and that it is not the identity.
    fn decode(key: &[u8]) -> Result<Self, Error>;

    fn encoded(&self) -> &KeyBytes;

    /// Whether e(`left`, \[1\]₂) = e(`witness`, \[τ\]₂).
    fn pairings_agree(&self, left: &Self::Point, witness: &Self::Point) -> bool;
}

/// An element of the scalar field, with its encoding.
pub trait WireScalar: ff::Field + From<u64> {
    /// `None` unless the integer is below r.
    fn decode(bytes: &ScalarBytes) -> Option<Self>;

    /// A little-endian integer modulo r.
    fn reduce(bytes: &[u8; 64]) -> Self;

    /// The integer below r, little-endian.
    fn encode(&self) -> ScalarBytes;
}

/// A multi-scalar multiplication that takes its terms one at a time, in constant memory.
///
/// Points are written in place: returning one would leave a copy in each frame that it passes.
pub trait PointSum {
    type Scalar;
    type Point;

    fn empty() -> Self;

    /// Decodes a point into `decoded`, and adds a multiple of it.
    ///
    /// `false`, whatever the scalar, unless it is canonical, on the curve and in the subgroup.
    /// Neither the sum nor `decoded` means anything after that.
    #[must_use]
    fn add(&mut self, point: &PointBytes, scalar: &Self::Scalar, decoded: &mut Self::Point)
    -> bool;

    /// Writes the sum plus a multiple of the generator. It is called once, and last.
    fn total(&mut self, generator_scalar: &Self::Scalar, total: &mut Self::Point);
}

/// Checks a key's length and magic, and returns it with its G2 point, still to be decoded.
fn split_key(key: &[u8]) -> Result<(&KeyBytes, &[u8; 96]), Error> {
    if !key.starts_with(KEY_MAGIC) {
        return Err(Part::KeyMagic.is(Fault::Unknown));
    }
    match (key.split_first_chunk(), key.last_chunk()) {
        (Some((whole, [])), Some(point)) => Ok((whole, point)),
        (Some(_), _) => Err(Part::KeyPoint.is(Fault::FollowedBySpareBytes)),
        (None, _) => Err(Part::KeyPoint.is(Fault::Truncated)),
    }
}
