//! The commitment scheme on its own: opening a commitment whole, and proving its values.

use std::iter::zip;

use fold_dcs_verifier::hazmat::{EVALUATION_PROOF_MAGIC, evaluation_transcript};
use fold_dcs_verifier::{Commitment, Evaluations, Opening, ReferenceKey};

use crate::prove::error::ProveError;
use crate::prove::opening::{self, TableAt};
use crate::prove::polynomial::{Polynomial, check_shape};
use crate::prove::writer::ProofWriter;
use crate::prove::{blame, commit, require_powers};
use crate::setup::Setup;

/// Whether `commitment` is to this very polynomial, shape included: the paper's Open.
///
/// # Errors
///
/// As [`commit`].
pub fn opens(
    setup: &Setup,
    polynomial: &Polynomial,
    commitment: &Commitment,
) -> Result<bool, ProveError> {
    Ok(commit(setup, polynomial)? == *commitment)
}

/// Proves the values of committed polynomials at one point: the paper's Eval, or with several its
/// batched ℓ-Eval. `polynomials` are in the order of the claim's commitments.
///
/// ```
/// use fold_dcs_prover::{Polynomial, Scalar, Setup, commit, prove_evaluations};
/// use fold_dcs_verifier::{Evaluations, Opening, ReferenceKey};
///
/// let setup = Setup::ethereum();
/// let column = Polynomial::from_table([3, 1, 4, 1].map(Scalar::from).to_vec());
/// let point = [2, 5].map(Scalar::from);
/// let values = [(commit(&setup, &column)?, column.evaluate(&point).unwrap())];
///
/// let claim = Evaluations::new(&point, &values)?;
/// let proof = prove_evaluations(&setup, &claim, &[&column], Opening::Zeromorph)?;
/// claim.verify(&ReferenceKey::from_bytes(&setup.key())?, &proof)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If a value is false, the polynomials or the opening do not match the claim, or the setup is too
/// small.
pub fn prove_evaluations(
    setup: &Setup,
    claim: &Evaluations<'_>,
    polynomials: &[&Polynomial],
    opening: Opening,
) -> Result<Vec<u8>, ProveError> {
    let (expected, given) = (claim.values().len(), polynomials.len());
    if expected != given {
        return Err(ProveError::PolynomialCount { expected, given });
    }
    let mut claims = Vec::new();
    for (index, (polynomial, (commitment, value))) in zip(polynomials, claim.values()).enumerate() {
        let (variables, degree) = (commitment.variables(), commitment.degree());
        polynomial.require_shape(index, (variables, degree))?;
        require_powers(setup.log_size(), check_shape(variables.into(), degree)?)?;
        if polynomial.evaluate(claim.point()) != Some(*value) {
            return Err(ProveError::FalseClaim);
        }
        claims.push(TableAt {
            table: polynomial.table().borrowed(),
            first: 0,
        });
    }
    let transcript = evaluation_transcript(claim, &setup.key(), opening)
        .map_err(|_| ProveError::OpeningDoesNotFit)?;
    let mut proof = ProofWriter::new(setup, transcript);
    proof.send(EVALUATION_PROOF_MAGIC);
    proof.send(&[opening as u8]);
    opening::open(opening, &claims, claim.point(), &mut proof);
    let proof = proof.finish();
    ReferenceKey::from_bytes(&setup.key())
        .and_then(|key| claim.verify(&key, &proof))
        .map_err(|error| {
            let commitments = claim.values().iter().map(|(commitment, _)| *commitment);
            blame(error, setup, commitments.zip(polynomials.iter().copied()))
        })?;
    Ok(proof)
}
