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
pub use prepared::{KeySlot, Preparation, PreparedKey};
pub use reference::ReferenceKey;
#[cfg(feature = "tuned")]
pub use tuned::witness;

use core::task::Poll;

use crate::error::{Check, Error, Fault, Part};
use crate::trace::Event;

/// A G1 point in the compressed Zcash encoding, not yet checked.
pub type PointBytes = [u8; 48];
/// The y of a point, big-endian, as a hint gives it: not yet checked.
pub type Ordinate = [u8; 48];
/// The six parts of the g that hints give for the pairing check, each below p.
pub type Witness = [[u8; 48]; 6];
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
    /// A pairing check that is under way.
    type Pairing;

    fn identity() -> Self::Point;

    fn generator() -> Self::Point;

    /// Checks a key's encoding, curve and subgroup, and that it is not the identity.
    fn decode(key: &[u8]) -> Result<Self, Error>;

    fn encoded(&self) -> &KeyBytes;

    fn compress(point: &Self::Point) -> PointBytes;

    fn start_pairing() -> Self::Pairing;

    /// Takes a step, and at the end says whether the equation holds.
    fn pair(&self, pairing: &mut Self::Pairing, equation: &Equation<Self::Point>) -> Poll<bool>;

    /// The same, but says whether `witness` shows that it holds.
    fn pair_hinted(
        &self,
        pairing: &mut Self::Pairing,
        equation: &Equation<Self::Point>,
        witness: &Witness,
    ) -> Poll<Result<bool, Error>>;

    /// Only a [`Traced`](crate::hazmat::Traced) key looks, so firmware pays nothing for this.
    #[inline(always)]
    fn observe(&self, _event: impl FnOnce() -> Event) {}
}

/// e(`left`, \[1\]₂) = e(`witness`, \[τ\]₂), still to be checked.
pub struct Equation<P> {
    pub left: P,
    pub witness: P,
    /// What fails if it is false. `None` if there is no claim on a commitment, and so no equation.
    pub check: Option<Check>,
}

impl<P> Equation<P> {
    /// Room for an equation. It is false under every key, so leaving it unwritten accepts nothing.
    #[inline(always)]
    pub fn unsatisfiable<B: Backend<Point = P>>(_key: &B) -> Self {
        Self {
            left: B::generator(),
            witness: B::identity(),
            check: Some(Check::Opening),
        }
    }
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

    /// Decodes a point into `decoded`, and begins to add a multiple of it.
    ///
    /// `false` unless it is canonical and on the curve, with `ordinate` as its y if that is given.
    #[must_use]
    fn begin(
        &mut self,
        point: &PointBytes,
        ordinate: Option<&Ordinate>,
        scalar: &Self::Scalar,
        decoded: &mut Self::Point,
    ) -> bool;

    /// Goes on adding, and at the end says whether the point is in the subgroup, whatever the scalar.
    fn step(&mut self, decoded: &Self::Point) -> Poll<bool>;

    fn multiply_generator(scalar: &Self::Scalar, multiple: &mut Self::Point);

    /// Adds the sum to `total`. It is called once, and last.
    fn add_to(&mut self, total: &mut Self::Point);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::finish;

    fn assert_unwritten_is_false<B: Backend>() {
        let mut key = [0; 100];
        key[..4].copy_from_slice(KEY_MAGIC);
        key[4..].copy_from_slice(&bls12_381::G2Affine::generator().to_compressed());
        let (key, pairing) = (B::decode(&key).unwrap(), &mut B::start_pairing());
        let equation = Equation::unsatisfiable(&key);
        assert!(equation.check.is_some() && !finish(|| key.pair(pairing, &equation)));
    }

    #[test]
    fn an_unwritten_equation_is_false() {
        assert_unwritten_is_false::<ReferenceKey>();
        #[cfg(feature = "tuned")]
        assert_unwritten_is_false::<PreparedKey>();
    }
}
