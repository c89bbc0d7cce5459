//! The back end that is `bls12_381` alone. It is the yardstick for the tuned one.

use core::task::Poll;

use bls12_381::{G1Affine, G1Projective, G2Affine, Scalar, pairing};
use group::Curve;

use super::{
    Backend, Equation, Key, KeyBytes, Ordinate, PointBytes, PointSum, ScalarBytes, WireScalar,
    Witness, split_key,
};
use crate::error::{Error, Fault, Part};

/// A key for the reference back end: `bls12_381` alone, with no unsafe code.
///
/// Without a heap that crate has no shared Miller loop, so this compares two whole pairings. Hints
/// save it nothing, and need the feature `tuned`. Its steps are as long as `bls12_381` makes them.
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
    type Pairing = ();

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

    fn compress(point: &G1Affine) -> PointBytes {
        point.to_compressed()
    }

    fn start_pairing() {}

    fn pair(&self, (): &mut (), equation: &Equation<G1Affine>) -> Poll<bool> {
        let Equation { left, witness, .. } = equation;
        Poll::Ready(pairing(left, &G2Affine::generator()) == pairing(witness, &self.tau))
    }

    /// `bls12_381` hides the field that the witness is in, so the tuned back end judges that. The
    /// whole pairings must agree as well.
    #[cfg_attr(not(feature = "tuned"), expect(unused_variables))]
    fn pair_hinted(
        &self,
        (): &mut (),
        equation: &Equation<G1Affine>,
        witness: &Witness,
    ) -> Poll<Result<bool, Error>> {
        #[cfg(not(feature = "tuned"))]
        return Poll::Ready(Err(Error::Unsupported));
        #[cfg(feature = "tuned")]
        {
            let points = [&equation.left, &equation.witness].map(Self::compress);
            let is_shown = super::tuned::shows(
                super::KeySlot::new().prepare(&self.encoded)?,
                &points,
                witness,
            );
            self.pair(&mut (), equation)
                .map(|holds| Ok(holds && is_shown))
        }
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

    fn begin(
        &mut self,
        point: &PointBytes,
        ordinate: Option<&Ordinate>,
        scalar: &Scalar,
        decoded: &mut G1Affine,
    ) -> bool {
        // This tests the subgroup too.
        let Some(point) = G1Affine::from_compressed(point).into_option() else {
            return false;
        };
        self.0 += point * scalar;
        *decoded = point;
        ordinate.is_none_or(|ordinate| point.to_uncompressed().ends_with(ordinate))
    }

    fn step(&mut self, _: &G1Affine) -> Poll<bool> {
        Poll::Ready(true)
    }

    fn multiply_generator(scalar: &Scalar, multiple: &mut G1Affine) {
        *multiple = (G1Affine::generator() * scalar).to_affine();
    }

    fn add_to(&mut self, total: &mut G1Affine) {
        *total = (self.0 + *total).to_affine();
    }
}
