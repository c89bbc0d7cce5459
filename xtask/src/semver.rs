//! `cargo xtask semver`: the public Rust API against the last release's.

use std::process::ExitCode;

use anyhow::{Result, ensure};
use pico_args::Arguments;
use xshell::cmd;

use crate::shell::{sh, works};

const RELEASE: &str = "774733e";

pub fn main(arguments: Arguments) -> Result<ExitCode> {
    ensure!(arguments.finish().is_empty(), "semver takes no arguments");
    ensure!(
        works(cmd!(sh(), "git cat-file -e {RELEASE}")),
        "this needs a git checkout whose history has the release, commit {RELEASE}"
    );
    if !works(cmd!(sh(), "cargo semver-checks --version")) {
        // Without the optimiser it builds in a few minutes, and is still fast enough.
        cmd!(sh(), "cargo install --locked --debug cargo-semver-checks").run()?;
    }
    // Before 1.0 a new minor version may break anything, so the kind of release is given.
    cmd!(sh(), "cargo semver-checks --baseline-rev {RELEASE}")
        .args(["--package=fold-dcs-verifier", "--package=fold-dcs-prover"])
        .arg("--release-type=minor")
        .run()?;
    Ok(ExitCode::SUCCESS)
}
