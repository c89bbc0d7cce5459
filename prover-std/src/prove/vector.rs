//! Arithmetic on long vectors of scalars, which are also polynomials in one variable.

use bls12_381::Scalar;
use rayon::prelude::*;

/// Entries that one thread takes at a time: enough to hide the cost of handing them out.
pub const CHUNK: usize = 1 << 12;

/// A multiple of a vector, as one term of a linear combination.
pub type Scaled<'a> = (Scalar, &'a [Scalar]);

/// Σ coefficient·vector, as long as the longest of them.
pub fn combine(terms: &[Scaled<'_>]) -> Vec<Scalar> {
    let length = terms.iter().map(|(_, vector)| vector.len()).max();
    let mut sum = vec![Scalar::zero(); length.unwrap_or(0)];
    sum.par_chunks_mut(CHUNK)
        .enumerate()
        .for_each(|(index, chunk)| {
            for (coefficient, vector) in terms {
                add_scaled(
                    chunk,
                    coefficient,
                    vector.get(index * CHUNK..).unwrap_or_default(),
                );
            }
        });
    sum
}

/// Adds `coefficient`·`vector` to `sum`, as far as both go.
pub fn add_scaled(sum: &mut [Scalar], coefficient: &Scalar, vector: &[Scalar]) {
    let entries = sum.iter_mut().zip(vector);
    if *coefficient == Scalar::one() {
        entries.for_each(|(sum, entry)| *sum += entry);
    } else if *coefficient != Scalar::zero() {
        entries.for_each(|(sum, entry)| *sum += coefficient * entry);
    }
}

pub fn dot(left: &[Scalar], right: &[Scalar]) -> Scalar {
    left.iter()
        .zip(right)
        .map(|(left, right)| left * right)
        .sum()
}

/// 1, `base`, `base`², and so on.
pub fn powers(base: Scalar) -> impl Iterator<Item = Scalar> {
    std::iter::successors(Some(Scalar::one()), move |power| Some(power * base))
}

/// The polynomial with these coefficients, the constant first, at `point`.
pub fn evaluate(coefficients: &[Scalar], point: &Scalar) -> Scalar {
    let horner = |coefficients: &[Scalar], point: &Scalar| {
        coefficients
            .iter()
            .rfold(Scalar::zero(), |value, coefficient| {
                value * point + coefficient
            })
    };
    let chunk_values: Vec<_> = coefficients
        .par_chunks(CHUNK)
        .map(|chunk| horner(chunk, point))
        .collect();
    horner(&chunk_values, &point.pow_vartime(&[CHUNK as u64, 0, 0, 0]))
}

/// Replaces p(t) with (p(t) − p(`point`))/(t − `point`).
pub fn divide_by_linear(coefficients: &mut Vec<Scalar>, point: &Scalar) {
    let mut carried = Scalar::zero();
    for coefficient in coefficients.iter_mut().rev() {
        let next = carried * point + *coefficient;
        *coefficient = std::mem::replace(&mut carried, next);
    }
    coefficients.pop();
}

/// Calls `step` on each pair of entries whose positions differ in one bit, a bit at a time, with
/// the entry whose bit is clear first. The length is a power of two.
pub fn butterflies<T: Send>(entries: &mut [T], step: impl Fn(&mut T, &mut T) + Sync) {
    for bit in 0..entries.len().ilog2() {
        entries.par_chunks_mut(2 << bit).for_each(|chunk| {
            let (clear, set) = chunk.split_at_mut(1 << bit);
            clear
                .iter_mut()
                .zip(set)
                .for_each(|(clear, set)| step(clear, set));
        });
    }
}

/// Turns a multilinear polynomial's coefficients into its values on the hypercube.
pub fn coefficients_to_values(entries: &mut [Scalar]) {
    butterflies(entries, |clear, set| *set += *clear);
}

/// The inverse of [`coefficients_to_values`].
pub fn values_to_coefficients(entries: &mut [Scalar]) {
    butterflies(entries, |clear, set| *set -= *clear);
}
