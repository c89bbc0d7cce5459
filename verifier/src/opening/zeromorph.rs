//! The Zeromorph opening, with its degree check by reversal.
//!
//! Φₖ(t) = 1 + t + … + t^(2ᵏ−1) is the product of 1 + t^(2ʲ) for j < k, so nothing is divided.

use core::task::Poll;

use ff::Field;

use super::Method;
use super::batch::{Batch, NextTerm, inverse};
use super::claim::{Claim, Claims, Window};
use crate::backend::{Backend, ScalarBytes, WireScalar};
use crate::error::{Error, Fault, Part};
use crate::number::Number;
use crate::steps::{DONE, Step};
use crate::transcript::{Point, Points, ProofReader};

/// t^(2ᵏ) and Φₖ(t).
#[inline(never)]
fn power_and_phi<F: Field>(t: &F, k: usize) -> (F, F) {
    (0..k).fold((*t, F::ONE), |(power, product), _| {
        (power.square(), product * (F::ONE + power))
    })
}

/// The challenge x, for a lifted point of some arity, n.
pub struct Challenge<F> {
    x: F,
    x_inverse: F,
    arity: usize,
}

impl<F: Field> Challenge<F> {
    /// From x, 1/x and n.
    #[must_use]
    pub const fn new(x: F, x_inverse: F, arity: usize) -> Self {
        Self {
            x,
            x_inverse,
            arity,
        }
    }

    /// x^(2^oᵢ), where a claim's table is opened, and Φ_oᵢ(x).
    #[must_use]
    pub fn shifted(&self, window: Window) -> (F, F) {
        power_and_phi(&self.x, window.offset())
    }

    /// For each quotient q̂ₖ, its coefficients in the division identity and in the degree check.
    pub fn quotient_coefficients(
        &self,
        lifted_point: impl Iterator<Item = F>,
        eta: F,
    ) -> impl Iterator<Item = (F, F)> {
        let mut quotient = self.first_quotient(eta);
        lifted_point.map(move |coordinate| quotient.next(&coordinate))
    }

    const fn first_quotient(&self, eta: F) -> Quotient<F> {
        Quotient {
            power: self.x,
            inverse_power: self.x_inverse,
            scale: self.x,
            eta,
            left: self.arity,
        }
    }
}

/// What quotient k needs: x^(2ᵏ), its inverse, ηᵏ·x, η and n − k.
struct Quotient<F> {
    power: F,
    inverse_power: F,
    scale: F,
    eta: F,
    left: usize,
}

impl<F: Field> Quotient<F> {
    #[inline(never)]
    fn next(&mut self, coordinate: &F) -> (F, F) {
        let factor = self.power - (F::ONE + self.power) * coordinate;
        let in_degree_check = self.scale * self.inverse_power;
        self.power = self.power.square();
        self.inverse_power = self.inverse_power.square();
        self.scale *= self.eta;
        self.left = self.left.saturating_sub(1);
        (
            factor * power_and_phi(&self.power, self.left).1,
            in_degree_check,
        )
    }
}

pub struct Zeromorph<'a, F> {
    pub(super) batch: Batch<'a, F>,
    whole: Window,
    challenge: Challenge<F>,
    quotients: Points<'a>,
    quotient: Quotient<F>,
    /// Q, and w.
    reversed: (Point<'a>, &'a ScalarBytes),
    shifted_values: &'a [ScalarBytes],
    rho: F,
    /// The claims that the division identity's value still lacks.
    unweighed: usize,
    /// That value, and then the weight of its opening.
    identity: F,
    degree_check: F,
}

impl<'a, F: WireScalar> Zeromorph<'a, F> {
    /// Reads its messages, and writes itself in `method`: returning it would take stack.
    #[inline(never)]
    pub(super) fn read(
        claims: &Claims<'a, F>,
        rho: F,
        proof: &mut ProofReader<'a, impl Backend<Scalar = F>>,
        method: &mut Method<'a, F>,
    ) -> Result<(), Error> {
        // The header's rule gave every claim the same width.
        let first = claims
            .list()
            .first()
            .ok_or(Part::Claim.is(Fault::Truncated))?;
        let whole = Window {
            first: 0,
            variables: claims.point().len() as u8,
            width: first.window.width,
        };

        let quotients = proof.points(whole.arity(), Part::OpeningMessage)?;
        let eta = proof.draw("eta");
        let reversed = proof.point(Part::OpeningMessage)?;
        let x = proof.draw("x");
        let shifted_values = proof.scalars(claims.list().len(), Part::OpeningMessage)?;
        let reversed = (reversed, proof.scalar(Part::OpeningMessage)?);
        let batch = Batch::read(proof)?;
        let challenge = Challenge::new(x, inverse(&x)?, whole.arity());
        *method = Method::Zeromorph(Self {
            batch,
            whole,
            quotient: challenge.first_quotient(eta),
            challenge,
            quotients,
            reversed,
            shifted_values,
            rho,
            unweighed: claims.list().len(),
            identity: F::ZERO,
            degree_check: F::ZERO,
        });
        Ok(())
    }

    /// Works out the identity's value by Horner's rule in ρ, a claim at a time, and opens it.
    #[inline(never)]
    pub(super) fn weigh(&mut self, claims: &Claims<'a, F>) -> Step {
        let Some(index) = self.unweighed.checked_sub(1) else {
            return DONE;
        };
        let (claim, value) = self
            .shifted_claim(index, claims)
            .ok_or(Part::Claim.is(Fault::Truncated))?;
        let (window, x) = (claim.window, &self.challenge.x);
        let (start, before) = self.challenge.shifted(window);
        let (end, within) = power_and_phi(&start, window.arity());
        let (_, after) = power_and_phi(
            &end,
            self.whole
                .arity()
                .saturating_sub(window.offset() + window.arity()),
        );
        // Φₙ(x) is the product of all three.
        let claimed = within * Number::Encoded(claim.value).value::<F>();
        self.identity = self.identity * self.rho + before * (value - claimed) * after;
        self.unweighed = index;
        if index == 0 {
            self.identity = self.batch.opens(x, &self.identity)?;
            self.degree_check = self
                .batch
                .opens(x, &Number::Encoded(self.reversed.1).value())?;
        }
        Poll::Pending
    }

    /// The quotients, Q, and then the claims' commitments.
    #[inline(never)]
    pub(super) fn term(&mut self, index: usize, claims: &Claims<'a, F>) -> NextTerm<'a, F> {
        let coordinate = self.whole.lift(claims.point()).nth(index);
        if let (Some(quotient), Some(coordinate)) = (self.quotients.get(index), &coordinate) {
            let (in_identity, in_degree_check) = self.quotient.next(coordinate);
            return Ok(Some((
                quotient,
                self.identity * in_identity + self.degree_check * in_degree_check,
            )));
        }
        let (point, at, value) = match index.checked_sub(self.whole.arity() + 1) {
            None => (
                self.reversed.0,
                self.challenge.x_inverse,
                Number::Encoded(self.reversed.1).value(),
            ),
            Some(index) => match self.shifted_claim(index, claims) {
                Some((claim, value)) => (
                    claim.commitment,
                    self.challenge.shifted(claim.window).0,
                    value,
                ),
                None => return Ok(None),
            },
        };
        Ok(Some((point, self.batch.opens(&at, &value)?)))
    }

    fn shifted_claim<'c>(
        &self,
        index: usize,
        claims: &'c Claims<'a, F>,
    ) -> Option<(&'c Claim<'a>, F)> {
        Some((
            claims.list().get(index)?,
            Number::Encoded(self.shifted_values.get(index)?).value(),
        ))
    }
}
