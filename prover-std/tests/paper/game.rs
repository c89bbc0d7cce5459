//! The exact soundness error, by playing every message and every coin against the real verifier.

use fold_dcs_prover::oracle::{SmallField, SparsePolynomial, Sumcheck};

use crate::support::{Sizes, combination, fixed, monomials, points, scripted, tuples};

type Message<const Q: u32> = Vec<SparsePolynomial<SmallField<Q>>>;

/// Everything that can happen in a round.
pub struct Moves<const Q: u32> {
    messages: Vec<Message<Q>>,
    replies: Vec<Vec<SmallField<Q>>>,
}

/// A round of `polynomials` from one space, answered by `coins` coins.
pub fn moves<const Q: u32>(polynomials: usize, sizes: Sizes, coins: usize) -> Moves<Q> {
    let space: Vec<_> = points(monomials(sizes).len())
        .into_iter()
        .map(|coefficients| combination(sizes, coefficients))
        .collect();
    Moves {
        messages: tuples(&space, polynomials),
        replies: points(coins),
    }
}

pub struct Game<'a, const Q: u32> {
    pub sumcheck: &'a Sumcheck<SmallField<Q>>,
    pub polynomial: &'a SparsePolynomial<SmallField<Q>>,
    pub claim: SmallField<Q>,
}

impl<const Q: u32> Game<'_, Q> {
    /// The chance of the best adaptive prover.
    pub fn best_chance(&self, rounds: &[Moves<Q>]) -> f64 {
        let outcomes: usize = rounds.iter().map(|round| round.replies.len()).product();
        self.wins(rounds, &mut Vec::new(), &mut Vec::new()) as f64 / outcomes as f64
    }

    /// The chance of the library's cheating prover, over all values of its `coins` coins.
    pub fn cheats_chance(&self, coins: usize) -> f64 {
        let (sumcheck, f, claim) = (self.sumcheck, self.polynomial, self.claim);
        let outcomes = points(coins);
        let wins = outcomes.iter().filter(|outcome| {
            let cheat = sumcheck.cheating_prover(f, claim).unwrap();
            let run = sumcheck.run(f, claim, cheat, fixed(outcome)).unwrap();
            assert_eq!(run.counts.randomness, coins);
            run.verdict.is_ok()
        });
        wins.count() as f64 / outcomes.len() as f64
    }

    fn wins(
        &self,
        rounds: &[Moves<Q>],
        sent: &mut Vec<Message<Q>>,
        drawn: &mut Vec<SmallField<Q>>,
    ) -> usize {
        let Some((round, later)) = rounds.split_first() else {
            let (prover, f) = (scripted(sent), self.polynomial);
            let run = self.sumcheck.run(f, self.claim, prover, fixed(drawn));
            let run = run.unwrap();
            // Otherwise the moves would not be this protocol's.
            assert_eq!(run.counts.rounds, sent.len());
            assert_eq!(run.counts.randomness, drawn.len());
            return usize::from(run.verdict.is_ok());
        };
        let mut best = 0;
        for message in &round.messages {
            sent.push(message.clone());
            let mut wins = 0;
            for reply in &round.replies {
                drawn.extend(reply);
                wins += self.wins(later, sent, drawn);
                drawn.truncate(drawn.len() - reply.len());
            }
            best = best.max(wins);
            sent.pop();
        }
        best
    }
}
