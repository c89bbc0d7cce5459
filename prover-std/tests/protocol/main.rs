//! Properties of the whole protocol, on seeded random statements, against brute force.

mod changes;
mod completeness;
#[path = "../../src/vectors/format.rs"]
mod format;
mod instance;
mod known_answers;
mod model;
mod refusals;
mod rounds;
mod scheme;

use std::sync::LazyLock;

use fold_dcs_prover::{Scalar, Setup};
use fold_dcs_verifier::{Error, PreparedKey, ReferenceKey, Statement, Subclaim};

static SETUP: LazyLock<Setup> =
    LazyLock::new(|| Setup::insecure_from_seed("protocol tests", 13).unwrap());

fn random_scalar(random: &mut fastrand::Rng) -> Scalar {
    Scalar::from_bytes_wide(&std::array::from_fn(|_| random.u8(..)))
}

/// The answer of both back ends, which must agree.
fn outcome(key: &[u8], statement: &[u8], proof: &[u8]) -> Result<Subclaim, Error> {
    let statement = Statement::from_bytes(statement)?;
    let reference = ReferenceKey::from_bytes(key).and_then(|key| statement.reduce(&key, proof));
    let tuned = PreparedKey::from_bytes(key).and_then(|key| statement.reduce(&key, proof));
    assert_eq!(reference, tuned, "the back ends disagree");
    reference
}
