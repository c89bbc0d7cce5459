//! That points on the curve really are the powers of one secret.

use bls12_381::Scalar;
use blstrs::{G1Affine, G1Projective, G2Affine, pairing};
use group::CurveAffine;
use rayon::prelude::*;

use crate::progress::Observer;
use crate::setup::error::Fault;
use crate::setup::msm;
use crate::setup::powers::Powers;

/// Bounds the memory that the check takes beside the powers.
const STRETCH: usize = 1 << 18;

pub(super) fn powers(Powers { g1, tau_g2, .. }: &Powers, observer: &Observer) -> Result<(), Fault> {
    if g1[0] != G1Affine::generator() {
        return Err(Fault::invalid(
            "wrong basis: G1 power 0 is not the generator, as happens with points in the Lagrange \
             basis; the monomial basis is needed",
        ));
    }
    if !bool::from(tau_g2.is_torsion_free()) {
        return Err(Fault::invalid(
            "G2 power 1 is outside the prime-order subgroup",
        ));
    }
    if [G2Affine::identity(), G2Affine::generator()].contains(tau_g2) {
        return Err(Fault::invalid(
            "the secret is 0 or 1, so anyone could forge proofs: the ceremony has had no \
             contribution",
        ));
    }

    let mut random = [0; 64];
    getrandom::fill(&mut random).map_err(Fault::Randomness)?;
    let chain = Chain {
        tau_g2,
        weight: Scalar::from_bytes_wide(&random),
    };
    let progress = observer.start("checking the powers", g1.len());
    for first in (0..g1.len()).step_by(STRETCH) {
        // Stretches share their ends, so that no link is left out.
        let points = &g1[first..g1.len().min(first + STRETCH + 1)];
        let outside = points.par_iter().position_first(|point| {
            progress.advance(1);
            !bool::from(point.is_torsion_free())
        });
        if let Some(power) = outside.map(|index| first + index) {
            return Err(Fault::Invalid(format!(
                "G1 power {power} is outside the prime-order subgroup"
            )));
        }
        if let Some(power) = chain.first_break(points).map(|index| first + index) {
            return Err(Fault::Invalid(format!(
                "the powers are inconsistent: G1 power {power} is not the one before it times the \
                 secret in G2"
            )));
        }
    }
    Ok(())
}

/// Checks all links Pₖ₊₁ = τ·Pₖ at once, weighted by the powers of a random ρ.
struct Chain<'a> {
    tau_g2: &'a G2Affine,
    weight: Scalar,
}

impl Chain<'_> {
    /// The first point that is not τ times the one before it.
    fn first_break(&self, points: &[G1Affine]) -> Option<usize> {
        match points.len() {
            _ if self.holds(points) => None,
            2 => Some(1),
            length => {
                let middle = length / 2;
                let later = || {
                    self.first_break(&points[middle..])
                        .map(|index| middle + index)
                };
                self.first_break(&points[..=middle]).or_else(later)
            }
        }
    }

    /// With S = Σ ρᵏ·Pₖ over n points, the links give S − P₀ = τ·(ρ·S − ρⁿ·Pₙ₋₁).
    fn holds(&self, points: &[G1Affine]) -> bool {
        let count = points.len();
        let weights = std::iter::successors(Some(Scalar::one()), |power| Some(power * self.weight));
        let weights: Vec<_> = weights.take(count + 1).collect();
        let sum: G1Projective = msm::multiply(points, &weights[..count]);
        let ends = [sum.into(), points[count - 1]];
        let earlier = msm::multiply(&ends, &[self.weight, -weights[count]]);
        let later = sum - points[0];
        pairing(&later.into(), &G2Affine::generator()) == pairing(&earlier.into(), self.tau_g2)
    }
}
