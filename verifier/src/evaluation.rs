//! The verifier's half of the commitment scheme on its own, without a sumcheck.

use bls12_381::Scalar;

use crate::backend::{Backend, Equation, Key, KeyBytes};
use crate::commitment::Commitment;
use crate::error::{Error, Fault, Part};
use crate::limits::{MAX_FACTORS, MAX_VARIABLES};
use crate::number::Number;
use crate::opening::{Claims, Opener, Opening};
use crate::proof::Proof;
use crate::reader::Reader;
use crate::steps::{finish, finish_pairing};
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
        let proof = Proof::plain(proof);
        let equation = &mut Equation::unsatisfiable(key);
        self.reduce_to_equation(ProofReader::new(key, &proof.parts), equation)?;
        finish_pairing(key, &proof, equation)
    }

    #[inline(never)]
    fn reduce_to_equation<B: Backend>(
        &self,
        proof: ProofReader<'_, B>,
        equation: &mut Equation<B::Point>,
    ) -> Result<(), Error> {
        let mut encoded_values = [[0; 32]; MAX_FACTORS];
        let proof = &mut { proof };
        let (opening, header) = Reader::new(proof.unread().0).spanned(|reader| {
            reader.magic(EVALUATION_PROOF_MAGIC, Part::ProofMagic)?;
            Opening::read(reader)
        })?;
        opening.check_supported()?;
        *proof.transcript() = evaluation_transcript(self, proof.key.encoded(), opening)?;
        proof.bytes(header.len(), Part::ProofMagic)?;

        let claims = &mut Claims::new();
        for coordinate in self.point {
            claims.push_coordinate(Number::Given(*coordinate).value())?;
        }
        for ((commitment, value), encoded) in self.values.iter().zip(&mut encoded_values) {
            *encoded = Number::Given(*value).bytes();
            let point = Point::unhinted(commitment.bytes(), Part::Commitment);
            claims.push_whole(point, commitment.degree(), encoded)?;
        }
        let opener = &mut Opener::new(opening);
        finish(|| opener.step(claims, proof, equation))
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
            absorb(&Number::Given(*coordinate).bytes());
        }
        for (commitment, value) in claim.values {
            absorb(&[commitment.degree()]);
            absorb(commitment.bytes());
            absorb(&Number::Given(*value).bytes());
        }
    }))
}
