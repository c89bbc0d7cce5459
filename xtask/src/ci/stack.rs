//! Holds each way of calling the verifier to the stack that `fold_dcs_verifier::limits` promises.

#[allow(dead_code, reason = "only the stack's limits are needed")]
#[path = "../../../verifier/src/limits.rs"]
mod limits;

use std::collections::BTreeMap;

use anyhow::Result;

use self::limits::*;
use super::budgets::within;
use crate::{
    harness::{Answer, Harness},
    shell::all,
    vectors::{self, Case, Subject},
};

/// Each call as the firmware names it, with its limit when it blocks and when it takes steps.
const CALLS: [(&str, usize, usize); 6] = [
    ("verify", VERIFY_STACK, VERIFY_IN_STEPS_STACK),
    ("reduce", REDUCE_STACK, REDUCE_IN_STEPS_STACK),
    ("totals", TOTALS_STACK, TOTALS_IN_STEPS_STACK),
    ("append", APPEND_STACK, APPEND_IN_STEPS_STACK),
    ("evaluations", EVALUATIONS_STACK, EVALUATIONS_IN_STEPS_STACK),
    ("certificate", CERTIFICATE_STACK, CERTIFICATE_IN_STEPS_STACK),
];

/// The deepest case of each call, form and verdict. Steps run the same code as a blocking call,
/// so these are enough to find how deep they go.
pub fn deepest(cases: &[Case], answers: &[Answer]) -> Vec<Case> {
    let mut pairs: Vec<_> = cases.iter().zip(answers).collect();
    pairs.sort_by_key(|(_, answer)| answer.verifying.stack);
    let kinds = pairs
        .into_iter()
        .map(|(case, answer)| ((&answer.call, case.is_hinted(), &case.verdict), case));
    BTreeMap::from_iter(kinds).into_values().cloned().collect()
}

pub fn hold(device: &Harness, blocking: &[Answer], in_steps: &[Answer]) -> Result<()> {
    let hold = |label: &str, bytes: Option<u64>, limit: usize| {
        within(
            &format!("stack of {label}"),
            bytes.unwrap_or(0),
            limit as u64,
        )
    };
    let mut outcomes = Vec::new();
    for (call, limit, limit_in_steps) in CALLS {
        let most = |answers: &[Answer]| {
            let calls = answers.iter().filter(|answer| answer.call == call);
            calls.map(|answer| answer.verifying.stack).max()
        };
        outcomes.push(hold(call, most(blocking), limit));
        outcomes.push(hold(
            &format!("{call} in steps"),
            most(in_steps),
            limit_in_steps,
        ));
    }
    for (key, limit) in [("a key", PREPARE_STACK), ("a degree key", DEGREE_KEY_STACK)] {
        let answers = blocking.iter().chain(in_steps);
        let answers = answers.filter(|answer| answer.has_degree_key == (key == "a degree key"));
        let most = answers.map(|answer| answer.preparing.stack).max();
        outcomes.push(hold(&format!("preparing {key}"), most, limit));
    }
    let [compact, zeromorph, ..] = vectors::headline()?;
    let subject = Subject::ProofOnce;
    let once = device.check(&[compact, zeromorph].map(|case| Case { subject, ..case }))?;
    let most = once.iter().map(|answer| answer.verifying.stack).max();
    outcomes.push(hold("the one call on bytes", most, VERIFY_BYTES_STACK));
    all(outcomes)
}
