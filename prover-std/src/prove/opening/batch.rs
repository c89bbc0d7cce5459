//! The two witnesses that open many univariate polynomials at once (SHPLONK).

use bls12_381::Scalar;
use rayon::prelude::*;

use crate::prove::vector::{Scaled, combine, divide_by_linear, evaluate, powers};
use crate::prove::writer::ProofWriter;

/// A combination of committed polynomials, Fₖ, and where it is opened, sₖ.
pub struct Query<'a> {
    pub polynomial: Vec<Scaled<'a>>,
    pub at: Scalar,
}

impl Query<'_> {
    /// Fₖ(sₖ).
    pub fn value(&self) -> Scalar {
        let term = |(coefficient, table): &Scaled<'_>| coefficient * evaluate(table, &self.at);
        self.polynomial.iter().map(term).sum()
    }
}

pub fn open(queries: Vec<Query<'_>>, proof: &mut ProofWriter<'_>) {
    let quotients = Quotients::new(queries, proof.draw());
    let stage = proof.observer().stage("opening, step 2 of 3");
    proof.send_commitment(&quotients.first_witness());
    drop(stage);
    let zeta = proof.draw();
    let _stage = proof.observer().stage("opening, step 3 of 3");
    proof.send_commitment(&quotients.last_witness(zeta));
}

/// Each point s, with Σ γᵏ·(Fₖ − wₖ)/(t − s) over the queries there.
#[derive(Default)]
pub struct Quotients(Vec<(Scalar, Vec<Scalar>)>);

impl Quotients {
    pub fn new(queries: Vec<Query<'_>>, gamma: Scalar) -> Self {
        let mut by_point: Vec<Query<'_>> = Vec::new();
        for (mut query, gamma_power) in queries.into_iter().zip(powers(gamma)) {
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
        Self(by_point.par_iter().map(quotient).collect())
    }

    /// The coefficients of W.
    pub fn first_witness(&self) -> Vec<Scalar> {
        self.weighted(|_| Scalar::one())
    }

    /// The coefficients of W′. Fₖ − wₖ is (t − sₖ) times its quotient, so L/(t − ζ) is
    /// Σ quotient/(ζ − sₖ): nothing more has to be divided.
    pub fn last_witness(&self, zeta: Scalar) -> Vec<Scalar> {
        self.weighted(|at| inverse(&(zeta - at)))
    }

    fn weighted(&self, weight: impl Fn(&Scalar) -> Scalar) -> Vec<Scalar> {
        let terms = self
            .0
            .iter()
            .map(|(at, quotient)| (weight(at), &quotient[..]));
        combine(&Vec::from_iter(terms))
    }
}

/// If a challenge ever made this 0, the verifier would reject whatever was sent.
pub fn inverse(value: &Scalar) -> Scalar {
    value.invert().unwrap_or(Scalar::zero())
}
