//! The compact opening, for claims at any number of points and with the verifier's own coins.
//!
//! The steps and their symbols are those of `docs/protocol.md`. The prover sends the values, R, w,
//! W and W′, and between them the verifier draws ρ, x, γ and ζ.

use bls12_381::Scalar;
use blstrs::{G1Affine, G2Affine, pairing};
use fold_dcs_verifier::hazmat::{Window, basis_at};
use group::CurveAffine;

use super::script::{Query, Round, Script};
use crate::Polynomial;
use crate::oracle::polynomial::SparsePolynomial;
use crate::progress::Observer;
use crate::prove::dense::entry_weights;
use crate::prove::opening::batch::{self, inverse};
use crate::prove::opening::compact::{add_rest, times_reversed_basis};
use crate::prove::vector::{add_scaled, dot, powers};
use crate::setup::msm;

pub(super) const ROUNDS: usize = 5;

pub(super) fn rounds(values: usize) -> [Round; ROUNDS] {
    let shapes = [(0, values, 1), (1, 0, 1), (0, 1, 1), (1, 0, 1), (1, 0, 0)];
    shapes.map(|(points, scalars, coins)| Round {
        slots: Vec::new(),
        points,
        scalars,
        coins,
    })
}

/// The claimed values.
pub(super) fn values(script: &Script, polynomials: &[SparsePolynomial<Scalar>]) -> Vec<Scalar> {
    let mut values = Vec::new();
    for line in script.lines() {
        let (polynomial, head) = (&polynomials[line[0].table], line[0].head());
        let univariate = polynomial.clone().fix_first(head);
        let value = |query: &Query| univariate.at(&[], &query.point[head.len()..]);
        values.extend(line.iter().map(value));
    }
    values
}

/// The coefficients of R.
pub(super) fn rest(script: &Script, tables: &[Polynomial], rho: Scalar) -> Vec<Scalar> {
    let (mut rest, mut rho_powers) = (Vec::new(), powers(rho));
    for line in script.lines() {
        let table = tables[line[0].table].table();
        let (last, digits) = (line[0].head().len(), 1 << table.width);
        let mut digit_weights = vec![Scalar::zero(); digits];
        for (query, rho_power) in line.iter().zip(&mut rho_powers) {
            let weights = entry_weights(&query.point[last..], table.width);
            add_scaled(&mut digit_weights, &rho_power, &weights);
        }
        let window = Window {
            first: 0,
            variables: last as u8,
            width: table.width,
        };
        let shared = times_reversed_basis(
            &table.values,
            window.lift(&line[0].point),
            &Observer::default(),
        );
        let mut product = vec![Scalar::zero(); 2 * table.values.len() - 1];
        let shifts = (0..).step_by(table.values.len() / digits);
        for (weight, shift) in digit_weights.iter().rev().zip(shifts) {
            add_scaled(&mut product[shift..], weight, &shared);
        }
        add_rest(&mut rest, &product);
    }
    rest
}

/// The two polynomials that are opened, at x and at 1/x.
pub(super) fn combinations<'a>(
    script: &Script,
    tables: &'a [Polynomial],
    rest: &'a [Scalar],
    [rho, x]: [Scalar; 2],
) -> [batch::Query<'a>; 2] {
    [x, inverse(&x)].map(|at| {
        let vectors = tables.iter().map(|table| &table.table().values[..]);
        let weights = weights(script, rho, at).into_iter();
        batch::Query {
            polynomial: weights.zip(vectors.chain([rest])).collect(),
            at,
        }
    })
}

/// The weight of each table, and then of R, in Σ ρⁱ·Bᵢ(1/`at`)·âᵢ − `at`·R.
fn weights(script: &Script, rho: Scalar, at: Scalar) -> Vec<Scalar> {
    let (mut weights, reciprocal) = (vec![Scalar::zero(); script.tables.len()], inverse(&at));
    for (Query { table, point }, rho_power) in script.queries.iter().zip(powers(rho)) {
        weights[*table] += rho_power * basis_at(script.tables[*table], point, &reciprocal);
    }
    weights.push(-at);
    weights
}

/// The verifier's check. It takes all that a conversation held, with f's commitment first.
pub(super) fn holds(
    script: &Script,
    tau: &G2Affine,
    points: &[G1Affine],
    scalars: &[Scalar],
    coins: &[Scalar],
) -> bool {
    let ([.., witness], [values @ .., w], &[.., rho, x, gamma, zeta]) = (points, scalars, coins)
    else {
        return false;
    };
    if x * (zeta - x) * (zeta * x - Scalar::one()) == Scalar::zero() {
        return false;
    }
    let rho_powers: Vec<_> = powers(rho).take(values.len()).collect();
    let other_value = dot(values, &rho_powers).double() - w;

    let mut multiples = vec![Scalar::zero(); script.tables.len() + 1];
    let mut of_generator = Scalar::zero();
    for (gamma_power, (at, value)) in powers(gamma).zip([(x, *w), (inverse(&x), other_value)]) {
        let weight = gamma_power * inverse(&(zeta - at));
        add_scaled(&mut multiples, &weight, &weights(script, rho, at));
        of_generator -= weight * value;
    }
    multiples.extend([-Scalar::one(), zeta, of_generator]);

    let points = points.iter().copied().chain([G1Affine::generator()]);
    // `msm` is made for a setup's powers, of which none is the identity.
    let (points, multiples): (Vec<_>, Vec<_>) = points
        .zip(multiples)
        .filter(|(point, _)| *point != G1Affine::identity())
        .unzip();
    let left = msm::multiply(&points, &multiples).into();
    pairing(&left, &G2Affine::generator()) == pairing(witness, tau)
}
