//! The compact opening: a table's value is the constant term of â(t)·B(1/t).

use ff::Field;

use super::batch::{Batch, Equation, inverse};
use super::claim::{Claims, Window};
use crate::backend::Backend;
use crate::error::{Error, Part};
use crate::number::Number;
use crate::transcript::ProofReader;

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

#[inline(never)]
pub(super) fn open<'a, B: Backend>(
    claims: &Claims<'a, B::Scalar>,
    rho: &B::Scalar,
    proof: &mut ProofReader<'a>,
    sum: &mut B::Sum,
    equation: &mut Equation<B>,
) -> Result<(), Error> {
    let rest = proof.point(Part::OpeningMessage)?;
    let x = proof.draw();
    let value_at_x = Number::Encoded(proof.scalar(Part::OpeningMessage)?).value();
    let batch = &mut Batch::read(proof, sum, equation)?;

    let x_inverse = inverse(&x)?;
    let at_x = batch.opens(&x, &value_at_x)?;
    let at_inverse = batch.opens(
        &x_inverse,
        &(claims.combined_value(rho).double() - value_at_x),
    )?;

    let mut rho_power = B::Scalar::ONE;
    for claim in claims.list() {
        let weight = at_x * basis_at(claim.window, claims.point(), &x_inverse)
            + at_inverse * basis_at(claim.window, claims.point(), &x);
        batch.add(claim.commitment, claim.part, rho_power * weight)?;
        rho_power *= rho;
    }
    batch.add(
        rest,
        Part::OpeningMessage,
        -(at_x * x + at_inverse * x_inverse),
    )?;
    batch.finish()
}
