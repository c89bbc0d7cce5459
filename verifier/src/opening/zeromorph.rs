//! The Zeromorph opening, with its degree check by reversal.
//!
//! Φₖ(t) = 1 + t + … + t^(2ᵏ−1) is the product of 1 + t^(2ʲ) for j < k, so nothing is divided.

use ff::Field;
use heapless::Vec;

use super::batch::{Batch, Equation, inverse};
use super::claim::{Claims, Window};
use crate::backend::Backend;
use crate::error::{Error, Fault, Part};
use crate::limits::MAX_ARITY;
use crate::number::Number;
use crate::transcript::ProofReader;

/// The challenge x, with what the opening needs of it.
pub struct Challenge<F> {
    x: F,
    x_inverse: F,
    /// Entry k is Φₙ₋ₖ(x^(2ᵏ)), for k below n.
    tail_products: Vec<F, MAX_ARITY>,
}

impl<F: Field> Challenge<F> {
    /// For a lifted point of this `arity`, n.
    #[must_use]
    pub fn new(x: F, x_inverse: F, arity: usize) -> Self {
        let mut challenge = Self::without_products(x, x_inverse);
        challenge.work_out_products(arity);
        challenge
    }

    /// The verifier builds it in two steps, as moving it would take another kilobyte of stack.
    #[inline(always)]
    const fn without_products(x: F, x_inverse: F) -> Self {
        Self {
            x,
            x_inverse,
            tail_products: Vec::new(),
        }
    }

    #[inline(never)]
    fn work_out_products(&mut self, arity: usize) {
        let mut power = self.x;
        while self.tail_products.len() < arity && self.tail_products.push(F::ONE + power).is_ok() {
            power = power.square();
        }
        let mut product = F::ONE;
        for entry in self.tail_products.iter_mut().rev() {
            product *= *entry;
            *entry = product;
        }
    }

    #[inline(never)]
    fn tail_product(&self, index: usize) -> F {
        self.tail_products.get(index).copied().unwrap_or(F::ONE)
    }

    /// x^(2^oᵢ), where a claim's table is opened, and Φ_oᵢ(x).
    #[must_use]
    #[inline(never)]
    pub fn shifted(&self, window: Window) -> (F, F) {
        (0..window.offset()).fold((self.x, F::ONE), |(power, product), _| {
            (power.square(), product * (F::ONE + power))
        })
    }

    /// For each quotient q̂ₖ, its coefficients in the division identity and in the degree check.
    pub fn quotient_coefficients(
        &self,
        lifted_point: impl Iterator<Item = F>,
        eta: F,
    ) -> impl Iterator<Item = (F, F)> {
        let (mut power, mut inverse_power, mut scale) = (self.x, self.x_inverse, self.x);
        lifted_point.enumerate().map(move |(k, coordinate)| {
            let in_identity = power * self.tail_product(k + 1) - coordinate * self.tail_product(k);
            let in_degree_check = scale * inverse_power;
            (power, inverse_power, scale) = (power.square(), inverse_power.square(), scale * eta);
            (in_identity, in_degree_check)
        })
    }
}

#[inline(never)]
pub(super) fn open<'a, B: Backend>(
    claims: &Claims<'a, B::Scalar>,
    rho: &B::Scalar,
    proof: &mut ProofReader<'a>,
    sum: &mut B::Sum,
    equation: &mut Equation<B>,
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
    let eta = proof.draw();
    let reversed = proof.point(Part::OpeningMessage)?;
    let x = proof.draw();
    let shifted_values = proof.scalars(claims.list().len(), Part::OpeningMessage)?;
    let reversed_value = Number::Encoded(proof.scalar(Part::OpeningMessage)?).value();
    let batch = &mut Batch::read(proof, sum, equation)?;

    let challenge = &mut Challenge::without_products(x, inverse(&x)?);
    challenge.work_out_products(whole.arity());
    let shifted_claims = || {
        let values = shifted_values
            .iter()
            .map(|bytes| Number::Encoded(bytes).value::<B::Scalar>());
        claims.list().iter().zip(values)
    };

    let mut identity_value = -claims.combined_value(rho) * challenge.tail_product(0);
    let mut rho_power = B::Scalar::ONE;
    for (claim, value) in shifted_claims() {
        let (_, before) = challenge.shifted(claim.window);
        let after = challenge.tail_product(claim.window.offset() + claim.window.arity());
        identity_value += rho_power * before * value * after;
        rho_power *= rho;
    }

    let identity = batch.opens(&x, &identity_value)?;
    let degree_check = batch.opens(&x, &reversed_value)?;
    let coefficients = challenge.quotient_coefficients(whole.lift(claims.point()), eta);
    for (quotient, (in_identity, in_degree_check)) in quotients.iter().zip(coefficients) {
        let scalar = identity * in_identity + degree_check * in_degree_check;
        batch.add(quotient, Part::OpeningMessage, scalar)?;
    }

    let weight = batch.opens(&challenge.x_inverse, &reversed_value)?;
    batch.add(reversed, Part::OpeningMessage, weight)?;
    for (claim, value) in shifted_claims() {
        let weight = batch.opens(&challenge.shifted(claim.window).0, &value)?;
        batch.add(claim.commitment, claim.part, weight)?;
    }
    batch.finish()
}
