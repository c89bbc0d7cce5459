//! The assembly kernel and the curve arithmetic above it, on the emulated Cortex-M4.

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

pub const FOLDER: &str = "examples/arithmetic";

/// One emulator for each seed.
const SEEDS: [u32; 2] = [1, 2];
const PAIRS_FOR_EACH_SEED: u32 = 1 << 19;

/// A million operand pairs, and the project's own exceptional cases.
pub fn own() -> Result<()> {
    let [kernel] = &Firmware::build(Target::CORTEX_M4, FOLDER, ["kernel"], &[])?;
    in_parallel(SEEDS, |seed| {
        let input = [seed, PAIRS_FOR_EACH_SEED].map(u32::to_le_bytes);
        let output = emulator::run(kernel, input.as_flattened())?;
        let pairs: u32 = output.trim().parse()?;
        ensure!(pairs == PAIRS_FOR_EACH_SEED, "only {pairs} pairs ran");
        println!("seed {seed}: the assembly matches the portable kernel on {pairs} operand pairs");
        Ok(())
    })?;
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
    let [queries] = &Firmware::build(Target::CORTEX_M4, FOLDER, ["queries"], &[])?;
    in_parallel(list(&listing)?, |suite| ask_suite(queries, suite)).map(drop)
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
        "{name}: {} of {} apply, and pass on the assembly",
        cases.len(),
        suite["total"]
    );
    Ok(())
}

fn list(value: &Value) -> Result<&[Value]> {
    Ok(value.as_array().context("`cases` printed no list")?)
}

fn text(value: &Value) -> Result<&str> {
    value.as_str().context("`cases` printed no text")
}
