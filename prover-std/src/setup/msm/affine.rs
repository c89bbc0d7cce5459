//! Affine additions that share one field inversion (Montgomery's trick).

use blstrs::{G1Affine, G1Projective};
use ff::Field;
use group::CurveAffine;

/// Replaces the first point of each pair with the pair's sum. The second is left as scratch.
pub(super) fn add_pairs(pairs: &mut [[G1Affine; 2]]) {
    // The product of the slopes' denominators so far. `blstrs` does not export its type.
    let mut product = one_like(G1Affine::identity().x());
    for [left, right] in pairs.iter_mut() {
        if is_identity(left) || is_identity(right) || have_same_x(left, right) {
            // A run of zero tells the second pass that this pair is done.
            (*left, *right) = (add_without_chord(left, right), G1Affine::identity());
            continue;
        }
        let (mut run, mut rise) = (right.x(), right.y());
        rise -= &left.y();
        run -= &left.x();
        rise *= &product;
        product *= &run;
        *right = G1Affine::from_raw_unchecked(run, rise, false);
    }
    let mut inverse = product.invert().expect("no denominator is zero");
    for [left, scratch] in pairs.iter_mut().rev() {
        if is_zero(&scratch.as_ref().x.l) {
            continue;
        }
        let (run, mut slope, left_x) = (scratch.x(), scratch.y(), left.x());
        slope *= &inverse;
        inverse *= &run;
        let (mut x, mut y) = (slope, left_x);
        x.square_assign();
        x -= &left_x;
        x -= &left_x;
        x -= &run;
        y -= &x;
        y *= &slope;
        y -= &left.y();
        *left = G1Affine::from_raw_unchecked(x, y, false);
    }
}

/// `blst` writes the identity as (0, 0), and no point of the curve has y = 0.
pub(super) fn is_identity(point: &G1Affine) -> bool {
    is_zero(&point.as_ref().y.l)
}

/// The point, or its opposite. A branch on a digit's sign would be mispredicted half of the time.
pub(super) fn negate_if(negative: bool, point: &G1Affine) -> G1Affine {
    let (mut y, mut result) = ([point.y(); 2], *point);
    y[1] = -y[1];
    result.as_mut().y = y[usize::from(negative)].into();
    result
}

fn one_like<F: Field>(_: F) -> F {
    F::ONE
}

/// Limb by limb, because the first nearly always settles it.
fn is_zero(limbs: &[u64; 6]) -> bool {
    limbs.iter().all(|&limb| limb == 0)
}

fn have_same_x(left: &G1Affine, right: &G1Affine) -> bool {
    left.as_ref().x.l.iter().eq(&right.as_ref().x.l)
}

#[cold]
fn add_without_chord(left: &G1Affine, right: &G1Affine) -> G1Affine {
    match (is_identity(left), is_identity(right)) {
        (true, _) => *right,
        (_, true) => *left,
        _ => (G1Projective::from(left) + right).into(),
    }
}
