//! A product of tables, summed over H in its last variables.
//!
//! A product of degree d is known by its values on the grid {0, …, d} in each variable that is
//! kept. Those are added up over the other variables, and interpolated once.

use std::mem::swap;

use bls12_381::Scalar;
use rayon::prelude::*;

use super::quadrature::{Quadrature, lagrange_basis};
use crate::progress::{Observer, Progress};
use crate::prove::dense::{Dense, entry_weights};
use crate::prove::vector::{CHUNK, add_scaled, coefficients_to_values, combine};

/// The product of `factors`, of this `degree`, as a table of this `width` in its first `kept`
/// variables, with the others summed out.
pub fn partial_sum(
    factors: &[Dense<'_>],
    degree: usize,
    kept: u8,
    width: u8,
    quadrature: &Quadrature,
    observer: &Observer,
) -> Dense<'static> {
    let nodes = quadrature.nodes(degree);
    let on_cube = nodes
        == [
            (Scalar::zero(), Scalar::one()),
            (Scalar::one(), Scalar::one()),
        ];
    let blocks = nodes
        .len()
        .saturating_pow((factors[0].variables - kept).into());
    let grid = Grid {
        progress: observer.start("summing a product", blocks),
        kept,
        side: degree + 1,
        blocks_are_nodes: on_cube && factors.iter().all(|factor| factor.width == 1),
        nodes,
        extensions: factors
            .iter()
            .map(|factor| extension(factor.width, degree))
            .collect(),
    };
    let mut values = grid.sum(factors);
    let (interpolation, scratch) = (interpolation(degree, width), &mut Vec::new());
    for _ in 0..kept {
        interpolation.apply_to_last_axis(&values, scratch);
        swap(&mut values, scratch);
    }
    Dense::new(values, kept, width)
}

struct Grid {
    kept: u8,
    /// The grid's points in each kept variable.
    side: usize,
    nodes: Vec<(Scalar, Scalar)>,
    /// Whether each block of the tables already is their value at one node of weight 1.
    blocks_are_nodes: bool,
    extensions: Vec<AxisMap>,
    progress: Progress,
}

impl Grid {
    fn zeros(&self) -> Vec<Scalar> {
        vec![Scalar::zero(); self.side.pow(self.kept.into())]
    }

    fn sum(&self, factors: &[Dense<'_>]) -> Vec<Scalar> {
        if self.blocks_are_nodes || factors[0].variables == self.kept {
            return self.sum_blocks(factors);
        }
        let at_node = |(node, weight): &(Scalar, Scalar)| {
            let fix_last =
                |factor: &Dense<'_>| factor.contract_last(&entry_weights(&[*node], factor.width));
            let fixed: Vec<_> = factors.iter().map(fix_last).collect();
            combine(&[(*weight, &self.sum(&fixed))])
        };
        self.nodes
            .par_iter()
            .map(at_node)
            .reduce(|| self.zeros(), added)
    }

    /// Adds up the product's grid over every block of the kept variables.
    fn sum_blocks(&self, factors: &[Dense<'_>]) -> Vec<Scalar> {
        let block_size = |factor: &Dense<'_>| 1 << (self.kept * factor.width);
        let blocks = factors[0].values.len() / block_size(&factors[0]);
        let per_task = (8 * CHUNK).div_ceil(self.side.pow(self.kept.into()));
        let sum_task = |first: usize| {
            let mut sum = self.zeros();
            let (mut product, mut extended, mut scratch) = (Vec::new(), Vec::new(), Vec::new());
            for block in first..blocks.min(first + per_task) {
                for (index, (factor, extension)) in factors.iter().zip(&self.extensions).enumerate()
                {
                    let size = block_size(factor);
                    extended.clear();
                    extended.extend_from_slice(&factor.values[block * size..][..size]);
                    for _ in 0..self.kept {
                        extension.apply_to_last_axis(&extended, &mut scratch);
                        swap(&mut extended, &mut scratch);
                    }
                    if index == 0 {
                        swap(&mut product, &mut extended);
                    } else {
                        product
                            .iter_mut()
                            .zip(&extended)
                            .for_each(|(product, value)| *product *= value);
                    }
                }
                sum.iter_mut()
                    .zip(&product)
                    .for_each(|(sum, product)| *sum += product);
            }
            self.progress.advance(per_task.min(blocks - first));
            sum
        };
        (0..blocks)
            .into_par_iter()
            .step_by(per_task)
            .map(sum_task)
            .reduce(|| self.zeros(), added)
    }
}

fn added(mut sum: Vec<Scalar>, other: Vec<Scalar>) -> Vec<Scalar> {
    add_scaled(&mut sum, &Scalar::one(), &other);
    sum
}

/// A linear map between two ways of writing down a polynomial in one variable.
enum AxisMap {
    /// From a line's values at 0 and 1 to this many from 0 on, by additions alone.
    Line(usize),
    /// One row for each output.
    Matrix(Vec<Vec<Scalar>>),
}

impl AxisMap {
    /// Maps the last axis and makes it the first, so that doing each axis restores their order.
    fn apply_to_last_axis(&self, input: &[Scalar], output: &mut Vec<Scalar>) {
        output.clear();
        match self {
            Self::Line(points) => {
                let (at_zero, at_one) = input.split_at(input.len() / 2);
                for (&at_zero, &at_one) in at_zero.iter().zip(at_one) {
                    output.extend([at_zero, at_one]);
                    let (slope, mut value) = (at_one - at_zero, at_one);
                    for _ in 2..*points {
                        value += slope;
                        output.push(value);
                    }
                }
            }
            Self::Matrix(rows) => {
                let stride = input.len() / rows[0].len();
                for start in 0..stride {
                    output.extend(rows.iter().map(|row| {
                        let line = input[start..].iter().step_by(stride);
                        line.zip(row)
                            .map(|(value, weight)| value * weight)
                            .sum::<Scalar>()
                    }));
                }
            }
        }
    }
}

/// From a table's digits to the values at 0, …, `degree`.
fn extension(width: u8, degree: usize) -> AxisMap {
    match width {
        1 => AxisMap::Line(degree + 1),
        _ => AxisMap::Matrix(
            (0..=degree as u64)
                .map(|node| entry_weights(&[node.into()], width))
                .collect(),
        ),
    }
}

/// From the values at 0, …, `degree` to a table's digits.
fn interpolation(degree: usize, width: u8) -> AxisMap {
    let mut columns = lagrange_basis(degree);
    for column in &mut columns {
        column.resize(1 << width, Scalar::zero());
        coefficients_to_values(column);
    }
    let row = |digit: usize| columns.iter().map(|column| column[digit]).collect();
    AxisMap::Matrix((0..1 << width).map(row).collect())
}
