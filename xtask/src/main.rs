//! The project's chores. Each installs what it needs, or prints the command that does.

mod bench;
mod c_library;
mod ci;
mod cycles;
mod demo;
mod device;
mod emulator;
mod firmware;
mod harness;
mod install;
mod mutate;
mod prover;
mod semver;
mod shell;
mod target;
mod toolchain;
mod vectors;

use std::{ffi::OsString, process::ExitCode};

use anyhow::{Context, Result, bail};
use pico_args::Arguments;

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  bench [PART...]            measure the figures of docs/performance.md, and rewrite them there
  demo                       a meter on the emulated Cortex-M4 logs its readings, and audits the server
  ci [STEP...]               run every check and test, or only these steps
  step STEP                  run one step, and show its output as it comes
  semver                     compare the public Rust API with the last release's
  c-library -o FILE          build the static library for C, as CMake links it
      --target TRIPLE        any Rust target; this computer by default
      --features LIST        compact,zeromorph by default; see docs/c.md
  device [OPTIONS] FILE...   run vector files on an emulator; exit with 1 on a wrong answer
      --target TRIPLE        thumbv7em-none-eabihf by default; see docs/targets.md
      --backend NAME         tuned (the default), portable (no assembly), reference, or
                             assume-dsp (assembly on a Cortex-M33)
      --opening NAME         build in only this opening: compact or zeromorph
      --case TEXT            only the cases whose name contains TEXT; may be repeated
      --steps                verify in steps, and give the longest in instructions
      --cycles               also give modelled cycles
      --profile              also show which functions take those cycles
      --json                 one object a line
  mutate-carries [KERNEL...] break each carry in the field kernels, and check that a test notices
  mutants [OPTIONS]          run cargo-mutants on the verifier and the curve, with its own options
";

/// A step of CI or a part of the benchmark, with its name.
type Job = (&'static str, fn() -> Result<()>);

/// The jobs that the arguments name, or all if they name none.
fn chosen(kind: &str, jobs: &[Job], arguments: Arguments) -> Result<Vec<Job>> {
    let known: Vec<_> = jobs.iter().map(|(name, _)| *name).collect();
    let find = |name: &OsString| {
        let found = jobs.iter().copied().find(|job| name == job.0);
        found.with_context(|| format!("there is no {kind} {name:?}; they are {}", known.join(", ")))
    };
    match &arguments.finish()[..] {
        [] => Ok(jobs.to_vec()),
        names => names.iter().map(find).collect(),
    }
}

fn run(mut arguments: Arguments) -> Result<ExitCode> {
    if arguments.contains(["-h", "--help"]) {
        print!("{USAGE}");
        return Ok(ExitCode::SUCCESS);
    }
    match arguments.subcommand()?.as_deref() {
        Some("bench") => bench::main(arguments),
        Some("c-library") => c_library::main(arguments),
        Some("demo") => demo::main(arguments),
        Some("semver") => semver::main(arguments),
        Some("ci") => ci::main(arguments),
        Some("step") => ci::step(arguments),
        Some("device") => device::main(arguments),
        Some("mutate-carries") => mutate::carries(arguments),
        Some("mutants") => mutate::source(arguments),
        Some(other) => bail!("there is no command `{other}`\n\n{USAGE}"),
        None => bail!("name a command\n\n{USAGE}"),
    }
}

fn main() -> ExitCode {
    run(Arguments::from_env()).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
