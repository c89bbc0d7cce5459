//! The two witnesses that open many univariate polynomials at once (SHPLONK).

use bls12_381::Scalar;
use rayon::prelude::*;

use crate::prove::vector::{Scaled, combine, divide_by_linear, powers};
use crate::prove::writer::ProofWriter;

/// A combination of committed polynomials, Fₖ, and where it is opened, sₖ.
pub struct Query<'a> {
    pub polynomial: Vec<Scaled<'a>>,
    pub at: Scalar,
}

pub fn open(queries: Vec<Query<'_>>, proof: &mut ProofWriter<'_>) {
    let mut by_point: Vec<Query<'_>> = Vec::new();
    for (mut query, gamma_power) in queries.into_iter().zip(powers(proof.draw())) {
        query
            .polynomial
            .iter_mut()
            .for_each(|(coefficient, _)| *coefficient *= gamma_power);
        match by_point.iter_mut().find(|other| other.at == query.at) {
            Some(other) => other.polynomial.append(&mut query.polynomial),
            None => by_point.push(query),
        }
    }
    let quotient = |query: &Query<'_>| {
        let mut quotient = combine(&query.polynomial);
        divide_by_linear(&mut quotient, &query.at);
        (query.at, quotient)
    };
    let quotients: Vec<_> = by_point.par_iter().map(quotient).collect();
    let weighted = |weight: &dyn Fn(&Scalar) -> Scalar| {
        let terms: Vec<_> = quotients
            .iter()
            .map(|(at, quotient)| (weight(at), &quotient[..]))
            .collect();
        combine(&terms)
    };

    let stage = proof.observer().stage("opening, step 2 of 3");
    proof.send_commitment(&weighted(&|_| Scalar::one()));
    drop(stage);
    let zeta = proof.draw();
    let _stage = proof.observer().stage("opening, step 3 of 3");
    // Fₖ − wₖ is (t − sₖ) times its quotient, so L/(t − ζ) is Σ quotient/(ζ − sₖ): nothing more
    // has to be divided.
    proof.send_commitment(&weighted(&|at| inverse(&(zeta - at))));
}

/// If a challenge ever made this 0, the verifier would reject whatever was sent.
pub fn inverse(value: &Scalar) -> Scalar {
    value.invert().unwrap_or(Scalar::zero())
}
