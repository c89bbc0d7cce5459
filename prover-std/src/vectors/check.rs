//! Whether this implementation agrees with a case.

use fold_dcs_verifier::hazmat::{HINTS_MAGIC, log_from_state};
use fold_dcs_verifier::{Factor, Key, Opening, PreparedKey, ReferenceKey, Statement};

use super::case::{ReadKey, opening_name, verdict};
use super::file::Vectors;
use super::format::{Case, Ceremony, Recipe, SetupName, bytes};
use super::trace::Trace;
use crate::Observer;
use crate::log::{Form, receipt};
use crate::prove::polynomial::{Polynomial, check_shape};
use crate::prove::{Options, commit, is_given, prove, setup_log_size};
use crate::setup::Setup;
use crate::table::expression::parse_polynomial;

/// A few lines of JSON can ask for a table of any size, so what is reproduced has a limit.
const MOST_LOG_SIZE: u8 = 20;

/// How far a case was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Checked {
    /// It gets its verdict, and its subclaim, new state and trace if it has them.
    Verdict,
    /// Its prover inputs also give its key, commitments and proof or receipt, byte for byte.
    Reproduced,
}

/// A case's name, and how far it was checked or else what differs.
pub type Outcome<'a> = (&'a str, Result<Checked, String>);

impl Vectors {
    /// Verifies each case with both back ends, and proves it again if it says how.
    pub fn check(&self, observer: &Observer) -> Vec<Outcome<'_>> {
        let progress = observer.start("checking the vectors", self.0.len());
        let cases = self.0.iter().inspect(|_| progress.advance(1));
        Vec::from_iter(
            cases.map(|case| (&*case.name, check(case).map_err(|cause| cause.to_string()))),
        )
    }
}

type Disagreement = Box<dyn std::error::Error + Send + Sync>;

pub fn check(case: &Case) -> Result<Checked, Disagreement> {
    check_verdict(case, "reference", ReferenceKey::from_bytes)?;
    check_verdict(case, "tuned", PreparedKey::from_bytes)?;
    let is_ours = |trace: &serde_json::Value| *trace == Trace::of(case).to_json();
    require(case.trace.iter().all(is_ours), "the trace differs")?;
    match (&case.prover, &case.setup, &case.after) {
        (Some(recipe), ..) => reproduce(case, recipe)?,
        (_, Some(setup), Some(_)) => reproduce_receipt(case, setup)?,
        _ => return Ok(Checked::Verdict),
    }
    Ok(Checked::Reproduced)
}

fn check_verdict<K: Key>(
    case: &Case,
    back_end: &str,
    read_key: ReadKey<K>,
) -> Result<(), Disagreement> {
    let outcome = case.outcome(read_key, &drop);
    let (expected, found) = (&case.verdict, verdict(&outcome));
    let why = outcome.as_ref().err().map(|error| format!(" ({error})"));
    let (who, why) = (format!("the {back_end} back end"), why.unwrap_or_default());
    let other_verdict = format!("expected {expected:?}, but {who} answers {found:?}{why}");
    require(found == expected, other_verdict)?;
    let Ok(left) = outcome else { return Ok(()) };
    let leaves = |what| format!("{who} leaves another {what}");
    require(left.subclaim == case.subclaim, leaves("subclaim"))?;
    require(
        case.after.is_none() || left.after == case.after,
        leaves("state"),
    )
}

fn reproduce(case: &Case, recipe: &Recipe) -> Result<(), Disagreement> {
    let statement = Statement::from_bytes(bytes(&case.statement))?;
    let mut openings = [Opening::Compact, Opening::Zeromorph].into_iter();
    let opening = openings.find(|&opening| opening_name(opening) == recipe.opening);
    let options = Options::default()
        .opening(opening.ok_or("the opening is neither compact nor zeromorph")?)
        .blocks(recipe.blocks.clone())
        .hints(bytes(&case.proof).starts_with(HINTS_MAGIC));
    let log_size = setup_log_size(&statement, &options)?;
    require_small(log_size)?;
    let given: Vec<_> = statement.factors().filter(is_given).collect();
    require(
        given.len() == recipe.polynomials.len(),
        "the prover inputs have more or fewer polynomials than the statement",
    )?;
    for factor in statement.factors() {
        require_small(check_shape(statement.variables().into(), factor.degree())?)?;
    }
    let setup = setup_of(case, &recipe.setup, log_size)?;

    let mut polynomials = Vec::new();
    for (index, (factor, text)) in given.iter().zip(&recipe.polynomials).enumerate() {
        let monomials =
            parse_polynomial(text).map_err(|error| format!("polynomial {index}: {error}"))?;
        let polynomial =
            Polynomial::from_monomials(statement.variables(), factor.degree(), &monomials)?;
        if let Factor::Committed(commitment) = factor {
            let other = format!("polynomial {index} has another commitment");
            require(commit(&setup, &polynomial)? == *commitment, other)?;
        }
        polynomials.push(polynomial);
    }
    // A sum other than the statement's is refused here, as a false claim.
    let proof = prove(&setup, &statement, &Vec::from_iter(&polynomials), &options)?;
    require_same("proof", &proof, bytes(&case.proof))
}

fn reproduce_receipt(case: &Case, name: &SetupName) -> Result<(), Disagreement> {
    let (state, batch, theirs) = (bytes(&case.state), bytes(&case.batch), bytes(&case.receipt));
    let rows = log_from_state(bytes(&case.after))?.rows();
    let log_size = (u32::BITS - rows.leading_zeros()) as u8;
    require_small(log_size)?;
    let setup = setup_of(case, name, log_size)?.into();
    let form = match theirs.starts_with(HINTS_MAGIC) {
        true => Form::Hinted,
        false => Form::Plain,
    };
    require_same(
        "receipt",
        receipt(&setup, state, batch, form)?.bytes(),
        theirs,
    )
}

fn setup_of(case: &Case, name: &SetupName, log_size: u8) -> Result<Setup, Disagreement> {
    let setup = match name {
        SetupName::Seed(seed) => Setup::insecure_from_seed(seed, log_size)?,
        SetupName::Ceremony(Ceremony::Ethereum) => Setup::ethereum(),
    };
    require(setup.key()[..] == case.key.0, "the setup has another key").map(|()| setup)
}

fn require_same(what: &str, ours: &[u8], theirs: &[u8]) -> Result<(), Disagreement> {
    let agreeing = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
    let cause = format!("the prover's {what} differs from byte {agreeing} on");
    require(ours == theirs, cause)
}

fn require_small(log_size: u8) -> Result<(), Disagreement> {
    let cause = format!(
        "reproducing it takes a table of 2^{log_size} entries; the limit is 2^{MOST_LOG_SIZE}"
    );
    require(log_size <= MOST_LOG_SIZE, cause)
}

fn require(agrees: bool, otherwise: impl Into<Disagreement>) -> Result<(), Disagreement> {
    agrees.then_some(()).ok_or_else(|| otherwise.into())
}
