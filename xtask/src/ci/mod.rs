//! `cargo xtask ci`: every check and test.

mod arithmetic;
mod budgets;
mod c;
mod conformance;
mod embassy;
mod enclaves;
mod features;
mod guide;
mod host;
mod kit;
mod linking;
mod lint;
mod meter;
mod packages;
mod panics;
mod released;
mod stack;
mod tables;
mod targets;

use std::{
    env,
    fs::{self, File},
    process::{Command, ExitCode},
    sync::Mutex,
    time::Instant,
};

use anyhow::{Context, Result};
use pico_args::Arguments;

use crate::{
    Job, demo,
    shell::{Skipped, in_parallel, processors, scratch},
};

/// The environment variable that holds the running step's name.
pub const STEP: &str = "XTASK_STEP";
const SKIPPED: u8 = 3;

/// In the order of starting. Steps that need the prover come late, as they wait for its build.
const STEPS: &[Job] = &[
    ("format", lint::format),
    ("tests", host::tests),
    ("clippy", lint::clippy),
    ("cortex-m4", conformance::cortex_m4),
    ("targets", conformance::other_cores),
    ("docs", host::docs),
    ("small-stack", host::small_stack),
    ("oldest-rust", features::oldest_rust),
    ("packages", packages::from_packages),
    ("aarch64", targets::aarch64),
    ("million-rows", tables::million_rows),
    ("variants", conformance::variants),
    ("features", features::each_alone),
    ("arithmetic", arithmetic::own),
    ("public", arithmetic::public),
    ("panics", panics::none_linked),
    ("git-install", packages::from_git),
    ("c", c::meters),
    ("kit", kit::schema_and_adapter),
    ("real-tables", tables::published),
    ("trustzone", enclaves::trustzone),
    ("embassy", embassy::keeps_its_deadline),
    ("guide", guide::follow),
    ("meter", meter::in_rust),
    ("released", released::still_works),
    ("sgx", enclaves::sgx),
    ("wasm32", targets::wasm32),
    ("frame-pointers", targets::frame_pointers),
    ("linking", linking::only_what_is_called),
    ("many-totals", budgets::many_totals),
    ("microbit", targets::microbit),
    ("no-dsp", targets::m33_without_dsp),
    ("demo", demo::show),
];

/// Runs the steps named, or all, several at a time. A failure does not stop the others.
pub fn main(arguments: Arguments) -> Result<ExitCode> {
    let steps = crate::chosen("step", STEPS, arguments)?;
    let (start, program) = (Instant::now(), env::current_exe()?);
    let (waiting, summary) = (Mutex::new(steps.iter()), Mutex::new(Vec::new()));
    let next = || waiting.lock().expect("no panic").next();
    // One more than there are processors, since a step often waits for another's build.
    in_parallel(0..=processors(), |_| {
        while let Some((name, _)) = next() {
            let (start, path) = (Instant::now(), scratch("ci")?.join(format!("{name}.log")));
            eprintln!("started {name}; its log is {}", path.display());
            let (log, mut step) = (File::create(&path)?, Command::new(&program));
            step.args(["step", name]).env(STEP, name);
            let word = match step.stdout(log.try_clone()?).stderr(log).status()?.code() {
                Some(0) => "ok",
                Some(code) if code == i32::from(SKIPPED) => "skipped",
                _ => "FAILED",
            };
            let line = format!("{name:14} {word:7} {:4} s", start.elapsed().as_secs());
            println!("\n== {line}\n{}", String::from_utf8_lossy(&fs::read(path)?));
            summary.lock().expect("no panic").push((word, line));
        }
        Ok(())
    })?;

    let summary = summary.into_inner()?;
    summary.iter().for_each(|(_, line)| println!("{line}"));
    let count = |wanted| summary.iter().filter(|(word, _)| *word == wanted).count();
    let [passed, failed, skipped] = ["ok", "FAILED", "skipped"].map(count);
    println!("\nall together: {} s", start.elapsed().as_secs());
    println!("steps: {passed} passed, {failed} failed, {skipped} skipped");
    Ok(ExitCode::from(u8::from(failed > 0)))
}

/// Runs one step in this process.
pub fn step(mut arguments: Arguments) -> Result<ExitCode> {
    let name: String = arguments.free_from_str()?;
    let found = STEPS.iter().find(|(known, _)| *known == name);
    match found.context("there is no such step")?.1() {
        Err(error) if error.is::<Skipped>() => {
            println!("skipped: {error}");
            Ok(SKIPPED.into())
        }
        outcome => outcome.map(|()| ExitCode::SUCCESS),
    }
}
