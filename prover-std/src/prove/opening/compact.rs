//! The compact opening: three commitments, whatever the sizes.

use std::mem::swap;

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::{Window, basis_at};
use rayon::prelude::*;

use super::batch::{self, Query, inverse};
use super::table_at::TableAt;
use crate::progress::Observer;
use crate::prove::vector::{CHUNK, Scaled, combine, powers};
use crate::prove::writer::ProofWriter;

pub fn open(claims: &[TableAt<'_>], point: &[Scalar], rho: Scalar, proof: &mut ProofWriter<'_>) {
    let stage = proof.observer().stage("opening, step 1 of 3");
    let tables = combine_by_window(claims, rho);
    let mut rest = Vec::new();
    for (window, table) in &tables {
        let product = times_reversed_basis(table, window.lift(point), proof.observer());
        add_rest(&mut rest, &product);
    }
    proof.send_commitment(&rest);
    drop(stage);

    let x = proof.draw();
    let query = |at: Scalar, reciprocal: Scalar| {
        let scaled = tables
            .iter()
            .map(|(window, table)| (basis_at(*window, point, &reciprocal), &table[..]));
        Query {
            polynomial: scaled.chain([(-at, &rest[..])]).collect(),
            at,
        }
    };
    let (at_x, at_inverse) = (query(x, inverse(&x)), query(inverse(&x), x));
    proof.send_scalars(&[at_x.value()]);
    batch::open(vec![at_x, at_inverse], proof);
}

/// Σ ρⁱ·(table i) for each window. All of a statement's columns share one, and are worked on once.
fn combine_by_window(claims: &[TableAt<'_>], rho: Scalar) -> Vec<(Window, Vec<Scalar>)> {
    let mut groups: Vec<(Window, Vec<Scaled<'_>>)> = Vec::new();
    for (claim, rho_power) in claims.iter().zip(powers(rho)) {
        let term = (rho_power, &claim.table.values[..]);
        match groups
            .iter_mut()
            .find(|(window, _)| *window == claim.window())
        {
            Some((_, terms)) => terms.push(term),
            None => groups.push((claim.window(), vec![term])),
        }
    }
    groups
        .into_iter()
        .map(|(window, terms)| (window, combine(&terms)))
        .collect()
}

/// â(t)·t^(N−1)·B(1/t), where B has N coefficients.
pub fn times_reversed_basis(
    table: &[Scalar],
    lifted_point: impl Iterator<Item = Scalar>,
    observer: &Observer,
) -> Vec<Scalar> {
    // t^(N−1)·B(1/t) is the product of Yₖ + (1 − Yₖ)·t^(2ᵏ), so each factor takes one
    // multiplication an entry. The small shifts go first, while the product is short.
    let (mut product, mut next) = (
        Vec::with_capacity(2 * table.len()),
        Vec::with_capacity(2 * table.len()),
    );
    product.extend_from_slice(table);
    let progress = observer.start("combining tables", table.len().ilog2() as usize);
    for (bit, coordinate) in lifted_point.enumerate() {
        let entry = |index: usize| product.get(index).copied().unwrap_or_default();
        (0..product.len() + (1 << bit))
            .into_par_iter()
            .with_min_len(CHUNK)
            .map(|index| {
                let shifted: Scalar = entry(index.wrapping_sub(1 << bit));
                shifted + coordinate * (entry(index) - shifted)
            })
            .collect_into_vec(&mut next);
        swap(&mut product, &mut next);
        progress.advance(1);
    }
    product
}

/// Adds to R the coefficients of t, t², and so on in â(t)·B(1/t) + â(1/t)·B(t), given the 2N − 1
/// of [`times_reversed_basis`].
pub fn add_rest(rest: &mut Vec<Scalar>, product: &[Scalar]) {
    let middle = product.len() / 2;
    let (negative, positive) = (&product[..middle], &product[middle + 1..]);
    rest.resize(rest.len().max(positive.len()), Scalar::zero());
    for (entry, (positive, negative)) in rest
        .iter_mut()
        .zip(positive.iter().zip(negative.iter().rev()))
    {
        *entry += positive + negative;
    }
}
