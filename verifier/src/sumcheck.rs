//! The rounds of a proof: it reads them, makes the fold's checks, and leaves claims to be opened.

use heapless::Vec;

use crate::backend::{PointBytes, ScalarBytes, WireScalar};
use crate::commitment::width;
use crate::error::{Error, Fault, Part};
use crate::fold::{Fold, Round};
use crate::header::ProofHeader;
use crate::limits::MAX_ROUNDS;
use crate::number::Number;
use crate::opening::{Claim, Claims, Window};
use crate::statement::{Factor, Statement, sum_over};
use crate::summand::{self, ExternalValues};
use crate::transcript::{ProofReader, Transcript};
use crate::univariate::Univariate;

/// A round's polynomial, gⱼ, as it was sent.
enum Message<'a> {
    Clear(Univariate<'a>),
    Committed(&'a PointBytes),
}

/// Each round's message and its challenge, zⱼ.
type Rounds<'a, F> = Vec<(Message<'a>, F), MAX_ROUNDS>;

/// What the rounds leave for the two checks.
struct Folded<'a, F> {
    fold: Fold<F>,
    /// f⁽ᵐ⁾.
    last: Univariate<'a>,
    beta: F,
    factor_values: &'a [ScalarBytes],
}

/// Reads the proof up to its opening, and makes the sum and consistency checks.
///
/// They rest on the values left in `claims` and `externals`, which are still to be checked.
#[inline(never)]
pub fn check<'a, F: WireScalar>(
    statement: &'a Statement<'a>,
    header: &ProofHeader<'_>,
    proof: &mut ProofReader<'a>,
    claims: &mut Claims<'a, F>,
    externals: &mut ExternalValues<'a>,
) -> Result<(), Error> {
    let mut start = proof.transcript().clone();
    if statement
        .factors()
        .any(|factor| matches!(factor, Factor::RandomWeights))
    {
        for _ in 0..statement.variables() {
            proof.draw::<F>();
        }
    }
    proof.bytes(header.encoded_length(), Part::Blocks)?;

    match &fold_rounds(statement, header, proof, claims, externals) {
        Ok(folded) => folded.check(statement, &mut start, claims.point()),
        Err(error) => Err(*error),
    }
}

impl<F: WireScalar> Folded<'_, F> {
    #[inline(never)]
    fn check(
        &self,
        statement: &Statement<'_>,
        start: &mut Transcript,
        point: &[F],
    ) -> Result<(), Error> {
        let summand = summand::evaluate(statement, start, point, self.factor_values)?;
        self.fold
            .check_sum(sum_over(statement.domain(), self.last))?;
        self.fold
            .check_consistency(self.last.at(&self.beta), summand)
    }
}

/// A frame of its own, so that the checks can use the same stack after it.
#[inline(never)]
fn fold_rounds<'a, F: WireScalar>(
    statement: &'a Statement<'a>,
    header: &ProofHeader<'_>,
    proof: &mut ProofReader<'a>,
    claims: &mut Claims<'a, F>,
    externals: &mut ExternalValues<'a>,
) -> Result<Folded<'a, F>, Error> {
    let variables = statement.variables();
    let coefficients = usize::from(statement.degree()) + 1;
    let mut rounds = Rounds::<F>::new();
    for &block in header.blocks() {
        let message = match block {
            1 => Message::Clear(Univariate(proof.scalars(coefficients, Part::RoundMessage)?)),
            _ => Message::Committed(proof.point(Part::RoundMessage)?),
        };
        for _ in 0..block {
            claims.push_coordinate(proof.draw())?;
        }
        Part::Blocks.require(
            rounds.push((message, proof.draw())).is_ok(),
            Fault::OutOfRange,
        )?;
    }
    let last = Univariate(proof.scalars(coefficients, Part::LastPolynomial)?);
    let beta = proof.draw();
    claims.push_coordinate(beta)?;

    let factor_values = summand::read_claims(statement, proof, claims, externals)?;

    let mut fold = Fold::new(statement.sum.value(), F::from(statement.domain().size()));
    let mut first = 0;
    for (&block, (message, challenge)) in header.blocks().iter().zip(&rounds) {
        let mut value_from = |first: u8| match *message {
            Message::Clear(polynomial) => {
                let coordinate = claims.point().get(usize::from(first));
                Ok(polynomial.at(coordinate.ok_or(Part::Blocks.is(Fault::DoesNotFit))?))
            }
            Message::Committed(commitment) => {
                let value = proof.scalar(Part::Claim)?;
                let window = Window {
                    first,
                    variables: block,
                    width: width(statement.degree()),
                };
                claims.push(Claim {
                    commitment,
                    part: Part::RoundMessage,
                    window,
                    value,
                })?;
                Ok(Number::Encoded(value).value())
            }
        };
        let at_challenge_point = value_from(first)?;
        let at_tail = value_from(variables - block)?;
        first += block;
        fold.absorb(&Round {
            block: block.into(),
            remaining: (variables - first).into(),
            challenge: *challenge,
            at_challenge_point,
            at_tail,
        });
    }
    Ok(Folded {
        fold,
        last,
        beta,
        factor_values,
    })
}
