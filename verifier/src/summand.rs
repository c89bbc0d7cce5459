//! The summand at the final point, f(u), put together from its factors' values.

use heapless::Vec;

use crate::backend::{ScalarBytes, WireScalar};
use crate::commitment::width;
use crate::error::{Error, Fault, Part};
use crate::limits::MAX_FACTORS;
use crate::number::Number;
use crate::opening::{Claim, Claims, Window};
use crate::statement::{Factor, Statement};
use crate::transcript::{ProofReader, Transcript};

/// The claimed values of the external polynomials, known to be below r.
pub type ExternalValues<'a> = Vec<&'a ScalarBytes, MAX_FACTORS>;

/// Reads the factors' claimed values, records them to be checked, and returns them.
#[inline(never)]
pub fn read_claims<'a, F: WireScalar>(
    statement: &'a Statement<'a>,
    proof: &mut ProofReader<'a>,
    claims: &mut Claims<'a, F>,
    externals: &mut ExternalValues<'a>,
) -> Result<&'a [ScalarBytes], Error> {
    let claimed = || {
        statement
            .factors_with_points()
            .filter(|(factor, _)| factor.is_claimed())
    };
    let values = proof.scalars(claimed().count(), Part::Claim)?;
    for ((factor, commitment), value) in claimed().zip(values) {
        if let Some(commitment) = commitment {
            let (variables, width) = (statement.variables(), width(factor.degree()));
            let window = Window {
                first: 0,
                variables,
                width,
            };
            claims.push(Claim {
                commitment,
                part: Part::Commitment,
                window,
                value,
            })?;
        } else {
            Part::PolynomialCount.require(externals.push(value).is_ok(), Fault::OutOfRange)?;
        }
    }
    Ok(values)
}

/// f(u), given the values that [`read_claims`] returned.
///
/// `start` is the transcript before its first challenge. The random weights are drawn from it
/// again here, which saves keeping them.
#[inline(never)]
pub fn evaluate<F: WireScalar>(
    statement: &Statement<'_>,
    start: &mut Transcript,
    point: &[F],
    claimed: &[ScalarBytes],
) -> Result<F, Error> {
    let mut values = Vec::<F, MAX_FACTORS>::new();
    let mut claimed = claimed.iter();
    for factor in statement.factors() {
        let value = match factor {
            Factor::Rows { first, end } => rows_before(end, point) - rows_before(first, point),
            Factor::RandomWeights => point.iter().fold(F::ONE, |product, coordinate| {
                let weight: F = start.draw();
                product * ((weight * coordinate).double() + F::ONE - weight - coordinate)
            }),
            Factor::Committed(_) | Factor::External { .. } => {
                Number::Encoded(claimed.next().ok_or(Part::Claim.is(Fault::Truncated))?).value()
            }
        };
        Part::PolynomialCount.require(values.push(value).is_ok(), Fault::OutOfRange)?;
    }

    let mut summand = F::ZERO;
    for term in statement.terms() {
        let mut product: F = term.coefficient_in();
        for &index in term.factors() {
            product *= values
                .get(usize::from(index))
                .ok_or(Part::FactorIndex.is(Fault::OutOfRange))?;
        }
        summand += product;
    }
    Ok(summand)
}

/// The multilinear polynomial that is 1 on the rows before `bound` and 0 on the others.
#[inline(never)]
fn rows_before<F: WireScalar>(mut bound: u64, point: &[F]) -> F {
    let mut value = F::ZERO;
    for coordinate in point {
        // A higher bit decides where it differs from the bound's. Elsewhere the lower bits do.
        let where_clear = F::ONE - coordinate;
        value = if bound & 1 == 1 {
            where_clear + value * coordinate
        } else {
            where_clear * value
        };
        bound >>= 1;
    }
    // A bit beyond the point's makes the bound 2^μ, which is after every row.
    if bound == 0 { value } else { F::ONE }
}
