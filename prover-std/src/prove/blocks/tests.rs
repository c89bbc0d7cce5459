use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::check_blocks;
use fold_dcs_verifier::{Commitment, Factor, Statement, Term};

use super::*;

#[derive(Clone, Copy, Debug)]
enum Kind {
    Committed,
    External,
}

/// Looks at the sum of a product of this many multilinear factors.
fn with_product<T>(
    (variables, count, kind): (u8, usize, Kind),
    look: impl FnOnce(&Statement<'_>, CostModel) -> T,
) -> T {
    let factors = [match kind {
        Kind::Committed => Factor::Committed(Commitment::new([0; 48], variables, 1)),
        Kind::External => Factor::External {
            degree: 1,
            name: [0; 32],
        },
    }];
    let terms = [Term::new(Scalar::one(), &[0; 8][..count])];
    let statement = Statement::new(variables, &factors, &terms, Scalar::zero()).unwrap();
    look(&statement, CostModel::new(&statement))
}

fn every_schedule(variables: u8) -> Vec<Vec<u8>> {
    if variables == 1 {
        return vec![Vec::new()];
    }
    let starting_with = |first: u8| {
        let rests = every_schedule(variables - first).into_iter();
        rests.map(move |rest| [vec![first], rest].concat())
    };
    (1..=variables / 2).flat_map(starting_with).collect()
}

fn twice_the_logarithm(variables: u8) -> usize {
    2 * f64::from(variables).log2().ceil() as usize
}

#[test]
fn a_single_polynomial_is_halved() {
    for (variables, blocks) in [(1, &[][..]), (7, &[3, 2, 1]), (16, &[8, 4, 2, 1])] {
        let shape = (variables, 1, Kind::Committed);
        assert_eq!(
            with_product(shape, |_, model| model.choose_blocks()),
            blocks
        );
    }
}

#[test]
fn every_choice_is_valid_short_and_needs_no_larger_setup() {
    for variables in 1..=32 {
        for (count, kind) in [
            (2, Kind::Committed),
            (8, Kind::Committed),
            (3, Kind::External),
        ] {
            with_product((variables, count, kind), |statement, model| {
                let blocks = model.choose_blocks();
                let powers = model.committed_arity.unwrap_or(BUILT_IN_ARITY);
                assert!(
                    check_blocks(statement, &blocks).is_ok()
                        && blocks.len() <= twice_the_logarithm(variables)
                        && model.largest_table(&blocks) <= Some(powers),
                    "{variables} variables, {count} {kind:?}: {blocks:?}"
                );
            });
        }
    }
}

#[test]
fn the_choice_keeps_the_prover_linear_where_halving_does_not() {
    for variables in 16..=32 {
        for count in [2, 3, 4] {
            with_product((variables, count, Kind::Committed), |_, model| {
                // The standard sumcheck is linear.
                let standard = model.proof(&vec![1; usize::from(variables) - 1]);
                let blocks = model.choose_blocks();
                assert!(model.proof(&blocks) < 1.2 * standard, "{count}: {blocks:?}");
                if count > 2 {
                    assert!(model.proof(&halving(variables)) > 2.0 * standard);
                }
            });
        }
    }
}

#[test]
fn no_schedule_of_about_the_same_cost_has_fewer_points() {
    for variables in 2..=16 {
        for count in [2, 3] {
            with_product((variables, count, Kind::Committed), |_, model| {
                let mut schedules = every_schedule(variables);
                schedules.retain(|blocks| {
                    blocks.len() <= twice_the_logarithm(variables)
                        && model.largest_table(blocks) == model.committed_arity
                });
                let costs = schedules.iter().map(|blocks| model.proof(blocks));
                let affordable = ABOUT_THE_SAME * costs.fold(f64::INFINITY, f64::min);
                schedules.retain(|blocks| model.proof(blocks) <= affordable);
                let chosen = model.choose_blocks();
                assert!(schedules.contains(&chosen), "{chosen:?}");
                let fewest = schedules.iter().map(|blocks| points(blocks)).min();
                assert_eq!(Some(points(&chosen)), fewest, "{chosen:?}");
            });
        }
    }
}

#[test]
fn a_round_larger_than_every_commitment_pays_for_its_opening() {
    with_product((16, 2, Kind::External), |_, model| {
        let blocks = [2, 7, 3, 2, 1];
        assert_eq!(model.largest_table(&blocks), Some(14));
        assert_eq!(model.largest_table(&[1; 15]), None);
        assert!(model.proof(&blocks) > 3.0 * model.round(7, 7));
    });
}
