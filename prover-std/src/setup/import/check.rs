//! That points on the curve really are the powers of one secret.

use bls12_381::Scalar;
use blstrs::{G1Affine, G1Projective, G2Affine, pairing};
use group::CurveAffine;
use rayon::prelude::*;

use crate::progress::{Observer, Progress};
use crate::setup::error::Fault;
use crate::setup::msm;
use crate::setup::powers::{Stream, in_batches};

/// The powers that are held and checked together.
const STRETCH: usize = if cfg!(test) { 4 } else { 1 << 16 };
/// The subgroup tests that one report of progress counts.
const CHUNK: usize = 1 << 8;

/// The same powers, of which none is given out before it is checked.
pub(super) fn checked<'a>(
    mut stream: Stream<'a>,
    observer: &Observer,
) -> Result<Stream<'a>, Fault> {
    let tau_g2 = stream.tau_g2;
    if !bool::from(tau_g2.is_torsion_free()) {
        return Err(Fault::invalid(
            "G2 power 1 is outside the prime-order subgroup",
        ));
    }
    if [G2Affine::identity(), G2Affine::generator()].contains(&tau_g2) {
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
    let progress = observer.start(
        "checking the powers",
        2usize.saturating_pow(stream.log_size.into()),
    );
    let mut last = None;
    let g1 = in_batches(stream.log_size, STRETCH, move |powers| {
        // Stretches share their ends, so that no link is left out.
        let shared = usize::from(last.is_some());
        let points = last
            .map(Ok)
            .into_iter()
            .chain(stream.g1.by_ref().take(STRETCH));
        let mut points = points.collect::<Result<Vec<_>, _>>()?;
        chain.check(&points, powers.start - shared as u64, &progress)?;
        last = points.last().copied();
        Ok(points.split_off(shared))
    });
    Ok(Stream { g1, ..stream })
}

/// Checks all links Pₖ₊₁ = τ·Pₖ at once, weighted by the powers of a random ρ.
struct Chain {
    tau_g2: G2Affine,
    weight: Scalar,
}

impl Chain {
    /// `points` start at the power `first`.
    fn check(&self, points: &[G1Affine], first: u64, progress: &Progress) -> Result<(), Fault> {
        if first == 0 && points[0] != G1Affine::generator() {
            return Err(Fault::invalid(
                "wrong basis: G1 power 0 is not the generator, as happens with points in the \
                 Lagrange basis; the monomial basis is needed",
            ));
        }
        let outside = points
            .par_iter()
            .enumerate()
            .position_first(|(index, point)| {
                if index % CHUNK == CHUNK - 1 {
                    progress.advance(CHUNK);
                }
                !bool::from(point.is_torsion_free())
            });
        if let Some(power) = outside.map(|index| first + index as u64) {
            return Err(Fault::Invalid(format!(
                "G1 power {power} is outside the prime-order subgroup"
            )));
        }
        if let Some(power) = self.first_break(points).map(|index| first + index as u64) {
            return Err(Fault::Invalid(format!(
                "the powers are inconsistent: G1 power {power} is not the one before it times the \
                 secret in G2"
            )));
        }
        Ok(())
    }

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
        pairing(&later.into(), &G2Affine::generator()) == pairing(&earlier.into(), &self.tau_g2)
    }
}

#[test]
fn no_link_between_stretches_is_left_out() {
    let whole = crate::Setup::insecure_from_seed("stretches", 4).unwrap().0;
    let check = |powers: &super::super::Powers| {
        checked(powers.stream(), &Observer::default())?.into_powers()
    };
    assert!(check(&whole).unwrap() == whole);
    for first in 1..16 {
        // Doubling every power from here on breaks one link alone.
        let mut powers = whole.clone();
        powers.g1[first..]
            .iter_mut()
            .for_each(|point| *point = (*point + G1Projective::from(*point)).into());
        let error = check(&powers).err().unwrap().to_string();
        assert!(
            error.contains(&format!("G1 power {first} is not")),
            "{error}"
        );
    }
}
