//! The dearest inputs that the format allows. Each passes every cheap check, so that the verifier
//! pays for all of it, and fails the pairing.

use bls12_381::{G1Affine, Scalar};
use fold_dcs_verifier::Opening::{Compact, Zeromorph};
use fold_dcs_verifier::hazmat::{arity, width};
use fold_dcs_verifier::{Commitment, Domain, Factor, Opening, Statement, Term, integer};

use super::bluff::{bluff, send_any_point};
use super::fixture::Fixture;
use crate::prove::vector::powers;
use crate::vectors::format::Case;

pub fn cases(fixture: &Fixture) -> Vec<Case> {
    let pairs = [[2; 15].as_slice(), &[1]].concat();
    let high = Factor::External {
        degree: 255,
        name: [0; 32],
    };
    let case = |name, note, factors: Vec<Factor>, opening, blocks: &[u8]| {
        dearest(fixture, (name, note), &factors, opening, blocks)
    };
    let (name, note) = ("worst-points", "66 points");
    let points = case(name, note, committed(16, 32, 1), Zeromorph, &pairs);
    let name = "worst-points-and-degree";
    let note = "52 points, and a polynomial of degree 255 to sum over 256 elements";
    let degree = case(name, note, committed(16, 4, 255), Zeromorph, &[2, 1]);
    let factors = [committed(15, 32, 1), vec![high]].concat();
    let note = "32 polynomials of degree 255 in the clear, and 18 points";
    let length = case("worst-length", note, factors, Compact, &[1; 31]);
    vec![points, degree, length]
}

fn committed(count: usize, variables: u8, degree: u8) -> Vec<Factor> {
    let factor = |scalar: Scalar| {
        let point = (G1Affine::generator() * scalar).into();
        Factor::Committed(Commitment::from_point(&point, variables, degree))
    };
    let scalars = powers(Scalar::from(7)).skip(1).take(count);
    scalars.map(factor).collect()
}

/// Adds the longest domain, context and list of terms to `factors`.
fn dearest(
    fixture: &Fixture,
    (name, note): (&str, &str),
    factors: &[Factor],
    opening: Opening,
    blocks: &[u8],
) -> Case {
    let variables = blocks.iter().sum::<u8>() + 1;
    let degree = factors.iter().map(Factor::degree).max().unwrap_or(1);
    // Zeromorph keeps the statement's degree at that of its commitments, which leaves no products.
    let product: &[u8] = if opening == Compact { &[1; 8] } else { &[1] };
    let one = Scalar::one();
    let mut terms = vec![Term::new(one, &[0]), Term::new(-one, &[15])];
    terms.resize(32, Term::new(-one, product));
    let elements = Vec::from_iter((-256..0).map(integer));
    let statement = Statement::new(variables, factors, &terms, one)
        .and_then(|statement| statement.over(Domain::list(&elements)))
        .and_then(|statement| statement.with_context(&[0xa5; 1024]))
        .expect("it is well formed");

    let mut proof = bluff(&fixture.setup, &statement, opening, blocks).proof;
    let (points, scalars) = match opening {
        Zeromorph => {
            let claims = factors.len() + 2 * blocks.iter().filter(|&&block| block > 1).count();
            (arity(variables, width(degree)) + 1, claims + 1)
        }
        _ => (1, 1),
    };
    (0..points).for_each(|_| send_any_point(&mut proof));
    proof.send_scalars(&vec![-Scalar::one(); scalars]);
    (0..2).for_each(|_| send_any_point(&mut proof));
    fixture.case(name, "opening", note, &statement, &proof.finish())
}
