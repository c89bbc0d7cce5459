//! Propositions 1 and 3: exactly on tiny fields, and by sampling on larger ones.

use ff::Field;
use fold_dcs_prover::Scalar;
use fold_dcs_prover::oracle::{Protocol, SmallField, Strategy, Sumcheck, SummationSet};
use fold_dcs_verifier::fold::{Fold, Round};

use crate::game::{Game, Moves, moves};
use crate::support::{
    Sizes, accepted, assert_close, assert_sampled, aurora, counts_of, dense, protocols, space,
    sumcheck,
};

/// Hands `play` a false claim about a dense polynomial.
fn on_false_claim<const Q: u32>(
    sumcheck: &Sumcheck<SmallField<Q>>,
    sizes: Sizes,
    play: impl Fn(Game<Q>),
) {
    let polynomial = &dense(sizes, 7);
    let claim = sumcheck.sum(polynomial).unwrap() + SmallField::ONE;
    play(Game {
        sumcheck,
        polynomial,
        claim,
    });
}

/// The best of all provers, the library's cheat and the sharp bound must all be `wins` in `of`.
fn exhaust<const Q: u32>(
    sumcheck: Sumcheck<SmallField<Q>>,
    sizes: Sizes,
    rounds: &[Moves<Q>],
    [wins, of]: [u32; 2],
) {
    let chance = f64::from(wins) / f64::from(of);
    on_false_claim(&sumcheck, sizes, |game| {
        assert_close(game.best_chance(rounds), chance)
    });
    assert_attains_sharp_bound(&sumcheck, sizes);
    assert_close(sumcheck.sharp_bound(Q.into()), chance);
}

fn assert_attains_sharp_bound<const Q: u32>(sumcheck: &Sumcheck<SmallField<Q>>, sizes: Sizes) {
    let coins = counts_of(sumcheck).randomness;
    let sharp = sumcheck.sharp_bound(Q.into());
    on_false_claim(sumcheck, sizes, |game| {
        assert_close(game.cheats_chance(coins), sharp)
    });
    assert!(sharp <= sumcheck.bound(Q.into()) + 1e-12);
}

const LINE: Sizes = [1, 1, 1];

#[test]
fn exhaustive_standard() {
    let (sizes, rounds) = ([3, 1, 2], [(); 3].map(|()| moves(1, LINE, 1)));
    let standard = sumcheck::<3>(Protocol::Standard, sizes, &[0, 1]);
    assert_close(standard.bound(3.0), 19.0 / 27.0);
    exhaust(standard, sizes, &rounds, [19, 27]);
}

#[test]
fn exhaustive_dcs() {
    let (sizes, rounds) = ([4, 1, 1], [moves(1, [2, 1, 1], 2), moves(2, LINE, 1)]);
    let dcs = |sizes| sumcheck::<3>(Protocol::Dcs, sizes, &[0, 1]);
    exhaust(dcs(sizes), sizes, &rounds, [5, 9]);
    let (sizes, rounds) = ([3, 1, 2], [moves(1, LINE, 1), moves(1, LINE, 1)]);
    exhaust(dcs(sizes), sizes, &rounds, [5, 9]);
}

/// No prover reaches Proposition 3's bound, although its Remark calls it tight in most cases.
#[test]
fn exhaustive_fold_stays_below_the_papers_bound() {
    let (sizes, rounds) = ([2, 1, 1], [moves(1, LINE, 2), moves(1, LINE, 1)]);
    let fold = sumcheck::<5>(Protocol::Fold, sizes, &[0, 1]);
    assert_close(fold.bound(5.0), 61.0 / 125.0);
    exhaust(fold, sizes, &rounds, [45, 125]);

    let (sizes, rounds) = ([2, 2, 2], [moves(1, [1, 2, 2], 2), moves(1, [1, 2, 2], 1)]);
    let fold = sumcheck::<3>(Protocol::Fold, sizes, &[0, 1]);
    exhaust(fold, sizes, &rounds, [8, 9]);

    let rounds = [moves(1, [2, 1, 2], 3), moves(1, LINE, 2), moves(1, LINE, 1)];
    let fold = sumcheck::<2>(Protocol::Fold, [4, 1, 2], &[1]);
    exhaust(fold, [4, 1, 2], &rounds, [15, 16]);
}

#[test]
fn exhaustive_uneven_blocks() {
    let (sizes, rounds) = ([3, 1, 2], [2, 2, 1].map(|coins| moves(1, LINE, coins)));
    let fold = sumcheck::<3>(Protocol::Fold, sizes, &[0, 1]);
    exhaust(fold, sizes, &rounds, [19, 27]);
    let mixed = sumcheck::<3>(Protocol::MixedThenStandard(1), sizes, &[1, 2]);
    exhaust(mixed, sizes, &rounds, [19, 27]);
}

#[test]
fn exhaustive_mixed() {
    let rounds = [moves(1, [2, 1, 1], 3), moves(1, LINE, 1), moves(1, LINE, 1)];
    let mixed = sumcheck::<2>(Protocol::MixedThenStandard(2), [4, 1, 1], &[1]);
    exhaust(mixed, [4, 1, 1], &rounds, [7, 8]);
}

