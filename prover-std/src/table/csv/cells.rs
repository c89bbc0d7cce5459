//! Reads a column's cells, before its decimal mark and its scale are known.

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::BigUint;

use super::cell::{Cell, Digits, Unit, parse_number, without_trailing_zeros};
use super::format::{Format, Mark};
use crate::table::column::{Column, Shape, Values, WIDE};
use crate::table::exact::LARGEST;

/// In place of an exponent that waits for the decimal mark.
const UNSETTLED: [i16; 2] = [i16::MIN, i16::MIN + 1];

/// Why a cell does not belong in its column. The numbers are rows.
#[derive(Clone, Copy, Debug)]
pub(super) enum Flaw {
    Text,
    TooLong,
    /// It has a unit such as `%`, and row `bare` has none.
    Mixed {
        bare: usize,
    },
    /// Nothing says whether its mark groups thousands.
    Ambiguous,
    /// Its decimal mark is not that of row `first`, or the one that was given.
    OtherMark {
        needed: Mark,
        first: Option<usize>,
    },
    /// With the decimals of row `finest`, it is too large for the field.
    TooLarge {
        finest: usize,
    },
}

#[derive(Debug, Default)]
pub(super) struct Cells {
    values: Values,
    rows: usize,
    /// The numbers that count as missing however they are spelled, as digits and an exponent.
    sentinels: Vec<(i64, i16)>,
    /// Those such as -9,999, which are read with the column's decimal mark once that is known.
    unsettled_sentinels: Vec<(i64, Mark)>,
    pub(super) missing: usize,
    dashes: usize,
    texts: usize,
    /// The cells that are numbers only by courtesy, such as `TRUE`.
    worded: usize,
    pub(super) first_text: Option<String>,
    flaw: Option<(usize, Flaw)>,
    /// For each decimal mark, the first row that implies it.
    pub(super) implied: [Option<usize>; 2],
    /// For each mark, the first row that has it and could be read either way.
    pub(super) ambiguous: [Option<usize>; 2],
    /// Whether some number has no mark at all.
    pub(super) has_unmarked: bool,
    /// The first unit, with its row, and the first row that has a number other than 0 without one.
    pub(super) unit: Option<(Unit, usize)>,
    bare: Option<usize>,
}

/// As digits without trailing zeros, and an exponent.
fn normalized(number: BigDecimal) -> Option<(i64, i16)> {
    let (digits, scale) = number.normalized().into_bigint_and_scale();
    Some((digits.try_into().ok()?, (-scale).try_into().ok()?))
}

impl Cells {
    pub(super) fn new(format: &Format) -> Self {
        let mut cells = Self::default();
        for text in &format.missing {
            if let Cell::Ambiguous { digits, mark } = Cell::read_with_unit(text.trim()).0 {
                cells.unsettled_sentinels.push((digits, mark));
            }
            cells
                .sentinels
                .extend(parse_number(text).and_then(normalized));
        }
        cells
    }

    #[inline]
    pub(super) fn read(&mut self, text: &str, format: &Format) {
        let row = self.rows;
        self.rows += 1;
        let (mut cell, unit) = match format.is_missing(text) {
            true => (Cell::Missing, None),
            false => Cell::read_with_unit(text),
        };
        match (unit, &cell) {
            (
                _,
                &Cell::Number {
                    digits: Digits::Narrow(digits),
                    exponent,
                    ..
                },
            ) if self.is_sentinel(digits, exponent) => cell = Cell::Missing,
            (Some(Unit::Dash), _) => self.dashes += 1,
            (Some(unit), _) if self.unit.get_or_insert((unit, row)).0 != unit => cell = Cell::Text,
            (Some(Unit::Currency(_)), _) => {}
            (Some(_), _) => self.worded += 1,
            (
                None,
                Cell::Missing
                | Cell::Text
                | Cell::Number {
                    digits: Digits::Narrow(0),
                    ..
                },
            ) => {}
            (None, _) => _ = self.bare.get_or_insert(row),
        }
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
            Cell::TooLong => return self.spoil(row, Flaw::TooLong, text),
            Cell::Text => return self.spoil(row, Flaw::Text, text),
        };
        if self.flaw.is_none() {
            self.values.digits.push(digits);
            self.values.exponents.push(exponent);
        }
    }

    #[inline]
    fn is_sentinel(&self, mut digits: i64, mut exponent: i16) -> bool {
        if self.sentinels.is_empty() {
            return false;
        }
        while digits != 0 && digits % 10 == 0 {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        self.sentinels.contains(&(digits, exponent))
    }

    fn spoil(&mut self, row: usize, flaw: Flaw, text: &str) {
        self.texts += 1;
        if self.flaw.is_none() {
            (self.flaw, self.first_text) = (Some((row, flaw)), Some(text.into()));
            self.values = Values::default();
        }
    }

    /// The first row at fault.
    pub(super) fn flaw(&self) -> Option<(usize, Flaw)> {
        let mixed = self.unit.zip(self.bare).filter(|_| self.worded > 0);
        self.flaw
            .or(mixed.map(|((_, row), bare)| (row, Flaw::Mixed { bare })))
    }

    /// Whether a flaw only shows that this was never meant as a column of numbers.
    pub(super) fn is_mostly_words(&self) -> bool {
        2 * (self.texts + self.worded + self.dashes) > self.rows - self.missing + self.dashes
    }

    /// Whether it has only dashes, or yes and no, which are numbers only to whoever asks for them.
    pub(super) fn is_filler(&self) -> bool {
        let is_answer = matches!(self.unit, Some((Unit::Answer, _))) && self.flaw().is_none();
        is_answer || (self.dashes > 0 && self.missing == self.rows)
    }

    pub(super) fn has_numbers(&self) -> bool {
        self.bare.is_some()
            || self.has_unmarked && self.worded == 0
            || matches!(self.unit, Some((Unit::Currency(_) | Unit::Share(_), _)))
    }

    /// The column, once the cells have no flaw. This may find more that are missing.
    pub(super) fn finish(&mut self, name: String, decimal: Mark) -> Result<Column, (usize, Flaw)> {
        let mut values = std::mem::take(&mut self.values);
        for &(digits, mark) in &self.unsettled_sentinels {
            let places = if mark == decimal { 3 } else { 0 };
            self.sentinels
                .extend(normalized(BigDecimal::new(digits.into(), places)));
        }
        let (mut scale, mut finest) = (0, 0);
        let cells = values.digits.iter_mut().zip(&mut values.exponents);
        for (row, (digits, exponent)) in cells.enumerate() {
            if UNSETTLED.contains(exponent) {
                let places = if *exponent == UNSETTLED[decimal as usize] {
                    -3
                } else {
                    0
                };
                (*digits, *exponent) = without_trailing_zeros(*digits, places);
            }
            if self.is_sentinel(*digits, *exponent) && *digits != 0 {
                (*digits, *exponent, self.missing) = (0, 0, self.missing + 1);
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
                    return Err((row, Flaw::TooLarge { finest }));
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
