//! The Zeromorph opening, with its degree check by reversal.
//!
//! Φₖ(t) = 1 + t + … + t^(2ᵏ−1) is the product of 1 + t^(2ʲ) for j < k, so nothing is divided.

use core::task::Poll;

use ff::Field;

use super::batch::{Batch, NextTerm, inverse};
use super::claim::{Claim, Claims, Window};
use crate::backend::{Backend, ScalarBytes, WireScalar};
use crate::error::{Error, Fault, Part};
use crate::number::Value;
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
    whole: Window,
    challenge: Challenge<F>,
    quotients: Points<'a>,
    quotient: Quotient<F>,
    /// Q, and w.
    reversed: (Point<'a>, &'a ScalarBytes),
    shifted_values: &'a [ScalarBytes],
    /// The claims that the division identity's value has taken in.
    weighed: usize,
    /// That value, and then the weight of its opening.
    identity: F,
    degree_check: F,
}

impl<'a, F: WireScalar> Zeromorph<'a, F> {
    pub const UNREAD: Self = Self {
        whole: Window {
            first: 0,
            variables: 0,
            width: 0,
        },
        challenge: Challenge::new(F::ZERO, F::ZERO, 0),
        quotients: Points::NONE,
        quotient: Quotient {
            power: F::ZERO,
            inverse_power: F::ZERO,
            scale: F::ZERO,
            eta: F::ZERO,
            left: 0,
        },
        reversed: (Point::UNREAD, &[0; 32]),
        shifted_values: &[],
        weighed: 0,
        identity: F::ZERO,
        degree_check: F::ZERO,
    };

    #[inline(never)]
    pub fn read(
        &mut self,
        claims: &Claims<'a, F>,
        proof: &mut ProofReader<'a, impl Backend<Scalar = F>>,
    ) -> Result<(), Error> {
        // The header's rule gave every claim the same width.
        let first = claims
            .list()
            .first()
            .ok_or(Part::Claim.is(Fault::Truncated))?;
        (self.whole.variables, self.whole.width) = (claims.point().len() as u8, first.window.width);
        self.challenge.arity = self.whole.arity();

        self.quotients = proof.points(self.whole.arity(), Part::OpeningMessage)?;
        let eta = proof.draw("eta");
        self.reversed.0 = proof.point(Part::OpeningMessage)?;
        self.challenge.x = proof.draw("x");
        self.shifted_values = proof.scalars(claims.list().len(), Part::OpeningMessage)?;
        self.reversed.1 = proof.scalar(Part::OpeningMessage)?;
        self.challenge.x_inverse = inverse(&self.challenge.x)?;
        self.quotient = self.challenge.first_quotient(eta);
        Ok(())
    }

    /// Works out the identity's value by Horner's rule in ρ, a claim at a time, and opens it.
    #[inline(never)]
    pub fn open(&mut self, claims: &Claims<'a, F>, rho: &F, batch: &mut Batch<'a, F>) -> Step {
        self.weighed += 1;
        let index = claims.list().len().checked_sub(self.weighed);
        let Some((claim, value)) = index.and_then(|index| self.shifted_claim(index, claims)) else {
            let x = &self.challenge.x;
            self.identity = batch.opens(x, &self.identity)?;
            self.degree_check = batch.opens(x, &Value::Encoded(self.reversed.1).get())?;
            return DONE;
        };
        let window = claim.window;
        let (start, before) = self.challenge.shifted(window);
        let (end, within) = power_and_phi(&start, window.arity());
        let (_, after) = power_and_phi(
            &end,
            self.whole
                .arity()
                .saturating_sub(window.offset() + window.arity()),
        );
        // Φₙ(x) is the product of all three.
        let claimed = within * claim.value.get::<F>();
        self.identity = self.identity * rho + before * (value - claimed) * after;
        Poll::Pending
    }

    /// The quotients, Q, and then the claims' commitments.
    #[inline(never)]
    pub fn term(
        &mut self,
        index: usize,
        claims: &Claims<'a, F>,
        batch: &mut Batch<'a, F>,
    ) -> NextTerm<'a, F> {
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
                Value::Encoded(self.reversed.1).get(),
            ),
            Some(index) => match self.shifted_claim(index, claims) {
                Some((claim, value)) => (
                    claim.commitment(),
                    self.challenge.shifted(claim.window).0,
                    value,
                ),
                None => return Ok(None),
            },
        };
        Ok(Some((point, batch.opens(&at, &value)?)))
    }

    fn shifted_claim<'c>(
        &self,
        index: usize,
        claims: &'c Claims<'a, F>,
    ) -> Option<(&'c Claim<'a>, F)> {
        Some((
            claims.list().get(index)?,
            Value::Encoded(self.shifted_values.get(index)?).get(),
        ))
    }
}
