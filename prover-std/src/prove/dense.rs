//! A polynomial as its table: the values, on the hypercube, of its multilinear form.
//!
//! Each variable has `width` bits of a position, its *digit*. The first variable's is the lowest.

use std::borrow::Cow;

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::{Window, arity};
use rayon::prelude::*;

use crate::prove::error::ProveError;
use crate::prove::vector::{CHUNK, combine, dot};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense<'a> {
    pub values: Cow<'a, [Scalar]>,
    pub variables: u8,
    pub width: u8,
}

impl Dense<'_> {
    pub fn new(values: Vec<Scalar>, variables: u8, width: u8) -> Dense<'static> {
        debug_assert_eq!(values.len(), 1 << arity(variables, width));
        Dense {
            values: values.into(),
            variables,
            width,
        }
    }

    pub fn constant(value: Scalar) -> Dense<'static> {
        Dense::new(vec![value], 0, 1)
    }

    pub fn zero(variables: u8, width: u8) -> Result<Dense<'static>, ProveError> {
        let log_size = arity(variables, width) as u8;
        let mut values = Vec::new();
        let size = 1usize
            .checked_shl(log_size.into())
            .filter(|&size| values.try_reserve_exact(size).is_ok())
            .ok_or(ProveError::OutOfMemory { log_size })?;
        values.resize(size, Scalar::zero());
        Ok(Dense::new(values, variables, width))
    }

    pub fn borrowed(&self) -> Dense<'_> {
        Dense {
            values: Cow::Borrowed(&self.values),
            variables: self.variables,
            width: self.width,
        }
    }

    /// Fixes the first variables at `point`.
    pub fn bind_first(&self, point: &[Scalar]) -> Dense<'static> {
        let weights = entry_weights(point, self.width);
        let values = self
            .values
            .par_chunks(weights.len())
            .with_min_len(CHUNK.div_ceil(weights.len()))
            .map(|block| dot(block, &weights))
            .collect();
        Dense::new(values, self.variables - point.len() as u8, self.width)
    }

    pub fn evaluate(&self, point: &[Scalar]) -> Scalar {
        // In two steps, each table of weights is only the square root of the size.
        let (low, high) = point.split_at(point.len() / 2);
        self.bind_first(low).bind_first(high).values[0]
    }

    /// Removes the last variable, by weighing each of its digits.
    pub fn contract_last(&self, digit_weights: &[Scalar]) -> Dense<'static> {
        let slices = self.values.chunks(self.values.len() >> self.width);
        let terms: Vec<_> = digit_weights.iter().copied().zip(slices).collect();
        Dense::new(combine(&terms), self.variables - 1, self.width)
    }

    /// Removes the last `count` variables, each with the same weights.
    pub fn contract_last_many(&self, count: u8, digit_weights: &[Scalar]) -> Dense<'_> {
        (0..count).fold(self.borrowed(), |rest, _| rest.contract_last(digit_weights))
    }

    /// Adds `coefficient` times `other`, whose variables are this table's from `first` on.
    ///
    /// `other` may be narrower: it then ignores the high bits of each digit.
    pub fn add_window(&mut self, coefficient: &Scalar, other: &Dense<'_>, first: u8) {
        let scaled = combine(&[(*coefficient, &other.values)]);
        let (width, narrow) = (usize::from(self.width), usize::from(other.width));
        let offset = arity(first, self.width);
        let source = |window: usize| match width == narrow {
            true => window % scaled.len(),
            false => (0..usize::from(other.variables))
                .map(|variable| {
                    ((window >> (variable * width)) % (1 << narrow)) << (variable * narrow)
                })
                .sum(),
        };
        let entries = self
            .values
            .to_mut()
            .par_iter_mut()
            .enumerate()
            .with_min_len(CHUNK);
        entries.for_each(|(position, entry)| *entry += scaled[source(position >> offset)]);
    }
}

/// The weight of each entry of a table in its polynomial's value at `point`.
pub fn entry_weights(point: &[Scalar], width: u8) -> Vec<Scalar> {
    let window = Window {
        first: 0,
        variables: point.len() as u8,
        width,
    };
    let mut weights = Vec::with_capacity(1 << window.arity());
    weights.push(Scalar::one());
    for coordinate in window.lift(point) {
        let known = weights.len();
        weights.resize(2 * known, Scalar::zero());
        let (clear, set) = weights.split_at_mut(known);
        clear
            .par_iter_mut()
            .zip(set)
            .with_min_len(CHUNK)
            .for_each(|(clear, set)| {
                *set = *clear * coordinate;
                *clear -= *set;
            });
    }
    weights
}
