//! The whole story: header, rounds, the fold's two checks, the opening, one pairing check.

use crate::backend::{Backend, Key, ScalarBytes};
use crate::cost::Layout;
use crate::error::{Check, Error};
use crate::opening::{self, Claims, Equation};
use crate::statement::{Factor, Statement};
use crate::subclaim::Subclaim;
use crate::sumcheck;
use crate::summand::ExternalValues;
use crate::transcript::{ProofReader, Transcript};

/// Takes the final point, the external polynomials' values and the transcript's digest.
type Remainder<'r, F> = &'r mut dyn FnMut(&[F], &[&ScalarBytes], &[u8; 32]);

impl Statement<'_> {
    /// Checks that `proof` proves this statement. It never panics, and allocates nothing.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] or [`Error::False`] if it does not. [`Error::NeedsSubclaim`] if the
    /// statement has an external polynomial: use [`reduce`](Self::reduce).
    pub fn verify(&self, key: &impl Key, proof: &[u8]) -> Result<(), Error> {
        if self.has_external_factor() {
            return Err(Error::NeedsSubclaim);
        }
        check(self, key, proof, &mut |_, _, _| ())
    }

    #[inline(never)]
    fn has_external_factor(&self) -> bool {
        self.factors()
            .any(|factor| matches!(factor, Factor::External { .. }))
    }

    /// Makes every check of [`verify`](Self::verify), and returns what is left for the caller:
    /// the values that the external polynomials must have.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] or [`Error::False`] if a check fails.
    pub fn reduce(&self, key: &impl Key, proof: &[u8]) -> Result<Subclaim, Error> {
        let mut subclaim = Subclaim::empty();
        check(self, key, proof, &mut |point, values, digest| {
            subclaim.fill(point, values, digest)
        })?;
        Ok(subclaim)
    }
}

#[inline(never)]
fn check<B: Backend>(
    statement: &Statement<'_>,
    key: &B,
    proof: &[u8],
    remainder: Remainder<'_, B::Scalar>,
) -> Result<(), Error> {
    let equation = &mut Equation::unsatisfiable();
    let has_claims = reduce_to_equation(statement, key, proof, remainder, equation)?;
    Check::Opening.require(!has_claims || equation.holds(key))
}

/// Says whether there are claims on commitments, and if so writes their equation.
///
/// It has a frame of its own, so that the pairing can use the same stack after it.
#[inline(never)]
fn reduce_to_equation<B: Backend>(
    statement: &Statement<'_>,
    key: &B,
    proof: &[u8],
    remainder: Remainder<'_, B::Scalar>,
    equation: &mut Equation<B>,
) -> Result<bool, Error> {
    let header = Layout::read(statement, proof)?.header;
    let transcript = Transcript::new(key.encoded(), |absorb| statement.encode(absorb));
    let proof = &mut ProofReader::new(transcript, proof);
    let claims = &mut Claims::new();
    let externals = &mut ExternalValues::new();

    sumcheck::check(statement, &header, proof, claims, externals)?;
    let has_claims = !claims.is_empty();
    if has_claims {
        opening::open(header.opening(), claims, proof, equation)?;
    }
    remainder(claims.point(), externals, &proof.finish()?);
    Ok(has_claims)
}
