//! A key that reports what the real verifier derives with it.

use core::task::Poll;

use crate::backend::{Backend, Equation, Key, KeyBytes, PointBytes, ScalarBytes, Witness};
use crate::error::Error;

/// Something that the verifier reads or derives, encoded as on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A challenge, under the protocol's name for it, such as `alpha`.
    Challenge(&'static str, ScalarBytes),
    /// A round's `folded_sum`, S⁽ʲ⁾, or one side of a check: `sum_left` and `sum_right`, or
    /// `consistency_left` and `consistency_right`.
    Value(&'static str, ScalarBytes),
    /// A point of the proof or receipt, not yet checked.
    Point(PointBytes),
    /// A and W′, for the check that e(A, \[1\]₂) = e(W′, \[τ\]₂).
    Equation([PointBytes; 2]),
}

/// A key that gives the same verdicts as the one inside it, and tells `observer` of each [`Event`].
pub struct Traced<'a, K> {
    /// The key that does the work.
    pub key: &'a K,
    /// It hears of the events in order, as far as the verifier gets.
    pub observer: &'a dyn Fn(Event),
}

impl<K: Key> Key for Traced<'_, K> {}

impl<K: Key> Backend for Traced<'_, K> {
    type Scalar = K::Scalar;
    type Point = K::Point;
    type Sum = K::Sum;
    type Pairing = K::Pairing;

    fn identity() -> K::Point {
        K::identity()
    }

    fn generator() -> K::Point {
        K::generator()
    }

    fn decode(_: &[u8]) -> Result<Self, Error> {
        Err(Error::Unsupported)
    }

    fn encoded(&self) -> &KeyBytes {
        self.key.encoded()
    }

    fn compress(point: &K::Point) -> PointBytes {
        K::compress(point)
    }

    fn start_pairing() -> K::Pairing {
        K::start_pairing()
    }

    fn pair(&self, pairing: &mut K::Pairing, equation: &Equation<K::Point>) -> Poll<bool> {
        self.key.pair(pairing, equation)
    }

    fn pair_hinted(
        &self,
        pairing: &mut K::Pairing,
        equation: &Equation<K::Point>,
        witness: &Witness,
    ) -> Poll<Result<bool, Error>> {
        self.key.pair_hinted(pairing, equation, witness)
    }

    fn observe(&self, event: impl FnOnce() -> Event) {
        (self.observer)(event());
    }
}
