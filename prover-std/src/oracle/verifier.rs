//! The verifiers. They see polynomials only through oracles, and draw their own coins.

use ff::Field;
use fold_dcs_verifier::fold::{Fold, Round};

use super::channel::{Channel, Oracle, Rejection, Slot};
use super::protocol::Protocol;
use super::sumcheck::Sumcheck;

/// An oracle, and the sum that is claimed for it.
type OracleSum<F> = (Oracle<F>, Fold<F>);

impl<F: Field> Sumcheck<F> {
    /// Decides whether oracle 0 sums to `sum`. No value that an oracle gives changes what is asked.
    pub(super) fn verify(&self, channel: &mut impl Channel<F>, sum: F) -> Result<(), Rejection> {
        let claim = self.claim(Oracle::new(0, self.space), sum);
        match self.protocol {
            Protocol::Dcs => self.divide_and_conquer(channel, claim),
            _ => self.fold_then_standard(channel, claim),
        }
    }

    fn claim(&self, oracle: Oracle<F>, sum: F) -> OracleSum<F> {
        (oracle, Fold::new(sum, self.sums.size()))
    }

    /// Protocol 3 for the blocks, and Protocol 1 for the variables that they leave.
    fn fold_then_standard(
        &self,
        channel: &mut impl Channel<F>,
        claim: OracleSum<F>,
    ) -> Result<(), Rejection> {
        let (summand, mut fold) = claim;
        let variables = self.space.variables;

        let mut point = Vec::with_capacity(variables);
        let mut folded = Vec::new();
        for &block in &self.blocks {
            let oracle = channel.receive_one(self.space.in_variables(block))?;
            point.extend(channel.draw_point(block));
            folded.push((oracle, channel.draw()));
        }
        let mut univariates = Vec::new();
        while point.len() < variables {
            univariates.push(channel.receive_one(self.space.in_variables(1))?);
            point.push(channel.draw());
        }

        let mut unused = point.as_slice();
        for (oracle, challenge) in folded {
            let block = oracle.variables;
            let (challenge_point, rest) = unused.split_at(block);
            unused = rest;
            // `Space` keeps the number of variables far below 2³².
            fold.absorb(&Round {
                block: block as u32,
                remaining: rest.len() as u32,
                challenge,
                at_challenge_point: channel.query(&oracle, challenge_point),
                at_tail: channel.query(&oracle, &point[variables - block..]),
            });
        }
        // The first univariate answers for the folded sum, and each other for the one before it.
        let mut claims = Vec::new();
        let mut next = fold;
        for (oracle, &coin) in univariates.into_iter().zip(unused) {
            let value = channel.query(&oracle, &[coin]);
            claims.push((oracle, next));
            next = Fold::new(value, self.sums.size());
        }
        let consistency =
            fold.check_consistency(next.folded_sum(), channel.query(&summand, &point));
        self.check_univariates(channel, &claims)?;
        consistency.map_err(|_| Rejection::Consistency)
    }

    /// Protocol 2, with all the claims of one depth in one round.
    fn divide_and_conquer(
        &self,
        channel: &mut impl Channel<F>,
        claim: OracleSum<F>,
    ) -> Result<(), Rejection> {
        let mut claims = vec![claim];
        for &largest in &self.blocks {
            let blocks = claims.iter().map(|claim| claim.0.variables / 2);
            let slots: Vec<_> = blocks
                .filter(|&block| block > 0)
                .map(|block| Slot::Loose(self.space.in_variables(block)))
                .collect();
            let mut sent = channel.receive(&slots)?.into_iter();
            let shared = channel.draw_point(largest);
            for (whole, sum) in std::mem::take(&mut claims) {
                let point = &shared[..whole.variables / 2];
                if point.is_empty() {
                    claims.push((whole, sum));
                    continue;
                }
                let half = sent.next().ok_or(Rejection::Malformed)?;
                let restricted = self.claim(whole.fix_first(point), channel.query(&half, point));
                claims.extend([(half, sum), restricted]);
            }
        }
        self.check_univariates(channel, &claims)
    }

    /// Checks every claim, even after one fails, so that the counts do not depend on the verdict.
    fn check_univariates(
        &self,
        channel: &mut impl Channel<F>,
        claims: &[OracleSum<F>],
    ) -> Result<(), Rejection> {
        let mut passed = true;
        if let Some(aurora) = &self.aurora {
            let sent = channel.receive(&aurora.slots().repeat(claims.len()))?;
            let point = channel.draw();
            for ((oracle, claim), [rest, quotient]) in claims.iter().zip(sent.as_chunks().0) {
                let values = [oracle, rest, quotient].map(|oracle| channel.query(oracle, &[point]));
                passed &= aurora.accepts(values, claim.folded_sum(), point);
            }
        } else {
            for (oracle, claim) in claims {
                let values = self
                    .set
                    .elements
                    .iter()
                    .map(|&element| channel.query(oracle, &[element]));
                passed &= claim.check_sum(values.sum()).is_ok();
            }
        }
        passed.then_some(()).ok_or(Rejection::Sum)
    }
}
