//! A column of decimals as integers at one scale.

use std::collections::BTreeMap;

use bigdecimal::num_bigint::{BigInt, BigUint};
use bls12_381::Scalar;
use fold_dcs_verifier::integer;
use rayon::prelude::*;

use super::cell::{Cell, Digits, MAX_DIGITS, without_trailing_zeros};
use super::options::Mark;
use crate::table::exact::{LARGEST, to_scalar};

/// The largest scale that cells can give.
pub(crate) const MAX_SCALE: u32 = 2 * MAX_DIGITS as u32;

/// In place of digits that are kept apart, and of exponents that wait for the decimal mark.
const WIDE: i64 = i64::MIN;
const UNSETTLED: [i16; 2] = [i16::MIN, i16::MIN + 1];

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
struct Values {
    digits: Vec<i64>,
    exponents: Vec<i16>,
    wide: BTreeMap<usize, BigInt>,
}

impl Values {
    /// The row's integer: `Ok` on the quick path, which any `i64` times 10^19 fits.
    #[inline]
    fn integer(&self, row: usize, scale: u32) -> Result<i128, BigInt> {
        let shift = scale.wrapping_add_signed(self.exponents[row].into());
        match self.digits[row] {
            WIDE => Err(&self.wide[&row] * BigInt::from(10).pow(shift)),
            0 => Ok(0),
            digits if shift <= 19 => Ok(i128::from(digits) * i128::from(10u64.pow(shift))),
            digits => Err(digits * BigInt::from(10).pow(shift)),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Column {
    pub(crate) shape: Shape,
    values: Values,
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

    pub(crate) fn rows(&self) -> u64 {
        self.values.digits.len() as u64
    }

    pub(crate) fn integer(&self, row: usize) -> BigInt {
        self.values
            .integer(row, self.shape.scale)
            .map_or_else(|wide| wide, BigInt::from)
    }

    #[inline]
    pub(crate) fn scalar(&self, row: usize) -> Scalar {
        self.values
            .integer(row, self.shape.scale)
            .map_or_else(|wide| to_scalar(&wide), integer)
    }

    /// Every row's scalar, with room for the padding so that adding it moves nothing.
    pub(crate) fn scalars(&self) -> Vec<Scalar> {
        let rows = self.values.digits.len();
        let mut scalars = Vec::with_capacity(rows.next_power_of_two());
        scalars.par_extend((0..rows).into_par_iter().map(|row| self.scalar(row)));
        scalars
    }
}

/// Why cells do not make a column. The numbers are rows.
#[derive(Clone, Copy, Debug)]
pub(super) enum Flaw {
    Text(usize),
    TooLong(usize),
    /// With the most decimals that `finest` has, `row` is too large for the field.
    TooLarge {
        row: usize,
        finest: usize,
    },
}

/// A column's cells as they are read, before the decimal mark and the scale are known.
#[derive(Debug, Default)]
pub(super) struct Cells {
    values: Values,
    rows: usize,
    pub(super) missing: usize,
    texts: usize,
    pub(super) first_text: Option<String>,
    pub(super) flaw: Option<Flaw>,
    /// For each decimal mark, the first row that implies it.
    implied: [Option<usize>; 2],
    /// For each mark, the first row that has it and could be read either way.
    ambiguous: [Option<usize>; 2],
    /// Whether some number has no mark at all.
    pub(super) has_unmarked: bool,
    /// Amounts in another currency than the first do not add up with it.
    currency: Option<char>,
}

impl Cells {
    #[inline]
    pub(super) fn read(&mut self, bytes: &[u8]) {
        let cell = match Cell::read(bytes) {
            Cell::Text => Cell::read_money(bytes)
                .filter(|&(sign, _)| *self.currency.get_or_insert(sign) == sign)
                .map_or(Cell::Text, |(_, amount)| amount),
            cell => cell,
        };
        if matches!(cell, Cell::Text | Cell::TooLong) && self.first_text.is_none() {
            self.first_text = Some(String::from_utf8_lossy(bytes).into());
        }
        self.push(cell);
    }

    #[inline]
    pub(super) fn push(&mut self, cell: Cell) {
        let row = self.rows;
        self.rows += 1;
        let (digits, exponent) = match cell {
            Cell::Number {
                digits,
                exponent,
                implies,
            } => {
                match implies {
                    Some(mark) => _ = self.implied[mark as usize].get_or_insert(row),
                    None => self.has_unmarked = true,
                }
                match digits {
                    Digits::Narrow(digits) => (digits, exponent),
                    Digits::Wide(digits) => {
                        self.values.wide.insert(row, digits);
                        (WIDE, exponent)
                    }
                }
            }
            Cell::Ambiguous { digits, mark } => {
                self.ambiguous[mark as usize].get_or_insert(row);
                (digits, UNSETTLED[mark as usize])
            }
            Cell::Missing => {
                self.missing += 1;
                (0, 0)
            }
            Cell::TooLong => return self.spoil(Flaw::TooLong(row)),
            Cell::Text => return self.spoil(Flaw::Text(row)),
        };
        if self.flaw.is_none() {
            self.values.digits.push(digits);
            self.values.exponents.push(exponent);
        }
    }

    fn spoil(&mut self, flaw: Flaw) {
        self.texts += 1;
        self.flaw.get_or_insert(flaw);
        self.values = Values::default();
    }

    /// Whether text outnumbers numbers, so that this was never meant as a column of numbers.
    pub(super) fn is_text(&self) -> bool {
        2 * self.texts > self.rows - self.missing
    }

    pub(super) fn has_numbers(&self) -> bool {
        self.texts + self.missing < self.rows
    }

    pub(super) fn first_implying(&self, mark: Mark) -> Option<usize> {
        self.implied[mark as usize]
    }

    pub(super) fn first_ambiguous(&self, mark: Mark) -> Option<usize> {
        self.ambiguous[mark as usize]
    }

    pub(super) fn finish(self, name: String, decimal: Mark) -> Result<Column, Flaw> {
        let mut values = self.flaw.map_or(Ok(self.values), Err)?;
        let (mut scale, mut finest) = (0, 0);
        for (row, (digits, exponent)) in values
            .digits
            .iter_mut()
            .zip(&mut values.exponents)
            .enumerate()
        {
            if *exponent == UNSETTLED[decimal as usize] {
                (*digits, *exponent) = without_trailing_zeros(*digits, -3);
            } else if *exponent == UNSETTLED[decimal.other() as usize] {
                *exponent = 0;
            }
            if -*exponent > scale {
                (scale, finest) = (-*exponent, row);
            }
        }
        let scale = scale.unsigned_abs().into();
        let (mut narrow, mut wide) = (0, BigUint::ZERO);
        for row in 0..self.rows {
            match values.integer(row, scale) {
                Ok(value) => narrow = value.unsigned_abs().max(narrow),
                Err(value) if *value.magnitude() > *LARGEST => {
                    return Err(Flaw::TooLarge { row, finest });
                }
                Err(value) => wide = wide.max(value.into_parts().1),
            }
        }
        let bound = wide.max(narrow.into());
        Ok(Column {
            shape: Shape { name, scale, bound },
            values,
        })
    }
}
