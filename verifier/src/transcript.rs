//! Fiat–Shamir. Reading a message is what absorbs it, so none can be left out.

use sha2::{Digest, Sha256};

use crate::backend::{KeyBytes, PointBytes, ScalarBytes, WireScalar};
use crate::error::{Error, Fault, Part};
use crate::number::Number;
use crate::reader::Reader;

/// The running hash of the key, what is claimed, and every message so far.
#[derive(Clone)]
pub struct Transcript(Sha256);

impl Transcript {
    /// Starts from the key, and the bytes that `encode_claim` writes.
    pub fn new(key: &KeyBytes, encode_claim: impl FnOnce(&mut dyn FnMut(&[u8]))) -> Self {
        let mut transcript = Self(Sha256::new());
        transcript.absorb(key);
        encode_claim(&mut |bytes| transcript.absorb(bytes));
        transcript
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
        self.0.clone().finalize().into()
    }

    /// Takes a challenge.
    #[inline(never)]
    pub fn draw<F: WireScalar>(&mut self) -> F {
        let seed = self.digest();
        let mut wide = [0; 64];
        for (half, label) in wide.as_chunks_mut().0.iter_mut().zip([0, 1]) {
            self.restart(&seed, label);
            *half = self.digest();
        }
        self.restart(&seed, 2);
        F::reduce(&wide)
    }

    fn restart(&mut self, seed: &[u8; 32], label: u8) {
        self.0 = Sha256::new();
        self.absorb(seed);
        self.absorb(&[label]);
    }
}

/// The verifier's end of the conversation.
pub struct ProofReader<'a> {
    transcript: Transcript,
    reader: Reader<'a>,
}

impl<'a> ProofReader<'a> {
    pub const fn new(transcript: Transcript, proof: &'a [u8]) -> Self {
        Self {
            transcript,
            reader: Reader::new(proof),
        }
    }

    pub const fn transcript(&self) -> &Transcript {
        &self.transcript
    }

    pub fn draw<F: WireScalar>(&mut self) -> F {
        self.transcript.draw()
    }

    #[inline(never)]
    pub fn bytes(&mut self, count: usize, part: Part) -> Result<&'a [u8], Error> {
        let bytes = self.reader.bytes(count, part)?;
        self.transcript.absorb(bytes);
        Ok(bytes)
    }

    /// Points are left encoded: decoding is the costly part, so it waits for the cheap checks.
    pub fn points(&mut self, count: usize, part: Part) -> Result<&'a [PointBytes], Error> {
        self.arrays(count, part)
    }

    pub fn point(&mut self, part: Part) -> Result<&'a PointBytes, Error> {
        self.points(1, part)?
            .first()
            .ok_or(part.is(Fault::Truncated))
    }

    /// Scalars that are checked to be below r.
    #[inline(never)]
    pub fn scalars(&mut self, count: usize, part: Part) -> Result<&'a [ScalarBytes], Error> {
        let mut ahead = self.reader.clone();
        (0..count).try_for_each(|_| Number::read(&mut ahead, part).map(drop))?;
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

    /// Checks that no byte is left, and returns the transcript's digest.
    pub fn finish(&self) -> Result<[u8; 32], Error> {
        self.reader.finish(Part::ProofBody)?;
        Ok(self.transcript.digest())
    }
}
