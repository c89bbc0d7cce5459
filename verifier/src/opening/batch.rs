//! Many openings of univariate polynomials, batched into one pairing equation (SHPLONK).
//!
//! Opening k says Fₖ(sₖ) = wₖ. With its weight λₖ = γᵏ/(ζ − sₖ), the equation is
//! e(Σ λₖ·(\[Fₖ\] − \[wₖ\]) − W + ζ·W′, \[1\]₂) = e(W′, \[τ\]₂).

use ff::Field;

use crate::backend::Backend;
use crate::error::{Check, Error, Part};
use crate::transcript::{Point, ProofReader};

/// A multiple of a point to add, or `None` after the last.
pub type NextTerm<'a, F> = Result<Option<(Point<'a>, F)>, Error>;

pub struct Batch<'a, F> {
    /// W, and W′.
    pub witnesses: [Point<'a>; 2],
    gamma: F,
    gamma_power: F,
    pub zeta: F,
    /// −Σ λₖwₖ.
    pub generator_scalar: F,
}

impl<'a, F: Field> Batch<'a, F> {
    pub const UNREAD: Self = Self {
        witnesses: [Point::UNREAD; 2],
        gamma: F::ZERO,
        gamma_power: F::ZERO,
        zeta: F::ZERO,
        generator_scalar: F::ZERO,
    };

    /// Reads the two witnesses, which end the proof.
    #[inline(never)]
    pub fn read(
        &mut self,
        proof: &mut ProofReader<'a, impl Backend<Scalar = F>>,
    ) -> Result<(), Error> {
        (self.gamma, self.gamma_power) = (proof.draw("gamma"), F::ONE);
        self.witnesses[0] = proof.point(Part::OpeningMessage)?;
        self.zeta = proof.draw("zeta");
        self.witnesses[1] = proof.point(Part::OpeningMessage)?;
        proof.finish()
    }

    /// Takes the next opening, and returns the weight that its polynomial must be added with.
    #[inline(never)]
    pub fn opens(&mut self, at: &F, to: &F) -> Result<F, Error> {
        let mut weight = inverse(&(self.zeta - at))?;
        self.weigh(&mut weight, to);
        Ok(weight)
    }

    /// Apart, so that its values are not on the stack during the inversion.
    #[inline(never)]
    fn weigh(&mut self, weight: &mut F, to: &F) {
        *weight *= &self.gamma_power;
        self.gamma_power *= &self.gamma;
        self.generator_scalar -= *weight * to;
    }
}

/// A verifier that would divide by zero rejects.
pub fn inverse<F: Field>(value: &F) -> Result<F, Error> {
    value
        .invert()
        .into_option()
        .ok_or(Error::False(Check::Opening))
}
