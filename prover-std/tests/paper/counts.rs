//! Tables 1 and 2 and the introduction's mixed protocol, against the counters of real runs.

use fold_dcs_prover::oracle::{Protocol, SmallField, Strategy, Sumcheck};

use crate::support::{counts_of, protocols, sumcheck};

/// A multiplicative coset in F₂₅₇.
const H: [u32; 4] = [3, 48, 254, 209];

fn direct(protocol: Protocol, variables: usize) -> Sumcheck<SmallField<257>> {
    sumcheck(protocol, [variables, 2, 3], &H)
}

/// Rounds, randomness, oracles and queries.
fn counts(sumcheck: &Sumcheck<SmallField<257>>) -> [usize; 4] {
    let run = counts_of(sumcheck);
    [run.rounds, run.randomness, run.oracles, run.queries]
}

/// Runs `protocol` for μ = 2ᵐ up to 1024. The formulas take μ and m.
fn assert_counts(protocol: &Protocol, formulas: impl Fn(usize, usize) -> [[usize; 4]; 2]) {
    for log in 1..=10 {
        let direct = direct(protocol.clone(), 1 << log);
        let counted = [counts(&direct), counts(&direct.with_aurora().unwrap())];
        assert_eq!(counted, formulas(1 << log, log));
    }
}

#[test]
fn standard() {
    assert_counts(&Protocol::Standard, |n, _| {
        [
            [n, n, n, n * (H.len() + 1) + 1],
            [n + 1, n + 1, 3 * n, 4 * n + 1],
        ]
    });
}

#[test]
fn dcs() {
    assert_counts(&Protocol::Dcs, |n, m| {
        [
            [m, n - 1, n - 1, n * (H.len() + 1) - 1],
            [m + 1, n, 3 * n - 1, 4 * n - 1],
        ]
    });
}

/// The paper has one more coin in both columns, and one query fewer with Aurora.
#[test]
fn fold() {
    assert_counts(&Protocol::Fold, |n, m| {
        [
            [m + 1, n + m, m + 1, 2 * (m + 1) + H.len()],
            [m + 2, n + m + 1, m + 3, 2 * m + 5],
        ]
    });
}

/// The paper has μ/k + k rounds for the standard finish, and 1 + log k queries for the other.
#[test]
fn mixed() {
    for log in 0..=8 {
        let (n, k) = (256, 1 << log);
        let rounds = n / k + log;
        let expected = [rounds, n + rounds - 1, rounds, 2 * rounds + H.len()];
        assert_eq!(counts(&direct(Protocol::MixedThenFold(k), n)), expected);

        let folds = n / k - 1;
        let queries = 2 * folds + k * (H.len() + 1) + 1;
        let expected = [folds + k, n + folds, folds + k, queries];
        assert_eq!(counts(&direct(Protocol::MixedThenStandard(k), n)), expected);
    }
}

#[test]
fn a_rejected_run_costs_the_same() {
    for protocol in protocols(4) {
        let sumcheck = sumcheck::<65537>(protocol, [16, 1, 2], &[0, 1]);
        let [honest, cheat] =
            [Strategy::Honest, Strategy::Cheat].map(|who| sumcheck.simulate(who, 1, 0).unwrap());
        assert_eq!((honest.accepted, cheat.accepted), (1, 0));
        assert_eq!(honest.counts, cheat.counts);
    }
}
