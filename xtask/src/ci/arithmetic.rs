//! Each kernel, and the curve arithmetic above it, on its own emulated core.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::cmd;

use super::host;
use crate::{
    emulator::{self, push_field},
    firmware::Firmware,
    prover,
    shell::{in_parallel, public_folder, sh},
    target::Target,
};

const FOLDER: &str = "examples/arithmetic";
const PROGRAMS: [&str; 2] = ["kernel", "queries"];

/// A core for each kernel, and the operand pairs for each seed.
const CORES: [(Target, u32); 4] = [
    (Target::CORTEX_M4, 1 << 16),
    (Target::CORTEX_M3, 1 << 14),
    (Target::CORTEX_M0, 1 << 13),
    (Target::RISC_V, 1 << 14),
];
/// One emulator for each.
const SEEDS: [u32; 2] = [1, 2];

/// Seeded operands, and the project's own exceptional cases.
pub fn own() -> Result<()> {
    for (target, pairs) in CORES {
        let [kernel, _] = &Firmware::build(target, FOLDER, PROGRAMS, &[])?;
        in_parallel(SEEDS, |seed| {
            let output = emulator::run(kernel, [seed, pairs].map(u32::to_le_bytes).as_flattened())?;
            ensure!(
                output.trim().parse() == Ok(pairs),
                "{target} printed `{output}`"
            );
            println!("{target}, seed {seed}: the kernel is right on {pairs} operand pairs");
            Ok(())
        })?;
    }
    ask("own")
}

/// Other people's vectors: the host's tests that need them, and the curve's on the emulator.
pub fn public() -> Result<()> {
    host::ignored_tests(&public_folder()?)?;
    ask("public")
}

fn ask(origin: &str) -> Result<()> {
    let folder = prover::build_programs()?;
    let listing = cmd!(sh(), "{folder}/examples/cases {origin}").read()?;
    let listing: Value = serde_json::from_str(&listing)?;
    for (target, _) in CORES {
        let [_, queries] = &Firmware::build(target, FOLDER, PROGRAMS, &[])?;
        in_parallel(list(&listing)?, |suite| ask_suite(queries, suite))?;
    }
    Ok(())
}

fn ask_suite(queries: &Firmware, suite: &Value) -> Result<()> {
    let (name, cases) = (text(&suite["name"])?, list(&suite["cases"])?);
    let mut input = Vec::new();
    for case in cases {
        push_field(&mut input, &hex::decode(text(&case["query"])?)?);
    }
    let output = emulator::run(queries, &input)?;
    let mut answers = output.lines();
    for case in cases {
        let (answer, expected) = (answers.next().unwrap_or("nothing"), &case["expected"]);
        ensure!(
            expected == answer,
            "{name}: {}: expected {expected}, but the device answered {answer}",
            case["name"]
        );
    }
    println!(
        "{name}: {} of {} apply, and pass on {}",
        cases.len(),
        suite["total"],
        queries.target
    );
    Ok(())
}

fn list(value: &Value) -> Result<&[Value]> {
    Ok(value.as_array().context("`cases` printed no list")?)
}

fn text(value: &Value) -> Result<&str> {
    value.as_str().context("`cases` printed no text")
}
