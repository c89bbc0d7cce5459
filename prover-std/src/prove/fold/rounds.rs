//! The prover's messages, from the header to the claims.

use bls12_381::Scalar;
use fold_dcs_verifier::{Factor, Opening, Statement};

use super::folded::Folded;
use crate::prove::dense::Dense;
use crate::prove::error::ProveError;
use crate::prove::is_given;
use crate::prove::opening::TableAt;
use crate::prove::polynomial::Polynomial;
use crate::prove::vector::values_to_coefficients;
use crate::prove::writer::ProofWriter;

/// What the rounds leave to be opened.
pub struct Reduction<'a> {
    pub point: Vec<Scalar>,
    pub claims: Vec<TableAt<'a>>,
    /// What the polynomials really add up to, whatever the statement says.
    pub true_sum: Scalar,
}

/// `blocks` are known to fit the statement.
pub fn send_rounds<'a>(
    statement: &'a Statement<'a>,
    polynomials: &[&'a Polynomial],
    opening: Opening,
    blocks: &[u8],
    proof: &mut ProofWriter<'_>,
) -> Result<Reduction<'a>, ProveError> {
    let variables = statement.variables();
    let is_weighted = statement
        .factors()
        .any(|factor| factor == Factor::RandomWeights);
    let weights = proof.draw_point(if is_weighted { variables } else { 0 });
    let mut folded = Folded::new(statement, polynomials, &weights)?;
    proof.send_header(opening, blocks);

    let (mut point, mut round_claims, mut true_sum) = (Vec::new(), Vec::new(), None);
    let mut send_next = |folded: &Folded<'_>, block: u8, proof: &mut ProofWriter<'_>| {
        let round = folded.partial_sum(block, proof.observer())?;
        true_sum.get_or_insert_with(|| folded.total(&round));
        match block {
            1 => proof.send_scalars(&coefficients(&round)[..=statement.degree().into()]),
            _ => proof.send_commitment(&round.values),
        }
        Ok::<_, ProveError>((round, proof.draw_point(block)))
    };
    for &block in blocks {
        let (round, alpha) = send_next(&folded, block, proof)?;
        if block > 1 {
            let windows = [point.len() as u8, variables - block];
            round_claims.extend(windows.map(|first| TableAt {
                table: round.clone(),
                first,
            }));
        }
        folded.bind(&alpha);
        folded.fold_in(proof.draw(), round);
        point.extend(alpha);
    }
    let (_, beta) = send_next(&folded, 1, proof)?;
    folded.bind(&beta);
    point.extend(beta);

    let mut claims = Vec::new();
    let given = folded
        .factor_values()
        .filter(|(factor, _)| is_given(factor));
    for ((factor, value), polynomial) in given.zip(polynomials) {
        proof.send_scalars(&[value]);
        if let Factor::Committed(_) = factor {
            claims.push(TableAt {
                table: polynomial.table().borrowed(),
                first: 0,
            });
        }
    }
    for claim in round_claims {
        proof.send_scalars(&[claim.value_at(&point)]);
        claims.push(claim);
    }
    Ok(Reduction {
        point,
        claims,
        true_sum: true_sum.unwrap_or_default(),
    })
}

fn coefficients(univariate: &Dense<'_>) -> Vec<Scalar> {
    let mut coefficients = univariate.values.to_vec();
    values_to_coefficients(&mut coefficients);
    coefficients
}
