//! The prover's end of a conversation: it commits to what a strategy sends, and opens it honestly.

use bls12_381::Scalar;
use blstrs::G1Affine;
use fold_dcs_verifier::Commitment;
use fold_dcs_verifier::hazmat::{arity, width};

use super::message::{Due, Message, MessageError, require_length};
use super::opening;
use super::script::{Round, Script, table_degree};
use crate::oracle::channel::{Prover, Slot};
use crate::oracle::error::ParameterError;
use crate::oracle::polynomial::SparsePolynomial;
use crate::oracle::space::Space;
use crate::oracle::sumcheck::Sumcheck;
use crate::prove::opening::batch::Quotients;
use crate::setup::msm;
use crate::{Monomial, Polynomial, Setup};

/// The prover of one run over commitments. [`CommittedVerifier`](super::CommittedVerifier) has an
/// example.
pub struct CommittedProver<'a, P> {
    sumcheck: &'a Sumcheck<Scalar>,
    setup: &'a Setup,
    strategy: P,
    commitment: Commitment,
    rounds: Vec<Round>,
    round: usize,
    coins: Vec<Scalar>,
    /// f, and then everything committed to.
    polynomials: Vec<SparsePolynomial<Scalar>>,
    tables: Vec<Polynomial>,
    /// What the opening's steps leave for the next.
    script: Script,
    rest: Vec<Scalar>,
    quotients: Quotients,
}

impl<'a, P: Prover<Scalar>> CommittedProver<'a, P> {
    /// Commits to `polynomial`. `strategy` chooses the polynomials to send, as
    /// [`Sumcheck::honest_prover`] does. They may exceed their degree bounds, as far as the setup
    /// reaches: enforcing those is the verifier's job.
    ///
    /// # Errors
    ///
    /// If the polynomial is outside the space, the setup is too small, or
    /// [`Sumcheck::setup_log_size`] refuses the sizes.
    pub fn new(
        sumcheck: &'a Sumcheck<Scalar>,
        setup: &'a Setup,
        polynomial: &SparsePolynomial<Scalar>,
        strategy: P,
    ) -> Result<Self, ParameterError> {
        sumcheck.require_powers(setup.log_size())?;
        sumcheck.space.admit(polynomial)?;
        let table = table(polynomial, sumcheck.space, setup).ok_or_else(|| {
            ParameterError::Unavailable("the polynomial's table does not fit in memory".into())
        })?;
        let point = msm::multiply(setup.powers(), &table.table().values);
        Ok(Self {
            sumcheck,
            setup,
            strategy,
            commitment: Commitment::new(
                G1Affine::from(point).to_compressed(),
                table.variables(),
                table.degree(),
            ),
            rounds: Script::rounds(sumcheck)?,
            round: 0,
            coins: Vec::new(),
            polynomials: vec![polynomial.clone()],
            tables: vec![table],
            script: Script::default(),
            rest: Vec::new(),
            quotients: Quotients::default(),
        })
    }

    /// The commitment to f: the one that [`commit`](crate::commit) gives.
    #[must_use]
    pub const fn commitment(&self) -> Commitment {
        self.commitment
    }

    /// The bytes in the verifier's next reply, so that a link need read no more. It is 0 at first,
    /// and `None` once the last message has been made.
    #[must_use]
    pub fn expected_length(&self) -> Option<usize> {
        (self.round < self.rounds.len()).then(|| self.due().map_or(0, Due::length))
    }

    /// Takes the verifier's reply to the last message, which is empty at first, and makes the next.
    ///
    /// # Errors
    ///
    /// If the reply is malformed, of the wrong length or out of turn, or the strategy is not one for
    /// this protocol.
    pub fn next_message(&mut self, reply: &[u8]) -> Result<Vec<u8>, MessageError> {
        self.expected_length().ok_or(MessageError::Finished)?;
        let reply = match self.due() {
            Some(due) => due.read(reply)?.scalars,
            None => require_length(reply, 0).map(|()| Vec::new())?,
        };
        self.coins.extend(&reply);
        let message = match (self.round + opening::ROUNDS).checked_sub(self.rounds.len()) {
            Some(step) => self.open(step),
            None => self.send_oracles(&reply).ok_or_else(|| {
                self.rounds.clear();
                MessageError::Unsendable
            })?,
        };
        let number = 2 * self.round as u8;
        self.round += 1;
        Ok(message.to_bytes(number))
    }

