//! The honest prover and the best cheat. They differ only in whether they bend a message's sum.

use std::mem::take;

use ff::Field;
use fold_dcs_verifier::fold::{Fold, Round};

use super::channel::Prover;
use super::error::ParameterError;
use super::lie::Lies;
use super::polynomial::SparsePolynomial;
use super::protocol::Protocol;
use super::sumcheck::Sumcheck;

impl<F: Field> Sumcheck<F> {
    /// The prover that follows the protocol, for one run.
    ///
    /// # Errors
    ///
    /// If the polynomial is outside the space.
    pub fn honest_prover<'a>(
        &'a self,
        polynomial: &SparsePolynomial<F>,
    ) -> Result<impl Prover<F> + use<'a, F>, ParameterError> {
        let sum = self.sum(polynomial)?;
        Ok(Player::new(self, polynomial, sum, None))
    }

    /// The prover of the soundness proofs, for one run. While its claim is false, it sends the
    /// polynomial that has the claimed sum and agrees with the honest one on the most points.
    ///
    /// If |H| is not 0 in the field, no prover does better: it wins with probability exactly
    /// [`sharp_bound`](Self::sharp_bound).
    ///
    /// # Errors
    ///
    /// If the polynomial is outside the space, or a message would have millions of factors.
    pub fn cheating_prover<'a>(
        &'a self,
        polynomial: &SparsePolynomial<F>,
        claim: F,
    ) -> Result<impl Prover<F> + use<'a, F>, ParameterError> {
        self.space.admit(polynomial)?;
        Ok(Player::new(self, polynomial, claim, Some(self.lies()?)))
    }
}

/// A polynomial, and the sum that the verifier expects of it.
struct OpenSum<F> {
    polynomial: SparsePolynomial<F>,
    sum: F,
}

pub(super) struct Player<'a, F> {
    sumcheck: &'a Sumcheck<F>,
    lies: Option<&'a Lies<F>>,
    /// The rounds that have had their reply.
    round: usize,
    /// The claims still open. Only DCS has more than one.
    claims: Vec<OpenSum<F>>,
    /// The last message.
    sent: Vec<SparsePolynomial<F>>,
    /// The standard protocol's messages, which await their univariate sumchecks.
    univariates: Vec<OpenSum<F>>,
}

impl<F: Field> Prover<F> for Player<'_, F> {
    fn next_message(&mut self, reply: &[F]) -> Vec<SparsePolynomial<F>> {
        let sumcheck = self.sumcheck;
        let is_dcs = sumcheck.protocol == Protocol::Dcs;
        if !self.sent.is_empty() {
            let block = sumcheck.blocks.get(self.round);
            let coins = block.map_or(1, |block| block + usize::from(!is_dcs));
            if reply.len() != coins {
                // This is another protocol's verifier.
                return Vec::new();
            }
            if is_dcs {
                self.split(reply);
            } else {
                self.reduce(reply);
            }
            self.round += 1;
        }
        let block = sumcheck.blocks.get(self.round).copied().unwrap_or(1);
        let message = self.claims.iter().filter_map(|claim| {
            let variables = claim.polynomial.variables();
            let kept = block.min(if is_dcs { variables / 2 } else { variables });
            (kept > 0).then(|| self.bend(sumcheck.sums.partial(&claim.polynomial, kept), claim.sum))
        });
        self.sent = message.collect();
        if self.sent.is_empty() {
            return self.aurora_message(if is_dcs {
                &self.claims
            } else {
                &self.univariates
            });
        }
        self.sent.clone()
    }
}

impl<'a, F: Field> Player<'a, F> {
    pub(super) fn new(
        sumcheck: &'a Sumcheck<F>,
        polynomial: &SparsePolynomial<F>,
        sum: F,
        lies: Option<&'a Lies<F>>,
    ) -> Self {
        let polynomial = polynomial.clone();
        Self {
            sumcheck,
            lies,
            round: 0,
            claims: vec![OpenSum { polynomial, sum }],
            sent: Vec::new(),
            univariates: Vec::new(),
        }
    }

    /// The one place where the cheat departs from the protocol.
    fn bend(&self, honest: SparsePolynomial<F>, sum: F) -> SparsePolynomial<F> {
        let Some(lies) = self.lies else { return honest };
        let gap = sum - self.sumcheck.sums.total(&honest);
        lies.shift_sum(honest, gap)
    }

    /// Takes the reply to a folding round, α and z, or to a standard one, α alone.
    fn reduce(&mut self, reply: &[F]) {
        for (claim, sent) in take(&mut self.claims).into_iter().zip(take(&mut self.sent)) {
            let (point, challenge) = reply.split_at(sent.variables());
            let mut polynomial = claim.polynomial.fix_first(point);
            let mut sum = sent.at(&[], point);
            if let [challenge] = *challenge {
                let mut fold = Fold::new(claim.sum, self.sumcheck.sums.size());
                fold.absorb(&Round {
                    block: point.len() as u32,
                    remaining: polynomial.variables() as u32,
                    challenge,
                    at_challenge_point: sum,
                    // The folded sum does not depend on it.
                    at_tail: F::ZERO,
                });
                (polynomial, sum) = (polynomial.plus(challenge, &sent), fold.folded_sum());
            } else {
                self.univariates.push(OpenSum {
                    polynomial: sent,
                    sum: claim.sum,
                });
            }
            self.claims.push(OpenSum { polynomial, sum });
        }
    }

    /// Takes the reply to a round of DCS.
    fn split(&mut self, shared: &[F]) {
        let mut sent = take(&mut self.sent).into_iter();
        for whole in take(&mut self.claims) {
            let point = &shared[..whole.polynomial.variables() / 2];
            let Some(half) = (!point.is_empty()).then(|| sent.next()).flatten() else {
                self.claims.push(whole);
                continue;
            };
            let restricted = OpenSum {
                polynomial: whole.polynomial.fix_first(point),
                sum: half.at(&[], point),
            };
            let summed = OpenSum {
                polynomial: half,
                sum: whole.sum,
            };
            self.claims.extend([summed, restricted]);
        }
    }

    fn aurora_message(&self, claims: &[OpenSum<F>]) -> Vec<SparsePolynomial<F>> {
        let Some(aurora) = &self.sumcheck.aurora else {
            return Vec::new();
        };
        let divide =
            |claim: &OpenSum<F>| aurora.divide(&self.bend(claim.polynomial.clone(), claim.sum));
        claims.iter().flat_map(divide).collect()
    }
}
