//! Any change to the key, statement or proof of a non-trivial claim is rejected.

use std::collections::BTreeSet;

use bls12_381::{G1Affine, G2Affine};
use fastrand::Rng;
use fold_dcs_prover::Scalar;
use fold_dcs_verifier::Statement;
use fold_dcs_verifier::hazmat::Transcript;

use crate::instance::Instance;
use crate::{SETUP, outcome, random_scalar};

/// Where the bytes hold a point of G1.
fn find_points(bytes: &[u8]) -> Vec<usize> {
    let is_point = |window: &[u8]| {
        let point = || G1Affine::from_compressed(window.try_into().unwrap()).into_option();
        window[0] & 0x80 != 0 && point().is_some()
    };
    let windows = bytes.windows(48).enumerate();
    Vec::from_iter(windows.filter_map(|(at, window)| is_point(window).then_some(at)))
}

/// Random bytes are nearly always malformed, so some changes put in valid points and scalars.
fn changed(random: &mut Rng, bytes: &[u8], points: &[usize]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    let at = random.usize(..bytes.len());
    match (random.u8(..8), random.choice(points)) {
        (0, _) => bytes.truncate(at),
        (1, _) => bytes.insert(random.usize(at..=bytes.len()), random.u8(..)),
        (2, _) => _ = bytes.remove(at),
        (3, Some(&point)) => {
            let other = G1Affine::from(G1Affine::generator() * random_scalar(random));
            let other = random.choice([other, G1Affine::identity()]).unwrap();
            bytes[point..][..48].copy_from_slice(&other.to_compressed());
        }
        (4, Some(&point)) => {
            let source = *random.choice(points).unwrap();
            bytes.copy_within(source..source + 48, point);
        }
        (5, Some(&point)) => bytes[point] ^= 0x20,
        _ => bytes[at] ^= 1 << random.u8(..8),
    }
    bytes
}

#[test]
fn any_change_is_rejected_by_both_back_ends_alike() {
    let (key, mut verdicts) = (SETUP.key(), BTreeSet::new());
    for seed in 0..24 {
        let (statement, proof) = Instance::new(seed, 256, true).proved();
        let random = &mut Rng::with_seed(seed);
        let other_tau = G2Affine::from(G2Affine::generator() * random_scalar(random));
        let other_key = [&key[..4], &other_tau.to_compressed()].concat();
        let under_other_key = outcome(&other_key, &statement, &proof);
        assert!(under_other_key.is_err(), "seed {seed}");

        let original = [key.to_vec(), statement, proof];
        let points = original.each_ref().map(|bytes| find_points(bytes));
        for part in [0, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2] {
            let mut parts = original.clone();
            parts[part] = changed(random, &original[part], &points[part]);
            if parts != original {
                let error = outcome(&parts[0], &parts[1], &parts[2]).err();
                let error = error.unwrap_or_else(|| panic!("seed {seed}: {parts:02x?}"));
                verdicts.insert(error.verdict());
            }
        }
    }
    assert_eq!(
        Vec::from_iter(verdicts),
        ["consistency", "malformed", "opening", "sum"]
    );
}

#[test]
fn every_byte_of_the_key_and_statement_changes_the_first_challenge() {
    for seed in 0..24 {
        let statement = Instance::new(seed, 256, true).statement_bytes();
        let bytes = [&SETUP.key()[..], &statement].concat();
        let first_challenge = |bytes: &[u8]| {
            let (key, statement) = bytes.split_first_chunk().unwrap();
            let statement = Statement::from_bytes(statement).ok()?;
            let mut transcript = Transcript::new(key, |absorb| statement.encode(absorb));
            Some(transcript.draw::<Scalar>().to_bytes())
        };
        let mut challenges = BTreeSet::from([first_challenge(&bytes).unwrap()]);
        for at in 0..bytes.len() {
            let mut bytes = bytes.clone();
            bytes[at] ^= 1;
            if let Some(challenge) = first_challenge(&bytes) {
                assert!(challenges.insert(challenge), "seed {seed}, byte {at}");
            }
        }
        assert!(challenges.len() > bytes.len() * 3 / 4);
    }
}
