//! Multiplying many points of G1, on `blst`'s field arithmetic and on every core.
//!
//! Both methods add in affine coordinates, many pairs to one inversion. That takes six field
//! multiplications an addition, where `blst`'s own multi-scalar multiplication takes ten.

mod affine;
mod buckets;
mod digits;
mod generator;
mod sums;
#[cfg(test)]
mod tests;

pub(crate) use generator::GeneratorTable;

use bls12_381::Scalar;
use blst::MultiPoint;
use blstrs::{G1Affine, G1Projective};
use group::Group;
use rayon::prelude::*;

use crate::progress::Observer;

/// With fewer terms, batches are too short to pay for their inversions, and `blst` is faster.
const FEWEST_TO_BATCH: usize = 256;

/// Σ scalars\[k\]·points\[k\], in variable time.
///
/// Points beyond the last scalar are ignored. Panics if there are too few.
pub(crate) fn multiply(points: &[G1Affine], scalars: &[Scalar]) -> G1Projective {
    multiply_with(points, scalars, &Observer::default())
}

pub(super) fn multiply_with(
    points: &[G1Affine],
    scalars: &[Scalar],
    observer: &Observer,
) -> G1Projective {
    let points = &points[..scalars.len()];
    if points.len() >= FEWEST_TO_BATCH {
        return buckets::multiply(points, scalars, observer);
    }
    let mut sum = G1Projective::identity();
    if !points.is_empty() {
        let points: Vec<_> = points.iter().map(|point| *point.as_ref()).collect();
        let bytes: Vec<_> = scalars.iter().flat_map(Scalar::to_bytes).collect();
        *sum.as_mut() = points.mult(&bytes, 255);
    }
    sum
}

/// Each point times one secret, in time that does not depend on the secret.
pub(crate) fn scale_each(points: &[G1Projective], secret: &blstrs::Scalar) -> Vec<G1Affine> {
    points
        .par_iter()
        .map(|point| (point * secret).into())
        .collect()
}

/// The same point as the verifier's library has it.
pub(crate) fn to_reference(point: impl Into<G1Affine>) -> bls12_381::G1Affine {
    bls12_381::G1Affine::from_uncompressed_unchecked(&point.into().to_uncompressed())
        .expect("both libraries use the Zcash encoding")
}
