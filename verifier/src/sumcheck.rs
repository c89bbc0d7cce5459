//! The rounds of a proof: it reads them, makes the fold's checks, and leaves claims to be opened.
//!
//! The checks rest on the values left in `claims`, which are still to be checked.

use heapless::Vec;

use crate::backend::{Backend, WireScalar};
use crate::commitment::width;
use crate::cost::Layout;
use crate::error::{Error, Fault, Part};
use crate::fold::{Fold, Round};
use crate::limits::MAX_ROUNDS;
use crate::number::Value;
use crate::opening::{Claim, Claims, Opening, Window};
use crate::statement::Statement;
use crate::steps::{Cursor, DONE, Step};
use crate::summand::Summand;
use crate::trace::Event;
use crate::transcript::{Point, ProofReader};
use crate::univariate::Univariate;

/// A round's polynomial, gⱼ, as it was sent.
#[derive(Clone, Copy)]
enum Message<'a> {
    Clear(Univariate<'a>),
    Committed(Point<'a>),
}

/// The loops of the check, in order.
enum Stage {
    Weights,
    Rounds,
    Claims,
    Fold,
    Summand,
    Sum,
    Consistency,
}

pub struct Sumcheck<'a, F> {
    statement: &'a Statement<'a>,
    layout: Layout<'a>,
    cursor: Cursor<Stage>,
    /// The message that was read last, which is f⁽ᵐ⁾ in the end.
    latest: Message<'a>,
    messages: Vec<Message<'a>, MAX_ROUNDS>,
    /// Each round's challenge, zⱼ. Once those are folded in, the summand's factors take the room.
    scalars: Vec<F, MAX_ROUNDS>,
    fold: Fold<F>,
    /// The variables of the rounds that are folded in.
    folded: u8,
    /// gⱼ(αⱼ), while gⱼ(tailⱼ) is worked out.
    at_challenge_point: F,
    summand: Summand<'a, F>,
    sum_of_last: F,
}

impl<'a, F: WireScalar> Sumcheck<'a, F> {
    /// `proof` has absorbed the statement, whose claimed sum is `sum`.
    #[inline(always)]
    pub fn new(
        statement: &'a Statement<'a>,
        layout: &Layout<'a>,
        sum: Value<'_>,
        proof: &mut ProofReader<'a, impl Backend>,
    ) -> Self {
        let fold = Fold::new(sum.get(), F::from(statement.domain().size()));
        let (start, ordinates) = (
            proof.transcript().clone(),
            proof.ordinates(layout.commitments),
        );
        Self {
            statement,
            layout: *layout,
            cursor: Cursor::at(Stage::Weights),
            latest: Message::Clear(Univariate(&[])),
            messages: Vec::new(),
            scalars: Vec::new(),
            fold,
            folded: 0,
            at_challenge_point: F::ZERO,
            summand: Summand::new(start, ordinates),
            sum_of_last: F::ZERO,
        }
    }

    pub const fn opening(&self) -> Opening {
        self.layout.header.opening()
    }

    pub fn step<B: Backend<Scalar = F>>(
        &mut self,
        proof: &mut ProofReader<'a, B>,
        claims: &mut Claims<'a, F>,
    ) -> Step {
        let (turn, statement) = (self.cursor.turn, self.statement);
        let (again, next) = match self.cursor.stage {
            Stage::Weights => (self.pass_weight(turn, proof)?, Stage::Rounds),
            Stage::Rounds => (self.read_round(turn, proof, claims)?, Stage::Claims),
            Stage::Claims => {
                self.summand
                    .read_claims(statement, self.layout.is_weighted, proof, claims)?;
                (false, Stage::Fold)
            }
            Stage::Fold => (self.fold_round(turn, proof, claims)?, Stage::Summand),
            Stage::Summand => (
                self.summand
                    .evaluate(statement, claims.point(), &mut self.scalars)?,
                Stage::Sum,
            ),
            Stage::Sum => (self.sum_last(turn, proof.key)?, Stage::Consistency),
            Stage::Consistency => {
                self.check_consistency(claims.point(), proof.key)?;
                return DONE;
            }
        };
        self.cursor.repeat_or(again, next)
    }

    /// Draws a random weight, to be drawn again when it is needed, or else reads the header.
    #[inline(never)]
    fn pass_weight(
        &self,
        turn: usize,
        proof: &mut ProofReader<'a, impl Backend>,
    ) -> Result<bool, Error> {
        let is_weight = turn < self.statement.random_weights();
        if is_weight {
            proof.draw("omega");
        } else {
            proof.bytes(self.layout.header.encoded_length(), Part::Blocks)?;
        }
        Ok(is_weight)
    }

