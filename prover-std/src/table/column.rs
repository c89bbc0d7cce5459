//! A column of decimals as integers at one scale.

use std::collections::BTreeMap;
use std::sync::Arc;

use bigdecimal::ToPrimitive;
use bigdecimal::num_bigint::{BigInt, BigUint};
use bls12_381::Scalar;
use fold_dcs_verifier::integer;
use rayon::prelude::*;

use super::csv::MAX_DIGITS;
use crate::table::exact::to_scalar;

/// The largest scale that cells can give.
pub(crate) const MAX_SCALE: u32 = 2 * MAX_DIGITS as u32;

/// In place of digits that are kept apart.
pub(super) const WIDE: i64 = i64::MIN;

/// The powers of ten that fit 64 bits.
const POWERS: [u64; 20] = {
    let (mut powers, mut shift) = ([1; 20], 1);
    while shift < powers.len() {
        powers[shift] = 10 * powers[shift - 1];
        shift += 1;
    }
    powers
};

/// The number of variables, μ, of a table with this many rows.
pub(crate) fn variables_for(rows: u64) -> u8 {
    rows.next_power_of_two().ilog2().max(1) as u8
}

/// All that a query needs to know of a column, apart from its commitment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) name: String,
    /// The integers are the values times 10^scale.
    pub(crate) scale: u32,
    /// The size of the largest integer.
    pub(crate) bound: BigUint,
}

/// Each row's value is its digits times ten to its exponent.
#[derive(Debug, Default)]
pub(super) struct Values {
    pub(super) digits: Vec<i64>,
    pub(super) exponents: Vec<i16>,
    pub(super) wide: BTreeMap<usize, BigInt>,
    /// In place of those, for a category: each row's code, and the code of the rows that are 1.
    category: Option<(Arc<[u8]>, u8)>,
}

impl Values {
    /// The row's integer: `Ok` on the quick path, which any `i64` times 10^19 fits.
    #[inline(always)]
    pub(super) fn integer(&self, row: usize, scale: u32) -> Result<i128, BigInt> {
        let shift = scale.wrapping_add_signed(self.exponents[row].into());
        match self.digits[row] {
            WIDE => Err(&self.wide[&row] * BigInt::from(10).pow(shift)),
            0 => Ok(0),
            digits if shift <= 19 => Ok(i128::from(digits) * i128::from(POWERS[shift as usize])),
            digits => Err(digits * BigInt::from(10).pow(shift)),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Column {
    pub(crate) shape: Shape,
    pub(super) values: Values,
}

impl Column {
    pub(crate) fn of_integers(
        name: String,
        scale: u32,
        integers: impl Iterator<Item = i128>,
    ) -> Self {
        let (mut values, mut bound) = (Values::default(), 0);
        for (row, integer) in integers.enumerate() {
            let digits = i64::try_from(integer).unwrap_or(WIDE);
            if digits == WIDE {
                values.wide.insert(row, integer.into());
            }
            values.digits.push(digits);
            bound = integer.unsigned_abs().max(bound);
        }
        values.exponents = vec![(scale as i16).wrapping_neg(); values.digits.len()];
        let bound = bound.into();
        Self {
            shape: Shape { name, scale, bound },
            values,
        }
    }

    /// A column that is 1 where `codes` has `code`, and 0 elsewhere.
    pub(super) fn of_category(name: String, codes: &Arc<[u8]>, code: u8) -> Self {
        let mut column = Self::of_integers(name, 0, std::iter::empty());
        (column.shape.bound, column.values.category) = (1u8.into(), Some((codes.clone(), code)));
        column
    }

    pub(crate) fn rows(&self) -> u64 {
        let category = self.values.category.as_ref();
        category.map_or(self.values.digits.len(), |(codes, _)| codes.len()) as u64
    }

    #[inline]
    fn value(&self, row: usize) -> Result<i128, BigInt> {
        match &self.values.category {
            Some((codes, code)) => Ok((codes[row] == *code).into()),
            None => self.values.integer(row, self.shape.scale),
        }
    }

    pub(crate) fn integer(&self, row: usize) -> BigInt {
        self.value(row).map_or_else(|wide| wide, BigInt::from)
    }

    #[inline]
    pub(crate) fn scalar(&self, row: usize) -> Scalar {
        self.value(row)
            .map_or_else(|wide| to_scalar(&wide), integer)
    }

    /// Every row's scalar, with room for the padding so that adding it moves nothing.
    pub(crate) fn scalars(&self) -> Vec<Scalar> {
        let rows = self.rows() as usize;
        let mut scalars = Vec::with_capacity(rows.next_power_of_two());
        scalars.par_extend((0..rows).into_par_iter().map(|row| self.scalar(row)));
        scalars
    }

    /// The integers as floats, which serve to look for patterns.
    pub(super) fn approximately(&self) -> Vec<f64> {
        let (values, scale) = (&self.values, self.shape.scale);
        let powers = POWERS.map(|power| power as f64);
        let float = |(row, (&digits, &exponent)): (usize, (&i64, &i16))| match powers
            .get(scale.wrapping_add_signed(exponent.into()) as usize)
        {
            Some(power) if digits != WIDE => digits as f64 * power,
            _ => self.integer(row).to_f64().unwrap_or_default(),
        };
        values
            .digits
            .iter()
            .zip(&values.exponents)
            .enumerate()
            .map(float)
            .collect()
    }
}
