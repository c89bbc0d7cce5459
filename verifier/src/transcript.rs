//! Fiat–Shamir. Reading a message is what absorbs it, so none can be left out.

use core::mem;
use core::task::Poll;

use sha2::{Digest, Sha256};

use crate::backend::{Backend, KeyBytes, Ordinate, PointBytes, ScalarBytes, WireScalar};
use crate::error::{Error, Fault, Part};
use crate::number::Value;
use crate::proof::Parts;
use crate::reader::Reader;
use crate::trace::Event;

/// The running hash of the key, what is claimed, and every message so far.
#[derive(Clone)]
pub struct Transcript(Sha256);

impl Transcript {
    /// Starts from the key, and the bytes that `encode_claim` writes.
    pub fn new(key: &KeyBytes, encode_claim: impl FnOnce(&mut dyn FnMut(&[u8]))) -> Self {
        let mut transcript = Self::empty();
        transcript.absorb(key);
        encode_claim(&mut |bytes| transcript.absorb(bytes));
        transcript
    }

    pub(crate) fn empty() -> Self {
        Self(Sha256::new())
    }

    /// Appends bytes of the proof.
    #[inline(never)]
    pub fn absorb(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    /// The hash of everything so far.
    #[must_use]
    #[inline(never)]
    pub fn digest(&self) -> [u8; 32] {
        let mut hash = [0; 32];
        self.clone().finish(&mut hash);
        hash
    }

    /// Takes a challenge.
    #[inline(never)]
    pub fn draw<F: WireScalar>(&mut self) -> F {
        let (seed, wide) = (&mut [0; 32], &mut [0; 64]);
        self.finish(seed);
        for (half, label) in wide.as_chunks_mut().0.iter_mut().zip([0, 1]) {
            self.absorb(seed);
            self.absorb(&[label]);
            self.finish(half);
        }
        self.absorb(seed);
        self.absorb(&[2]);
        F::reduce(wide)
    }

    /// Writes the hash and starts afresh, which needs no copy of the state.
    #[inline(never)]
    fn finish(&mut self, hash: &mut [u8; 32]) {
        Digest::finalize_into_reset(&mut self.0, hash.into());
    }
}

/// The bytes that one step hashes, or that wait for the next challenge.
const HASHED_IN_A_STEP: usize = 2048;

/// A point that is left encoded: decoding is the costly part, so it waits for the cheap checks.
#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub bytes: &'a PointBytes,
    pub ordinate: Option<&'a Ordinate>,
    /// What to call it if it is no valid point.
    pub part: Part,
}

impl<'a> Point<'a> {
    /// Room for a point. It is no valid one.
    pub const UNREAD: Self = Self::unhinted(&[0; 48], Part::OpeningMessage);

    pub const fn unhinted(bytes: &'a PointBytes, part: Part) -> Self {
        Self {
            bytes,
            ordinate: None,
            part,
        }
    }
}

/// Points that lie one after another.
#[derive(Clone, Copy)]
pub struct Points<'a> {
    bytes: &'a [PointBytes],
    ordinates: &'a [Ordinate],
    part: Part,
}

impl<'a> Points<'a> {
    pub const NONE: Self = Self {
        bytes: &[],
        ordinates: &[],
        part: Part::ProofBody,
    };

    #[inline(never)]
    pub fn get(&self, index: usize) -> Option<Point<'a>> {
        Some(Point {
            bytes: self.bytes.get(index)?,
            ordinate: self.ordinates.get(index),
            part: self.part,
        })
    }
}

/// The verifier's end of the conversation.
pub struct ProofReader<'a, B> {
    pub key: &'a B,
    transcript: Transcript,
    reader: Reader<'a>,
    /// The key, or what was read last, as far as it is not yet absorbed. That is done before anything else is.
    backlog: &'a [u8],
    /// Those of the points to come, if there are any.
    ordinates: &'a [Ordinate],
}

impl<'a, B: Backend> ProofReader<'a, B> {
    #[inline(always)]
    pub fn new(key: &'a B, proof: &Parts<'a>) -> Self {
        Self {
            key,
            transcript: Transcript::empty(),
            reader: Reader::new(proof.plain),
            backlog: key.encoded(),
            ordinates: proof.ordinates,
        }
    }

    /// What is still to be read, which is the whole proof at first.
    pub const fn unread(&self) -> (&'a [u8], &'a [Ordinate]) {
        (self.reader.rest(), self.ordinates)
    }

    /// The transcript, with all that has been read.
    #[inline(never)]
    pub fn transcript(&mut self) -> &mut Transcript {
        self.transcript.absorb(mem::take(&mut self.backlog));
        &mut self.transcript
    }

    /// Absorbs a long message a piece at a time, so that no later step has to absorb it all.
    pub fn catch_up(&mut self) -> Poll<()> {
        let Some(piece) = self.backlog.split_off(..HASHED_IN_A_STEP) else {
            return Poll::Ready(());
        };
        self.transcript.absorb(piece);
        Poll::Pending
    }

    #[inline(always)]
    pub fn draw(&mut self, name: &'static str) -> B::Scalar {
        let challenge: B::Scalar = self.transcript().draw();
        self.key
            .observe(|| Event::Challenge(name, challenge.encode()));
        challenge
    }

    #[inline(never)]
    pub fn bytes(&mut self, count: usize, part: Part) -> Result<&'a [u8], Error> {
        self.transcript();
        self.backlog = self.reader.bytes(count, part)?;
        Ok(self.backlog)
    }

    /// The ordinates of the next points, or none if the hints have none.
    pub fn ordinates(&mut self, count: usize) -> &'a [Ordinate] {
        self.ordinates.split_off(..count).unwrap_or_default()
    }

    /// Points that come before the proof's own, as a log's state does.
    pub fn given(&mut self, bytes: &'a [PointBytes], part: Part) -> Points<'a> {
        Points {
            bytes,
            ordinates: self.ordinates(bytes.len()),
            part,
        }
    }

    #[inline(never)]
    pub fn points(&mut self, count: usize, part: Part) -> Result<Points<'a>, Error> {
        let points = self.arrays(count, part)?;
        for point in points {
            self.key.observe(|| Event::Point(*point));
        }
        Ok(self.given(points, part))
    }

    #[inline(never)]
    pub fn point(&mut self, part: Part) -> Result<Point<'a>, Error> {
        self.points(1, part)?
            .get(0)
            .ok_or(part.is(Fault::Truncated))
    }

    /// Scalars that are checked to be below r.
    #[inline(never)]
    pub fn scalars(&mut self, count: usize, part: Part) -> Result<&'a [ScalarBytes], Error> {
        let mut ahead = self.reader.clone();
        (0..count).try_for_each(|_| Value::read(&mut ahead, part).map(drop))?;
        self.arrays(count, part)
    }

    pub fn scalar(&mut self, part: Part) -> Result<&'a ScalarBytes, Error> {
        self.scalars(1, part)?
            .first()
            .ok_or(part.is(Fault::Truncated))
    }

    fn arrays<const N: usize>(&mut self, count: usize, part: Part) -> Result<&'a [[u8; N]], Error> {
        Ok(self.bytes(count.saturating_mul(N), part)?.as_chunks().0)
    }

    /// Checks that no byte is left.
    pub fn finish(&self) -> Result<(), Error> {
        self.reader.finish(Part::ProofBody)
    }
}
