//! The summand at the final point, f(u), put together from its factors' values.

use heapless::VecView;

use crate::backend::{Backend, Ordinate, ScalarBytes, WireScalar};
use crate::error::{Error, Fault, Part};
use crate::number::Value;
use crate::opening::Claims;
use crate::statement::{Factor, Statement};
use crate::transcript::{Point, ProofReader, Transcript};

pub struct Summand<'a, F> {
    /// The transcript before its first challenge. Drawing the random weights again saves keeping them.
    start: Transcript,
    /// The coordinates that the random weights' value has taken in, and that value.
    weights: (usize, F),
    /// Those of the statement's commitments.
    ordinates: &'a [Ordinate],
    /// The claimed values that no factor has taken yet.
    claimed: &'a [ScalarBytes],
    /// f(u), once [`evaluate`](Self::evaluate) has ended.
    pub value: F,
}

impl<'a, F: WireScalar> Summand<'a, F> {
    #[inline(always)]
    pub const fn new(start: Transcript, ordinates: &'a [Ordinate]) -> Self {
        Self {
            start,
            weights: (0, F::ONE),
            ordinates,
            claimed: &[],
            value: F::ZERO,
        }
    }

    /// Reads the factors' claimed values, and records them to be checked. If the statement
    /// `is_weighted`, one more external value ends them, and multiplies every term.
    #[inline(never)]
    pub fn read_claims(
        &mut self,
        statement: &'a Statement<'a>,
        is_weighted: bool,
        proof: &mut ProofReader<'a, impl Backend>,
        claims: &mut Claims<'a, F>,
    ) -> Result<(), Error> {
        let claimed = || {
            statement
                .factors_with_points()
                .filter(|(factor, _)| factor.is_claimed())
        };
        self.claimed = proof.scalars(claimed().count() + usize::from(is_weighted), Part::Claim)?;
        let mut factors = claimed();
        for value in self.claimed {
            if let Some((factor, Some(bytes))) = factors.next() {
                let commitment = Point {
                    bytes,
                    ordinate: self.ordinates.split_off_first(),
                    part: Part::Commitment,
                };
                claims.push_whole(commitment, factor.degree(), Value::Encoded(value))?;
            } else {
                claims.push_external(value)?;
            }
        }
        Ok(())
    }

    /// Takes in a random weight, a factor, or else all the terms. Says whether there is more to do.
    /// `factors` starts empty, and keeps the factors' values between calls.
    #[inline(never)]
    pub fn evaluate(
        &mut self,
        statement: &Statement<'_>,
        point: &[F],
        factors: &mut VecView<F>,
    ) -> Result<bool, Error> {
        let (drawn, weights) = &mut self.weights;
        if *drawn < statement.random_weights()
            && let Some(coordinate) = point.get(*drawn)
        {
            let weight: F = self.start.draw();
            *weights *= (weight * coordinate).double() + F::ONE - weight - coordinate;
            *drawn += 1;
            return Ok(true);
        }
        let value = match statement.factors().nth(factors.len()) {
            Some(Factor::Rows { first, end }) => rows_at(first, end, point),
            Some(Factor::RandomWeights) => *weights,
            Some(Factor::Committed(_) | Factor::External { .. }) => Value::Encoded(
                self.claimed
                    .split_off_first()
                    .ok_or(Part::Claim.is(Fault::Truncated))?,
            )
            .get(),
            None => return self.add_terms(statement, factors).map(|()| false),
        };
        Part::PolynomialCount.require(factors.push(value).is_ok(), Fault::OutOfRange)?;
        Ok(true)
    }

    #[inline(never)]
    fn add_terms(&mut self, statement: &Statement<'_>, factors: &[F]) -> Result<(), Error> {
        for term in statement.terms() {
            let mut product: F = term.coefficient_in();
            for &index in term.factors() {
                product *= factors
                    .get(usize::from(index))
                    .ok_or(Part::FactorIndex.is(Fault::OutOfRange))?;
            }
            self.value += product;
        }
        if let [weight] = self.claimed {
            self.value *= Value::Encoded(weight).get::<F>();
        }
        Ok(())
    }
}

/// The value of [`Factor::Rows`].
pub fn rows_at<F: WireScalar>(first: u64, end: u64, point: &[F]) -> F {
    rows_before(end, point) - rows_before(first, point)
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
