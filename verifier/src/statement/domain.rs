//! The set H that each variable runs over, and sums over it.

use bls12_381::Scalar;

use super::list::List;
use crate::backend::WireScalar;
use crate::error::{Error, Fault, Part};
use crate::limits::MAX_DOMAIN_ELEMENTS;
use crate::number::{Number, Value, compare, divides_group_order};
use crate::reader::Reader;
use crate::univariate::Univariate;

const HYPERCUBE: u8 = 0;
const LISTED: u8 = 1;
const COSET: u8 = 2;

/// What one step hashes.
const ELEMENTS_IN_A_PIECE: usize = 64;

/// The set that each variable runs over: H. [`Statement::over`](crate::Statement::over) checks it.
#[derive(Clone, Copy, Debug)]
pub struct Domain<'a>(Kind<'a>);

#[derive(Clone, Copy, Debug)]
enum Kind<'a> {
    Hypercube,
    Listed(Elements<'a>),
    Coset { size: u64, offset: Number<'a> },
}

#[derive(Clone, Copy, Debug)]
struct Elements<'a> {
    count: usize,
    list: List<'a, Scalar>,
}

impl Elements<'_> {
    fn iter(&self) -> impl Iterator<Item = Value<'_>> {
        self.list.items(Value::Given, |reader| {
            Value::read(reader, Part::DomainElement)
        })
    }
}

impl<'a> Domain<'a> {
    /// {0, 1}, which makes the sum one over a table's rows.
    #[must_use]
    pub const fn hypercube() -> Self {
        Self(Kind::Hypercube)
    }

    /// From 1 to 256 elements, strictly increasing as integers below r.
    #[must_use]
    pub const fn list(elements: &'a [Scalar]) -> Self {
        Self(Kind::Listed(Elements {
            count: elements.len(),
            list: List::Given(elements),
        }))
    }

    /// `offset`, which is not 0, times the `size`-th roots of 1. `size` divides r − 1.
    #[must_use]
    pub const fn coset(size: u64, offset: Scalar) -> Self {
        Self(Kind::Coset {
            size,
            offset: Number::Given(offset),
        })
    }

    /// The number of elements.
    #[must_use]
    pub const fn size(&self) -> u64 {
        match self.0 {
            Kind::Hypercube => 2,
            Kind::Listed(elements) => elements.count as u64,
            Kind::Coset { size, .. } => size,
        }
    }

    /// Whether this is [`hypercube`](Self::hypercube). A list of 0 and 1 is not.
    #[must_use]
    pub const fn is_hypercube(&self) -> bool {
        matches!(self.0, Kind::Hypercube)
    }

    /// The elements, if this is a [`list`](Self::list).
    #[must_use]
    pub fn elements(&self) -> Option<impl Iterator<Item = Scalar>> {
        match &self.0 {
            Kind::Listed(elements) => Some(elements.iter().map(|element| element.get())),
            _ => None,
        }
    }

    /// The offset, if this is a [`coset`](Self::coset).
    #[must_use]
    pub fn coset_offset(&self) -> Option<Scalar> {
        match self.0 {
            Kind::Coset { offset, .. } => Some(offset.value().get()),
            _ => None,
        }
    }

    pub(super) fn read(reader: &mut Reader<'a>) -> Result<Self, Error> {
        Ok(Self(match reader.u8(Part::DomainKind)? {
            HYPERCUBE => Kind::Hypercube,
            LISTED => {
                let count = usize::from(reader.u16(Part::DomainSize)?);
                check_count(count)?;
                let list = List::read(reader, count, |reader| {
                    Number::read(reader, Part::DomainElement)
                })?;
                Kind::Listed(Elements { count, list })
            }
            COSET => Kind::Coset {
                size: reader.u64(Part::DomainSize)?,
                offset: Number::read(reader, Part::CosetOffset)?,
            },
            _ => return Err(Part::DomainKind.is(Fault::Unknown)),
        }))
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        match &self.0 {
            Kind::Hypercube => Ok(()),
            Kind::Listed(elements) => {
                check_count(elements.count)?;
                let mut previous = None;
                elements.iter().try_for_each(|element| {
                    let bytes = element.bytes();
                    let increases = previous
                        .replace(bytes)
                        .is_none_or(|previous| compare(&previous, &bytes).is_lt());
                    Part::DomainElement.require(increases, Fault::NotIncreasing)
                })
            }
            Kind::Coset { size, offset } => {
                Part::DomainSize.require(divides_group_order(*size), Fault::OutOfRange)?;
                Part::CosetOffset.require(offset.value().bytes() != [0; 32], Fault::OutOfRange)
            }
        }
    }

    /// Writes one piece of its bytes, and says whether more follow. Only a long list has several.
    pub(super) fn encode(&self, piece: usize, write: &mut dyn FnMut(&[u8])) -> bool {
        match &self.0 {
            Kind::Hypercube => write(&[HYPERCUBE]),
            Kind::Listed(elements) => {
                if piece == 0 {
                    write(&[LISTED]);
                    write(&(elements.count as u16).to_le_bytes());
                }
                let done = piece * ELEMENTS_IN_A_PIECE;
                elements
                    .iter()
                    .skip(done)
                    .take(ELEMENTS_IN_A_PIECE)
                    .for_each(|element| write(&element.bytes()));
                return done < elements.count;
            }
            Kind::Coset { size, offset } => {
                write(&[COSET]);
                write(&size.to_le_bytes());
                write(&offset.value().bytes());
            }
        }
        false
    }

    /// One pass's share of a polynomial's sum over this domain, or `None` after the last.
    pub(crate) fn share<F: WireScalar>(
        &self,
        pass: usize,
        polynomial: Univariate<'_>,
    ) -> Option<F> {
        match &self.0 {
            _ if pass >= self.passes() => None,
            Kind::Hypercube => Some(polynomial.at(&F::from(pass as u64))),
            Kind::Listed(elements) => elements
                .iter()
                .nth(pass)
                .map(|element| polynomial.at(&element.get())),
            Kind::Coset { size, offset } => {
                Some(sum_over_coset(*size, &offset.value().get(), polynomial))
            }
        }
    }

    /// How many times [`sum_over`] goes through a polynomial's coefficients.
    pub(crate) const fn passes(&self) -> usize {
        match self.0 {
            Kind::Hypercube => 2,
            Kind::Listed(elements) => elements.count,
            Kind::Coset { .. } => 1,
        }
    }
}

fn check_count(count: usize) -> Result<(), Error> {
    Part::DomainSize.require(
        (1..=MAX_DOMAIN_ELEMENTS).contains(&count),
        Fault::OutOfRange,
    )
}

/// The sum of `polynomial` over `domain`: its coefficients times the power sums σₖ.
#[must_use]
pub fn sum_over<F: WireScalar>(domain: &Domain<'_>, polynomial: Univariate<'_>) -> F {
    (0..)
        .map_while(|pass| domain.share::<F>(pass, polynomial))
        .sum()
}

/// σₖ is size·offsetᵏ where the size divides k, and 0 elsewhere.
fn sum_over_coset<F: WireScalar>(size: u64, offset: &F, polynomial: Univariate<'_>) -> F {
    let (mut sum, mut scaled_power, mut until_multiple) = (F::ZERO, F::from(size), 0);
    for coefficient in polynomial.coefficients::<F>() {
        if until_multiple == 0 {
            sum += coefficient * scaled_power;
            until_multiple = size;
        }
        until_multiple = until_multiple.saturating_sub(1);
        scaled_power *= offset;
    }
    sum
}
