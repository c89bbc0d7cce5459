//! The project's own vectors. Every verdict is written down here, never taken from the verifier.
//!
//! All inputs are fixed, and a test runs all of it, so a failure here is a bug and may panic.

mod attacks;
mod bluff;
mod fixture;
mod rules;
mod scheme;
mod worked;
mod worst;

use super::file::to_json;
use fixture::Fixture;

/// The project's own vectors: each file's path within the folder, and its text.
pub fn generate() -> Vec<(&'static str, String)> {
    let fixture = &Fixture::new();
    vec![
        ("worked.json", to_json(&worked::cases(fixture))),
        ("attacks.json", to_json(&attacks::cases(fixture))),
        ("worst.json", to_json(&worst::cases(fixture))),
        ("rules/cases.json", to_json(&rules::cases())),
        (
            "certificates/cases.json",
            to_json(&scheme::certificates(fixture)),
        ),
        (
            "evaluations/cases.json",
            to_json(&scheme::evaluations(fixture)),
        ),
    ]
}
