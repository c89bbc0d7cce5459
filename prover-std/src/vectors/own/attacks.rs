//! Forgeries that have worked against other verifiers.

use bls12_381::Scalar;
use fold_dcs_verifier::{Commitment, Factor, Opening, Statement, Term, integer};

use super::bluff::{Bluff, bluff};
use super::fixture::{Fixture, OPENINGS, polynomial};
use crate::prove::opening::{TableAt, batch::inverse, zeromorph};
use crate::prove::polynomial::Polynomial;
use crate::prove::vector::{add_scaled, divide_by_linear, evaluate};
use crate::prove::{Options, prove, reduce};
use crate::vectors::case::opening_name;
use crate::vectors::format::Case;

const COUNTING: &str = "1 + x1 + 2*x2 + 4*x3 + 8*x4";

pub fn cases(fixture: &Fixture) -> Vec<Case> {
    let mut cases = vec![overlong_quotients(fixture)];
    for opening in OPENINGS {
        let found = [
            half_of_the_rows(fixture, opening),
            moved_claims(fixture, opening),
        ];
        for mut case in found
            .into_iter()
            .flatten()
            .chain(wrong_rounds(fixture, opening))
        {
            case.name = format!("{}-{}", case.name, opening_name(opening));
            cases.push(case);
        }
    }
    cases
}

fn statement_of(commitment: &Commitment, sum: i128) -> Statement<'static> {
    Statement::sum_of(commitment, integer(sum)).expect("it is well formed")
}

fn honest(
    fixture: &Fixture,
    statement: &Statement<'_>,
    polynomials: &[&Polynomial],
    options: &Options,
) -> Vec<u8> {
    prove(&fixture.setup, statement, polynomials, options).expect("the claim is true")
}

/// The prover picks the size: 1 + … + 8 passed off as the sum of 1 to 16.
fn half_of_the_rows(fixture: &Fixture, opening: Opening) -> Vec<Case> {
    let options = Options::default().opening(opening);
    let pinned = fixture.commit(&polynomial(COUNTING, 4, 1));
    let half = polynomial("1 + x1 + 2*x2 + 4*x3", 3, 1);
    let about_half = honest(
        fixture,
        &statement_of(&fixture.commit(&half), 36),
        &[&half],
        &options,
    );

    let statement = statement_of(&pinned, 36);
    let padded = polynomial("(1 + x1 + 2*x2 + 4*x3) * (1 - x4)", 4, 1);
    let (reduction, mut proof) =
        reduce(&fixture.setup, &statement, &[&padded], &options).expect("it fits");
    crate::prove::opening::open(opening, &reduction.claims, &reduction.point, &mut proof);
    vec![
        fixture.case(
            "half-of-the-rows",
            "blocks-leave-one",
            "a proof about the first 8 rows, where 16 are pinned",
            &statement,
            &about_half,
        ),
        fixture.case(
            "half-of-the-rows-padded",
            "opening",
            "the same, with zeros for the other 8",
            &statement,
            &proof.finish(),
        ),
    ]
}

/// Two values change so that their combination would stay the same, if they were not hashed.
fn moved_claims(fixture: &Fixture, opening: Opening) -> Vec<Case> {
    let polynomials = ["x1 + 2*x2", "5 - x1*x2", "3*x2"].map(|text| polynomial(text, 2, 1));
    let polynomials = &Vec::from_iter(&polynomials);
    let factors: Vec<_> = polynomials
        .iter()
        .map(|polynomial| Factor::Committed(fixture.commit(polynomial)))
        .collect();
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
    let mut proof = honest(fixture, &statement, polynomials, &options);
    proof[end - 64..end].copy_from_slice(moved.as_flattened());
    let note = "two claims moved, with the same combination under the honest proof's challenge";
    vec![fixture.case("moved-claims", "opening", note, &statement, &proof)]
}

fn wrong_rounds(fixture: &Fixture, opening: Opening) -> Vec<Case> {
    let column = polynomial(COUNTING, 4, 1);
    let statement = statement_of(&fixture.commit(&column), 136);
    let options = Options::default().opening(opening).blocks(vec![1; 3]);
    let proof = honest(fixture, &statement, &[&column], &options);
    let (start, (round, rest)) = (&proof[..5], proof[9..].split_at(64));
    let case = |name, broken, note, pieces: &[&[u8]]| {
        fixture.case(
            name,
            broken,
            note,
            &statement,
            &[start, &pieces.concat()].concat(),
        )
    };
    vec![
        case(
            "round-too-few",
            "blocks-leave-one",
            "a round left out of the header and the body",
            &[&[2, 1, 1], rest],
        ),
        case(
            "round-too-many",
            "block-size",
            "a round twice in the header and the body",
            &[&[4, 1, 1, 1, 1], round, round, rest],
        ),
        case(
            "round-empty",
            "proof-length",
            "a round with no coefficients",
            &[&[3, 1, 1, 1], rest],
        ),
        case(
            "round-of-no-variables",
            "block-size",
            "a further round that takes no variable and sends nothing",
            &[&[4, 0, 1, 1, 1], round, rest],
        ),
    ]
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
    fixture.case(
        "overlong-quotients-zeromorph",
        "opening",
        note,
        &statement,
        &proof.finish(),
    )
}

/// With c₀ = (1 + t²)·line and c₁ = square, the identity is table − value·Φ₂ = c₀·q̂₀ + c₁·q̂₁.
/// It stays true when the value grows by `excess`, q̂₀ by a, and q̂₁ by b·(1 + t²), provided that
/// line·a + b·square = −excess·(1 + t).
fn quotients_for_lie(table: &[Scalar], point: &[Scalar], excess: Scalar) -> Vec<Vec<Scalar>> {
    let (zero, one) = (Scalar::zero(), Scalar::one());
    let slope = one - point[0];
    let (root_of_line, square) = (
        point[0] * inverse(&slope),
        [-point[1], zero, one - point[1]],
    );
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
