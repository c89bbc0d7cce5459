//! Expressions over exact decimals, as queries write them.

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::{BigInt, Sign};
use bigdecimal::num_traits::{One, Zero};
use fold_dcs_verifier::limits::MAX_FACTORS_IN_TERM;

use super::error::TextError;
use super::expansion::{Coefficient, Expansion, Exponents};
use super::lexer::{Lexer, Literal};
use super::parser::{Parser, Resolver};

/// The most digits of a coefficient, on either side of its decimal point.
const MAX_DIGITS: u64 = 1000;

/// Distinct terms, none of them zero.
pub(crate) type Terms = Vec<(Exponents, BigDecimal)>;

/// Reads `EXPR`.
pub(crate) fn parse_sum<'a>(text: &'a str, resolve: Resolver<'a>) -> Result<Terms, TextError> {
    let mut parser = Parser::new(Lexer::new(text, false), resolve)?;
    let sum = parser.sum()?;
    parser.finish()?;
    Ok(sum.into_terms())
}

/// Reads `EXPR = EXPR`, as the left side minus the right.
pub(crate) fn parse_equation<'a>(text: &'a str, resolve: Resolver<'a>) -> Result<Terms, TextError> {
    let mut parser = Parser::new(Lexer::new(text, false), resolve)?;
    let mut difference: Expansion<BigDecimal> = parser.sum()?;
    if !parser.take('=')? {
        return Err(parser.expected("an operator (+ - * ^) or \"=\""));
    }
    difference.append(parser.sum()?.negated());
    parser.finish()?;
    Ok(difference.collected().into_terms())
}

fn within_limit(value: BigDecimal) -> Result<BigDecimal, String> {
    if value.digits() > MAX_DIGITS || value.fractional_digit_count().unsigned_abs() > MAX_DIGITS {
        return Err(format!("a number passes the limit of {MAX_DIGITS} digits"));
    }
    Ok(value)
}

impl Coefficient for BigDecimal {
    // A statement has room for 32; the rest is for terms that cancel.
    const MAX_EXPANDED_TERMS: usize = 10_000;

    fn one() -> Self {
        One::one()
    }

    fn from_literal(literal: Literal<'_>) -> Result<Self, String> {
        let digits: Vec<u8> = literal.digits().collect();
        let digits = BigInt::from_radix_be(Sign::Plus, &digits, 10).unwrap_or_default();
        within_limit(Self::new(digits, -literal.last_place()).normalized())
    }

    fn is_zero(&self) -> bool {
        Zero::is_zero(self)
    }

    fn negate(&mut self) {
        *self = -std::mem::take(self);
    }

    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn times(&self, other: &Self) -> Result<Self, String> {
        within_limit(self * other)
    }

    fn reciprocal(&self) -> Result<Self, String> {
        // A divisor of any power of ten is 2^a·5^b, so it divides ten to the number of its bits.
        let (digits, scale) = self.as_bigint_and_scale();
        let places = digits.bits() as u32;
        let power = BigInt::from(10).pow(places);
        if !(&power % &*digits).is_zero() {
            return Err(
                "dividing by this gives no exact decimal; divide the answer instead".into(),
            );
        }
        within_limit(Self::new(power / &*digits, i64::from(places) - scale).normalized())
    }

    fn check_degree(exponents: &Exponents) -> Result<(), String> {
        if exponents.iter().copied().map(usize::from).sum::<usize>() > MAX_FACTORS_IN_TERM {
            return Err(format!(
                "a product passes the limit of {MAX_FACTORS_IN_TERM} columns, counting repeats"
            ));
        }
        Ok(())
    }
}
