//! Commitments, sums and proofs: the library's front door.

pub mod blocks;
pub mod bounded;
pub mod dense;
pub mod error;
pub mod evaluation;
mod fold;
pub mod hints;
pub mod opening;
pub mod polynomial;
pub mod totals;
pub mod vector;
pub mod writer;

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::{arity, check_blocks, check_opening, width};
use fold_dcs_verifier::{Commitment, Error, Factor, Opening, ReferenceKey, Statement};

use crate::progress::Observer;
use crate::prove::blocks::CostModel;
use crate::prove::error::ProveError;
use crate::prove::fold::{Folded, Reduction, send_rounds};
use crate::prove::hints::add_hints;
use crate::prove::opening::open;
use crate::prove::polynomial::{Polynomial, check_shape};
use crate::prove::writer::ProofWriter;
use crate::setup::Setup;

/// Days of work on a laptop.
const MOST_OPERATIONS: f64 = 1e13;

/// The prover's choices. None of them changes what a proof means.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    opening: Opening,
    blocks: Option<Vec<u8>>,
    has_hints: bool,
}

impl Options {
    /// Sets the opening, which is compact by default.
    pub fn opening(self, opening: Opening) -> Self {
        Self { opening, ..self }
    }

    /// Sets how many variables each round takes. They add up to one less than the variables, and
    /// each takes at most half of those left.
    ///
    /// The default is halving, or for products a schedule that keeps the prover linear. All ones is
    /// the standard sumcheck, which has the longest proof and the fewest points.
    pub fn blocks(self, blocks: Vec<u8>) -> Self {
        Self {
            blocks: Some(blocks),
            ..self
        }
    }

    /// Adds hints, with which a device verifies sooner. They take 293 bytes, and 48 for each point.
    pub fn hints(self, has_hints: bool) -> Self {
        Self { has_hints, ..self }
    }
}

/// Commits to a polynomial. One commitment serves any number of proofs.
///
/// # Errors
///
/// [`ProveError::SetupTooSmall`] if its table has more entries than the setup has powers.
pub fn commit(setup: &Setup, polynomial: &Polynomial) -> Result<Commitment, ProveError> {
    let (variables, degree) = (polynomial.variables(), polynomial.degree());
    require_powers(setup.log_size(), check_shape(variables.into(), degree)?)?;
    let _stage = setup.observer().stage("committing");
    Ok(Commitment::from_point(
        &setup.commit(&polynomial.table().values),
        variables,
        degree,
    ))
}

/// What the statement's terms really add up to, whatever sum it claims.
///
/// `polynomials` are its committed and external factors, in its order.
///
/// # Errors
///
/// If they do not match the statement, or it has random weights.
pub fn sum(statement: &Statement<'_>, polynomials: &[&Polynomial]) -> Result<Scalar, ProveError> {
    sum_with(statement, polynomials, &Observer::default())
}

pub fn sum_with(
    statement: &Statement<'_>,
    polynomials: &[&Polynomial],
    observer: &Observer,
) -> Result<Scalar, ProveError> {
    if statement
        .factors()
        .any(|factor| factor == Factor::RandomWeights)
    {
        return Err(ProveError::SumDependsOnWeights);
    }
    require_feasible(CostModel::new(statement).round(0, statement.variables()))?;
    Ok(Folded::new(statement, polynomials, &[])?
        .partial_sum(0, observer)?
        .values[0])
}

/// Proves a statement. The same inputs give the same bytes, and they are verified before they are
/// returned.
///
/// `polynomials` are its committed and external factors, in its order.
///
/// # Errors
///
/// If the claim is false, the polynomials or the options do not match the statement, or the setup
/// is too small.
pub fn prove(
    setup: &Setup,
    statement: &Statement<'_>,
    polynomials: &[&Polynomial],
    options: &Options,
) -> Result<Vec<u8>, ProveError> {
    let (reduction, mut proof) = reduce(setup, statement, polynomials, options)?;
    if reduction.true_sum != statement.sum() {
        return Err(ProveError::FalseClaim);
    }
    open(
        options.opening,
        &reduction.claims,
        &reduction.point,
        &mut proof,
    );
    let proof = proof.finish();
    ReferenceKey::from_bytes(&setup.key())
        .and_then(|key| statement.reduce(&key, &proof).map(drop))
        .map_err(|error| {
            let given = statement.factors().filter(is_given).zip(polynomials);
            let committed = given.filter_map(|(factor, &polynomial)| match factor {
                Factor::Committed(commitment) => Some((commitment, polynomial)),
                _ => None,
            });
            blame(error, setup, committed)
        })?;
    match options.has_hints {
        true => add_hints(&setup.key(), statement, &proof).map_err(ProveError::SelfCheckFailed),
        false => Ok(proof),
    }
}

