//! `.poly` text: one polynomial over the scalar field, as people, SymPy and Sage write it.

use bls12_381::Scalar;
use ff::Field;

use super::error::TextError;
use super::expansion::{Coefficient, Exponents, MAX_VARIABLES};
use super::lexer::{Lexer, Literal, Token};
use super::parser::{Parser, Resolver};
use crate::table::expression::Monomial;
use crate::words::excerpt;

/// Reads a polynomial in x1, x2, …. The monomials are distinct, and none is zero.
pub(crate) fn parse_polynomial(text: &str) -> Result<Vec<Monomial>, TextError> {
    parse_polynomial_in(text, &mut numbered_variable)
}

/// As [`parse_polynomial`], with other names for the variables.
pub(crate) fn parse_polynomial_in<'a>(
    text: &'a str,
    resolve: Resolver<'a>,
) -> Result<Vec<Monomial>, TextError> {
    let mut parser = Parser::new(Lexer::new(text, true), resolve)?;
    // A label, as in `f = x1 + 1`. With `x1 = x2` it would be an equation.
    if matches!(parser.token(), Token::Name(name) if variable_digits(name).is_none())
        && parser.then_comes('=')
    {
        parser.advance()?;
        parser.advance()?;
    }
    let wrapped = *parser.token() == Token::Name("Poly".into()) && parser.then_comes('(');
    if wrapped {
        parser.advance()?;
        parser.advance()?;
    }
    let terms = parser.sum::<Scalar>()?.into_terms();
    if wrapped {
        skip_sympy_arguments(&mut parser)?;
    }
    parser.take(';')?;
    parser.finish()?;
    let monomials = terms.into_iter().map(|(exponents, coefficient)| Monomial {
        coefficient,
        powers: (0..).zip(exponents).filter(|power| power.1 > 0).collect(),
    });
    Ok(monomials.collect())
}

/// Skips the end of SymPy's `Poly(x1 + 1, x1, domain='ZZ')`.
fn skip_sympy_arguments(parser: &mut Parser<'_>) -> Result<(), TextError> {
    while parser.take(',')? {
        let is_modulus = match parser.token() {
            Token::Name(name) => name == "modulus",
            _ => return Err(parser.expected("a variable or an option of Poly")),
        };
        parser.advance()?;
        if !parser.take('=')? {
            continue;
        }
        if is_modulus {
            let modulus = parser.sum::<Scalar>()?;
            if modulus.len() > 0 {
                return Err(parser.error("the modulus is not the order of BLS12-381's scalars"));
            }
        } else {
            let in_quotes = parser.take('\'')?;
            if !matches!(parser.token(), Token::Name(name) if ["ZZ", "QQ", "RR"].contains(&&**name))
            {
                return Err(parser.expected("the domain ZZ, QQ or RR"));
            }
            parser.advance()?;
            if in_quotes && !parser.take('\'')? {
                return Err(parser.expected("\"'\""));
            }
        }
    }
    if parser.take(')')? {
        Ok(())
    } else {
        Err(parser.expected("an operator (+ - * ^), \",\" or \")\""))
    }
}

