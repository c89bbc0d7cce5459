//! Many totals in one proof, as one statement whose last polynomial weighs their ranges.

use std::ops::Range;

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::totals_statement;
use fold_dcs_verifier::{Statement, Totals};

use super::error::ProveError;
use super::polynomial::Polynomial;
use super::{Options, prove, require_powers};
use crate::setup::Setup;

/// Proves that the terms of `base` add up to each total over its range of rows, for [`Totals`] to
/// verify. The sum of `base` is ignored, and `polynomials` are its committed factors.
///
/// # Errors
///
/// As [`prove`], and [`ProveError::InvalidTotals`].
pub fn prove_totals(
    setup: &Setup,
    base: &Statement<'_>,
    totals: &[(Range<u64>, Scalar)],
    polynomials: &[&Polynomial],
    options: &Options,
) -> Result<Vec<u8>, ProveError> {
    require_powers(setup.log_size(), base.variables())?;
    let (statement, weights) = weigh(&setup.key(), base, totals)?;
    let statement = Statement::from_bytes(&statement).map_err(ProveError::InvalidTotals)?;
    prove(
        setup,
        &statement,
        &[polynomials, &[&weights]].concat(),
        options,
    )
}

/// The statement that is proved, and its external polynomial: Σ λⁱ·(row range i).
pub fn weigh(
    key: &[u8; 100],
    base: &Statement<'_>,
    totals: &[(Range<u64>, Scalar)],
) -> Result<(Vec<u8>, Polynomial), ProveError> {
    let mut statement = Vec::new();
    let lambda = Totals::new(base, totals.iter().cloned())
        .and_then(|totals| totals_statement(&totals, key, |piece| statement.extend(piece)))
        .map_err(ProveError::InvalidTotals)?;

    // First each row's difference from the one before, so that long ranges cost no more.
    let mut weights = vec![Scalar::zero(); (1 << base.variables()) + 1];
    let mut power = Scalar::one();
    for (rows, _) in totals {
        weights[rows.start as usize] += power;
        weights[rows.end as usize] -= power;
        power *= lambda;
    }
    weights.pop();
    accumulate(&mut weights);
    Ok((statement, Polynomial::from_table(weights)))
}

/// Replaces each value by the sum of those up to it.
pub fn accumulate(values: &mut [Scalar]) {
    let mut sum = Scalar::zero();
    for value in values {
        sum += *value;
        *value = sum;
    }
}
