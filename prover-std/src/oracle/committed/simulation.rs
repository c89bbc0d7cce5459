//! Many conversations, with both parties in one process.

use bls12_381::Scalar;
use rand_chacha::ChaCha20Rng;
use rand_core::SeedableRng;

use super::opening;
use super::prover::CommittedProver;
use super::script::Script;
use super::verifier::{CommittedVerifier, Step};
use crate::oracle::error::ParameterError;
use crate::oracle::simulation::{Strategy, Trial, limit_work};
use crate::oracle::sumcheck::Sumcheck;
use crate::{Setup, SetupSource};

/// Field operations that take as long as all the curve arithmetic on one entry of f's table.
const STEPS_PER_ENTRY: u64 = 1 << 12;
/// The pairings and the small commitments take about as long as this many entries.
const FIXED_ENTRIES: u64 = 1 << 8;

/// The result of a simulation over commitments. Every run has the same rounds and bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// The runs that the verifier accepted.
    pub accepted: usize,
    /// The prover's messages in one run.
    pub rounds: usize,
    /// How many of those are the opening's. The others are the oracle model's.
    pub opening_rounds: usize,
    /// The bytes that the prover sent in one run.
    pub prover_bytes: usize,
    /// The bytes that the verifier sent in one run.
    pub verifier_bytes: usize,
}

impl Sumcheck<Scalar> {
    /// As [`simulate`](Self::simulate), between a [`CommittedProver`] and a [`CommittedVerifier`].
    ///
    /// # Errors
    ///
    /// As that, and as [`CommittedProver::new`]. The sizes are checked before any power is loaded.
    pub fn simulate_committed(
        &self,
        setup: &SetupSource,
        strategy: Strategy,
        trials: usize,
        seed: u64,
    ) -> Result<Traffic, ParameterError> {
        let log_size = self.require_powers(setup.log_size())?;
        let script = Script::new(self, Scalar::zero(), &[], &[]);
        let entries = |table: usize| 1u64 << script.tables[table].arity();
        let all_entries: u64 = (0..script.tables.len()).map(entries).sum();
        let steps = self.steps(strategy)?
            + STEPS_PER_ENTRY * (all_entries + FIXED_ENTRIES + script.queries.len() as u64 / 4);
        limit_work(trials, steps)?;
        let powers = setup.load(log_size);
        let powers = powers.map_err(|error| ParameterError::Unavailable(error.to_string()))?;
        let converse = |trial: Trial<'_, Scalar>| self.converse(&powers, trial);
        let (accepted, traffic) = self.repeat(strategy, trials, seed, &setup.observer, converse)?;
        Ok(Traffic {
            accepted,
            ..traffic
        })
    }

    fn converse(
        &self,
        setup: &Setup,
        mut trial: Trial<'_, Scalar>,
    ) -> Result<(bool, Traffic), ParameterError> {
        let mut prover = CommittedProver::new(self, setup, &trial.polynomial, trial.prover)?;
        let (commitment, rng) = (prover.commitment(), ChaCha20Rng::from_rng(&mut trial.coins));
        let mut verifier =
            CommittedVerifier::seeded(self, &setup.key(), &commitment, trial.claim, rng)?;
        let mut traffic = Traffic {
            opening_rounds: opening::ROUNDS,
            ..Traffic::default()
        };
        let mut step = Step::Reply(Vec::new());
        while let Step::Reply(reply) = step {
            let exchange = prover.next_message(&reply).and_then(|message| {
                traffic.rounds += 1;
                traffic.prover_bytes += message.len();
                traffic.verifier_bytes += reply.len();
                verifier.receive(&message)
            });
            // Both parties are ours, so only a lack of memory can do this.
            step = exchange.map_err(|error| ParameterError::Unavailable(error.to_string()))?;
        }
        Ok((step == Step::Accept, traffic))
    }
}
