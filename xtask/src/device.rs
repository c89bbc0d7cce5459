//! `cargo xtask device`: runs vector files on an emulator.

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
};

use anyhow::{Result, bail, ensure};
use pico_args::Arguments;
use serde_json::json;

use crate::{
    harness::{Harness, Variant, least_program},
    vectors::{self, Subject},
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
        setting: None,
    };
    let filters: Vec<String> = arguments.values_from_str("--case")?;
    let shows_profile = arguments.contains("--profile");
    let counts_cycles = arguments.contains("--cycles") || shows_profile;
    let in_steps = arguments.contains("--steps");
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
    if in_steps {
        harness = harness.in_steps();
    }
    let answers = harness.ask(&cases)?;
    let mut flash: BTreeMap<_, _> = cases.iter().map(|case| (least_program(case), 0)).collect();
    for (program, bytes) in &mut flash {
        *bytes = harness.flash_of(program)?;
    }

    let mut columns = vec!["instructions", "stack", "flash"];
    columns.extend(counts_cycles.then_some("cycles"));
    columns.extend(in_steps.then_some("longest_step"));
    let width = cases.iter().map(|case| case.name.len()).max();
    let row = |name: &str, verdict: &str, cell: &dyn Fn(&str) -> String| {
        let cells: String = columns
            .iter()
            .map(|column| format!("  {:>12}", cell(column)))
            .collect();
        format!("{name:0$}  {verdict:11}{cells}", width.unwrap_or_default())
    };
    let (mut out, mut wrong) = (io::stdout().lock(), 0);
    if !as_json {
        writeln!(out, "{}", row("case", "verdict", &str::to_owned))?;
    }
    for (case, answer) in cases.iter().zip(&answers) {
        let (verifying, preparing) = (&answer.verifying, &answer.preparing);
        let mut line = json!({
            "name": case.name, "verdict": answer.verdict,
            "instructions": verifying.instructions, "stack": verifying.stack,
            "flash": flash[least_program(case)],
            "key_instructions": preparing.instructions, "key_stack": preparing.stack,
            "points": answer.points, "scalar_operations": answer.scalar_operations,
        });
        if counts_cycles {
            line["cycles"] = answer.cycles().into();
        }
        if in_steps {
            line["longest_step"] = answer.longest_step().into();
        }
        if let (Subject::Receipt, Some(after)) = (case.subject, &answer.result) {
            line["after"] = after.as_str().into();
        }
        if as_json {
            writeln!(out, "{line}")?;
        } else {
            let cell = |column: &str| line[column].to_string();
            writeln!(out, "{}", row(&case.name, &answer.verdict, &cell))?;
        }
        if shows_profile {
            eprintln!("\n{}\n", verifying.profile.table(99));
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
