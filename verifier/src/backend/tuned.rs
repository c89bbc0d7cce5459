//! The back end that is `fold-dcs-curve`.

use core::task::Poll;

use fold_dcs_curve::field::element::Fr;
use fold_dcs_curve::g1::Point;
use fold_dcs_curve::generators::G1_MULTIPLES;
use fold_dcs_curve::pairing::{PairingCheck, Pairs, find_witness};
use fold_dcs_curve::sum::{Sum, multiply_generator};

use super::{
    Backend, Equation, Key, KeyBytes, Ordinate, PointBytes, PointSum, PreparedKey, ScalarBytes,
    WireScalar, Witness,
};
use crate::error::Error;
use crate::steps::finish;

impl Key for PreparedKey {}

impl Backend for PreparedKey {
    type Scalar = Fr;
    type Point = Point;
    type Sum = Sum;
    type Pairing = PairingCheck;

    #[inline(always)]
    fn identity() -> Point {
        Point::IDENTITY
    }

    #[inline(never)]
    fn generator() -> Point {
        Point::from_affine(&G1_MULTIPLES[0][0])
    }

    fn decode(key: &[u8]) -> Result<Self, Error> {
        Self::from_bytes(key)
    }

    fn encoded(&self) -> &KeyBytes {
        &self.encoded
    }

    fn compress(point: &Point) -> PointBytes {
        point.compressed()
    }

    #[inline(always)]
    fn start_pairing() -> PairingCheck {
        PairingCheck::start()
    }

    fn pair(&self, pairing: &mut PairingCheck, equation: &Equation<Point>) -> Poll<bool> {
        pairing.step(&self.pairs(&equation.left, &equation.witness))
    }

    fn pair_hinted(
        &self,
        pairing: &mut PairingCheck,
        equation: &Equation<Point>,
        witness: &Witness,
    ) -> Poll<Result<bool, Error>> {
        pairing
            .step_hinted(&self.pairs(&equation.left, &equation.witness), witness)
            .map(Ok)
    }
}

impl PreparedKey {
    const fn pairs<'a>(&'a self, left: &'a Point, right: &'a Point) -> Pairs<'a> {
        Pairs {
            left,
            right,
            lines: &self.lines,
        }
    }
}

/// The g that a prover sends as a hint for a true [`Event::Equation`](crate::hazmat::Event::Equation).
#[must_use]
pub fn witness(key: &PreparedKey, equation: &[[u8; 48]; 2]) -> [[u8; 48]; 6] {
    let [left, right] = &equation.each_ref().map(decompress);
    find_witness(&key.pairs(left, right))
}

/// Whether `witness` shows an equation that another back end worked out.
pub(super) fn shows(key: &PreparedKey, equation: &[PointBytes; 2], witness: &Witness) -> bool {
    let ([left, right], mut pairing) =
        (&equation.each_ref().map(decompress), PairingCheck::start());
    finish(|| pairing.step_hinted(&key.pairs(left, right), witness))
}

/// For a point that a back end compressed itself.
fn decompress(bytes: &PointBytes) -> Point {
    let mut point = Point::IDENTITY;
    let _ = point.decode_unchecked(bytes, None);
    point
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

impl PointSum for Sum {
    type Scalar = Fr;
    type Point = Point;

    #[inline(always)]
    fn empty() -> Self {
        // A constant is cleared in place, and not built aside and copied.
        const { Self::empty() }
    }

    fn begin(
        &mut self,
        point: &PointBytes,
        ordinate: Option<&Ordinate>,
        scalar: &Fr,
        decoded: &mut Point,
    ) -> bool {
        let is_on_curve = decoded.decode_unchecked(point, ordinate);
        if is_on_curve {
            self.begin(decoded, scalar);
        }
        is_on_curve
    }

    fn step(&mut self, decoded: &Point) -> Poll<bool> {
        self.step(decoded)
    }

    fn multiply_generator(scalar: &Fr, multiple: &mut Point) {
        multiply_generator(scalar, multiple);
    }

    fn add_to(&mut self, total: &mut Point) {
        self.add_to(total);
    }
}
