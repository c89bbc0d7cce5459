//! One term of a polynomial.

use bls12_381::Scalar;

/// A coefficient times powers of variables, such as 3·x₁²·x₄.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monomial {
    /// The constant factor.
    pub coefficient: Scalar,
    /// Pairs of a variable and its exponent. Variables count from 0, so x₁ is 0.
    pub powers: Vec<(u8, u8)>,
}
