//! What a verifier pins in place of a polynomial.

use bls12_381::G1Affine;

use crate::backend::PointBytes;
use crate::error::{Error, Fault, Part};
use crate::limits::MAX_ARITY;

/// A commitment to a polynomial, or to a column of a table, with its shape.
///
/// The point alone means nothing: read with one variable fewer, it commits to the first half of
/// the same rows. So the three parts are pinned together. The point is decoded and checked each
/// time that a proof is verified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Commitment {
    point: PointBytes,
    variables: u8,
    degree: u8,
}

impl Commitment {
    /// A compressed G1 point, the number of variables (μ), and the degree in each of them (d).
    ///
    /// A column of up to 2^μ rows has degree 1.
    #[must_use]
    pub const fn new(point: [u8; 48], variables: u8, degree: u8) -> Self {
        Self {
            point,
            variables,
            degree,
        }
    }

    /// As [`new`](Self::new), from a decoded point.
    #[must_use]
    pub fn from_point(point: &G1Affine, variables: u8, degree: u8) -> Self {
        Self::new(point.to_compressed(), variables, degree)
    }

    /// The compressed point.
    #[must_use]
    pub const fn bytes(&self) -> &[u8; 48] {
        &self.point
    }

    /// The number of variables.
    #[must_use]
    pub const fn variables(&self) -> u8 {
        self.variables
    }

    /// The bound on the degree in each variable.
    #[must_use]
    pub const fn degree(&self) -> u8 {
        self.degree
    }

    /// Checks that the shape is a possible one, and has this many variables.
    pub(crate) fn check_shape(&self, variables: u8) -> Result<(), Error> {
        Part::Commitment.require(self.variables == variables, Fault::WrongShape)?;
        let fits = (1..=MAX_ARITY).contains(&arity(variables, width(self.degree)));
        Part::PolynomialDegree.require(fits, Fault::OutOfRange)
    }
}

/// The bits that an exponent up to `degree` takes: δ.
#[must_use]
pub const fn width(degree: u8) -> u8 {
    (u8::BITS - degree.leading_zeros()) as u8
}

/// The multilinear variables that stand for `variables` of this width: n.
#[must_use]
pub const fn arity(variables: u8, width: u8) -> usize {
    variables as usize * width as usize
}
