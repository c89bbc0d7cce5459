//! Forgeries that have worked against other verifiers.

use bls12_381::Scalar;
use fold_dcs_verifier::{Commitment, Factor, Opening, Statement, Term, integer};

use super::bluff::{Bluff, bluff};
use super::fixture::{Fixture, OPENINGS, polynomial};
use crate::prove::opening::{TableAt, batch::inverse, open, zeromorph};
use crate::prove::vector::{add_scaled, divide_by_linear, evaluate};
use crate::prove::{Options, reduce};
use crate::vectors::case::opening_name;
use crate::vectors::format::Case;

const COUNTING: &str = "1 + x1 + 2*x2 + 4*x3 + 8*x4";

pub fn cases(fixture: &Fixture) -> Vec<Case> {
    let mut cases = vec![overlong_quotients(fixture)];
    for opening in OPENINGS {
        let mut found = half_of_the_rows(fixture, opening).to_vec();
        found.push(moved_claims(fixture, opening));
        found.extend(wrong_rounds(fixture, opening));
        for mut case in found {
            case.name = format!("{}-{}", case.name, opening_name(opening));
            cases.push(case);
        }
    }
    cases
}

fn statement_of(commitment: &Commitment, sum: i128) -> Statement<'static> {
    Statement::sum_of(commitment, integer(sum)).expect("it is well formed")
}

/// The prover picks the size: 1 + … + 8 passed off as the sum of 1 to 16.
fn half_of_the_rows(fixture: &Fixture, opening: Opening) -> [Case; 2] {
    let options = Options::default().opening(opening);
    let statement = statement_of(&fixture.commit(&polynomial(COUNTING, 4, 1)), 36);
    let case =
        |name, broken, note, proof: Vec<u8>| fixture.case(name, broken, note, &statement, &proof);

    let half = polynomial("1 + x1 + 2*x2 + 4*x3", 3, 1);
    let about_half = statement_of(&fixture.commit(&half), 36);
    let proof = fixture.prove(&about_half, &[&half], &options);
    let note = "a proof about the first 8 rows, where 16 are pinned";
    let short = case("half-of-the-rows", "blocks-leave-one", note, proof);

    let padded = polynomial("(1 + x1 + 2*x2 + 4*x3) * (1 - x4)", 4, 1);
    let (reduction, mut proof) =
        reduce(&fixture.setup, &statement, &[&padded], &options).expect("it fits");
    open(opening, &reduction.claims, &reduction.point, &mut proof);
    let note = "the same, with zeros for the other 8";
    let padded = case("half-of-the-rows-padded", "opening", note, proof.finish());
    [short, padded]
}

/// Two values change so that their combination would stay the same, if they were not hashed.
fn moved_claims(fixture: &Fixture, opening: Opening) -> Case {
    let polynomials = ["x1 + 2*x2", "5 - x1*x2", "3*x2"].map(|text| polynomial(text, 2, 1));
    let polynomials = &polynomials.each_ref();
    let factors = polynomials.map(|polynomial| Factor::Committed(fixture.commit(polynomial)));
    // The last two are in no term, so no cheap check looks at their values.
    let terms = [Term::new(Scalar::one(), &[0])];
    let statement = Statement::new(2, &factors, &terms, integer(6)).expect("it is well formed");
    let options = Options::default().opening(opening);
    let (reduction, mut before_opening) =
        reduce(&fixture.setup, &statement, polynomials, &options).expect("it fits");
    let rho = before_opening.draw();
    let end = before_opening.finish().len();

    let value = |index: usize| reduction.claims[index].value_at(&reduction.point);
    let moved = [value(1) + rho, value(2) - Scalar::one()].map(|value| value.to_bytes());
    let mut proof = fixture.prove(&statement, polynomials, &options);
    proof[end - 64..end].copy_from_slice(moved.as_flattened());
    let note = "two claims moved, with the same combination under the honest proof's challenge";
    fixture.case("moved-claims", "opening", note, &statement, &proof)
}

