//! Many openings of univariate polynomials, batched into one pairing equation (SHPLONK).
//!
//! Opening k says Fₖ(sₖ) = wₖ. With its weight λₖ = γᵏ/(ζ − sₖ), the equation is
//! e(Σ λₖ·(\[Fₖ\] − \[wₖ\]) − W + ζ·W′, \[1\]₂) = e(W′, \[τ\]₂).

use ff::Field;

use crate::backend::{Backend, PointBytes, PointSum};
use crate::error::{Check, Error, Fault, Part};
use crate::transcript::ProofReader;

/// e(`left`, \[1\]₂) = e(`witness`, \[τ\]₂), still to be checked.
#[must_use]
pub struct Equation<B: Backend> {
    pub left: B::Point,
    pub witness: B::Point,
}

impl<B: Backend> Equation<B> {
    /// Room for an equation. It is false under every key, so leaving it unwritten accepts nothing.
    #[inline(always)]
    pub fn unsatisfiable() -> Self {
        Self {
            left: B::generator(),
            witness: B::identity(),
        }
    }

    pub fn holds(&self, key: &B) -> bool {
        key.pairings_agree(&self.left, &self.witness)
    }
}

pub struct Batch<'a, 's, B: Backend> {
    sum: &'s mut B::Sum,
    /// Each point is decoded into its witness, and W′ comes last.
    equation: &'s mut Equation<B>,
    /// A round's two claims are neighbours, so holding one term back lets its point enter once.
    held: (&'a PointBytes, Part, B::Scalar),
    last_witness: &'a PointBytes,
    gamma: B::Scalar,
    gamma_power: B::Scalar,
    zeta: B::Scalar,
    weighted_values: B::Scalar,
}

impl<'a, 's, B: Backend> Batch<'a, 's, B> {
    /// Reads the two witnesses, W and W′, which end the proof.
    pub fn read(
        proof: &mut ProofReader<'a>,
        sum: &'s mut B::Sum,
        equation: &'s mut Equation<B>,
    ) -> Result<Self, Error> {
        let gamma = proof.draw();
        let first_witness = proof.point(Part::OpeningMessage)?;
        let zeta = proof.draw();
        Ok(Self {
            sum,
            equation,
            held: (first_witness, Part::OpeningMessage, -B::Scalar::ONE),
            last_witness: proof.point(Part::OpeningMessage)?,
            gamma,
            gamma_power: B::Scalar::ONE,
            zeta,
            weighted_values: B::Scalar::ZERO,
        })
    }

    /// Takes the next opening, and returns the weight that its polynomial must be added with.
    #[inline(never)]
    pub fn opens(&mut self, at: &B::Scalar, to: &B::Scalar) -> Result<B::Scalar, Error> {
        let weight = self.gamma_power * inverse(&(self.zeta - at))?;
        self.gamma_power *= self.gamma;
        self.weighted_values += weight * to;
        Ok(weight)
    }

    #[inline(never)]
    pub fn add(
        &mut self,
        point: &'a PointBytes,
        part: Part,
        scalar: B::Scalar,
    ) -> Result<(), Error> {
        if self.held.0 == point {
            self.held.2 += scalar;
        } else {
            self.add_held()?;
            self.held = (point, part, scalar);
        }
        Ok(())
    }

    fn add_held(&mut self) -> Result<(), Error> {
        let (point, part, scalar) = &self.held;
        let is_valid = self.sum.add(point, scalar, &mut self.equation.witness);
        part.require(is_valid, Fault::InvalidPoint)
    }

    /// Adds the last terms, and writes the equation.
    #[inline(never)]
    pub fn finish(&mut self) -> Result<(), Error> {
        self.add(self.last_witness, Part::OpeningMessage, self.zeta)?;
        self.add_held()?;
        self.sum
            .total(&-self.weighted_values, &mut self.equation.left);
        Ok(())
    }
}

/// A verifier that would divide by zero rejects.
pub fn inverse<F: Field>(value: &F) -> Result<F, Error> {
    value
        .invert()
        .into_option()
        .ok_or(Error::False(Check::Opening))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::{KEY_MAGIC, ReferenceKey};

    fn assert_unwritten_is_false<B: Backend>() {
        let mut key = [0; 100];
        key[..4].copy_from_slice(KEY_MAGIC);
        key[4..].copy_from_slice(&bls12_381::G2Affine::generator().to_compressed());
        assert!(!Equation::unsatisfiable().holds(&B::decode(&key).unwrap()));
    }

    #[test]
    fn an_unwritten_equation_is_false() {
        assert_unwritten_is_false::<ReferenceKey>();
        #[cfg(feature = "tuned")]
        assert_unwritten_is_false::<crate::PreparedKey>();
    }
}
