//! The compact opening: a table's value is the constant term of â(t)·B(1/t).

use ff::Field;

use super::Method;
use super::batch::{Batch, NextTerm, inverse};
use super::claim::{Claims, Window};
use crate::backend::{Backend, WireScalar};
use crate::error::{Error, Part};
use crate::number::Number;
use crate::transcript::{Point, ProofReader};

/// B(t) = Πₖ (1 − Yₖ + Yₖ·t^(2ᵏ)), whose coefficients weigh a table's entries at this window.
#[must_use]
#[inline(never)]
pub fn basis_at<F: Field>(window: Window, point: &[F], t: &F) -> F {
    let (mut product, mut power) = (F::ONE, *t);
    for coordinate in window.lift(point) {
        product *= F::ONE + coordinate * (power - F::ONE);
        power = power.square();
    }
    product
}

pub struct Compact<'a, F> {
    pub(super) batch: Batch<'a, F>,
    rest: Point<'a>,
    rho: F,
    rho_power: F,
    /// x and 1/x, each with the weight of the opening there.
    places: [(F, F); 2],
}

impl<'a, F: WireScalar> Compact<'a, F> {
    /// Reads its messages, and writes itself in `method`: returning it would take stack.
    #[inline(never)]
    pub(super) fn read(
        claims: &Claims<'a, F>,
        rho: F,
        proof: &mut ProofReader<'a, impl Backend<Scalar = F>>,
        method: &mut Method<'a, F>,
    ) -> Result<(), Error> {
        let rest = proof.point(Part::OpeningMessage)?;
        let x = proof.draw("x");
        let value_at_x = Number::Encoded(proof.scalar(Part::OpeningMessage)?).value();
        let mut batch = Batch::read(proof)?;

        let x_inverse = inverse(&x)?;
        let value_at_inverse = claims.combined_value(&rho).double() - value_at_x;
        let places = [
            (x, batch.opens(&x, &value_at_x)?),
            (x_inverse, batch.opens(&x_inverse, &value_at_inverse)?),
        ];
        *method = Method::Compact(Self {
            batch,
            rest,
            rho,
            rho_power: F::ONE,
            places,
        });
        Ok(())
    }

    /// The claims' commitments, and then R.
    #[inline(never)]
    pub(super) fn term(&mut self, index: usize, claims: &Claims<'a, F>) -> NextTerm<'a, F> {
        let [(x, at_x), (x_inverse, at_inverse)] = &self.places;
        Ok(if let Some(claim) = claims.list().get(index) {
            let weight = basis_at(claim.window, claims.point(), x_inverse) * at_x
                + basis_at(claim.window, claims.point(), x) * at_inverse;
            let scalar = weight * self.rho_power;
            self.rho_power *= self.rho;
            Some((claim.commitment, scalar))
        } else {
            (index == claims.list().len())
                .then(|| (self.rest, -(*at_x * x + *at_inverse * x_inverse)))
        })
    }
}
