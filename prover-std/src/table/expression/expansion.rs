//! A polynomial multiplied out into terms, within limits on the work that this takes.

use super::lexer::Literal;

/// The most variables in one text.
pub(crate) const MAX_VARIABLES: usize = 32;

/// The exponent of each variable in a term.
pub(crate) type Exponents = [u8; MAX_VARIABLES];

const CONSTANT: Exponents = [0; MAX_VARIABLES];

/// The numbers that a text is read over. An error is the cause, in words.
pub(crate) trait Coefficient: Clone {
    /// How many terms multiplying out the brackets of one text may produce on the way.
    const MAX_EXPANDED_TERMS: usize;

    fn one() -> Self;
    fn from_literal(literal: Literal<'_>) -> Result<Self, String>;
    fn is_zero(&self) -> bool;
    fn negate(&mut self);
    fn add(&mut self, other: &Self);
    fn times(&self, other: &Self) -> Result<Self, String>;
    /// One divided by `self`, which is not zero.
    fn reciprocal(&self) -> Result<Self, String>;
    /// Refuses a term of too high a degree, as soon as one appears.
    fn check_degree(exponents: &Exponents) -> Result<(), String>;
}

/// Counts the terms that brackets have produced.
#[derive(Clone, Default)]
pub(super) struct Work(usize);

impl Work {
    /// Accounts for a step that yields `terms`. A lone term costs no more than reading it did.
    pub(super) fn spend<C: Coefficient>(&mut self, terms: usize) -> Result<(), String> {
        if terms > 1 {
            self.0 = self.0.saturating_add(terms);
        }
        if self.0 > C::MAX_EXPANDED_TERMS {
            return Err(format!(
                "multiplying out the brackets passes the limit of {} terms",
                C::MAX_EXPANDED_TERMS
            ));
        }
        Ok(())
    }
}

/// A sum of terms. Once collected, they are sorted by exponents, distinct and not zero.
#[derive(Clone, Debug)]
pub(crate) struct Expansion<C>(Vec<(Exponents, C)>);

impl<C: Coefficient> Expansion<C> {
    pub(crate) fn into_terms(self) -> Vec<(Exponents, C)> {
        self.0
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn constant(value: C) -> Self {
        Self(vec![(CONSTANT, value)]).collected()
    }

    pub(super) fn variable(index: usize) -> Self {
        let mut exponents = CONSTANT;
        exponents[index] = 1;
        Self(vec![(exponents, C::one())])
    }

    pub(super) fn negated(mut self) -> Self {
        self.0.iter_mut().for_each(|(_, value)| value.negate());
        self
    }

    /// Adds the terms of `other`, and leaves them to be collected.
    pub(super) fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    pub(super) fn collected(mut self) -> Self {
        // A product is a few sorted runs, which the stable sort merges in linear time.
        self.0.sort_by_key(|term| term.0);
        self.0.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1.add(&later.1);
            }
            alike
        });
        self.0.retain(|(_, value)| !value.is_zero());
        self
    }

    pub(super) fn times(&self, other: &Self, work: &mut Work) -> Result<Self, String> {
        let count = self.len().saturating_mul(other.len());
        work.spend::<C>(count)?;
        let mut terms = Vec::with_capacity(count);
        for (right, right_value) in &other.0 {
            for (left, left_value) in &self.0 {
                terms.push((product::<C>(left, right)?, left_value.times(right_value)?));
            }
        }
        Ok(Self(terms).collected())
    }

    pub(super) fn reciprocal(&self) -> Result<Self, String> {
        match &self.0[..] {
            [] => Err("this divides by zero".into()),
            [(CONSTANT, value)] => value.reciprocal().map(Self::constant),
            _ => Err("only a number can be a divisor or have a negative exponent".into()),
        }
    }

    pub(super) fn power(&self, exponent: u32, work: &mut Work) -> Result<Self, String> {
        let mut result = Self::constant(C::one());
        if self.len() > 1 {
            // Squaring a long sum makes far more terms than multiplying by a short one.
            for steps_left in (1..=exponent as usize).rev() {
                // Powers grow, so a limit that they will pass is seen long before it is reached.
                let ahead = steps_left.saturating_mul(result.len().saturating_mul(self.len()));
                work.clone().spend::<C>(ahead)?;
                result = result.times(self, work)?;
            }
        } else {
            for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
                result = result.times(&result, work)?;
                if exponent >> bit & 1 == 1 {
                    result = result.times(self, work)?;
                }
            }
        }
        Ok(result)
    }
}

fn product<C: Coefficient>(left: &Exponents, right: &Exponents) -> Result<Exponents, String> {
    let exponents: Exponents = std::array::from_fn(|index| left[index].wrapping_add(right[index]));
    let pairs = exponents.iter().zip(left);
    if pairs.fold(false, |wrapped, (sum, part)| wrapped | (sum < part)) {
        return Err(format!("a degree passes the limit of {}", u8::MAX));
    }
    C::check_degree(&exponents)?;
    Ok(exponents)
}