    fn due(&self) -> Option<Due> {
        self.round.checked_sub(1).map(|last| Due {
            number: 2 * last as u8 + 1,
            points: 0,
            scalars: self.rounds[last].coins,
        })
    }

    fn send_oracles(&mut self, reply: &[Scalar]) -> Option<Message> {
        let (sent, slots) = (
            self.strategy.next_message(reply),
            &self.rounds[self.round].slots,
        );
        if sent.len() != slots.len() {
            return None;
        }
        let mut message = Message::default();
        for (polynomial, &slot) in sent.into_iter().zip(slots) {
            let committed = match slot {
                Slot::Zero => (polynomial.terms().len() == 0).then(Vec::new)?,
                Slot::Loose(_) => vec![polynomial],
                Slot::Tight(degree) => vec![polynomial.clone(), reversal(&polynomial, degree)],
            };
            for polynomial in committed {
                let table = table(&polynomial, slot.space(), self.setup)?;
                message.points.push(self.commit(&table.table().values));
                self.polynomials.push(polynomial);
                self.tables.push(table);
            }
        }
        Some(message)
    }

    fn open(&mut self, step: usize) -> Message {
        let combinations =
            |coins| opening::combinations(&self.script, &self.tables, &self.rest, coins);
        let point = match (step, &self.coins[..]) {
            (1, &[.., rho]) => {
                self.rest = opening::rest(&self.script, &self.tables, rho);
                self.commit(&self.rest)
            }
            (2, &[.., rho, x]) => {
                return Message::of_scalars(vec![combinations([rho, x])[0].value()]);
            }
            (3, &[.., rho, x, gamma]) => {
                self.quotients = Quotients::new(combinations([rho, x]).into(), gamma);
                self.commit(&self.quotients.first_witness())
            }
            (4, &[.., zeta]) => self.commit(&self.quotients.last_witness(zeta)),
            _ => return self.claim_values(),
        };
        Message {
            points: vec![point],
            scalars: Vec::new(),
        }
    }

    fn claim_values(&mut self) -> Message {
        self.script = Script::new(self.sumcheck, Scalar::zero(), &self.coins, &[]);
        Message::of_scalars(opening::values(&self.script, &self.polynomials))
    }

    fn commit(&self, coefficients: &[Scalar]) -> G1Affine {
        msm::multiply(self.setup.powers(), coefficients).into()
    }
}

/// The table in the shape of `space`, or a wider one if the polynomial exceeds its degree.
fn table(polynomial: &SparsePolynomial<Scalar>, space: Space, setup: &Setup) -> Option<Polynomial> {
    let (variables, mut degree) = (space.variables as u8, table_degree(space));
    let mut monomials = Vec::new();
    for (coefficient, wide_powers) in polynomial.terms() {
        let mut powers = Vec::new();
        for &(variable, exponent) in wide_powers {
            let exponent = u8::try_from(exponent).ok()?;
            degree = degree.max(exponent);
            powers.push((variable as u8, exponent));
        }
        monomials.push(Monomial {
            coefficient,
            powers,
        });
    }
    let fits = arity(variables, width(degree)) <= setup.log_size().into();
    (fits && polynomial.variables() == space.variables)
        .then(|| Polynomial::from_monomials(variables, degree, &monomials).ok())?
}

/// x^`degree`·g(1/x), without the negative powers that too high a degree would give it.
fn reversal(polynomial: &SparsePolynomial<Scalar>, degree: usize) -> SparsePolynomial<Scalar> {
    let mut coefficients = polynomial.coefficients(degree);
    coefficients.reverse();
    SparsePolynomial::univariate(&coefficients)
}