/// The digits of `x12`, `X12` or `x_12`.
fn variable_digits(name: &str) -> Option<&str> {
    let rest = name.strip_prefix(['x', 'X'])?;
    let digits = rest.strip_prefix('_').unwrap_or(rest);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

fn numbered_variable(name: &str) -> Result<usize, String> {
    match variable_digits(name).map(str::parse) {
        Some(Ok(number @ 1..=MAX_VARIABLES)) => Ok(number - 1),
        Some(Ok(0)) => Err("variables count from x1; to count from x0, pass --names x0..".into()),
        Some(_) => Err(format!(
            "{} is past the limit of {MAX_VARIABLES} variables",
            excerpt(name)
        )),
        None => Err(format!(
            "{} is not one of x1 to x{MAX_VARIABLES}; list other names in order, as in --names x,y,z",
            excerpt(name)
        )),
    }
}

impl Coefficient for Scalar {
    // Enough for (1 + x1)*(1 + x2)*…*(1 + x20), and reached well within a second.
    const MAX_EXPANDED_TERMS: usize = 2_500_000;

    fn one() -> Self {
        Self::ONE
    }

    fn from_literal(literal: Literal<'_>) -> Result<Self, String> {
        // Up to 19 digits at a time fit a machine word.
        let (mut value, mut word, mut shift) = (Self::ZERO, 0, 1);
        for digit in literal.digits() {
            if shift == 10u64.pow(19) {
                value = value * Self::from(shift) + Self::from(word);
                (word, shift) = (0, 1);
            }
            (word, shift) = (word * 10 + u64::from(digit), shift * 10);
        }
        value = value * Self::from(shift) + Self::from(word);
        let place = literal.last_place();
        if place == 0 {
            return Ok(value);
        }
        let power = Field::pow_vartime(&Self::from(10), [place.unsigned_abs()]);
        Ok(value
            * if place < 0 {
                power.reciprocal()?
            } else {
                power
            })
    }

    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    fn negate(&mut self) {
        *self = -*self;
    }

    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn times(&self, other: &Self) -> Result<Self, String> {
        Ok(self * other)
    }

    fn reciprocal(&self) -> Result<Self, String> {
        Option::from(self.invert()).ok_or_else(|| "this divides by zero".into())
    }

    fn check_degree(_: &Exponents) -> Result<(), String> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const R: &str = "52435875175126190479447740508185965837690552500527637822603658699938581184513";

    fn read(text: &str) -> Vec<Monomial> {
        parse_polynomial(text).unwrap_or_else(|error| panic!("{text}: {error}"))
    }

    #[test]
    fn reads_terms() {
        let term = |coefficient, powers: &[(u8, u8)]| Monomial {
            coefficient,
            powers: powers.to_vec(),
        };
        let expected = [
            term(Scalar::from(7), &[]),
            term(-Scalar::ONE, &[(2, 1)]),
            term(Scalar::from(3), &[(0, 2), (1, 1)]),
        ];
        assert_eq!(read("3*x1^2*x2 - x3 + 7"), expected);
        assert_eq!(read("0"), []);
        assert_eq!(read(&format!("{R}*x1")), []);
    }

    #[test]
    fn spellings_agree() {
        for (text, plain) in [
            ("(x1 + x2)**2", "x1^2 + 2*x1*x2 + x2^2"),
            ("-x1^2", "0 - (x1*x1)"),
            ("2*-x1 - -3", "3 - 2*x1"),
            ("x1/2 + 1/2*x1", "x1"),
            ("0.250*x1*4 + 1e3 + 2^-1 + .5", "x1 + 1001"),
            ("x_1² − 3·X2", "x1^2 - 3*x2"),
            ("# note\rf = x1 \\\r\n + x2**(3); # end", "x1 + x2^3"),
            ("Poly(x1**2 + 1, x1, x2, domain='ZZ')", "x1^2 + 1"),
            (&format!("Poly(x1 - 1, x1, modulus={R})"), "x1 - 1"),
            ("x1^0 + (x1 - x1)^3", "1"),
            ("2^64", "18446744073709551616"),
        ] {
            assert_eq!(read(text), read(plain), "{text}");
        }
    }

    #[test]
    fn faults_have_a_place_and_a_cause() {
        for (text, message) in [
            ("", "line 1, column 1: expected a number"),
            ("x1 +\r\n  * x2", "line 2, column 3: expected a number"),
            ("3x1", "column 2: expected an operator"),
            ("x1 + (x2", "column 6: this bracket is never closed"),
            ("x1)", "closes nothing"),
            ("x0", "--names x0.."),
            ("x*y", "--names x,y,z"),
            ("x1 = x2", "expected an operator"),
            ("1/x1", "only a number"),
            ("x1^-1", "only a number"),
            ("x1/(1 - 1)", "divides by zero"),
            ("x1^1.5", "whole number"),
            ("x1^2^3", "needs brackets"),
            ("Poly(x1, x1, modulus=7)", "modulus"),
            ("x1^256", "limit of 255"),
            ("x1^200*x1^56", "limit of 255"),
            ("x1^4000000000", "limit of 4096"),
            ("x4000000000", "limit of 32"),
            ("1e99999999999999999999", "limit of 1000"),
            (&"9".repeat(1001), "limit of 1000"),
            (&"(".repeat(200_000), "limit of 256"),
            ("(x1 + x2 + x3)^200", "limit of 2500000"),
        ] {
            let error = parse_polynomial(text).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}