fn wrong_rounds(fixture: &Fixture, opening: Opening) -> Vec<Case> {
    let column = polynomial(COUNTING, 4, 1);
    let statement = statement_of(&fixture.commit(&column), 136);
    let options = Options::default().opening(opening).blocks(vec![1; 3]);
    let proof = fixture.prove(&statement, &[&column], &options);
    let (start, (round, rest)) = (&proof[..5], proof[9..].split_at(64));
    let mut cases = Vec::new();
    // The honest proof has three blocks of 1, and its first round once.
    let mut add = |name, broken, blocks: &[u8], first_rounds, note| {
        let header = [start, &[blocks.len() as u8], blocks].concat();
        let proof = [&header, &round.repeat(first_rounds), rest].concat();
        cases.push(fixture.case(name, broken, note, &statement, &proof));
    };
    let note = "a round left out of the header and the body";
    add("round-too-few", "blocks-leave-one", &[1, 1], 0, note);
    let note = "a round twice in the header and the body";
    add("round-too-many", "block-size", &[1, 1, 1, 1], 2, note);
    let note = "a round with no coefficients";
    add("round-empty", "proof-length", &[1, 1, 1], 0, note);
    let note = "a further round that takes no variable and sends nothing";
    add(
        "round-of-no-variables",
        "block-size",
        &[0, 1, 1, 1],
        1,
        note,
    );
    cases
}

/// Quotients longer than they may be make Zeromorph's division identity hold for a false value.
/// Only its degree check stops this, and the setup has every power that the forger needs.
fn overlong_quotients(fixture: &Fixture) -> Case {
    let column = polynomial("x1 + 2*x2", 2, 1);
    let statement = statement_of(&fixture.commit(&column), 7);
    let Bluff {
        mut proof,
        point,
        lie,
    } = bluff(&fixture.setup, &statement, Opening::Zeromorph, &[1]);
    let claim = TableAt {
        table: column.table().borrowed(),
        first: 0,
    };
    let quotients = quotients_for_lie(&claim.table.values, &point, lie - claim.value_at(&point));
    let _rho = proof.draw();
    zeromorph::send_quotients(&[claim], &point, &quotients, &mut proof);
    let note =
        "a false value, with quotients that fit the division identity but not their degree bounds";
    let name = "overlong-quotients-zeromorph";
    fixture.case(name, "opening", note, &statement, &proof.finish())
}

/// With c₀ = (1 + t²)·line and c₁ = square, the identity is table − value·Φ₂ = c₀·q̂₀ + c₁·q̂₁.
/// It stays true when the value grows by `excess`, q̂₀ by a, and q̂₁ by b·(1 + t²), provided that
/// line·a + b·square = −excess·(1 + t).
fn quotients_for_lie(table: &[Scalar], point: &[Scalar], excess: Scalar) -> Vec<Vec<Scalar>> {
    let (zero, one) = (Scalar::zero(), Scalar::one());
    let slope = one - point[0];
    let root_of_line = point[0] * inverse(&slope);
    let square = [-point[1], zero, one - point[1]];
    let b = -excess * (one + root_of_line) * inverse(&evaluate(&square, &root_of_line));
    let mut a_times_slope = vec![-excess, -excess, zero];
    add_scaled(&mut a_times_slope, &-b, &square);
    divide_by_linear(&mut a_times_slope, &root_of_line);

    let mut quotients = zeromorph::divide(table.to_vec(), point);
    quotients[0].resize(2, zero);
    quotients[1].resize(3, zero);
    add_scaled(&mut quotients[0], &inverse(&slope), &a_times_slope);
    add_scaled(&mut quotients[1], &b, &[one, zero, one]);
    quotients
}

#[cfg(test)]
mod tests {
    use fold_dcs_verifier::hazmat::Challenge;

    use super::*;

    #[test]
    fn the_overlong_quotients_do_fit_the_division_identity() {
        let (table, point) = ([0, 1, 2, 3].map(integer), [2, 5].map(integer));
        let quotients = quotients_for_lie(&table, &point, integer(100));
        for x in (1..=6).map(integer) {
            let challenge = Challenge::new(x, inverse(&x), 2);
            let coefficients = challenge.quotient_coefficients(point.into_iter(), integer(0));
            let divided: Scalar = coefficients
                .zip(&quotients)
                .map(|((coefficient, _), quotient)| coefficient * evaluate(quotient, &x))
                .sum();
            assert_eq!(
                divided,
                evaluate(&table, &x) - evaluate(&[integer(112); 4], &x)
            );
        }
    }
}
