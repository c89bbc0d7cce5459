//! Pippenger's bucket method. It takes variable time, so it is for public scalars.

use bls12_381::Scalar;
use blstrs::{G1Affine, G1Projective};
use group::Group;
use rayon::prelude::*;

use super::affine::{is_identity, negate_if};
use super::digits::Signed;
use super::sums::Sums;
use crate::progress::Observer;

/// Beyond this, the buckets take more memory than their gain is worth.
const MAX_WIDTH: usize = 18;
/// Points whose buckets are fetched together.
const LOOK_AHEAD: usize = 128;

/// Σ scalars\[k\]·points\[k\], in time that grows with the length of the longest scalar.
pub(super) fn multiply(
    points: &[G1Affine],
    scalars: &[Scalar],
    observer: &Observer,
) -> G1Projective {
    let scalars: Vec<_> = scalars
        .par_iter()
        .with_min_len(1024)
        .map(Signed::nearest_zero)
        .collect();
    let bits = scalars.iter().map(Signed::bits).max().unwrap_or(0);
    if bits == 0 {
        return G1Projective::identity();
    }
    let Plan {
        width,
        windows,
        piece,
    } = Plan::new(points.len(), bits);
    let progress = observer.start("multiplying points", windows * points.len());
    let window_sums: Vec<G1Projective> = (0..windows)
        .into_par_iter()
        .with_max_len(1)
        .map(|window| {
            let pieces = points.par_chunks(piece).zip(scalars.par_chunks(piece));
            let sums = pieces.map(|(points, scalars)| {
                let sum = weigh(&fill_buckets(points, scalars, window, width));
                progress.advance(points.len());
                sum
            });
            sums.sum()
        })
        .collect();
    let highest_first = window_sums.iter().rev();
    highest_first.fold(G1Projective::identity(), |total, sum| {
        shift(total, width) + sum
    })
}

/// How the work is cut up: each task takes one window of the scalars of one piece of the points.
struct Plan {
    width: usize,
    windows: usize,
    piece: usize,
}

impl Plan {
    fn new(terms: usize, bits: usize) -> Self {
        let plan = |width: usize| {
            let windows = (bits + 1).div_ceil(width);
            let pieces = rayon::current_num_threads().div_ceil(windows);
            Self {
                width,
                windows,
                piece: terms.div_ceil(pieces).max(1024),
            }
        };
        // In additions: one a term, and two a bucket less the first, which is a copy.
        let cost = |plan: &Self| {
            let buckets = terms.div_ceil(plan.piece) << (plan.width - 1);
            plan.windows as u64 * (terms + buckets * 3 / 2) as u64
        };
        (2..=MAX_WIDTH)
            .map(plan)
            .min_by_key(cost)
            .expect("there are widths to choose from")
    }
}

/// Bucket b is the sum of the points whose digit is b + 1, less those whose digit is −(b + 1).
fn fill_buckets(
    points: &[G1Affine],
    scalars: &[Signed],
    window: usize,
    width: usize,
) -> Vec<G1Affine> {
    let (mut sums, mut digits) = (Sums::new(1 << (width - 1)), Vec::new());
    let bucket = |digit: &i32| (digit.unsigned_abs() as usize).checked_sub(1);
    for (points, scalars) in points.chunks(LOOK_AHEAD).zip(scalars.chunks(LOOK_AHEAD)) {
        digits.clear();
        digits.extend(scalars.iter().map(|scalar| scalar.digit(window, width)));
        sums.prefetch(digits.iter().filter_map(bucket));
        for (point, digit) in points.iter().zip(&digits) {
            if let Some(bucket) = bucket(digit) {
                sums.add(bucket, negate_if(*digit < 0, point));
            }
        }
    }
    sums.finish()
}

/// Σ (b + 1)·buckets\[b\], for a power of two of buckets.
///
/// Laid out as a square, only the sums of its rows and columns need weights, and those sums are
/// batched additions too.
fn weigh(buckets: &[G1Affine]) -> G1Projective {
    let column_bits = buckets.len().ilog2() as usize / 2;
    let columns = 1 << column_bits;
    let mut sums = Sums::new(columns + buckets.len() / columns);
    for (bucket, point) in buckets.iter().enumerate() {
        if !is_identity(point) {
            sums.add(bucket % columns, *point);
            sums.add(columns + bucket / columns, *point);
        }
    }
    let sums = sums.finish();
    weigh_in_turn(&sums[..columns]) + shift(weigh_in_turn(&sums[columns + 1..]), column_bits)
}

/// Σ (k + 1)·points\[k\], as the sum of the running sums from the end.
fn weigh_in_turn(points: &[G1Affine]) -> G1Projective {
    let (mut running, mut total) = (G1Projective::identity(), G1Projective::identity());
    for point in points.iter().rev().skip_while(|point| is_identity(point)) {
        running += point;
        total += running;
    }
    total
}

fn shift(point: G1Projective, bits: usize) -> G1Projective {
    (0..bits).fold(point, |point, _| point.double())
}
