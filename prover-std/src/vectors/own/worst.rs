//! The dearest inputs that the format allows. Each passes every cheap check, so that the verifier
//! pays for all of it, and fails the pairing.

use bls12_381::{G1Affine, Scalar};
use fold_dcs_verifier::hazmat::{arity, width};
use fold_dcs_verifier::{Commitment, Domain, Factor, Opening, Statement, Term};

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
    let case = |name, note, factors: &[Factor], opening, blocks: &[u8]| {
        dearest(fixture, (name, note), factors, opening, blocks)
    };
    vec![
        case(
            "worst-points",
            "66 points",
            &committed(16, 32, 1),
            Opening::Zeromorph,
            &pairs,
        ),
        case(
            "worst-points-and-degree",
            "52 points, and a polynomial of degree 255 to sum over 256 elements",
            &committed(16, 4, 255),
            Opening::Zeromorph,
            &[2, 1],
        ),
        case(
            "worst-length",
            "32 polynomials of degree 255 in the clear, and 18 points",
            &[committed(15, 32, 1), vec![high]].concat(),
            Opening::Compact,
            &[1; 31],
        ),
    ]
}

fn committed(count: usize, variables: u8, degree: u8) -> Vec<Factor> {
    let factor = |scalar: Scalar| {
        let point = (G1Affine::generator() * scalar).into();
        Factor::Committed(Commitment::from_point(&point, variables, degree))
    };
    powers(Scalar::from(7))
        .skip(1)
        .take(count)
        .map(factor)
        .collect()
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
    let product: &[u8] = if opening == Opening::Compact {
        &[1; 8]
    } else {
        &[1]
    };
    let mut terms = vec![
        Term::new(Scalar::one(), &[0]),
        Term::new(-Scalar::one(), &[15]),
    ];
    terms.resize(32, Term::new(-Scalar::one(), product));
    let elements: Vec<_> = (1..=256)
        .rev()
        .map(|distance| -Scalar::from(distance))
        .collect();
    let statement = Statement::new(variables, factors, &terms, Scalar::one())
        .and_then(|statement| {
            statement
                .over(Domain::list(&elements))?
                .with_context(&[0xa5; 1024])
        })
        .expect("it is well formed");

    let mut proof = bluff(&fixture.setup, &statement, opening, blocks).proof;
    let (points, scalars) = match opening {
        Opening::Zeromorph => {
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
