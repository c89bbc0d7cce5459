//! What is left of a statement with external polynomials once its proof has passed.

use bls12_381::Scalar;
use heapless::Vec;

use crate::backend::{ScalarBytes, WireScalar};
use crate::limits::{MAX_FACTORS, MAX_VARIABLES};
use crate::number::Value;

/// The claim that each external polynomial has a given value at one point.
///
/// **Nothing is proved until the caller has checked every value.**
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "nothing is proved until each external polynomial's value has been checked"]
pub struct Subclaim {
    point: Vec<Scalar, MAX_VARIABLES>,
    values: Vec<Scalar, MAX_FACTORS>,
    digest: [u8; 32],
}

impl Subclaim {
    pub(crate) const fn empty() -> Self {
        Self {
            point: Vec::new(),
            values: Vec::new(),
            digest: [0; 32],
        }
    }

    pub(crate) fn fill<F: WireScalar>(
        &mut self,
        point: &[F],
        values: &[&ScalarBytes],
        digest: &[u8; 32],
    ) {
        let scalar = |bytes: &ScalarBytes| Value::Encoded(bytes).get();
        // Both sources have the same capacities as these, so no push can fail.
        for coordinate in point {
            let _ = self.point.push(scalar(&coordinate.encode()));
        }
        for value in values {
            let _ = self.values.push(scalar(value));
        }
        self.digest = *digest;
    }

    /// The point, u, with x₁ first.
    #[must_use]
    pub fn point(&self) -> &[Scalar] {
        &self.point
    }

    /// The claimed values of the external polynomials at the point, in the statement's order.
    #[must_use]
    pub fn values(&self) -> &[Scalar] {
        &self.values
    }

    /// A hash of the key, the statement and the whole proof.
    ///
    /// Derive any later challenge from this. The point was drawn before the values were sent, so
    /// it does not bind them.
    #[must_use]
    pub const fn digest(&self) -> &[u8; 32] {
        &self.digest
    }
}
