//! A query as products of columns, in an order that does not depend on how it was spelt.

use std::collections::HashMap;
use std::iter::repeat_n;

use bigdecimal::{BigDecimal, One, Signed};

use super::words;
use crate::table::expression::decimal::{parse_equation, parse_sum};
use crate::table::expression::{MAX_VARIABLES, TextError};
use crate::table::{Shape, names};
use crate::words::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The expression added up over the rows.
    Sum,
    /// The equation holds on each row.
    Every,
}

#[derive(Debug)]
pub(crate) struct Formula {
    pub(crate) kind: Kind,
    /// The positions, among the names given, of the columns that it depends on.
    pub(crate) columns: Vec<usize>,
    /// Those, and the ones that cancel.
    pub(super) mentioned: Vec<usize>,
    /// Each term's factors, as positions in `columns`, and its coefficient.
    pub(super) terms: Vec<(Vec<u8>, BigDecimal)>,
}

impl Formula {
    pub(super) fn parse(kind: Kind, text: &str, names: &[String]) -> Result<Self, String> {
        let parsed = Self::parse_arithmetic(kind, text, names);
        // A sum may be one column's whole name, which then needs no quotes.
        let Some(column) = names::find(names, text).ok().filter(|_| kind == Kind::Sum) else {
            return parsed.map_err(|error| error.to_string());
        };
        let alone = Self {
            kind,
            columns: vec![column],
            mentioned: vec![column],
            terms: vec![(vec![0], BigDecimal::one())],
        };
        if parsed
            .is_ok_and(|parsed| (&parsed.columns, &parsed.terms) != (&alone.columns, &alone.terms))
        {
            return Err(format!(
                "{} is both a column's name and arithmetic; put it in double quotes for the \
                 column, or in brackets for the arithmetic",
                excerpt(text)
            ));
        }
        Ok(alone)
    }

    fn parse_arithmetic(kind: Kind, text: &str, names: &[String]) -> Result<Self, TextError> {
        let (mut mentioned, mut known) = (Vec::new(), HashMap::new());
        let resolve = &mut |name: &str| {
            if let Some(&slot) = known.get(name) {
                return Ok(slot);
            }
            let column = names::find(names, name)?;
            let slot = mentioned.iter().position(|&other| other == column);
            let slot = slot.unwrap_or_else(|| {
                mentioned.push(column);
                mentioned.len() - 1
            });
            if slot == MAX_VARIABLES {
                return Err(format!("the query names more than {MAX_VARIABLES} columns"));
            }
            known.insert(name.to_owned(), slot);
            Ok(slot)
        };
        let parsed = match kind {
            Kind::Sum => parse_sum(text, resolve)?,
            Kind::Every => parse_equation(text, resolve)?,
        };

        let is_used = |slot: &usize| parsed.iter().any(|(exponents, _)| exponents[*slot] > 0);
        let mut slots: Vec<usize> = (0..mentioned.len()).filter(is_used).collect();
        slots.sort_by_cached_key(|&slot| {
            let name = &names[mentioned[slot]];
            (names::folded(name), name)
        });
        let reordered = parsed.into_iter().map(|(exponents, coefficient)| {
            let repeated = |(index, &slot): (u8, &usize)| repeat_n(index, exponents[slot].into());
            ((0..).zip(&slots).flat_map(repeated).collect(), coefficient)
        });
        let mut terms: Vec<(Vec<u8>, BigDecimal)> = reordered.collect();
        terms.sort();
        // So that `a = b` and `b = a` are one statement.
        if kind == Kind::Every && terms.first().is_some_and(|term| term.1.is_negative()) {
            terms.iter_mut().for_each(|term| term.1 = -&term.1);
        }
        let columns = slots.iter().map(|&slot| mentioned[slot]).collect();
        Ok(Self {
            kind,
            columns,
            mentioned,
            terms,
        })
    }

    /// The formula as it was understood, given the shapes of its columns.
    pub(super) fn in_words(&self, shapes: &[&Shape]) -> String {
        let named = self.terms.iter().map(|(factors, coefficient)| {
            let name = |&index: &u8| words::column(&shapes[usize::from(index)].name);
            (coefficient.clone(), factors.iter().map(name).collect())
        });
        let (negative, positive): (Vec<_>, Vec<_>) = named.partition(|term| term.0.is_negative());
        match self.kind {
            Kind::Sum => words::sum_of_products(positive.into_iter().chain(negative)),
            Kind::Every => {
                let moved = negative.into_iter().map(|(value, names)| (-value, names));
                let left = words::sum_of_products(positive);
                format!("{left} = {}", words::sum_of_products(moved))
            }
        }
    }
}