    /// Reads a message in one turn, and draws its challenges in the next. The last is f⁽ᵐ⁾.
    #[inline(never)]
    fn read_round(
        &mut self,
        turn: usize,
        proof: &mut ProofReader<'a, impl Backend<Scalar = F>>,
        claims: &mut Claims<'a, F>,
    ) -> Result<bool, Error> {
        let coefficients = usize::from(self.layout.degree) + 1;
        let mut clear = |part| {
            proof
                .scalars(coefficients, part)
                .map(|read| Message::Clear(Univariate(read)))
        };
        match (self.layout.header.blocks().get(turn / 2), turn % 2) {
            (Some(1), 0) => self.latest = clear(Part::RoundMessage)?,
            (Some(_), 0) => self.latest = Message::Committed(proof.point(Part::RoundMessage)?),
            (None, 0) => self.latest = clear(Part::LastPolynomial)?,
            (Some(&block), _) => {
                for _ in 0..block {
                    claims.push_coordinate(proof.draw("alpha"))?;
                }
                let has_room = self.messages.push(self.latest).is_ok()
                    && self.scalars.push(proof.draw("z")).is_ok();
                Part::Blocks.require(has_room, Fault::OutOfRange)?;
            }
            (None, _) => return claims.push_coordinate(proof.draw("beta")).map(|()| false),
        }
        Ok(true)
    }

    /// Finds gⱼ(αⱼ) in one turn. In the next it finds gⱼ(tailⱼ), and folds the round in.
    #[inline(never)]
    fn fold_round(
        &mut self,
        turn: usize,
        proof: &mut ProofReader<'a, impl Backend>,
        claims: &mut Claims<'a, F>,
    ) -> Result<bool, Error> {
        let (blocks, round) = (self.layout.header.blocks(), turn / 2);
        let (Some(&block), Some(message), Some(challenge)) = (
            blocks.get(round),
            self.messages.get(round),
            self.scalars.get(round),
        ) else {
            self.scalars.clear();
            return Ok(false);
        };
        let (variables, is_tail) = (self.statement.variables(), turn % 2 == 1);
        let first = if is_tail {
            variables - block
        } else {
            self.folded
        };
        let value = match *message {
            Message::Clear(polynomial) => {
                let coordinate = claims.point().get(usize::from(first));
                polynomial.at(coordinate.ok_or(Part::Blocks.is(Fault::DoesNotFit))?)
            }
            Message::Committed(commitment) => {
                let value = proof.scalar(Part::Claim)?;
                let window = Window {
                    first,
                    variables: block,
                    width: width(self.layout.degree),
                };
                claims.push(Claim::new(commitment, window, Value::Encoded(value)))?;
                Value::Encoded(value).get()
            }
        };
        if is_tail {
            self.folded += block;
            self.fold.absorb(&Round {
                block: block.into(),
                remaining: (variables - self.folded).into(),
                challenge: *challenge,
                at_challenge_point: self.at_challenge_point,
                at_tail: value,
            });
            proof
                .key
                .observe(|| Event::Value("folded_sum", self.fold.folded_sum().encode()));
        } else {
            self.at_challenge_point = value;
        }
        Ok(true)
    }

    /// Adds a share of f⁽ᵐ⁾'s sum over H, and after the last makes the sum check.
    #[inline(never)]
    fn sum_last(&mut self, turn: usize, key: &impl Backend) -> Result<bool, Error> {
        if let Some(share) = self.statement.domain().share::<F>(turn, self.last()?) {
            self.sum_of_last += share;
            return Ok(true);
        }
        key.observe(|| Event::Value("sum_left", self.sum_of_last.encode()));
        key.observe(|| Event::Value("sum_right", self.fold.folded_sum().encode()));
        self.fold.check_sum(self.sum_of_last).map(|()| false)
    }

    #[inline(never)]
    fn check_consistency(&self, point: &[F], key: &impl Backend) -> Result<(), Error> {
        let beta = point.last().ok_or(Part::Variables.is(Fault::OutOfRange))?;
        let (at_beta, summand) = (self.last()?.at(beta), self.summand.value);
        let folded = || self.fold.folded_at_point(summand);
        key.observe(|| Event::Value("consistency_left", at_beta.encode()));
        key.observe(|| Event::Value("consistency_right", folded().encode()));
        self.fold.check_consistency(at_beta, summand)
    }

    const fn last(&self) -> Result<Univariate<'a>, Error> {
        match self.latest {
            Message::Clear(last) => Ok(last),
            Message::Committed(_) => Err(Part::LastPolynomial.is(Fault::Truncated)),
        }
    }
}
