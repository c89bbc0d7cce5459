//! The verifier's end of a conversation.

use bls12_381::Scalar;
use blstrs::{G1Affine, G2Affine};
use ff::Field;
use fold_dcs_verifier::Commitment;
use group::CurveAffine;
use rand_chacha::ChaCha20Rng;
use rand_core::SeedableRng;

use super::message::{Due, Message, MessageError};
use super::opening;
use super::script::{Round, Script};
use crate::oracle::channel::Rejection;
use crate::oracle::error::ParameterError;
use crate::oracle::space::require_equal;
use crate::oracle::sumcheck::Sumcheck;

/// What the verifier does with a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Step {
    /// Send these bytes to the prover.
    Reply(Vec<u8>),
    /// The conversation is over, and the claim is proved.
    Accept,
    /// The conversation is over, and nothing is proved.
    Reject(Rejection),
}

/// The verifier of one run over commitments. It holds only a key and a commitment to f, and draws
/// its coins from the operating system's randomness.
///
/// ```
/// use fold_dcs_prover::oracle::{
///     CommittedProver, CommittedVerifier, Protocol, Space, SparsePolynomial, Step, Sumcheck,
///     SummationSet,
/// };
/// use fold_dcs_prover::{Scalar, Setup};
///
/// // Both sides know the protocol: here, for four variables of degree 3 that run over 16 points.
/// let set = SummationSet::coset(16, Scalar::one())?;
/// let fold = Sumcheck::new(Protocol::Fold, Space::new(4, 3, 12)?, set)?.with_aurora()?;
///
/// let setup = Setup::ethereum();
/// let f = SparsePolynomial::new(4, [(5.into(), vec![]), (7.into(), vec![(0, 3), (2, 1)])])?;
/// let mut prover = CommittedProver::new(&fold, &setup, &f, fold.honest_prover(&f)?)?;
///
/// // The verifier must have the commitment from someone that it trusts.
/// let (pinned, claim) = (prover.commitment(), Scalar::from(5 << 16));
/// let mut verifier = CommittedVerifier::new(&fold, &setup.key(), &pinned, claim)?;
///
/// let mut step = Step::Reply(Vec::new());
/// while let Step::Reply(reply) = step {
///     step = verifier.receive(&prover.next_message(&reply)?)?;
/// }
/// assert_eq!(step, Step::Accept);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
// Not `Clone`: a copy would repeat coins that the prover has seen.
pub struct CommittedVerifier<'a> {
    sumcheck: &'a Sumcheck<Scalar>,
    tau: G2Affine,
    claim: Scalar,
    rounds: Vec<Round>,
    round: usize,
    /// f's commitment, and then everything received.
    received: Message,
    coins: Vec<Scalar>,
    rng: ChaCha20Rng,
}

impl<'a> CommittedVerifier<'a> {
    /// Starts on the claim that the polynomial under `commitment` sums to `claim`.
    ///
    /// # Errors
    ///
    /// If the key or the commitment is malformed, the commitment's shape is not the protocol's, or
    /// [`Sumcheck::setup_log_size`] refuses the sizes.
    pub fn new(
        sumcheck: &'a Sumcheck<Scalar>,
        key: &[u8],
        commitment: &Commitment,
        claim: Scalar,
    ) -> Result<Self, ParameterError> {
        let mut seed = [0; 32];
        getrandom::fill(&mut seed).map_err(|error| {
            ParameterError::Unavailable(format!("the operating system gave no randomness: {error}"))
        })?;
        Self::seeded(
            sumcheck,
            key,
            commitment,
            claim,
            ChaCha20Rng::from_seed(seed),
        )
    }

    pub(super) fn seeded(
        sumcheck: &'a Sumcheck<Scalar>,
        key: &[u8],
        commitment: &Commitment,
        claim: Scalar,
        rng: ChaCha20Rng,
    ) -> Result<Self, ParameterError> {
        let space = sumcheck.space;
        require_equal(
            "number of variables",
            commitment.variables().into(),
            space.variables,
        )?;
        require_equal(
            "degree in one variable",
            commitment.degree().into(),
            space.degree,
        )?;
        let point = G1Affine::from_compressed(commitment.bytes()).into_option();
        let tau = key
            .strip_prefix(b"FDK1")
            .and_then(|tau| G2Affine::from_compressed(tau.try_into().ok()?).into_option())
            .filter(|tau| *tau != G2Affine::identity());
        Ok(Self {
            sumcheck,
            tau: tau.ok_or(ParameterError::Malformed("key"))?,
            claim,
            rounds: Script::rounds(sumcheck)?,
            round: 0,
            received: Message {
                points: vec![point.ok_or(ParameterError::Malformed("commitment"))?],
                scalars: Vec::new(),
            },
            coins: Vec::new(),
            rng,
        })
    }

    /// The bytes in the prover's next message, so that a link need read no more. `None` at the end.
    #[must_use]
    pub fn expected_length(&self) -> Option<usize> {
        self.due().map(Due::length)
    }

    /// Takes the prover's next message. Every check waits for the last one.
    ///
    /// # Errors
    ///
    /// If it is malformed, of the wrong length or out of turn. A false claim is no error, but
    /// [`Step::Reject`].
    pub fn receive(&mut self, message: &[u8]) -> Result<Step, MessageError> {
        let due = self.due().ok_or(MessageError::Finished)?;
        let message = due.read(message)?;
        self.received.points.extend(message.points);
        self.received.scalars.extend(message.scalars);
        let coins = 0..self.rounds[self.round].coins;
        let coins: Vec<_> = coins.map(|_| Scalar::random(&mut self.rng)).collect();
        self.coins.extend(&coins);
        self.round += 1;
        Ok(if self.round < self.rounds.len() {
            Step::Reply(Message::of_scalars(coins).to_bytes(due.number + 1))
        } else {
            self.rejection().map_or(Step::Accept, Step::Reject)
        })
    }

    fn due(&self) -> Option<Due> {
        self.rounds.get(self.round).map(|round| Due {
            number: 2 * self.round as u8,
            points: round.points,
            scalars: round.scalars,
        })
    }

    fn rejection(&self) -> Option<Rejection> {
        let Message { points, scalars } = &self.received;
        let script = Script::new(self.sumcheck, self.claim, &self.coins, scalars);
        let opens = opening::holds(&script, &self.tau, points, scalars, &self.coins);
        script
            .rejection
            .or((!opens).then_some(Rejection::Opening))
            .or(script.exceeds_degree.then_some(Rejection::Degree))
    }
}
