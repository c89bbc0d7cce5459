//! The verifier's half of the commitment scheme on its own, without a sumcheck.

use core::task::Poll;

use bls12_381::Scalar;

use crate::backend::{Backend, Equation, Key, KeyBytes};
use crate::commitment::Commitment;
use crate::error::{Error, Fault, Part};
use crate::limits::{MAX_FACTORS, MAX_VARIABLES};
use crate::number::Value;
use crate::opening::{Claims, Opener, Opening};
use crate::proof::Proof;
use crate::reader::Reader;
use crate::steps::{Step, Steps, Task, block};
use crate::transcript::{Point, ProofReader, Transcript};

const CLAIM_MAGIC: &[u8; 4] = b"FDE1";
/// What every proof of evaluations starts with.
pub const EVALUATION_PROOF_MAGIC: &[u8; 4] = b"FDV1";

/// The claim that committed polynomials have given values at one point.
///
/// This is the paper's Eval for one polynomial, and its batched ℓ-Eval for several.
///
/// ```
/// use fold_dcs_verifier::{Commitment, Error, Evaluations, Key, Scalar};
///
/// fn check(key: &impl Key, pinned: Commitment, at: &[Scalar], value: Scalar, proof: &[u8])
/// -> Result<(), Error> {
///     Evaluations::new(at, &[(pinned, value)])?.verify(key, proof)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a claim proves nothing until it is verified"]
pub struct Evaluations<'a> {
    point: &'a [Scalar],
    values: &'a [(Commitment, Scalar)],
}

impl<'a> Evaluations<'a> {
    /// From 1 to 16 commitments, each with its value at `point`.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] unless each has one variable for each coordinate of the point.
    pub fn new(point: &'a [Scalar], values: &'a [(Commitment, Scalar)]) -> Result<Self, Error> {
        Part::Variables.require(
            (1..=MAX_VARIABLES).contains(&point.len()),
            Fault::OutOfRange,
        )?;
        Part::PolynomialCount
            .require((1..=MAX_FACTORS).contains(&values.len()), Fault::OutOfRange)?;
        for (commitment, _) in values {
            commitment.check_shape(point.len() as u8)?;
        }
        Ok(Self { point, values })
    }

    /// The point.
    #[must_use]
    pub const fn point(&self) -> &'a [Scalar] {
        self.point
    }

    /// Each commitment, with the value claimed for it.
    #[must_use]
    pub const fn values(&self) -> &'a [(Commitment, Scalar)] {
        self.values
    }

    /// Checks that `proof` proves every one of the values.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`], or [`Check::Opening`](crate::Check::Opening) if it does not.
    pub fn verify(&self, key: &impl Key, proof: &[u8]) -> Result<(), Error> {
        let proof = &Proof::plain(proof);
        block(key, proof, || self.task(key, proof), &mut ())
    }

    /// As [`verify`](Self::verify), in [`Steps`].
    #[inline(always)]
    pub fn start_verifying<K: Key>(
        &self,
        key: &'a K,
        proof: &'a [u8],
    ) -> Steps<'a, K, Evaluating<'a, K>> {
        let proof = Proof::plain(proof);
        Steps::new(key, proof, self.task(key, &proof), ())
    }

    #[inline(always)]
    fn task<K: Key>(&self, key: &'a K, proof: &Proof<'a, K>) -> Evaluating<'a, K> {
        let proof = ProofReader::new(key, &proof.parts);
        Evaluating {
            claim: *self,
            proof,
            claims: Claims::new(),
            opener: None,
        }
    }
}

/// The task of checking evaluations.
pub struct Evaluating<'a, B: Backend> {
    claim: Evaluations<'a>,
    proof: ProofReader<'a, B>,
    claims: Claims<'a, B::Scalar>,
    opener: Option<Opener<'a, B>>,
}

impl<B: Backend> Task<B> for Evaluating<'_, B> {
    type Output = ();

    fn step(&mut self, equation: &mut Equation<B::Point>, (): &mut ()) -> Step {
        if let Some(opener) = &mut self.opener {
            return opener.step(&self.claims, &mut self.proof, equation);
        }
        self.read_header()?;
        Poll::Pending
    }
}

impl<B: Backend> Evaluating<'_, B> {
    #[inline(never)]
    fn read_header(&mut self) -> Result<(), Error> {
        let Self {
            claim,
            proof,
            claims,
            opener,
        } = self;
        let (opening, header) = Reader::new(proof.unread().0).spanned(|reader| {
            reader.magic(EVALUATION_PROOF_MAGIC, Part::ProofMagic)?;
            Opening::read(reader)
        })?;
        opening.check_supported()?;
        *proof.transcript() = evaluation_transcript(claim, proof.key.encoded(), opening)?;
        proof.bytes(header.len(), Part::ProofMagic)?;

        for coordinate in claim.point {
            claims.push_coordinate(Value::Given(coordinate).get())?;
        }
        for (commitment, value) in claim.values {
            let point = Point::unhinted(commitment.bytes(), Part::Commitment);
            claims.push_whole(point, commitment.degree(), Value::Given(value))?;
        }
        *opener = Some(Opener::new(opening));
        Ok(())
    }
}

/// The transcript that a proof of `claim` starts from.
///
/// # Errors
///
/// [`Error::Malformed`] if this opening cannot serve the claim.
pub fn evaluation_transcript(
    claim: &Evaluations<'_>,
    key: &KeyBytes,
    opening: Opening,
) -> Result<Transcript, Error> {
    let variables = claim.point.len() as u8;
    let degrees = claim
        .values
        .iter()
        .map(|(commitment, _)| commitment.degree());
    opening.check_shapes(variables, degrees.clone().max().unwrap_or(1), degrees)?;
    Ok(Transcript::new(key, |absorb| {
        absorb(CLAIM_MAGIC);
        absorb(&[variables, claim.values.len() as u8]);
        for coordinate in claim.point {
            absorb(&Value::Given(coordinate).bytes());
        }
        for (commitment, value) in claim.values {
            absorb(&[commitment.degree()]);
            absorb(commitment.bytes());
            absorb(&Value::Given(value).bytes());
        }
    }))
}
