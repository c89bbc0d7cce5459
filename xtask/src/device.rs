//! `cargo xtask device`: runs vector files on an emulator.

use std::{
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
};

use anyhow::{Result, bail, ensure};
use pico_args::Arguments;
use serde_json::json;

use crate::{
    harness::{Harness, Usage, Variant},
    vectors,
};

pub fn main(mut arguments: Arguments) -> Result<ExitCode> {
    let default = Variant::DEFAULT;
    let variant = Variant {
        target: arguments
            .opt_value_from_str("--target")?
            .unwrap_or(default.target),
        backend: arguments
            .opt_value_from_str("--backend")?
            .unwrap_or(default.backend),
        openings: arguments
            .opt_value_from_fn("--opening", only_opening)?
            .unwrap_or(default.openings),
    };
    let filters: Vec<String> = arguments.values_from_str("--case")?;
    let shows_profile = arguments.contains("--profile");
    let counts_cycles = arguments.contains("--cycles") || shows_profile;
    let as_json = arguments.contains("--json");

    let mut cases = Vec::new();
    let files = arguments.finish();
    ensure!(
        !files.is_empty(),
        "name at least one vector file, such as test-vectors/bench.json"
    );
    for file in files.iter().map(PathBuf::from) {
        ensure!(
            !file.to_string_lossy().starts_with('-'),
            "unknown option {}",
            file.display()
        );
        cases.extend(vectors::read(&file)?);
    }
    cases.retain(|case| filters.is_empty() || filters.iter().any(|part| case.name.contains(part)));
    ensure!(!cases.is_empty(), "there is no case to run");

    let mut harness = Harness::build(variant)?;
    if counts_cycles {
        harness = harness.counting_cycles();
    }
    let answers = harness.ask(&cases)?;
    let flash = harness.flash;
    let width = cases
        .iter()
        .map(|case| case.name.len())
        .max()
        .unwrap_or_default();
    let mut out = io::stdout().lock();
    if !as_json {
        writeln!(
            out,
            "{:width$}  {:11}  instructions   stack   flash{}",
            "case",
            "verdict",
            if counts_cycles {
                "  modelled cycles"
            } else {
                ""
            }
        )?;
    }
    let mut wrong = 0;
    for (case, answer) in cases.iter().zip(&answers) {
        let (name, verdict) = (&case.name, &answer.verdict);
        let Usage {
            instructions,
            stack,
            profile,
        } = &answer.verifying;
        let cycles = counts_cycles.then(|| profile.cycles());
        if as_json {
            let mut line = json!({
                "name": name, "verdict": verdict,
                "instructions": instructions, "stack": stack, "flash": flash,
                "key_instructions": answer.preparing.instructions, "key_stack": answer.preparing.stack,
                "points": answer.points, "scalar_operations": answer.scalar_operations,
            });
            if let Some(cycles) = cycles {
                line["cycles"] = cycles.into();
            }
            writeln!(out, "{line}")?;
        } else {
            writeln!(
                out,
                "{name:width$}  {verdict:11}  {instructions:12}  {stack:6}  {flash:6}{}",
                cycles
                    .map(|cycles| format!("  {cycles:15}"))
                    .unwrap_or_default()
            )?;
        }
        if shows_profile {
            eprintln!("\n{}\n", profile.table(99));
        }
        if let Some(mistake) = answer.mistake(case) {
            eprintln!("WRONG {mistake}");
            wrong += 1;
        }
    }
    eprintln!(
        "{}: {} passed, {wrong} failed",
        variant.target,
        cases.len() - wrong
    );
    Ok(ExitCode::from(u8::from(wrong > 0)))
}

fn only_opening(name: &str) -> Result<&'static [&'static str]> {
    match name {
        "compact" => Ok(&["compact"]),
        "zeromorph" => Ok(&["zeromorph"]),
        _ => bail!("the openings are compact and zeromorph"),
    }
}
