//! Claims that committed tables have given values at windows of one point.

use core::iter;

use ff::Field;
use heapless::Vec;

use crate::backend::{Ordinate, PointBytes, ScalarBytes, WireScalar};
#[cfg(feature = "zeromorph")]
use crate::commitment::arity;
use crate::commitment::width;
use crate::error::{Error, Fault, Part};
use crate::limits::{MAX_CLAIMS, MAX_FACTORS, MAX_VARIABLES};
use crate::number::Value;
use crate::transcript::Point;

/// Which coordinates of the point a table is read at, and at what width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The first coordinate, from 0.
    pub first: u8,
    /// How many coordinates.
    pub variables: u8,
    /// The bits of an exponent: δ.
    pub width: u8,
}

impl Window {
    /// The table's multilinear variables: nᵢ.
    #[must_use]
    #[cfg(feature = "zeromorph")]
    pub const fn arity(&self) -> usize {
        arity(self.variables, self.width)
    }

    /// Where the window starts in the whole point, lifted at this width: oᵢ.
    #[must_use]
    #[cfg(feature = "zeromorph")]
    pub const fn offset(&self) -> usize {
        arity(self.first, self.width)
    }

    /// The multilinear point, Yᵢ: each coordinate u becomes u, u², u⁴, and so on.
    pub fn lift<F: Field>(self, point: &[F]) -> impl Iterator<Item = F> {
        let mut coordinates = point
            .iter()
            .skip(self.first.into())
            .take(self.variables.into());
        let (mut power, mut squarings_left) = (F::ZERO, 0);
        iter::from_fn(move || {
            if squarings_left == 0 {
                (power, squarings_left) = (*coordinates.next()?, self.width);
            } else {
                power = power.square();
            }
            squarings_left = squarings_left.saturating_sub(1);
            Some(power)
        })
    }
}

/// The fields of a [`Point`] lie apart here, so that the window fills their padding.
pub struct Claim<'a> {
    point: (&'a PointBytes, Option<&'a Ordinate>),
    part: Part,
    pub window: Window,
    pub value: Value<'a>,
}

impl<'a> Claim<'a> {
    pub const fn new(commitment: Point<'a>, window: Window, value: Value<'a>) -> Self {
        Self {
            point: (commitment.bytes, commitment.ordinate),
            part: commitment.part,
            window,
            value,
        }
    }

    pub const fn commitment(&self) -> Point<'a> {
        Point {
            bytes: self.point.0,
            ordinate: self.point.1,
            part: self.part,
        }
    }
}

/// The point, u, and the claims at it: those on commitments, and the external polynomials' values.
pub struct Claims<'a, F> {
    point: Vec<F, MAX_VARIABLES>,
    list: Vec<Claim<'a>, MAX_CLAIMS>,
    externals: Vec<&'a ScalarBytes, MAX_FACTORS>,
}

impl<'a, F: WireScalar> Claims<'a, F> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            point: Vec::new(),
            list: Vec::new(),
            externals: Vec::new(),
        }
    }

    pub fn push_coordinate(&mut self, coordinate: F) -> Result<(), Error> {
        Part::Variables.require(self.point.push(coordinate).is_ok(), Fault::OutOfRange)
    }

    pub fn push(&mut self, claim: Claim<'a>) -> Result<(), Error> {
        Part::Claim.require(self.list.push(claim).is_ok(), Fault::OutOfRange)
    }

    /// A claim on a polynomial of this degree, at the whole point.
    pub fn push_whole(
        &mut self,
        commitment: Point<'a>,
        degree: u8,
        value: Value<'a>,
    ) -> Result<(), Error> {
        let window = Window {
            first: 0,
            variables: self.point.len() as u8,
            width: width(degree),
        };
        self.push(Claim::new(commitment, window, value))
    }

    pub fn push_external(&mut self, value: &'a ScalarBytes) -> Result<(), Error> {
        Part::PolynomialCount.require(self.externals.push(value).is_ok(), Fault::OutOfRange)
    }

    /// Known to be below r.
    pub fn externals(&self) -> &[&'a ScalarBytes] {
        &self.externals
    }

    pub fn point(&self) -> &[F] {
        &self.point
    }

    pub fn list(&self) -> &[Claim<'a>] {
        &self.list
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// V = Σ ρⁱvᵢ.
    #[cfg(feature = "compact")]
    pub fn combined_value(&self, rho: &F) -> F {
        self.list.iter().rfold(F::ZERO, |combined, claim| {
            combined * rho + claim.value.get::<F>()
        })
    }
}
