//! Prints the suites as JSON, for `cargo xtask ci` to put to the emulator.

// Only the questions are needed here, not the code that answers them.
#[allow(dead_code)]
#[path = "../tests/arithmetic"]
mod tests {
    pub mod cases;
    pub mod operands;
    pub mod query;
}

use serde_json::{Value, json};
use tests::cases::{SKIPPED, Suite, own_suites, public_suites};
use tests::{operands, query};

fn to_json(suites: Vec<Suite>) -> Value {
    let suites = suites.into_iter().map(|Suite { name, cases, total }| {
        let cases = cases.iter().map(|case| {
            let expected = format!("{:?}", case.expected);
            json!({ "name": case.name, "query": hex::encode(&case.query), "expected": expected })
        });
        json!({ "name": name, "total": total, "cases": cases.collect::<Value>() })
    });
    suites.collect()
}

fn main() {
    let suites = match std::env::args().nth(1).as_deref() {
        Some("own") => to_json(own_suites()),
        Some("public") => public_suites().map_or(json!({ "skipped": SKIPPED }), to_json),
        _ => {
            eprintln!("Usage: cases own|public");
            std::process::exit(2)
        }
    };
    println!("{suites}");
}
