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
    let files = [
        ("worked.json", worked::cases(fixture)),
        ("attacks.json", attacks::cases(fixture)),
        ("worst.json", worst::cases(fixture)),
        ("rules/cases.json", rules::cases()),
        ("certificates/cases.json", scheme::certificates(fixture)),
        ("evaluations/cases.json", scheme::evaluations(fixture)),
    ];
    files.map(|(path, cases)| (path, to_json(&cases))).into()
}