/// DCS on one variable is the univariate sumcheck alone. With |H| = 2 and d = 2, g and h are constants.
#[test]
fn exhaustive_aurora() {
    let (sizes, constant) = ([1, 2, 2], [1, 0, 0]);
    let multiplicative = aurora::<7>(Protocol::Dcs, sizes, &[3, 4]);
    exhaust(multiplicative, sizes, &[moves(2, constant, 1)], [2, 7]);
    let additive = aurora::<8>(Protocol::Dcs, sizes, &[4, 6]);
    exhaust(additive, sizes, &[moves(2, constant, 1)], [2, 8]);
}

#[test]
fn the_cheat_attains_the_sharp_bound_over_all_coins() {
    for protocol in protocols(2) {
        for sizes in [[4, 1, 2], [4, 2, 3], [5, 1, 1], [4, 3, 3]] {
            assert_attains_sharp_bound(&sumcheck::<3>(protocol.clone(), sizes, &[0, 1]), sizes);
        }
        let sizes = [2, 3, 4];
        assert_attains_sharp_bound(&aurora::<5>(protocol.clone(), sizes, &[2, 3]), sizes);
        assert_attains_sharp_bound(&sumcheck::<4>(protocol, [3, 2, 3], &[0, 1, 3]), [3, 2, 3]);
    }
}

#[test]
fn measured_rates_match_the_sharp_bound() {
    let trials = 4000;
    for protocol in protocols(4) {
        let sumcheck = sumcheck::<101>(protocol, [16, 2, 5], &[0, 1, 5]);
        let accepted = accepted(&sumcheck, Strategy::Cheat, trials);
        assert_sampled(accepted, trials, sumcheck.sharp_bound(101.0));
    }
}

#[test]
fn bounds_are_the_papers_formulas() {
    let (order, sizes) = (101f64, [16, 2, 5]);
    let bound = |protocol| sumcheck::<101>(protocol, sizes, &[0, 1]).bound(order);
    let (line, total) = (1.0 - 2.0 / order, 1.0 - 5.0 / order);
    let folding = 1.0 - (6.0 / order - 5.0 / order.powi(2));
    assert_close(bound(Protocol::Standard), 1.0 - line.powi(16));
    assert_close(bound(Protocol::Dcs), 1.0 - total.powi(4));
    assert_close(bound(Protocol::Fold), 1.0 - folding.powi(4) * total);
    let mixed = [Protocol::MixedThenFold(4), Protocol::MixedThenStandard(4)].map(bound);
    assert_close(mixed[0], 1.0 - folding.powi(5) * total);
    assert_close(mixed[1], 1.0 - folding.powi(3) * line.powi(4));
    // Table 1's simpler forms.
    assert!(bound(Protocol::Standard) < 16.0 * 2.0 / order);
    assert!(bound(Protocol::Fold) < 5.0 * 6.0 / order);
}

#[test]
fn a_large_field_has_a_tiny_bound_and_no_cheat_wins() {
    let set = SummationSet::new([Scalar::ZERO, Scalar::ONE]).unwrap();
    let fold = Sumcheck::new(Protocol::Fold, space([16, 1, 2]), set).unwrap();
    let order = 2f64.powf(254.857);
    assert_close(fold.bound(order), 14.0 / order);
    assert_eq!(fold.simulate(Strategy::Cheat, 50, 1).unwrap().accepted, 0);
}

/// The paper promises an advantage for D ≤ dμ/log μ. Its bounds lose it sooner; the true errors never do.
#[test]
fn fold_is_never_less_sound_than_the_standard_protocol() {
    let both = |sizes| {
        [Protocol::Fold, Protocol::Standard]
            .map(|protocol| sumcheck::<65537>(protocol, sizes, &[0, 1]))
    };
    let [fold, standard] = both([16, 1, 4]);
    assert!(fold.bound(65537.0) > standard.bound(65537.0));
    for degree in 1..=3 {
        for total_degree in 1..=16 * degree {
            let [fold, standard] = both([16, degree, total_degree]);
            assert!(fold.sharp_bound(65537.0) <= standard.sharp_bound(65537.0) + 1e-15);
        }
    }
}

/// The introduction's O(√μ·d/q) holds only for bounded D: at full degree the error is μ·d/q.
#[test]
fn the_mixed_protocols_error_depends_on_the_total_degree() {
    let sizes = [4, 1, 4];
    let mixed = sumcheck::<5>(Protocol::MixedThenStandard(2), sizes, &[0, 1]);
    on_false_claim(&mixed, sizes, |game| {
        assert_close(game.cheats_chance(5), 1.0 - 0.8f64.powi(4))
    });
    let mixed = sumcheck::<101>(Protocol::MixedThenStandard(8), [64, 1, 64], &[0, 1]);
    assert_close(mixed.sharp_bound(101.0), 1.0 - (100f64 / 101.0).powi(64));
}

/// This is why such blocks are refused.
#[test]
fn an_uneven_round_forgets_the_claim_if_the_size_of_h_is_zero() {
    type F = SmallField<256>;
    let folded_sums = |remaining| {
        [F::new(3), F::new(4)].map(|claim| {
            let mut fold = Fold::new(claim, F::ZERO);
            let [challenge, at_challenge_point, at_tail] = [5, 6, 7].map(F::new);
            fold.absorb(&Round {
                block: 1,
                remaining,
                challenge,
                at_challenge_point,
                at_tail,
            });
            fold.folded_sum()
        })
    };
    let (even, uneven) = (folded_sums(1), folded_sums(2));
    assert_ne!(even[0], even[1]);
    assert_eq!(uneven[0], uneven[1]);
}
