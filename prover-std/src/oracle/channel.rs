//! All that passes between prover and verifier, whether the oracles are ideal or committed.

use ff::Field;

use super::polynomial::SparsePolynomial;
use super::space::Space;

/// The prover's side of a run. Implement it, or write a closure, to try a strategy of your own.
///
/// A message is a list of polynomials, which the verifier only sees through oracles:
///
/// | round | message | reply |
/// |---|---|---|
/// | standard, and the last of Fold-DCS | one, univariate | one coin |
/// | folding a block | one, in the block's variables | α, then z |
/// | DCS | one for each claim in n ≥ 2 variables, in the first ⌊n/2⌋ | α; each takes a prefix |
/// | Aurora's, which comes last | g and h for each univariate claim | none that the prover sees |
///
/// DCS replaces each claim, in place, by the one about f₀ and then the one about f₁.
pub trait Prover<F> {
    /// Takes the verifier's reply to the last message, which is empty at first, and sends the next.
    fn next_message(&mut self, reply: &[F]) -> Vec<SparsePolynomial<F>>;
}

impl<F, P: FnMut(&[F]) -> Vec<SparsePolynomial<F>>> Prover<F> for P {
    fn next_message(&mut self, reply: &[F]) -> Vec<SparsePolynomial<F>> {
        self(reply)
    }
}

/// What one run cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The prover's messages, each with the verifier's reply.
    pub rounds: usize,
    /// The field elements that the verifier drew.
    pub randomness: usize,
    /// The polynomials that the prover sent, which leaves out f.
    pub oracles: usize,
    /// The evaluations that the verifier asked of any oracle, that of f included.
    pub queries: usize,
}

/// Why the verifier rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// A message has the wrong number of polynomials, or one that its oracle does not admit.
    #[error("a message has the wrong length, arity or degree")]
    Malformed,
    /// A univariate sumcheck failed.
    #[error("a univariate sum is wrong")]
    Sum,
    /// The last polynomial disagrees with f at the random point.
    #[error("the last polynomial is inconsistent with f")]
    Consistency,
    /// With commitments: a claimed value is not that of its commitment.
    #[error("a claimed value is not that of its commitment")]
    Opening,
    /// With commitments: every other check passed, but Aurora's remainder exceeds its degree bound.
    #[error("Aurora's remainder has too high a degree")]
    Degree,
}

/// What the verifier expects in one place of a message.
#[derive(Clone, Copy, Debug)]
pub(super) enum Slot {
    /// The univariate zero.
    Zero,
    /// A polynomial of the space. Higher degrees would only raise a cheat's odds in proportion.
    Loose(Space),
    /// A univariate polynomial of at most this degree. One more would let a false sum pass on every
    /// coin. It is queried only at a coin that is drawn after it.
    Tight(usize),
}

impl Slot {
    pub(super) fn space(self) -> Space {
        match self {
            Self::Zero => Space::univariate(0),
            Self::Loose(space) => space,
            Self::Tight(degree) => Space::univariate(degree),
        }
    }
}

/// A polynomial that the verifier can only ask its channel to evaluate.
pub(super) struct Oracle<F> {
    /// 0 for f, and from there in the order sent.
    pub(super) index: usize,
    /// The variables that a query gives.
    pub(super) variables: usize,
    /// The first coordinates of every query, if this is a virtual oracle.
    pub(super) fixed: Vec<F>,
}

impl<F: Field> Oracle<F> {
    pub(super) fn new(index: usize, space: Space) -> Self {
        Self {
            index,
            variables: space.variables,
            fixed: Vec::new(),
        }
    }

    /// The virtual oracle with the first variables set to `values`.
    pub(super) fn fix_first(mut self, values: &[F]) -> Self {
        self.variables -= values.len();
        self.fixed.extend(values);
        self
    }
}

/// The verifier's end of a run.
pub(super) trait Channel<F: Field> {
    /// Starts a round, and returns the index of its first oracle.
    fn start_round(&mut self, slots: &[Slot]) -> Result<usize, Rejection>;

    /// Draws a coin, which becomes part of this round's reply.
    fn draw(&mut self) -> F;

    fn query(&mut self, oracle: &Oracle<F>, point: &[F]) -> F;

    /// Starts a round of one polynomial for each slot.
    fn receive(&mut self, slots: &[Slot]) -> Result<Vec<Oracle<F>>, Rejection> {
        let indices = self.start_round(slots)?..;
        let oracle = |(index, slot): (usize, &Slot)| Oracle::new(index, slot.space());
        Ok(indices.zip(slots).map(oracle).collect())
    }

    /// Starts a round of one polynomial.
    fn receive_one(&mut self, space: Space) -> Result<Oracle<F>, Rejection> {
        Ok(Oracle::new(self.start_round(&[Slot::Loose(space)])?, space))
    }

    fn draw_point(&mut self, coordinates: usize) -> Vec<F> {
        (0..coordinates).map(|_| self.draw()).collect()
    }
}
