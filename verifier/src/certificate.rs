//! Degree certificates: the paper's (d, D)-degree commitment, checked once for each commitment.

use core::task::Poll;

use ff::Field;

use crate::backend::{Backend, Equation, KEY_MAGIC, Key, KeyBytes};
use crate::combination::Combination;
use crate::commitment::{Commitment, arity, width};
use crate::error::{Check, Error, Fault, Part};
use crate::limits::MAX_ARITY;
use crate::proof::Proof;
use crate::reader::Reader;
use crate::steps::{Step, Steps, Task, block};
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
        let start = || self.task(commitment, certificate);
        block(&self.xi, &Proof::plain(&[]), start, &mut ())
    }

    /// As [`check`](Self::check), in [`Steps`].
    #[inline(always)]
    pub fn start_checking<'a>(
        &'a self,
        commitment: &'a Commitment,
        certificate: &'a [u8],
    ) -> Steps<'a, K, Certifying<'a, K>> {
        Steps::new(
            &self.xi,
            Proof::plain(&[]),
            self.task(commitment, certificate),
            (),
        )
    }

    #[inline(always)]
    fn task<'a>(&self, commitment: &'a Commitment, certificate: &'a [u8]) -> Certifying<'a, K> {
        let same_shape =
            (commitment.variables(), commitment.degree()) == (self.variables, self.degree);
        Certifying {
            commitment,
            same_shape,
            certificate: Some(certificate),
            sum: Combination::empty(),
        }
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

/// The task of checking a certificate.
pub struct Certifying<'a, B: Backend> {
    commitment: &'a Commitment,
    same_shape: bool,
    /// `None` once it is read.
    certificate: Option<&'a [u8]>,
    sum: Combination<'a, B>,
}

impl<B: Backend> Task<B> for Certifying<'_, B> {
    type Output = ();

    /// The certificate goes on the left. The commitment is added last, and so becomes the witness.
    fn step(&mut self, equation: &mut Equation<B::Point>, (): &mut ()) -> Step {
        let (zero, one) = (&B::Scalar::ZERO, &B::Scalar::ONE);
        let Some(mut reader) = self.certificate.take().map(Reader::new) else {
            return self.sum.close(zero, equation);
        };
        Part::Commitment.require(self.same_shape, Fault::WrongShape)?;
        let certificate = Point::unhinted(reader.array(Part::Certificate)?, Part::Certificate);
        reader.finish(Part::Certificate)?;
        equation.check = Some(Check::Certificate);
        self.sum.add(certificate, one, equation)?;
        self.sum.add(
            Point::unhinted(self.commitment.bytes(), Part::Commitment),
            zero,
            equation,
        )?;
        Poll::Pending
    }
}
