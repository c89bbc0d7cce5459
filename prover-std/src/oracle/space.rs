//! The polynomials that an oracle admits.

use ff::Field;

use super::error::{ParameterError, in_range};
use super::polynomial::SparsePolynomial;

const MAX_VARIABLES: usize = 1 << 16;
const MAX_DEGREE: usize = 255;

/// The polynomials in μ variables with partial degrees at most d and total degree at most D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space {
    pub(super) variables: usize,
    pub(super) degree: usize,
    pub(super) total_degree: usize,
}

impl Space {
    /// Takes μ, d and D.
    ///
    /// # Errors
    ///
    /// If one of them is 0, μ is over 65536, d is over 255, or D is over 65536·255.
    pub fn new(
        variables: usize,
        degree: usize,
        total_degree: usize,
    ) -> Result<Self, ParameterError> {
        in_range("the number of variables", variables, MAX_VARIABLES)?;
        in_range("the degree", degree, MAX_DEGREE)?;
        in_range("the total degree", total_degree, MAX_VARIABLES * MAX_DEGREE)?;
        Ok(Self {
            variables,
            degree,
            total_degree,
        })
    }

    pub(super) fn univariate(degree: usize) -> Self {
        Self {
            variables: 1,
            degree,
            total_degree: degree,
        }
    }

    /// The same degrees, in another number of variables.
    pub(super) fn in_variables(self, variables: usize) -> Self {
        Self { variables, ..self }
    }

    /// The highest degree that one variable can reach.
    pub(super) fn univariate_degree(self) -> usize {
        self.degree.min(self.total_degree)
    }

    /// The highest total degree that a term can reach.
    pub(super) fn term_degree(self) -> usize {
        self.total_degree.min(self.variables * self.degree)
    }

    pub(super) fn admit<F: Field>(
        self,
        polynomial: &SparsePolynomial<F>,
    ) -> Result<(), ParameterError> {
        require_equal(
            "number of variables",
            polynomial.variables(),
            self.variables,
        )?;
        for (_, powers) in polynomial.terms() {
            let exponents = powers.iter().map(|power| power.1);
            if let Some(degree) = exponents.clone().find(|&degree| degree > self.degree) {
                return outside("degree in one variable", degree, self.degree);
            }
            let total = exponents.sum();
            if total > self.total_degree {
                return outside("total degree", total, self.total_degree);
            }
        }
        Ok(())
    }
}

pub(super) fn require_equal(
    what: &'static str,
    value: usize,
    expected: usize,
) -> Result<(), ParameterError> {
    if value == expected {
        Ok(())
    } else {
        outside(what, value, expected)
    }
}

fn outside(what: &'static str, value: usize, expected: usize) -> Result<(), ParameterError> {
    Err(ParameterError::OutsideSpace {
        what,
        value,
        expected,
    })
}
