//! The compact opening: a table's value is the constant term of â(t)·B(1/t).

use ff::Field;

use super::batch::{Batch, NextTerm, inverse};
use super::claim::{Claims, Window};
use crate::backend::{Backend, ScalarBytes, WireScalar};
use crate::error::{Error, Part};
use crate::number::Value;
use crate::steps::{DONE, Step};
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

/// From w, the value at x, to that at 1/x: 2V − w.
#[inline(never)]
fn reflect<F: WireScalar>(value: &mut F, claims: &Claims<'_, F>, rho: &F) {
    *value = claims.combined_value(rho).double() - *value;
}

pub struct Compact<'a, F> {
    /// R, and w.
    rest: Point<'a>,
    value_at_x: &'a ScalarBytes,
    rho_power: F,
    /// x and 1/x, each with the weight of the opening there.
    places: [(F, F); 2],
}

impl<'a, F: WireScalar> Compact<'a, F> {
    pub const UNREAD: Self = Self {
        rest: Point::UNREAD,
        value_at_x: &[0; 32],
        rho_power: F::ZERO,
        places: [(F::ZERO, F::ZERO); 2],
    };

    #[inline(never)]
    pub fn read(
        &mut self,
        proof: &mut ProofReader<'a, impl Backend<Scalar = F>>,
    ) -> Result<(), Error> {
        self.rest = proof.point(Part::OpeningMessage)?;
        self.places[0].0 = proof.draw("x");
        self.value_at_x = proof.scalar(Part::OpeningMessage)?;
        Ok(())
    }

    #[inline(never)]
    pub fn open(&mut self, claims: &Claims<'a, F>, rho: &F, batch: &mut Batch<'a, F>) -> Step {
        let [(x, at_x), (x_inverse, at_inverse)] = &mut self.places;
        let value = &mut Value::Encoded(self.value_at_x).get();
        *x_inverse = inverse(x)?;
        *at_x = batch.opens(x, value)?;
        reflect(value, claims, rho);
        *at_inverse = batch.opens(x_inverse, value)?;
        self.rho_power = F::ONE;
        DONE
    }

    /// The claims' commitments, and then R.
    #[inline(never)]
    pub fn term(&mut self, index: usize, claims: &Claims<'a, F>, rho: &F) -> NextTerm<'a, F> {
        let [(x, at_x), (x_inverse, at_inverse)] = &self.places;
        Ok(if let Some(claim) = claims.list().get(index) {
            let weight = basis_at(claim.window, claims.point(), x_inverse) * at_x
                + basis_at(claim.window, claims.point(), x) * at_inverse;
            let scalar = weight * self.rho_power;
            self.rho_power *= rho;
            Some((claim.commitment(), scalar))
        } else {
            (index == claims.list().len())
                .then(|| (self.rest, -(*at_x * x + *at_inverse * x_inverse)))
        })
    }
}
