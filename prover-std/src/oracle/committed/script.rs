//! What a protocol's verifier asks of the prover, found by running it.
//!
//! Its rounds depend on nothing that is sent, and its queries only on the coins. So a run on zeros
//! gives both parties the rounds, a run on the coins tells the prover what to evaluate, and a run
//! on the coins and the claimed values gives the verdict, once those values have been opened.

use std::slice::Iter;

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::{Window, width};
use fold_dcs_verifier::limits::MAX_ARITY;

use crate::oracle::channel::{Channel, Oracle, Rejection, Slot};
use crate::oracle::error::{ParameterError, in_range};
use crate::oracle::polynomial::power;
use crate::oracle::space::Space;
use crate::oracle::sumcheck::Sumcheck;
use crate::prove::opening::batch::inverse;

/// The most values that a direct check may open: 4 MiB of them.
const MAX_DIRECT_QUERIES: usize = 1 << 17;

impl Sumcheck<Scalar> {
    /// The logarithm of the powers that a run over commitments needs: μ·⌈log₂(d + 1)⌉.
    ///
    /// # Errors
    ///
    /// If that is over 32, or the direct check would open more than 2¹⁷ values.
    pub fn setup_log_size(&self) -> Result<u8, ParameterError> {
        let log_size = self.space.variables * usize::from(width(self.space.degree as u8));
        let what = "with commitments, the number of variables times the bits of the degree";
        in_range(what, log_size, MAX_ARITY)?;
        let (queries, limit) = (
            self.univariates() * self.set.elements.len(),
            MAX_DIRECT_QUERIES,
        );
        if self.aurora.is_none() && queries > limit {
            return Err(ParameterError::TooManyQueries { queries, limit });
        }
        Ok(log_size as u8)
    }

    /// As [`setup_log_size`](Self::setup_log_size), but no more than `available`.
    pub(super) fn require_powers(&self, available: u8) -> Result<u8, ParameterError> {
        match self.setup_log_size()? {
            needed if needed <= available => Ok(needed),
            needed => Err(ParameterError::SetupTooSmall { needed, available }),
        }
    }
}

/// One message of the prover, and the coins in reply.
#[derive(Clone, Debug, Default)]
pub(super) struct Round {
    /// The polynomials that the points stand for.
    pub(super) slots: Vec<Slot>,
    pub(super) points: usize,
    pub(super) scalars: usize,
    pub(super) coins: usize,
}

pub(super) struct Query {
    pub(super) table: usize,
    pub(super) point: Vec<Scalar>,
}

impl Query {
    /// All but the last coordinate.
    pub(super) fn head(&self) -> &[Scalar] {
        &self.point[..self.point.len() - 1]
    }
}

#[derive(Default)]
pub(super) struct Script {
    pub(super) rounds: Vec<Round>,
    /// The shape that each commitment is read at: f's, and then the others in the order sent.
    /// An opening ignores whatever lies beyond, which bounds a loose slot's arity and degree.
    pub(super) tables: Vec<Window>,
    pub(super) queries: Vec<Query>,
    /// Which of the protocol's own checks failed first.
    pub(super) rejection: Option<Rejection>,
    /// Whether the value of a tight slot disagreed with that of its reversal.
    pub(super) exceeds_degree: bool,
}

impl Script {
    /// Runs the verifier. Coins and values that are not given are 0.
    pub(super) fn new(
        sumcheck: &Sumcheck<Scalar>,
        claim: Scalar,
        coins: &[Scalar],
        values: &[Scalar],
    ) -> Self {
        let mut replay = Replay {
            coins: coins.iter(),
            values: values.iter(),
            oracles: Vec::new(),
            script: Self::default(),
        };
        replay.add_oracle(Slot::Loose(sumcheck.space));
        replay.script.rejection = sumcheck.verify(&mut replay, claim).err();
        replay.script
    }

    /// The queries, in runs that differ only in their last coordinate. The direct check of a sum is
    /// one such run, so the prover passes over a table once for all of H.
    pub(super) fn lines(&self) -> impl Iterator<Item = &[Query]> {
        (self.queries)
            .chunk_by(|left, right| left.table == right.table && left.head() == right.head())
    }

    /// The rounds of a whole conversation, the opening's included.
    pub(super) fn rounds(sumcheck: &Sumcheck<Scalar>) -> Result<Vec<Round>, ParameterError> {
        sumcheck.setup_log_size()?;
        let mut script = Self::new(sumcheck, Scalar::zero(), &[], &[]);
        script
            .rounds
            .extend(super::opening::rounds(script.queries.len()));
        Ok(script.rounds)
    }
}

/// The degree that a table is laid out for. A constant's table has room for degree 1.
pub(super) fn table_degree(space: Space) -> u8 {
    space.degree.max(1) as u8
}

struct Replay<'a> {
    coins: Iter<'a, Scalar>,
    values: Iter<'a, Scalar>,
    /// Each oracle's slot and first table.
    oracles: Vec<(Slot, usize)>,
    script: Script,
}

impl Replay<'_> {
    /// Returns the commitments that it takes. A tight slot's second is to its reversal.
    fn add_oracle(&mut self, slot: Slot) -> usize {
        let commitments = match slot {
            Slot::Zero => 0,
            Slot::Loose(_) => 1,
            Slot::Tight(_) => 2,
        };
        let window = Window {
            first: 0,
            variables: slot.space().variables as u8,
            width: width(table_degree(slot.space())),
        };
        self.oracles.push((slot, self.script.tables.len()));
        self.script.tables.extend(&[window; 2][..commitments]);
        commitments
    }

    fn value(&mut self, table: usize, point: Vec<Scalar>) -> Scalar {
        self.script.queries.push(Query { table, point });
        self.values.next().copied().unwrap_or_default()
    }
}

impl Channel<Scalar> for Replay<'_> {
    fn start_round(&mut self, slots: &[Slot]) -> Result<usize, Rejection> {
        let first = self.oracles.len();
        let points = slots.iter().map(|&slot| self.add_oracle(slot)).sum();
        self.script.rounds.push(Round {
            slots: slots.to_vec(),
            points,
            ..Round::default()
        });
        Ok(first)
    }

    fn draw(&mut self) -> Scalar {
        let round = self.script.rounds.last_mut();
        round.expect("a coin replies to a message").coins += 1;
        self.coins.next().copied().unwrap_or_default()
    }

    fn query(&mut self, oracle: &Oracle<Scalar>, point: &[Scalar]) -> Scalar {
        let point = [&oracle.fixed, point].concat();
        match self.oracles[oracle.index] {
            (Slot::Zero, _) => Scalar::zero(),
            (Slot::Loose(_), table) => self.value(table, point),
            // xᴰ·g(1/x) is a polynomial only if g has degree at most D. No setup has a negative
            // power, however many positive ones were published.
            (Slot::Tight(degree), table) => {
                let x = point[0];
                let value = self.value(table, point);
                let reversed = self.value(table + 1, vec![inverse(&x)]);
                self.script.exceeds_degree |= value != power(x, degree) * reversed;
                value
            }
        }
    }
}
