//! One product in the sum of products that a statement adds up.

use bls12_381::Scalar;

use crate::backend::WireScalar;
use crate::error::{Error, Part};
use crate::number::Number;
use crate::reader::Reader;

/// A coefficient times some of a statement's [`Factor`](crate::Factor)s.
#[derive(Clone, Copy, Debug)]
pub struct Term<'a> {
    coefficient: Number<'a>,
    factors: &'a [u8],
}

impl<'a> Term<'a> {
    /// `coefficient` times the factors at these positions: at most 8, which may repeat.
    #[must_use]
    pub const fn new(coefficient: Scalar, factors: &'a [u8]) -> Self {
        Self {
            coefficient: Number::Given(coefficient),
            factors,
        }
    }

    /// The coefficient.
    #[must_use]
    pub fn coefficient(&self) -> Scalar {
        self.coefficient_in()
    }

    /// The positions of its factors in the statement's list.
    #[must_use]
    pub const fn factors(&self) -> &'a [u8] {
        self.factors
    }

    pub(crate) fn coefficient_in<F: WireScalar>(&self) -> F {
        self.coefficient.value().get()
    }

    #[inline(never)]
    pub(super) fn read(reader: &mut Reader<'a>) -> Result<Self, Error> {
        let coefficient = Number::read(reader, Part::Coefficient)?;
        let count = reader.u8(Part::FactorCount)?;
        let factors = reader.bytes(count.into(), Part::FactorIndex)?;
        Ok(Self {
            coefficient,
            factors,
        })
    }

    pub(super) fn encode(&self, more_factors: &[u8], write: &mut dyn FnMut(&[u8])) {
        write(&self.coefficient.value().bytes());
        write(&[(self.factors.len() + more_factors.len()) as u8]);
        write(self.factors);
        write(more_factors);
    }
}
