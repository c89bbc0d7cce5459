//! Many runs on random polynomials, to measure how often the verifier accepts.

use std::collections::BTreeMap;

use ff::Field;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use rayon::prelude::*;

use super::channel::Counts;
use super::error::{ParameterError, in_range};
use super::polynomial::SparsePolynomial;
use super::protocol::Protocol;
use super::prover::Player;
use super::sumcheck::Sumcheck;
use crate::progress::Observer;

/// The terms drawn for each polynomial. The cheat's odds do not depend on the polynomial.
const TERMS: usize = 16;
/// The most steps in a simulation: some minutes' worth.
const MAX_STEPS: u64 = 1 << 35;
/// Steps that cost as much as making a message or a polynomial's term.
const OVERHEAD: u64 = 64;

/// Who faces the verifier in a simulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// [`Sumcheck::honest_prover`], with the true sum.
    Honest,
    /// [`Sumcheck::cheating_prover`], with a random false sum.
    Cheat,
}

/// The result of a simulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The runs that the verifier accepted.
    pub accepted: usize,
    /// What the first run cost.
    pub counts: Counts,
}

/// What one run starts from.
pub(super) struct Trial<'a, F> {
    pub(super) polynomial: SparsePolynomial<F>,
    pub(super) claim: F,
    pub(super) prover: Player<'a, F>,
    pub(super) coins: ChaCha8Rng,
}

impl<F: Field> Sumcheck<F> {
    /// Runs the protocol `trials` times, each on a new random polynomial of up to 16 terms and
    /// with new coins. The seed fixes the result, whatever the number of threads.
    ///
    /// # Errors
    ///
    /// If there are no trials, or so many at these sizes that they would take more than minutes.
    pub fn simulate(
        &self,
        strategy: Strategy,
        trials: usize,
        seed: u64,
    ) -> Result<Tally, ParameterError> {
        self.simulate_with(strategy, trials, seed, &Observer::default())
    }

    /// As [`simulate`](Self::simulate), with its progress reported.
    pub fn simulate_with(
        &self,
        strategy: Strategy,
        trials: usize,
        seed: u64,
        observer: &Observer,
    ) -> Result<Tally, ParameterError> {
        limit_work(trials, self.steps(strategy)?)?;
        let (accepted, counts) = self.repeat(strategy, trials, seed, observer, |mut trial| {
            let coins = || F::random(&mut trial.coins);
            let outcome = self.run(&trial.polynomial, trial.claim, trial.prover, coins)?;
            Ok((outcome.verdict.is_ok(), outcome.counts))
        })?;
        Ok(Tally { accepted, counts })
    }

    /// Counts the trials that `run` accepts, and keeps what the first cost.
    pub(super) fn repeat<Cost>(
        &self,
        strategy: Strategy,
        trials: usize,
        seed: u64,
        observer: &Observer,
        run: impl Fn(Trial<'_, F>) -> Result<(bool, Cost), ParameterError> + Sync,
    ) -> Result<(usize, Cost), ParameterError> {
        let progress = observer.start("simulating", trials);
        let run = |trial: usize| {
            let (is_accepted, cost) = run(self.trial(strategy, seed, trial as u64)?)?;
            progress.advance(1);
            Ok((usize::from(is_accepted), cost))
        };
        let (first, cost) = run(0)?;
        let others = (1..trials).into_par_iter().map(|trial| Ok(run(trial)?.0));
        Ok((first + others.sum::<Result<usize, ParameterError>>()?, cost))
    }

    fn trial(
        &self,
        strategy: Strategy,
        seed: u64,
        trial: u64,
    ) -> Result<Trial<'_, F>, ParameterError> {
        let [mut inputs, coins] = [2 * trial, 2 * trial + 1].map(|stream| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            rng.set_stream(stream);
            rng
        });
        let polynomial = self.random_polynomial(&mut inputs)?;
        let sum = self.sum(&polynomial)?;
        let (mut claim, mut lies) = (sum, None);
        while strategy == Strategy::Cheat && claim == sum {
            (claim, lies) = (F::random(&mut inputs), Some(self.lies()?));
        }
        Ok(Trial {
            prover: Player::new(self, &polynomial, claim, lies),
            polynomial,
            claim,
            coins,
        })
    }

    fn random_polynomial(
        &self,
        rng: &mut ChaCha8Rng,
    ) -> Result<SparsePolynomial<F>, ParameterError> {
        let space = self.space;
        let term = |_| {
            let coefficient = F::random(rng);
            let mut below = |limit: usize| (rng.next_u64() % limit as u64) as usize;
            let mut exponents = BTreeMap::new();
            for _ in 0..below(space.term_degree() + 1) {
                let exponent = exponents.entry(below(space.variables)).or_insert(0);
                *exponent = space.degree.min(*exponent + 1);
            }
            (coefficient, exponents.into_iter().collect())
        };
        SparsePolynomial::new(space.variables, (0..TERMS).map(term))
    }

    /// A rough count of the field operations in one trial.
    pub(super) fn steps(&self, strategy: Strategy) -> Result<u64, ParameterError> {
        let lie = match strategy {
            Strategy::Honest => 0,
            Strategy::Cheat => self.lies()?.length() as u64,
        };
        let [variables, degree, term_degree, rounds, univariates, size] = [
            self.space.variables,
            self.space.univariate_degree(),
            self.space.term_degree(),
            self.blocks.len(),
            self.univariates(),
            self.set.elements.len(),
        ]
        .map(|count| count as u64);
        let summand = TERMS as u64 * (1 + term_degree.min(variables));
        let messages = match self.protocol {
            Protocol::Dcs => variables,
            _ => rounds + univariates,
        };
        let univariate = match self.aurora {
            Some(_) => OVERHEAD * (degree + 1),
            None => size * (degree + 1),
        };
        let drawing = OVERHEAD * TERMS as u64 * (1 + term_degree / 8) + variables;
        let folding = rounds * (variables + 16 * lie);
        Ok(drawing + folding + messages * (summand + OVERHEAD) + univariates * univariate)
    }
}

/// Refuses more trials, of `steps` each, than finish in some minutes.
pub(super) fn limit_work(trials: usize, steps: u64) -> Result<(), ParameterError> {
    let limit = MAX_STEPS / steps;
    if trials as u64 > limit {
        return Err(ParameterError::TooMuchWork { limit });
    }
    in_range("the number of trials", trials, limit as usize)
}
