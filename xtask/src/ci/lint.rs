//! rustfmt and clippy, on every workspace in the checkout.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::Result;
use xshell::{Cmd, cmd};

use crate::{
    install,
    shell::{all, root, sh_in},
    target::Target,
    toolchain::Toolchain,
};

pub const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

pub fn format() -> Result<()> {
    install::component("fmt", "rustfmt")?;
    all(workspaces(root())?
        .iter()
        .map(|folder| cmd!(sh_in(folder), "cargo fmt --all --check").run()))
}

/// Cargo in a folder of its own, so that linting and building never wait for each other.
pub fn cargo(words: &str) -> Cmd<'static> {
    cargo_in(root(), words)
}

/// Only from inside a workspace does Cargo read its `.cargo/config.toml`.
fn cargo_in(workspace: &Path, words: &str) -> Cmd<'static> {
    let (words, folder) = (words.split(' '), root().join("target/lint"));
    cmd!(
        sh_in(workspace),
        "cargo {words...} --quiet --locked --target-dir {folder}"
    )
}

pub fn clippy() -> Result<()> {
    install::component("clippy", "clippy")?;
    let mut outcomes = Vec::new();
    for folder in workspaces(root())? {
        outcomes.push(if is_firmware(&folder) {
            clippy_for(Target::CORTEX_M4, &folder, "--workspace --all-features")
        } else {
            cargo_in(&folder, "clippy --workspace --all-targets --all-features")
                .args(DENY_WARNINGS)
                // Nothing is linked, so the fuzz targets need not compile libFuzzer's C++.
                .env("CUSTOM_LIBFUZZER_PATH", "unused/libfuzzer.a")
                .run()
                .map_err(Into::into)
        });
    }
    // Each board and each core has code that the others do not compile.
    let examples = root().join("examples");
    outcomes.extend(Target::ALL.map(|target| clippy_for(target, &examples, "-p harness -p board")));
    outcomes.push(clippy_for(
        Target::CORTEX_M4,
        root(),
        "-p fold-dcs-verifier",
    ));
    all(outcomes)
}

pub fn clippy_for(target: Target, folder: &Path, selection: &str) -> Result<()> {
    let clippy = Toolchain::for_target(target.triple())?.cargo_in(folder, "clippy")?;
    let selected = clippy
        .args(["--quiet", "--locked"])
        .args(selection.split(' '));
    Ok(selected.args(DENY_WARNINGS).run()?)
}

/// Found by looking, so that a new one cannot escape the checks.
fn workspaces(folder: &Path) -> Result<Vec<PathBuf>> {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
    let mut found = Vec::new();
    if manifest.lines().any(|line| line == "[workspace]") {
        found.push(folder.to_owned());
    }
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let is_source = entry.file_name() != "target" && entry.file_name() != ".git";
        if is_source && entry.file_type()?.is_dir() {
            found.extend(workspaces(&entry.path())?);
        }
    }
    found.sort();
    Ok(found)
}

fn is_firmware(workspace: &Path) -> bool {
    fs::read_to_string(workspace.join("Cargo.lock"))
        .is_ok_and(|lock| lock.contains("name = \"cortex-m-rt\""))
}
