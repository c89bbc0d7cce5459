//! Every message of the rounds equals what the protocol's definitions give by brute force.

use ff::Field;
use fold_dcs_prover::Scalar;
use fold_dcs_verifier::Factor;
use sha2::{Digest, Sha256};

use crate::instance::Instance;
use crate::model::walk;
use crate::{SETUP, outcome};

/// The transcript as it is specified, with its whole buffer.
struct Replay<'a> {
    buffer: Vec<u8>,
    proof: &'a [u8],
}

impl<'a> Replay<'a> {
    fn take(&mut self, count: usize) -> &'a [u8] {
        let taken = self.proof.split_off(..count).unwrap();
        self.buffer.extend(taken);
        taken
    }

    fn scalars(&mut self, count: usize) -> Vec<Scalar> {
        let (encoded, _) = self.take(32 * count).as_chunks();
        let scalar = |bytes| Scalar::from_bytes(bytes).unwrap();
        encoded.iter().map(scalar).collect()
    }

    fn draw(&mut self, count: u8) -> Vec<Scalar> {
        let mut draw = |_| {
            let seed = Sha256::digest(&self.buffer);
            let labelled = |label| [&seed[..], &[label]].concat();
            let wide = [0, 1].map(|label| Sha256::digest(labelled(label))).concat();
            self.buffer = labelled(2);
            Scalar::from_bytes_wide(&wide.try_into().unwrap())
        };
        (0..count).map(&mut draw).collect()
    }
}

/// f⁽ʲ⁾, after the rounds whose (αⱼ, zⱼ) are given.
#[derive(Clone, Copy)]
struct Folded<'a> {
    instance: &'a Instance,
    weights: &'a [Scalar],
    rounds: &'a [(Vec<Scalar>, Scalar)],
}

impl Folded<'_> {
    fn at(self, point: &[Scalar]) -> Scalar {
        let Some(((alpha, weight), rounds)) = self.rounds.split_last() else {
            return self.instance.summand(point, self.weights);
        };
        let before = Self { rounds, ..self };
        let tail = &point[point.len() - alpha.len()..];
        weight * before.message_at(tail) + before.at(&[alpha, point].concat())
    }

    /// The next round's polynomial: the sum over all variables after those of `prefix`.
    fn message_at(self, prefix: &[Scalar]) -> Scalar {
        let bound: usize = self.rounds.iter().map(|(alpha, _)| alpha.len()).sum();
        let summed = usize::from(self.instance.variables) - bound - prefix.len();
        walk(&self.instance.elements, prefix, summed, &|point| {
            self.at(point)
        })
    }

    fn assert_message(self, coefficients: &[Scalar], seed: u64) {
        for x in (2..).map(Scalar::from).take(coefficients.len()) {
            let sent = coefficients
                .iter()
                .rfold(Scalar::ZERO, |value, next| value * x + next);
            let round = self.rounds.len();
            assert_eq!(sent, self.message_at(&[x]), "seed {seed}, round {round}");
        }
    }
}

#[test]
fn every_round_equals_brute_force() {
    let mut committed_rounds = 0;
    for seed in 0..40 {
        let instance = &Instance::new(seed, 32, false);
        let (statement, proof) = instance.proved();
        let buffer = [&SETUP.key()[..], &statement].concat();
        let replay = &mut Replay {
            buffer,
            proof: &proof,
        };
        let is_weighted = instance.factors.contains(&Factor::RandomWeights);
        let weights = &replay.draw(instance.variables * u8::from(is_weighted));
        assert_eq!(replay.take(6 + instance.blocks.len())[6..], instance.blocks);

        let coefficients = usize::from(instance.degree()) + 1;
        let mut rounds = Vec::new();
        for &block in &instance.blocks {
            if block == 1 {
                let folded = Folded {
                    instance,
                    weights,
                    rounds: &rounds,
                };
                folded.assert_message(&replay.scalars(coefficients), seed);
            } else {
                replay.take(48);
            }
            rounds.push((replay.draw(block), replay.draw(1)[0]));
        }
        let after = |count| Folded {
            instance,
            weights,
            rounds: &rounds[..count],
        };
        after(rounds.len()).assert_message(&replay.scalars(coefficients), seed);

        let alphas = rounds.iter().flat_map(|(alpha, _)| alpha.clone());
        let point: Vec<_> = alphas.chain(replay.draw(1)).collect();
        let subclaim = outcome(&SETUP.key(), &statement, &proof).unwrap();
        assert_eq!(subclaim.point(), point, "seed {seed}");

        // The opening has shown that each commitment has its claimed values, at random points.
        let mut claims: Vec<_> = (instance.factors.iter().zip(&instance.models))
            .filter(|(factor, _)| matches!(factor, Factor::Committed(_) | Factor::External { .. }))
            .map(|(_, model)| model.at(&point, weights))
            .collect();
        for (round, (alpha, _)) in rounds.iter().enumerate() {
            if alpha.len() > 1 {
                let tail = &point[point.len() - alpha.len()..];
                claims.extend([alpha, tail].map(|at| after(round).message_at(at)));
                committed_rounds += 1;
            }
        }
        assert_eq!(replay.scalars(claims.len()), claims, "seed {seed}");
    }
    assert!(committed_rounds >= 5);
}
