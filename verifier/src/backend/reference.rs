//! The back end that is `bls12_381` alone. It is the yardstick for the tuned one.

use bls12_381::{G1Affine, G1Projective, G2Affine, Scalar, pairing};
use group::Curve;

use super::{Backend, Key, KeyBytes, PointBytes, PointSum, ScalarBytes, WireScalar, split_key};
use crate::error::{Error, Fault, Part};

/// A key for the reference back end: `bls12_381` alone, with no unsafe code.
///
/// Without a heap that crate has no shared Miller loop, so this compares two whole pairings.
#[derive(Clone, Debug)]
pub struct ReferenceKey {
    encoded: KeyBytes,
    tau: G2Affine,
}

impl ReferenceKey {
    /// Reads the 100 bytes that `fold-dcs key` writes.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] unless they hold a point of G2's subgroup other than the identity.
    pub fn from_bytes(key: &[u8]) -> Result<Self, Error> {
        let (encoded, point) = split_key(key)?;
        let tau = G2Affine::from_compressed(point)
            .into_option()
            .ok_or(Part::KeyPoint.is(Fault::InvalidPoint))?;
        if tau.is_identity().into() {
            return Err(Part::KeyPoint.is(Fault::Identity));
        }
        Ok(Self {
            encoded: *encoded,
            tau,
        })
    }
}

impl Key for ReferenceKey {}

impl Backend for ReferenceKey {
    type Scalar = Scalar;
    type Point = G1Affine;
    type Sum = ReferenceSum;

    fn identity() -> G1Affine {
        G1Affine::identity()
    }

    fn generator() -> G1Affine {
        G1Affine::generator()
    }

    fn decode(key: &[u8]) -> Result<Self, Error> {
        Self::from_bytes(key)
    }

    fn encoded(&self) -> &KeyBytes {
        &self.encoded
    }

    fn pairings_agree(&self, left: &G1Affine, witness: &G1Affine) -> bool {
        pairing(left, &G2Affine::generator()) == pairing(witness, &self.tau)
    }
}

impl WireScalar for Scalar {
    fn decode(bytes: &ScalarBytes) -> Option<Self> {
        Self::from_bytes(bytes).into_option()
    }

    fn reduce(bytes: &[u8; 64]) -> Self {
        Self::from_bytes_wide(bytes)
    }

    fn encode(&self) -> ScalarBytes {
        self.to_bytes()
    }
}

pub struct ReferenceSum(G1Projective);

impl PointSum for ReferenceSum {
    type Scalar = Scalar;
    type Point = G1Affine;

    fn empty() -> Self {
        Self(G1Projective::identity())
    }

    fn add(&mut self, point: &PointBytes, scalar: &Scalar, decoded: &mut G1Affine) -> bool {
        let Some(point) = G1Affine::from_compressed(point).into_option() else {
            return false;
        };
        self.0 += point * scalar;
        *decoded = point;
        true
    }

    fn total(&mut self, generator_scalar: &Scalar, total: &mut G1Affine) {
        *total = (self.0 + G1Affine::generator() * generator_scalar).to_affine();
    }
}
