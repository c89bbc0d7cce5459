//! What the oracles do not admit, and parameters that make no sense.

use ff::Field;
use fold_dcs_prover::oracle::{
    ParameterError, Protocol, Prover, Rejection, SmallField, Space, SparsePolynomial, Strategy,
    Sumcheck, SummationSet,
};

use crate::support::{
    accepted, aurora, coins, combination, dense, protocols, recorded, scripted, set, space,
    sumcheck,
};

type F = SmallField<101>;

fn monomial(variables: usize, powers: &[(usize, usize)]) -> SparsePolynomial<F> {
    SparsePolynomial::new(variables, [(F::ONE, powers.to_vec())]).unwrap()
}

#[track_caller]
fn assert_refused<T>(result: Result<T, ParameterError>, words: &str) {
    let message = result.err().expect("a refusal").to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn oracles_enforce_arity_and_both_degrees() {
    let sizes = [4, 2, 3];
    let f = dense(sizes, 1);
    for protocol in protocols(2) {
        let sumcheck = aurora(protocol, sizes, &[1, 100]);
        let sum = sumcheck.sum(&f).unwrap();
        let mut honest = Vec::new();
        let prover = recorded(sumcheck.honest_prover(&f).unwrap(), &mut honest);
        let verdict = sumcheck.run(&f, sum, prover, coins(1)).unwrap().verdict;
        assert_eq!(verdict, Ok(()));

        for (round, message) in honest.iter().enumerate() {
            let (first, others) = message.split_at(1);
            let arity = first[0].variables();
            let in_place_of_first = [
                vec![],
                [first, first].concat(),
                vec![monomial(arity + 1, &[])],
                vec![monomial(arity - 1, &[])],
                vec![monomial(arity, &[(0, 3)])],
                vec![monomial(arity, &[(0, 2), (arity - 1, 2)])],
            ];
            for bad in in_place_of_first {
                let mut messages = honest.clone();
                messages[round] = [&bad, others].concat();
                let run = sumcheck.run(&f, sum, scripted(&messages), coins(1));
                let outcome = run.unwrap();
                assert_eq!(outcome.verdict, Err(Rejection::Malformed));
                assert_eq!(outcome.counts.rounds, round + 1);
            }
        }
    }
}

/// On H = {1, −1}, 0 = x·(−x) + (x² − 1)·1 + 2/|H|, which would prove that 0 sums to 2 on every
/// coin. Both g = −x and h = 1 lie in the paper's space for d = 1, so Aurora needs tighter oracles.
#[test]
fn auroras_oracles_are_tighter_than_the_papers_space() {
    let line = |coefficients| combination([1, 1, 1], coefficients);
    let [zero, rest, quotient] = [[F::ZERO; 2], [F::ZERO, -F::ONE], [F::ONE, F::ZERO]].map(line);
    for x in F::elements() {
        let [g, h] = [&rest, &quotient].map(|sent| sent.evaluate(&[x]).unwrap());
        assert_eq!(x * g + (x * x - F::ONE) * h + F::ONE, F::ZERO);
    }
    let aurora = aurora(Protocol::Dcs, [1, 1, 1], &[1, 100]);
    for message in [[&rest, &quotient], [&rest, &zero], [&zero, &quotient]] {
        let messages = [message.map(Clone::clone).to_vec()];
        let outcome = aurora.run(&zero, F::new(2), scripted(&messages), coins(1));
        assert_eq!(outcome.unwrap().verdict, Err(Rejection::Malformed));
    }
}

/// On an additive coset of 4, every line sums to 0.
#[test]
fn aurora_never_accepts_a_sum_that_the_degree_rules_out() {
    let aurora = aurora::<8>(Protocol::Dcs, [1, 1, 1], &[4, 5, 6, 7]);
    assert_eq!(accepted(&aurora, Strategy::Cheat, 200), 0);
}

#[test]
fn a_prover_facing_another_protocol_falls_silent() {
    let f = monomial(4, &[(0, 1)]);
    let fold = sumcheck(Protocol::Fold, [4, 1, 1], &[0, 1]);
    let mut prover = fold.honest_prover(&f).unwrap();
    assert_eq!(prover.next_message(&[]).len(), 1);
    assert_eq!(prover.next_message(&[F::ONE]), []);
}

#[test]
fn polynomials_outside_the_space() {
    let fold = sumcheck(Protocol::Fold, [4, 2, 3], &[0, 1]);
    let assert_outside = |variables, powers: &[_], words| {
        let f = monomial(variables, powers);
        assert_refused(fold.sum(&f), words);
        assert_refused(fold.honest_prover(&f), words);
        assert_refused(fold.cheating_prover(&f, F::ONE), words);
        assert_refused(fold.run(&f, F::ONE, scripted(&[]), coins(1)), words);
    };
    let too_few = "number of variables is 3, but the protocol is set up for 4";
    assert_outside(3, &[], too_few);
    assert_outside(4, &[(1, 2), (1, 1)], "degree in one variable is 3");
    assert_outside(4, &[(1, usize::MAX), (1, 1)], "degree in one variable");
    assert_outside(4, &[(3, 2), (1, 2)], "total degree is 4");
    let beyond = SparsePolynomial::new(2, [(F::ONE, vec![(2, 1)])]);
    assert_refused(beyond, "variable 2");
    assert_eq!(monomial(2, &[]).evaluate(&[F::ONE]), None);
}

#[test]
fn sizes_and_sets() {
    let range = "variables must be from 1 to 65536, not 0";
    assert_refused(Space::new(0, 1, 1), range);
    assert_refused(Space::new(usize::MAX, 1, 1), "variables");
    assert_refused(Space::new(1, 256, 256), "the degree");
    assert_refused(Space::new(1, 1, 0), "the total degree");
    assert_refused(SummationSet::<F>::new([]), "the size of H");
    assert_refused(SummationSet::new([1, 2, 102].map(F::new)), "entry 3");
    let coset = SummationSet::multiplicative_coset;
    assert_refused(coset(F::ZERO, F::ONE), "generator");
    assert_refused(coset(F::ONE, F::ZERO), "offset");
    let on_bits = sumcheck::<101>(Protocol::Fold, [4, 1, 1], &[0, 1]);
    assert_refused(on_bits.with_aurora(), "coset");
}

#[test]
fn blocks() {
    let new = |protocol, variables| {
        Sumcheck::new(protocol, space([variables, 1, 1]), set::<256>(&[0, 1]))
    };
    for blocks in [&[][..], &[2], &[3], &[2, 0, 1], &[2, 1, 1], &[usize::MAX]] {
        assert_refused(new(Protocol::FoldBlocks(blocks.into()), 4), "must add up");
    }
    for protocol in [Protocol::MixedThenFold(0), Protocol::MixedThenStandard(5)] {
        assert_refused(new(protocol, 4), "the block must be from 1 to 4");
    }
    let uneven = "a block of 1 that leaves 2 variables is uneven";
    assert_refused(new(Protocol::Fold, 6), uneven);
    assert_refused(new(Protocol::MixedThenFold(4), 16), "uneven");
    // These never multiply a claim by |H|.
    for protocol in [
        Protocol::Standard,
        Protocol::Dcs,
        Protocol::MixedThenStandard(3),
    ] {
        let tally = new(protocol, 6).unwrap().simulate(Strategy::Honest, 5, 1);
        assert_eq!(tally.unwrap().accepted, 5);
    }
}

#[test]
fn simulations_too_large_to_finish() {
    let fold = sumcheck::<101>(Protocol::Fold, [1024, 3, 3072], &[0, 1]);
    for (strategy, trials, words) in [
        (Strategy::Honest, 0, "the number of trials"),
        (Strategy::Honest, usize::MAX, "too large to finish"),
        (Strategy::Cheat, 1, "lower the total degree"),
    ] {
        assert_refused(fold.simulate(strategy, trials, 1), words);
    }
}