/// Whether the caller gives this factor's polynomial.
pub fn is_given(factor: &Factor) -> bool {
    matches!(factor, Factor::Committed(_) | Factor::External { .. })
}

/// Finds out why a finished proof was rejected, by making its commitments again.
fn blame<'a>(
    error: Error,
    setup: &Setup,
    mut committed: impl Iterator<Item = (Commitment, &'a Polynomial)>,
) -> ProveError {
    match committed.any(|(claimed, polynomial)| commit(setup, polynomial) != Ok(claimed)) {
        true => ProveError::CommitmentMismatch(error),
        false => ProveError::SelfCheckFailed(error),
    }
}

/// Goes through the rounds, even if the claim is false.
pub fn reduce<'a, 's>(
    setup: &'s Setup,
    statement: &'a Statement<'a>,
    polynomials: &[&'a Polynomial],
    options: &Options,
) -> Result<(Reduction<'a>, ProofWriter<'s>), ProveError> {
    let blocks = checked_blocks(statement, options)?;
    require_powers(
        setup.log_size(),
        log_size(statement, options.opening, &blocks),
    )?;
    let mut proof = ProofWriter::for_statement(setup, statement);
    let reduction = send_rounds(statement, polynomials, options.opening, &blocks, &mut proof)?;
    Ok((reduction, proof))
}

/// The logarithm of the powers that a proof needs, so that no more have to be loaded.
///
/// # Errors
///
/// If the options do not fit the statement.
pub fn setup_log_size(statement: &Statement<'_>, options: &Options) -> Result<u8, ProveError> {
    Ok(log_size(
        statement,
        options.opening,
        &checked_blocks(statement, options)?,
    ))
}

/// A statement's bytes, as [`Statement::from_bytes`] reads them.
#[must_use]
pub fn statement_bytes(statement: &Statement<'_>) -> Vec<u8> {
    let mut bytes = Vec::new();
    statement.encode(|piece| bytes.extend_from_slice(piece));
    bytes
}

fn checked_blocks(statement: &Statement<'_>, options: &Options) -> Result<Vec<u8>, ProveError> {
    check_opening(statement, options.opening).map_err(|_| ProveError::OpeningDoesNotFit)?;
    let model = CostModel::new(statement);
    let blocks = options
        .blocks
        .clone()
        .unwrap_or_else(|| model.choose_blocks());
    if check_blocks(statement, &blocks).is_err() {
        return Err(ProveError::InvalidBlocks {
            blocks,
            variables: statement.variables(),
        });
    }
    require_feasible(model.proof(&blocks))?;
    Ok(blocks)
}

fn log_size(statement: &Statement<'_>, opening: Opening, blocks: &[u8]) -> u8 {
    let width = width(statement.degree());
    let largest = CostModel::new(statement).largest_table(blocks);
    let largest_quotient = match opening {
        Opening::Zeromorph => arity(statement.variables(), width) - 1,
        _ => 0,
    };
    largest.map_or(0, |largest| largest.max(largest_quotient)) as u8
}

/// Both are logarithms.
pub fn require_powers(available: u8, needed: u8) -> Result<(), ProveError> {
    if needed <= available {
        Ok(())
    } else {
        Err(ProveError::SetupTooSmall { needed, available })
    }
}

fn require_feasible(operations: f64) -> Result<(), ProveError> {
    if operations <= MOST_OPERATIONS {
        Ok(())
    } else {
        Err(ProveError::TooCostly {
            log_operations: operations.log2() as u32,
        })
    }
}
