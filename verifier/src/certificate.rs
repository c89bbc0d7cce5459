//! Degree certificates: the paper's (d, D)-degree commitment, checked once for each commitment.

use ff::Field;

use crate::backend::{Backend, Equation, KEY_MAGIC, Key, KeyBytes, PointBytes};
use crate::combination::Combination;
use crate::commitment::{Commitment, arity, width};
use crate::error::{Check, Error, Fault, Part};
use crate::limits::MAX_ARITY;
use crate::proof::Proof;
use crate::reader::Reader;
use crate::steps::{finish, finish_pairing};
use crate::transcript::Point;

/// What every degree key starts with.
pub const DEGREE_KEY_MAGIC: &[u8; 4] = b"FDD1";

/// The verifier's part of a bounded setup: its bounds, and \[ξ\]₂ for the back end `K`.
///
/// A proof shows no degree bound. A certificate that this key accepts shows that the committed
/// polynomial has at most its [`degree`](Self::degree) in each variable and its
/// [`total_degree`](Self::total_degree) in all.
///
/// ```
/// use fold_dcs_verifier::{Commitment, DegreeKey, Error, ReferenceKey};
///
/// fn admit(degree_key: &[u8], offered: &Commitment, certificate: &[u8]) -> Result<(), Error> {
///     DegreeKey::<ReferenceKey>::from_bytes(degree_key)?.check(offered, certificate)
/// }
/// ```
#[derive(Clone, Debug)]
pub struct DegreeKey<K> {
    variables: u8,
    degree: u8,
    total_degree: u16,
    /// The equation has the shape of an opening's, with ξ in the place of τ.
    xi: K,
}

impl<K: Key> DegreeKey<K> {
    /// Reads a degree key's 104 bytes. They must come from someone you trust, as any key must.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] names the field and what is wrong with it.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(bytes);
        reader.magic(DEGREE_KEY_MAGIC, Part::KeyMagic)?;
        let variables = reader.u8(Part::KeyBounds)?;
        let degree = reader.u8(Part::KeyBounds)?;
        let total_degree = reader.u16(Part::KeyBounds)?;
        let point: &[u8; 96] = reader.array(Part::KeyPoint)?;
        reader.finish(Part::KeyPoint)?;
        let is_possible = (1..=MAX_ARITY).contains(&arity(variables, width(degree)));
        Part::KeyBounds.require(is_possible, Fault::OutOfRange)?;

        let mut as_key: KeyBytes = [0; 100];
        for (byte, source) in as_key.iter_mut().zip(KEY_MAGIC.iter().chain(point)) {
            *byte = *source;
        }
        Ok(Self {
            variables,
            degree,
            total_degree,
            xi: K::decode(&as_key)?,
        })
    }

    /// Checks that `certificate`, 48 bytes, shows `commitment` to be within this key's bounds.
    ///
    /// # Errors
    ///
    /// [`Check::Certificate`] if it does not, and [`Error::Malformed`] if either is no valid point
    /// or the commitment's variables or degree are not this key's.
    pub fn check(&self, commitment: &Commitment, certificate: &[u8]) -> Result<(), Error> {
        let same_shape =
            (commitment.variables(), commitment.degree()) == (self.variables, self.degree);
        Part::Commitment.require(same_shape, Fault::WrongShape)?;
        let mut reader = Reader::new(certificate);
        let certificate = reader.array(Part::Certificate)?;
        reader.finish(Part::Certificate)?;
        let equation = &mut Equation::unsatisfiable(&self.xi);
        write_equation::<K>(certificate, commitment.bytes(), equation)?;
        finish_pairing(&self.xi, &Proof::plain(&[]), equation)
            .or(Err(Error::False(Check::Certificate)))
    }

    /// The number of variables: μ.
    #[must_use]
    pub const fn variables(&self) -> u8 {
        self.variables
    }

    /// The bound on the degree in each variable: d.
    #[must_use]
    pub const fn degree(&self) -> u8 {
        self.degree
    }

    /// The bound on the total degree: D.
    #[must_use]
    pub const fn total_degree(&self) -> u16 {
        self.total_degree
    }
}

/// The certificate goes on the left. The commitment is added last, and so becomes the witness.
#[inline(never)]
fn write_equation<B: Backend>(
    certificate: &PointBytes,
    commitment: &PointBytes,
    equation: &mut Equation<B::Point>,
) -> Result<(), Error> {
    let (sum, zero) = (&mut Combination::<B>::empty(), &B::Scalar::ZERO);
    sum.add(
        Point::unhinted(certificate, Part::Certificate),
        &B::Scalar::ONE,
        equation,
    )?;
    sum.add(
        Point::unhinted(commitment, Part::Commitment),
        zero,
        equation,
    )?;
    finish(|| sum.close(zero, equation))
}
