//! Proposition 2, for every protocol: the honest prover is always accepted, on the true sum alone.

use ff::Field;
use fold_dcs_prover::Scalar;
use fold_dcs_prover::oracle::{
    Protocol, SmallField, SparsePolynomial, Strategy, Sumcheck, SummationSet,
};

use crate::support::{
    accepted, brute_sum, coins, counts_of, dense, fixed, points, protocols, space, sumcheck,
};

#[test]
fn every_coin_accepts_the_honest_prover() {
    for protocol in protocols(2) {
        for sizes in [[2, 2, 3], [3, 1, 3], [4, 2, 5], [5, 1, 2]] {
            let direct = sumcheck::<3>(protocol.clone(), sizes, &[1, 2]);
            let f = dense(sizes, 1);
            let sum = brute_sum(&f, &[], &[1, 2].map(SmallField::new));
            for sumcheck in [direct.clone(), direct.with_aurora().unwrap()] {
                for outcome in points(counts_of(&sumcheck).randomness) {
                    let prover = sumcheck.honest_prover(&f).unwrap();
                    let run = sumcheck.run(&f, sum, prover, fixed(&outcome));
                    assert_eq!(run.unwrap().verdict, Ok(()));
                }
            }
        }
    }
}

/// Degrees on both sides of |H|, so that Aurora's quotient is zero and is not.
fn accepts_the_true_sum_alone<F: Field>(elements: &[F], is_coset: bool) {
    for sizes in [[2, 1, 2], [2, 2, 2], [2, 3, 6], [2, 9, 12], [4, 3, 7]] {
        let f = dense(sizes, 2);
        let sum = brute_sum(&f, &[], elements);
        for protocol in protocols(2) {
            let set = SummationSet::new(elements.to_vec()).unwrap();
            let direct = Sumcheck::new(protocol, space(sizes), set).unwrap();
            assert_eq!(direct.sum(&f), Ok(sum));
            let aurora = direct.clone().with_aurora().ok();
            assert_eq!(aurora.is_some(), is_coset);
            for sumcheck in aurora.into_iter().chain([direct]) {
                let accepts = |claim| {
                    let prover = sumcheck.honest_prover(&f).unwrap();
                    let run = sumcheck.run(&f, claim, prover, coins(3));
                    run.unwrap().verdict.is_ok()
                };
                assert!(accepts(sum) && !accepts(sum + F::ONE), "{sumcheck:?}");
            }
        }
    }
}

#[test]
fn any_set_and_both_kinds_of_coset() {
    accepts_the_true_sum_alone(&[0, 1, 5].map(SmallField::<65537>::new), false);
    accepts_the_true_sum_alone(&[0].map(SmallField::<65537>::new), true);
    accepts_the_true_sum_alone(&[3, 48, 254, 209].map(SmallField::<257>::new), true);
    accepts_the_true_sum_alone(&[0, 1].map(SmallField::<256>::new), true);
    accepts_the_true_sum_alone(&[8, 11, 13, 14].map(SmallField::<256>::new), true);
    accepts_the_true_sum_alone(&[8, 11, 13, 15].map(SmallField::<256>::new), false);
    accepts_the_true_sum_alone(&[1, 0xbc, 0xbd].map(SmallField::<256>::new), true);
    accepts_the_true_sum_alone(&Vec::from_iter(SmallField::<7>::elements()), true);
    accepts_the_true_sum_alone(&[Scalar::from(5), -Scalar::from(5)], true);
    accepts_the_true_sum_alone(&[Scalar::ZERO, Scalar::ONE], false);
}

#[test]
fn any_number_of_variables_and_any_blocks() {
    let chosen = [
        (7, Protocol::FoldBlocks(vec![1, 3, 1, 1])),
        (1, Protocol::FoldBlocks(vec![])),
    ];
    let all = (1..=13).flat_map(|variables| {
        (1..=variables)
            .flat_map(protocols)
            .map(move |protocol| (variables, protocol))
    });
    for (variables, protocol) in all.chain(chosen) {
        let sumcheck = sumcheck::<101>(protocol, [variables, 2, 4], &[0, 1, 5]);
        assert_eq!(accepted(&sumcheck, Strategy::Honest, 4), 4, "{sumcheck:?}");
    }
}

/// Σ xᵢ·xᵢ₊₁ around a cycle: each of the μ terms is 1 on a quarter of the cube.
#[test]
fn a_thousand_variables() {
    type F = SmallField<65537>;
    let terms = (0..1024).map(|i| (F::ONE, vec![(i, 1), ((i + 1) % 1024, 1)]));
    let f = SparsePolynomial::new(1024, terms).unwrap();
    let sum = F::new(1024) * F::new(2).pow_vartime([1022]);
    for protocol in protocols(32) {
        let sumcheck = sumcheck(protocol, [1024, 1, 2], &[0, 1]);
        let outcome = sumcheck.run(&f, sum, sumcheck.honest_prover(&f).unwrap(), coins(4));
        assert_eq!(outcome.unwrap().verdict, Ok(()));
    }
}
