//! The prover's data: a column of numbers, or a polynomial of any degree.

use std::collections::BTreeMap;

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::{arity, width};
use fold_dcs_verifier::limits::MAX_ARITY;

use crate::prove::dense::Dense;
use crate::prove::error::ProveError;
use crate::prove::vector::coefficients_to_values;
use crate::table::expression::Monomial;

/// A polynomial with a fixed number of variables and a bound on the degree in each.
///
/// It is held as a table of 2^(μδ) scalars, where δ is the number of bits in the degree.
///
/// ```
/// use fold_dcs_prover::{Polynomial, Scalar};
///
/// // Row k is the value where the variables are the bits of k, so this is x1 + 2·x2.
/// let column = Polynomial::from_table([0, 1, 2, 3].map(Scalar::from).to_vec());
/// assert_eq!(column.evaluate(&[2, 5].map(Scalar::from)), Some(Scalar::from(12)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    table: Dense<'static>,
    degree: u8,
}

impl Polynomial {
    /// The multilinear polynomial with these rows, padded with zeros to a power of two, at least 2.
    #[must_use]
    pub fn from_table(mut rows: Vec<Scalar>) -> Self {
        let size = rows.len().next_power_of_two().max(2);
        rows.resize(size, Scalar::zero());
        Self {
            table: Dense::new(rows, size.ilog2() as u8, 1),
            degree: 1,
        }
    }

    /// The sum of `monomials`, as a polynomial in this many `variables` and of at most this
    /// `degree` in each.
    ///
    /// # Errors
    ///
    /// If no polynomial has that shape, it does not fit in memory, or a monomial is beyond it.
    pub fn from_monomials(
        variables: u8,
        degree: u8,
        monomials: &[Monomial],
    ) -> Result<Self, ProveError> {
        check_shape(variables.into(), degree)?;
        let positions = monomials
            .iter()
            .map(|monomial| position_of(&monomial.powers, variables, degree))
            .collect::<Result<Vec<_>, _>>()?;
        let mut table = Dense::zero(variables, width(degree))?;
        let entries = table.values.to_mut();
        for (position, monomial) in positions.into_iter().zip(monomials) {
            entries[position] += monomial.coefficient;
        }
        coefficients_to_values(entries);
        Ok(Self { table, degree })
    }

    /// The number of variables: μ.
    #[must_use]
    pub const fn variables(&self) -> u8 {
        self.table.variables
    }

    /// The bound on the degree in each variable: d.
    #[must_use]
    pub const fn degree(&self) -> u8 {
        self.degree
    }

    /// The value at `point`, or `None` unless it has one coordinate for each variable.
    #[must_use]
    pub fn evaluate(&self, point: &[Scalar]) -> Option<Scalar> {
        (point.len() == usize::from(self.variables())).then(|| self.table.evaluate(point))
    }

    pub(crate) const fn table(&self) -> &Dense<'static> {
        &self.table
    }

    /// Checks that this, the polynomial at `index` of those given, has the `expected` shape.
    pub(crate) fn require_shape(&self, index: usize, expected: (u8, u8)) -> Result<(), ProveError> {
        let given = (self.variables(), self.degree);
        if given == expected {
            Ok(())
        } else {
            Err(ProveError::WrongShape {
                index,
                expected,
                given,
            })
        }
    }
}

/// Checks that a commitment can have this shape, and returns the logarithm of its table's size.
pub fn check_shape(variables: usize, degree: u8) -> Result<u8, ProveError> {
    match variables.saturating_mul(width(degree).into()) {
        log_size @ 1..=MAX_ARITY => Ok(log_size as u8),
        _ => Err(ProveError::ImpossibleShape { variables, degree }),
    }
}

/// Where a monomial's coefficient goes: its exponents are the position's digits.
fn position_of(powers: &[(u8, u8)], variables: u8, degree: u8) -> Result<usize, ProveError> {
    let mut exponents = BTreeMap::<u8, usize>::new();
    for &(variable, exponent) in powers.iter().filter(|(_, exponent)| *exponent != 0) {
        *exponents.entry(variable).or_default() += usize::from(exponent);
    }
    let bound = if exponents.keys().any(|&variable| variable >= variables) {
        format!("the last variable, x{variables}")
    } else if exponents.values().any(|&exponent| exponent > degree.into()) {
        format!("degree {degree} in each variable")
    } else {
        let digits = exponents
            .iter()
            .map(|(&variable, exponent)| exponent << arity(variable, width(degree)));
        return Ok(digits.sum());
    };
    Err(out_of_bounds(exponents, bound))
}

/// The error that names the monomial with these variables and exponents.
pub fn out_of_bounds(
    exponents: impl IntoIterator<Item = (u8, usize)>,
    bound: String,
) -> ProveError {
    let power = |(variable, exponent): (u8, usize)| match (usize::from(variable) + 1, exponent) {
        (_, 0) => None,
        (number, 1) => Some(format!("x{number}")),
        (number, _) => Some(format!("x{number}^{exponent}")),
    };
    let powers = Vec::from_iter(exponents.into_iter().filter_map(power));
    ProveError::MonomialOutOfBounds {
        monomial: powers.join("*"),
        bound,
    }
}
