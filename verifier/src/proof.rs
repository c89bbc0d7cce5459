//! A proof's two forms. Hints are neither trusted nor hashed: they only spare the verifier work.

use core::task::{Poll, ready};

use crate::backend::{Backend, Equation, Key, Ordinate, Witness};
use crate::error::{Error, Fault, Part};
use crate::reader::Reader;

/// What every hinted proof or receipt starts with.
pub const HINTS_MAGIC: &[u8; 4] = b"FDH1";

/// p, the order of the base field, big-endian.
const MODULUS: [u8; 48] = *b"\x1a\x01\x11\xea\x39\x7f\xe6\x9a\x4b\x1b\xa7\xb6\x43\x4b\xac\xd7\
    \x64\x77\x4b\x84\xf3\x85\x12\xbf\x67\x30\xd2\xa0\xf6\xb0\xf6\x24\
    \x1e\xab\xff\xfe\xb1\x53\xff\xff\xb9\xfe\xff\xff\xff\xff\xaa\xab";

type Pair<B> = fn(
    &B,
    &mut <B as Backend>::Pairing,
    &Equation<<B as Backend>::Point>,
    Option<&Witness>,
) -> Poll<Result<bool, Error>>;

/// The bytes of a proof or a receipt, and the form that they must have, for a key of type `K`.
///
/// Firmware links only the forms that it names. Without [`plain`](Self::plain) and
/// [`either`](Self::either), it has no final exponentiation.
pub struct Proof<'a, K: Key> {
    pub(crate) parts: Parts<'a>,
    pair: Pair<K>,
}

impl<'a, K: Key> Proof<'a, K> {
    /// A proof without hints.
    #[must_use]
    pub fn plain(bytes: &'a [u8]) -> Self {
        Self {
            parts: Parts::plain(bytes),
            pair: |key, pairing, equation, _| key.pair(pairing, equation).map(Ok),
        }
    }

    /// A proof with hints, as `fold-dcs prove --hints` writes it.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if it does not start with well-formed hints.
    pub fn hinted(bytes: &'a [u8]) -> Result<Self, Error> {
        Ok(Self {
            parts: Parts::hinted(bytes)?,
            pair: |key, pairing, equation, witness| match witness {
                Some(witness) => key.pair_hinted(pairing, equation, witness),
                None => Poll::Ready(Ok(false)),
            },
        })
    }

    /// A proof in whichever form its first bytes name.
    ///
    /// # Errors
    ///
    /// As [`hinted`](Self::hinted), if they name that one.
    pub fn either(bytes: &'a [u8]) -> Result<Self, Error> {
        if bytes.starts_with(HINTS_MAGIC) {
            Self::hinted(bytes)
        } else {
            Ok(Self::plain(bytes))
        }
    }

    /// Takes a step of the pairing check, which ends every verification.
    pub(crate) fn conclude(
        &self,
        key: &K,
        pairing: &mut K::Pairing,
        equation: &Equation<K::Point>,
    ) -> Poll<Result<(), Error>> {
        let witness = self.parts.witness;
        Poll::Ready(if let Some(check) = equation.check {
            check.require(ready!((self.pair)(key, pairing, equation, witness))?)
        } else {
            let is_zero = witness.is_none_or(|g| g.as_flattened().iter().all(|&byte| byte == 0));
            Part::Witness.require(is_zero, Fault::DoesNotFit)
        })
    }
}

impl<K: Key> Clone for Proof<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Key> Copy for Proof<'_, K> {}

/// A plain proof, and the hints that came with it.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub witness: Option<&'a Witness>,
    pub ordinates: &'a [Ordinate],
    pub plain: &'a [u8],
}

impl<'a> Parts<'a> {
    const fn plain(plain: &'a [u8]) -> Self {
        Self {
            witness: None,
            ordinates: &[],
            plain,
        }
    }

    #[inline(never)]
    fn hinted(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(bytes);
        reader.magic(HINTS_MAGIC, Part::HintsMagic)?;
        let count = usize::from(reader.u8(Part::Ordinates)?);
        let witness = reader
            .bytes(size_of::<Witness>(), Part::Witness)?
            .as_chunks()
            .0;
        let is_reduced = witness.iter().all(|part| part.iter().lt(&MODULUS));
        Part::Witness.require(is_reduced, Fault::OutOfRange)?;
        let ordinates = reader.bytes(count * size_of::<Ordinate>(), Part::Ordinates)?;
        Ok(Self {
            witness: Some(
                witness
                    .first_chunk()
                    .ok_or(Part::Witness.is(Fault::Truncated))?,
            ),
            ordinates: ordinates.as_chunks().0,
            plain: reader.rest(),
        })
    }

    pub fn either(bytes: &'a [u8]) -> Result<Self, Error> {
        if bytes.starts_with(HINTS_MAGIC) {
            Self::hinted(bytes)
        } else {
            Ok(Self::plain(bytes))
        }
    }
}

/// The plain proof or receipt in bytes of either form.
///
/// # Errors
///
/// [`Error::Malformed`] if they start with hints that are not well formed.
pub fn without_hints(bytes: &[u8]) -> Result<&[u8], Error> {
    Parts::either(bytes).map(|parts| parts.plain)
}

/// Hints give an ordinate for every point, or for none.
pub fn check_ordinates(ordinates: &[Ordinate], points: usize) -> Result<(), Error> {
    Part::Ordinates.require(
        ordinates.is_empty() || ordinates.len() == points,
        Fault::DoesNotFit,
    )
}
