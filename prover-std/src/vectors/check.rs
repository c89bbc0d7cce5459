//! Whether this implementation agrees with a case.

use fold_dcs_verifier::{Error, Factor, Key, PreparedKey, ReferenceKey, Statement};

use super::case::{Case, Ceremony, Recipe, SetupName, verdict};
use crate::prove::polynomial::{Polynomial, check_shape};
use crate::prove::{Options, commit, prove, setup_log_size};
use crate::setup::Setup;
use crate::table::expression::parse_polynomial;

/// A few lines of JSON can ask for a table of any size, so what is reproduced has a limit.
const MOST_LOG_SIZE: u8 = 20;

/// How far a case was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Checked {
    /// It gets its verdict, and its subclaim if it has one.
    Verdict,
    /// Its prover inputs also give its key, commitments and proof, byte for byte.
    Reproduced,
}

type Disagreement = Box<dyn std::error::Error + Send + Sync>;

/// Verifies a case, and proves it again if it says how. An error says what differs.
pub fn check(case: &Case) -> Result<Checked, Disagreement> {
    check_verdict(case, "reference", ReferenceKey::from_bytes)?;
    check_verdict(case, "tuned", PreparedKey::from_bytes)?;
    match &case.prover {
        Some(recipe) => reproduce(case, recipe).map(|()| Checked::Reproduced),
        None => Ok(Checked::Verdict),
    }
}

fn check_verdict<K: Key>(
    case: &Case,
    back_end: &str,
    read_key: fn(&[u8]) -> Result<K, Error>,
) -> Result<(), Disagreement> {
    let outcome = case.outcome(read_key);
    let (expected, found) = (&case.verdict, verdict(&outcome));
    if found != expected {
        let why = outcome
            .err()
            .map_or(String::new(), |error| format!(" ({error})"));
        return Err(format!(
            "expected {expected:?}, but the {back_end} back end answers {found:?}{why}"
        )
        .into());
    }
    let expected = case.subclaim.as_ref().map(|subclaim| subclaim.lowercase());
    require(
        outcome.is_err() || outcome == Ok(expected),
        &format!("the {back_end} back end leaves another subclaim"),
    )
}

fn reproduce(case: &Case, recipe: &Recipe) -> Result<(), Disagreement> {
    let statement = Statement::from_bytes(&case.statement)?;
    let options = Options::default()
        .opening(recipe.opening)
        .blocks(recipe.blocks.clone());
    let log_size = setup_log_size(&statement, &options)?;
    require_small(log_size)?;
    let given: Vec<_> = statement
        .factors()
        .filter(|factor| matches!(factor, Factor::Committed(_) | Factor::External { .. }))
        .collect();
    require(
        given.len() == recipe.polynomials.len(),
        "the prover inputs have more or fewer polynomials than the statement",
    )?;
    for factor in statement.factors() {
        require_small(check_shape(statement.variables().into(), factor.degree())?)?;
    }
    let setup = match &recipe.setup {
        SetupName::Seed(seed) => Setup::insecure_from_seed(seed, log_size)?,
        SetupName::Ceremony(Ceremony::Ethereum) => Setup::ethereum(),
    };
    require(setup.key()[..] == case.key, "the setup has another key")?;

    let mut polynomials = Vec::new();
    for (index, (factor, text)) in given.iter().zip(&recipe.polynomials).enumerate() {
        let monomials =
            parse_polynomial(text).map_err(|error| format!("polynomial {index}: {error}"))?;
        let polynomial =
            Polynomial::from_monomials(statement.variables(), factor.degree(), &monomials)?;
        if let Factor::Committed(commitment) = factor {
            require(
                commit(&setup, &polynomial)? == *commitment,
                &format!("polynomial {index} has another commitment"),
            )?;
        }
        polynomials.push(polynomial);
    }
    // A sum other than the statement's is refused here, as a false claim.
    let proof = prove(&setup, &statement, &Vec::from_iter(&polynomials), &options)?;
    let agreeing = proof
        .iter()
        .zip(&case.proof)
        .take_while(|(ours, theirs)| ours == theirs);
    require(
        proof == case.proof,
        &format!(
            "the prover's proof differs from byte {} on",
            agreeing.count()
        ),
    )
}

fn require_small(log_size: u8) -> Result<(), Disagreement> {
    require(
        log_size <= MOST_LOG_SIZE,
        &format!(
            "reproducing it takes a table of 2^{log_size} entries; the limit is 2^{MOST_LOG_SIZE}"
        ),
    )
}

fn require(agrees: bool, otherwise: &str) -> Result<(), Disagreement> {
    if agrees {
        Ok(())
    } else {
        Err(otherwise.into())
    }
}
