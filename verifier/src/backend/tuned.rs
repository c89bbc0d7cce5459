//! The back end that is `fold-dcs-curve`.

use fold_dcs_curve::field::element::Fr;
use fold_dcs_curve::g1::Point;
use fold_dcs_curve::generators::G1_MULTIPLES;
use fold_dcs_curve::pairing::check::pairings_agree;
use fold_dcs_curve::sum::Buckets;

use super::{Backend, Key, KeyBytes, PointBytes, PointSum, PreparedKey, ScalarBytes, WireScalar};
use crate::error::Error;

impl Key for PreparedKey {}

impl Backend for PreparedKey {
    type Scalar = Fr;
    type Point = Point;
    type Sum = Buckets;

    #[inline(always)]
    fn identity() -> Point {
        Point::IDENTITY
    }

    #[inline(always)]
    fn generator() -> Point {
        Point::from_affine(&G1_MULTIPLES[0][0])
    }

    fn decode(key: &[u8]) -> Result<Self, Error> {
        Self::from_bytes(key)
    }

    fn encoded(&self) -> &KeyBytes {
        &self.encoded
    }

    fn pairings_agree(&self, left: &Point, witness: &Point) -> bool {
        pairings_agree(left, witness, &self.lines)
    }
}

impl WireScalar for Fr {
    fn decode(bytes: &ScalarBytes) -> Option<Self> {
        Self::decode(bytes)
    }

    fn reduce(bytes: &[u8; 64]) -> Self {
        Self::reduce(bytes)
    }

    fn encode(&self) -> ScalarBytes {
        self.encode()
    }
}

impl PointSum for Buckets {
    type Scalar = Fr;
    type Point = Point;

    #[inline(always)]
    fn empty() -> Self {
        Self::EMPTY
    }

    fn add(&mut self, point: &PointBytes, scalar: &Fr, decoded: &mut Point) -> bool {
        self.add(point, scalar, decoded)
    }

    fn total(&mut self, generator_scalar: &Fr, total: &mut Point) {
        self.total(generator_scalar, total);
    }
}
