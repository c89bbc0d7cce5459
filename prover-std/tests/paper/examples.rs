//! The paper's two examples, and its remark on characteristic 2.

use ff::Field;
use fold_dcs_prover::oracle::{Protocol, Rejection, SmallField, SparsePolynomial};

use crate::game::{Game, moves};
use crate::support::{
    assert_close, brute_sum, combination, dense, fixed, monomials, points, recorded, scripted,
    sumcheck,
};

#[test]
fn the_best_cheat_over_f3_wins_one_time_in_three() {
    type F = SmallField<3>;
    let sumcheck = &sumcheck(Protocol::Dcs, [2, 1, 1], &[0, 1]);
    let polynomial = &combination([2, 1, 1], [0, 1, 1].map(F::new));
    assert_eq!(sumcheck.sum(polynomial), Ok(F::ONE));

    // Every message r·x + t, and every coin α.
    let mut accepted = points(3);
    accepted.retain(|choice| {
        let message = [vec![combination([1, 1, 1], [choice[1], choice[0]])]];
        let outcome = sumcheck.run(polynomial, F::ZERO, scripted(&message), fixed(&choice[2..]));
        outcome.unwrap().verdict.is_ok()
    });
    let expected = [[0, 0, 1], [1, 1, 0]].map(|choice| choice.map(F::new));
    assert_eq!(accepted, expected);

    let game = Game {
        sumcheck,
        polynomial,
        claim: F::ZERO,
    };
    assert_close(game.best_chance(&[moves(1, [1, 1, 1], 1)]), 1.0 / 3.0);
    assert_close(game.cheats_chance(1), 1.0 / 3.0);
}

/// Each message against the example's formula, summed point by point, at every point.
#[test]
fn four_variables_step_by_step() {
    type F = SmallField<17>;
    let (sizes, set) = ([4, 2, 5], [0, 1, 5].map(F::new));
    let fold = sumcheck(Protocol::Fold, sizes, &[0, 1, 5]);
    let f = dense(sizes, 5);
    let sum = brute_sum(&f, &[], &set);
    let coins @ [alpha11, alpha12, z1, alpha21, z2, beta] = [2, 3, 7, 11, 13, 6].map(F::new);

    let mut sent = Vec::new();
    let prover = recorded(fold.honest_prover(&f).unwrap(), &mut sent);
    let verdict = fold.run(&f, sum, prover, fixed(&coins)).unwrap().verdict;
    assert_eq!(verdict, Ok(()));
    let [first, second, last] = &sent.concat()[..] else {
        panic!("the example has three messages");
    };
    let at = |polynomial: &SparsePolynomial<F>, point: &[F]| polynomial.evaluate(point).unwrap();

    // Round 1.
    for point in points(2) {
        assert_eq!(at(first, &point), brute_sum(&f, &point, &set));
    }
    let folded = |x, y| z1 * at(first, &[x, y]) + at(&f, &[alpha11, alpha12, x, y]);
    let sum1 = z1 * sum + at(first, &[alpha11, alpha12]);

    // Round 2.
    for x in F::elements() {
        assert_eq!(at(second, &[x]), set.iter().map(|&a| folded(x, a)).sum());
        assert_eq!(at(last, &[x]), z2 * at(second, &[x]) + folded(alpha21, x));
    }
    assert_eq!(brute_sum(second, &[], &set), sum1);
    let sum2 = z2 * sum1 + at(second, &[alpha21]);

    // The final sumcheck. Each of its two checks fails alone when the last message is bent.
    assert_eq!(brute_sum(last, &[], &set), sum2);
    let verdict_adding = |bend: [F; 2]| {
        let terms = last
            .terms()
            .map(|(coefficient, powers)| (coefficient, powers.to_vec()));
        let bent =
            SparsePolynomial::new(1, terms.chain(bend.into_iter().zip(monomials([1, 1, 1]))));
        let messages = [sent[0].clone(), sent[1].clone(), vec![bent.unwrap()]];
        let run = fold.run(&f, sum, scripted(&messages), fixed(&coins));
        run.unwrap().verdict
    };
    // x − β vanishes at β, and x − 2 sums to 0 over H.
    for (root, rejection) in [(beta, Rejection::Sum), (F::new(2), Rejection::Consistency)] {
        assert_eq!(verdict_adding([-root, F::ONE]), Err(rejection));
    }
}

#[test]
fn in_characteristic_two_no_linear_message_has_a_non_zero_sum() {
    let set = [0, 1].map(SmallField::<4>::new);
    for variables in [2, 4] {
        for coefficients in points(variables + 1) {
            let linear = combination([variables, 1, 1], coefficients);
            assert_eq!(brute_sum(&linear, &[], &set), SmallField::ZERO);
        }
    }
}

/// The remark allows the cheat 1/2 at best. It has 1/|F| in each of three rounds.
#[test]
fn in_characteristic_two_the_cheat_can_beat_one_half() {
    fn play<const Q: u32>(play: impl Fn(Game<Q>) -> f64) -> f64 {
        let sumcheck = &sumcheck(Protocol::Fold, [4, 1, 1], &[0, 1]);
        let polynomial = &combination([4, 1, 1], [SmallField::ONE; 5]);
        play(Game {
            sumcheck,
            polynomial,
            claim: SmallField::ONE,
        })
    }
    let rounds = [(2, 3), (1, 2), (1, 1)].map(|(arity, coins)| moves(1, [arity, 1, 1], coins));
    assert_close(play::<2>(|game| game.best_chance(&rounds)), 7.0 / 8.0);
    assert_close(play::<2>(|game| game.cheats_chance(6)), 7.0 / 8.0);
    assert_close(play::<4>(|game| game.cheats_chance(6)), 37.0 / 64.0);
}
