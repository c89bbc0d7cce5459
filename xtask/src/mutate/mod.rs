//! Breaks the arithmetic in one place at a time, to show that the tests would notice.

mod assembly;
mod faults;
mod portable;

use std::process::{Command, ExitCode};

use anyhow::{Result, bail, ensure};
use pico_args::Arguments;
use xshell::cmd;

use crate::{
    Job, chosen,
    emulator::{self, FAULT, PANIC},
    shell::{all, scratch, sh, works},
    target::Target,
};

const KERNELS: [Job; 5] = [
    ("umaal", || assembly::run(Target::CORTEX_M4)),
    ("thumb2", || assembly::run(Target::CORTEX_M3)),
    ("thumb1", || assembly::run(Target::CORTEX_M0)),
    ("rv32", || assembly::run(Target::RISC_V)),
    ("portable", portable::run),
];

/// A mutant gets only the first few of the operand pairs that CI gives each kernel for this seed.
const SEED: u32 = 1;
const FULL: Round = Round {
    pairs: 4096,
    seconds: 30,
};

#[derive(Clone, Copy)]
struct Round {
    pairs: u32,
    /// The processor time after which a test is taken to hang. A busy computer does not change it.
    seconds: u32,
}

/// `cargo xtask mutate-carries`.
pub fn carries(arguments: Arguments) -> Result<ExitCode> {
    let kernels = chosen("kernel", &KERNELS, arguments)?;
    all(kernels.iter().map(|(_, run)| run())).map(|()| ExitCode::SUCCESS)
}

/// `cargo xtask mutants`. `.cargo/mutants.toml` has the other settings.
pub fn source(arguments: Arguments) -> Result<ExitCode> {
    ensure!(
        works(cmd!(sh(), "cargo mutants --version")),
        "cargo-mutants is missing. Run this, then try again:\n    cargo install --locked cargo-mutants"
    );
    let (output, options) = (scratch("mutants")?, arguments.finish());
    let packages = ["--package=fold-dcs-verifier", "--package=fold-dcs-curve"];
    cmd!(
        sh(),
        "cargo mutants {packages...} --output {output} {options...}"
    )
    .run()?;
    Ok(ExitCode::SUCCESS)
}

/// Whether a test passes, or else panics, faults or hangs. Any other end is an error.
fn passes(test: &Command, input: &[u8], seconds: u32) -> Result<bool> {
    let mut limited = Command::new("sh");
    let script = format!(r#"ulimit -t {seconds}; exec "$@" 2>/dev/null"#);
    limited
        .args(["-c", &script, "sh"])
        .arg(test.get_program())
        .args(test.get_args());
    match emulator::execute(limited, input)?.status {
        Some(0) => Ok(true),
        PANIC | FAULT | None => Ok(false),
        Some(status) => bail!("{test:?} ended with status {status}"),
    }
}
