//! Ideal oracles, which hold the polynomials themselves. Every count is taken here.

use ff::Field;

use super::channel::{Channel, Counts, Oracle, Prover, Rejection, Slot};
use super::error::ParameterError;
use super::polynomial::SparsePolynomial;
use super::sumcheck::Sumcheck;

/// How one run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Outcome {
    /// The verifier's answer.
    pub verdict: Result<(), Rejection>,
    /// What the run cost. Only a malformed message cuts it short.
    pub counts: Counts,
}

impl<F: Field> Sumcheck<F> {
    /// Runs the verifier against `prover`, on the claim that `polynomial` sums to `claim`.
    ///
    /// `coins` gives the verifier's random elements, as `|| F::random(&mut rng)` does.
    ///
    /// # Errors
    ///
    /// If the polynomial is outside the space. A rejection is no error: see [`Outcome::verdict`].
    pub fn run(
        &self,
        polynomial: &SparsePolynomial<F>,
        claim: F,
        mut prover: impl Prover<F>,
        mut coins: impl FnMut() -> F,
    ) -> Result<Outcome, ParameterError> {
        self.space.admit(polynomial)?;
        let mut channel = Ideal {
            prover: &mut prover,
            coins: &mut coins,
            polynomials: vec![polynomial.clone()],
            reply: Vec::new(),
            counts: Counts::default(),
        };
        Ok(Outcome {
            verdict: self.verify(&mut channel, claim),
            counts: channel.counts,
        })
    }
}

struct Ideal<'a, F> {
    prover: &'a mut dyn Prover<F>,
    coins: &'a mut dyn FnMut() -> F,
    polynomials: Vec<SparsePolynomial<F>>,
    reply: Vec<F>,
    counts: Counts,
}

impl<F: Field> Channel<F> for Ideal<'_, F> {
    fn start_round(&mut self, slots: &[Slot]) -> Result<usize, Rejection> {
        let message = self.prover.next_message(&self.reply);
        self.reply.clear();
        self.counts.rounds += 1;
        self.counts.oracles += message.len();
        let admitted = |(polynomial, slot): (&SparsePolynomial<F>, &Slot)| match slot {
            Slot::Zero if polynomial.terms().len() > 0 => false,
            _ => slot.space().admit(polynomial).is_ok(),
        };
        if message.len() != slots.len() || !message.iter().zip(slots).all(admitted) {
            return Err(Rejection::Malformed);
        }
        let first = self.polynomials.len();
        self.polynomials.extend(message);
        Ok(first)
    }

    fn draw(&mut self) -> F {
        let coin = (self.coins)();
        self.counts.randomness += 1;
        self.reply.push(coin);
        coin
    }

    fn query(&mut self, oracle: &Oracle<F>, point: &[F]) -> F {
        self.counts.queries += 1;
        self.polynomials[oracle.index].at(&oracle.fixed, point)
    }
}
