//! A polynomial from its text.

use std::io::Read;

use super::error::{QueryError, Result};
use crate::prove::polynomial::check_shape;
use crate::prove::require_powers;
use crate::table::encoding::{Encoding, MIB, read_text};
use crate::table::expression::{VariableNames, parse_polynomial, parse_polynomial_in};
use crate::{Observer, Polynomial, SetupSource};

/// How to read a polynomial such as `3*x1^2*x2 - x3 + 7`. What is `None` is found from the text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PolynomialOptions {
    /// The number of variables.
    pub variables: Option<u8>,
    /// The bound on the degree in each.
    pub degree: Option<u8>,
    /// Other names than x1, x2 and so on.
    pub names: Option<VariableNames>,
    /// The text's encoding.
    pub encoding: Option<Encoding>,
    /// Who is warned if the encoding is a guess.
    pub observer: Observer,
}

impl Polynomial {
    /// The most bytes that [`Self::read`] takes.
    pub const MAX_BYTES: u64 = 256 * MIB;

    /// Reads a polynomial's text. One that is too large for `setup` is refused before it takes
    /// memory.
    pub fn read(
        reader: impl Read,
        options: &PolynomialOptions,
        setup: &SetupSource,
    ) -> Result<Self> {
        let text = read_text(reader, Self::MAX_BYTES, options.encoding, &options.observer)?;
        let monomials = match &options.names {
            Some(names) => parse_polynomial_in(&text, &mut |name| names.position(name)),
            None => parse_polynomial(&text),
        };
        let monomials = monomials.map_err(|error| QueryError::Syntax(error.to_string()))?;
        let powers = monomials.iter().flat_map(|monomial| &monomial.powers);
        let least = powers.fold((1, 1), |(variables, degree), &(variable, exponent)| {
            (variables.max(variable + 1), degree.max(exponent))
        });
        let variables = options.variables.unwrap_or(least.0);
        let degree = options.degree.unwrap_or(least.1);
        require_powers(setup.log_size(), check_shape(variables.into(), degree)?)?;
        Ok(Self::from_monomials(variables, degree, &monomials)?)
    }
}
