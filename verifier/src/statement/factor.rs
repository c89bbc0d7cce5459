//! The polynomials that a statement's terms multiply together.

use crate::backend::PointBytes;
use crate::commitment::Commitment;
use crate::error::{Error, Fault, Part};
use crate::reader::Reader;

const COMMITTED: u8 = 0;
const EXTERNAL: u8 = 1;
const ROWS: u8 = 2;
const RANDOM_WEIGHTS: u8 = 3;

/// One of a statement's polynomials, pᵢ, which its [`Term`](crate::Term)s name by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Factor {
    /// A polynomial or column that the verifier knows only by its commitment.
    Committed(Commitment),
    /// The caller's own polynomial, whose value it must check in the [`Subclaim`](crate::Subclaim).
    External {
        /// Its degree in each variable, at least 1.
        degree: u8,
        /// Bytes that pin it down, as a hash would. If the prover could still choose the
        /// polynomial after these, it could prove anything.
        name: [u8; 32],
    },
    /// 1 on the rows from `first` to before `end`, and 0 on the others. It needs the hypercube.
    Rows {
        /// The first row that counts, from 0.
        first: u64,
        /// The row after the last that counts.
        end: u64,
    },
    /// A random weight for each row. It needs the hypercube.
    ///
    /// As a factor of every term, with a sum of 0, it says that the rest is 0 on every row.
    RandomWeights,
}

impl Factor {
    /// The degree in each variable.
    #[must_use]
    pub const fn degree(&self) -> u8 {
        match self {
            Self::Committed(commitment) => commitment.degree(),
            Self::External { degree, .. } => *degree,
            Self::Rows { .. } | Self::RandomWeights => 1,
        }
    }

    /// Whether a proof states this factor's value, because the verifier cannot work it out.
    pub(crate) const fn is_claimed(&self) -> bool {
        matches!(self, Self::Committed(_) | Self::External { .. })
    }

    /// The factor, and where its commitment lies if it has one.
    pub(super) fn with_point(&self) -> (Self, Option<&PointBytes>) {
        match self {
            Self::Committed(commitment) => (*self, Some(commitment.bytes())),
            _ => (*self, None),
        }
    }

    /// Reads what [`with_point`](Self::with_point) returns.
    #[inline(never)]
    pub(super) fn read<'a>(
        reader: &mut Reader<'a>,
        variables: u8,
    ) -> Result<(Self, Option<&'a PointBytes>), Error> {
        let factor = match reader.u8(Part::PolynomialKind)? {
            COMMITTED => {
                let degree = reader.u8(Part::PolynomialDegree)?;
                let point = reader.array(Part::Commitment)?;
                let commitment = Commitment::new(*point, variables, degree);
                return Ok((Self::Committed(commitment), Some(point)));
            }
            EXTERNAL => Self::External {
                degree: reader.u8(Part::PolynomialDegree)?,
                name: *reader.array(Part::ExternalName)?,
            },
            ROWS => Self::Rows {
                first: reader.u64(Part::RowRange)?,
                end: reader.u64(Part::RowRange)?,
            },
            RANDOM_WEIGHTS => Self::RandomWeights,
            _ => return Err(Part::PolynomialKind.is(Fault::Unknown)),
        };
        Ok((factor, None))
    }

    /// `variables` is known to be at most 32.
    pub(super) fn check(&self, variables: u8, on_hypercube: bool) -> Result<(), Error> {
        match *self {
            Self::Committed(commitment) => commitment.check_shape(variables),
            Self::External { degree, .. } => {
                Part::PolynomialDegree.require(degree != 0, Fault::OutOfRange)
            }
            Self::Rows { first, end } => {
                Part::RowRange.require(on_hypercube, Fault::NeedsHypercube)?;
                Part::RowRange.require(first <= end && end <= 1 << variables, Fault::OutOfRange)
            }
            Self::RandomWeights => Part::RandomWeights.require(on_hypercube, Fault::NeedsHypercube),
        }
    }

    pub(super) fn encode(&self, write: &mut dyn FnMut(&[u8])) {
        match self {
            Self::Committed(commitment) => {
                write(&[COMMITTED, commitment.degree()]);
                write(commitment.bytes());
            }
            Self::External { degree, name } => {
                write(&[EXTERNAL, *degree]);
                write(name);
            }
            Self::Rows { first, end } => {
                write(&[ROWS]);
                write(&first.to_le_bytes());
                write(&end.to_le_bytes());
            }
            Self::RandomWeights => write(&[RANDOM_WEIGHTS]),
        }
    }
}
