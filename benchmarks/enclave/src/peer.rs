//! blst on a proof's curve work, on one thread. benchmarks/curve-work describes the input.

use blst::{
    MultiPoint, blst_fp12, blst_miller_loop_n, blst_p1_affine, blst_p1_affine_generator,
    blst_p2_affine, blst_p2_affine_generator,
    min_pk::{AggregatePublicKey, PublicKey, Signature},
};

pub fn prepare(tau: &[u8; 96]) -> blst_p2_affine {
    Signature::uncompress(tau).expect("a point of G2").into()
}

/// Whether e(L, \[1\]₂) = e(W, \[τ\]₂), for the terms' sum L and their last point W.
pub fn check(tau: &blst_p2_affine, terms: &[u8]) -> bool {
    // SAFETY: both point to constants.
    let (g1, g2) = unsafe { (*blst_p1_affine_generator(), *blst_p2_affine_generator()) };
    let (generator_scalar, terms) = terms.split_at(32);
    let (mut points, mut scalars) = (vec![g1], generator_scalar.to_vec());
    for (point, scalar) in terms.chunks(48 + 32).map(|term| term.split_at(48)) {
        points.push(
            PublicKey::key_validate(point)
                .expect("a point of G1")
                .into(),
        );
        scalars.extend(scalar);
    }
    let sum = AggregatePublicKey::from(points.mult(&scalars, 255));
    let left: blst_p1_affine = sum.to_public_key().into();
    let mut witness = points[points.len() - 1];
    let mut product = blst_fp12::default();
    // SAFETY: each list has the two points that it is said to have.
    unsafe {
        blst::blst_fp_cneg(&raw mut witness.y, &raw const witness.y, true);
        let (in_g2, in_g1) = ([&raw const g2, tau], [&raw const left, &raw const witness]);
        blst_miller_loop_n(&raw mut product, in_g2.as_ptr(), in_g1.as_ptr(), 2);
    }
    product.final_exp() == blst_fp12::default()
}
