//! The Zeromorph opening, with its degree check by reversal.

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::{Challenge, Window};

use super::batch::{self, Query, inverse};
use super::table_at::TableAt;
use crate::prove::dense::Dense;
use crate::prove::vector::{combine, evaluate, powers};
use crate::prove::writer::ProofWriter;

pub fn open(claims: &[TableAt<'_>], point: &[Scalar], rho: Scalar, proof: &mut ProofWriter<'_>) {
    let whole = Window {
        first: 0,
        variables: point.len() as u8,
        width: claims[0].table.width,
    };
    let lifted: Vec<_> = whole.lift(point).collect();
    let mut combined = Dense::new(
        vec![Scalar::zero(); 1 << whole.arity()],
        whole.variables,
        whole.width,
    );
    for (claim, rho_power) in claims.iter().zip(powers(rho)) {
        combined.add_window(&rho_power, &claim.table, claim.first);
    }
    let quotients = divide(combined.values.into_owned(), &lifted);
    send_quotients(claims, &lifted, &quotients, proof);
}

/// The tables of the qₖ in G − G(Y) = Σ (yₖ − Yₖ)·qₖ(y₀, …, yₖ₋₁).
pub fn divide(mut table: Vec<Scalar>, lifted: &[Scalar]) -> Vec<Vec<Scalar>> {
    let mut quotients = Vec::new();
    for coordinate in lifted.iter().rev() {
        let (clear, set) = table.split_at(table.len() / 2);
        let quotient: Vec<_> = set
            .iter()
            .zip(clear)
            .map(|(set, clear)| set - clear)
            .collect();
        table = combine(&[(Scalar::one(), clear), (*coordinate, &quotient)]);
        quotients.push(quotient);
    }
    quotients.reverse();
    quotients
}

pub fn send_quotients(
    claims: &[TableAt<'_>],
    lifted: &[Scalar],
    quotients: &[Vec<Scalar>],
    proof: &mut ProofWriter<'_>,
) {
    let stage = proof.observer().stage("opening, step 1 of 3");
    quotients
        .iter()
        .for_each(|quotient| proof.send_commitment(quotient));
    let eta = proof.draw();
    let mut reversed = vec![Scalar::zero(); 1 << (lifted.len() - 1)];
    for (k, (quotient, eta_power)) in quotients.iter().zip(powers(eta)).enumerate() {
        for (entry, coefficient) in reversed[..1 << k].iter_mut().rev().zip(quotient) {
            *entry += eta_power * coefficient;
        }
    }
    proof.send_commitment(&reversed);
    drop(stage);

    let x = proof.draw();
    let x_inverse = inverse(&x);
    let challenge = Challenge::new(x, x_inverse, lifted.len());
    let (in_identity, in_degree_check) = challenge
        .quotient_coefficients(lifted.iter().copied(), eta)
        .zip(quotients)
        .map(|((first, second), quotient)| ((first, &quotient[..]), (second, &quotient[..])))
        .unzip();
    let mut queries = vec![
        Query {
            polynomial: in_identity,
            at: x,
        },
        Query {
            polynomial: in_degree_check,
            at: x,
        },
        Query {
            polynomial: vec![(Scalar::one(), &reversed)],
            at: x_inverse,
        },
    ];
    for claim in claims {
        let (at, _) = challenge.shifted(claim.window());
        proof.send_scalars(&[evaluate(&claim.table.values, &at)]);
        queries.push(Query {
            polynomial: vec![(Scalar::one(), &claim.table.values)],
            at,
        });
    }
    proof.send_scalars(&[evaluate(&reversed, &x_inverse)]);
    batch::open(queries, proof);
}
