//! The workspace's own documentation and tests.

use std::path::Path;

use anyhow::Result;
use xshell::cmd;

use super::lint;
use crate::{install, shell::sh};

pub fn docs() -> Result<()> {
    let doc = lint::cargo("doc --workspace --all-features --no-deps --lib");
    Ok(doc.env("RUSTDOCFLAGS", "-D warnings").run()?)
}

pub fn tests() -> Result<()> {
    install::program("cc", "gcc")?;
    Ok(cmd!(sh(), "cargo test --locked --workspace --no-fail-fast").run()?)
}

/// A test is ignored only if it needs other people's files.
pub fn ignored_tests(public: &Path) -> Result<()> {
    let test = cmd!(sh(), "cargo test --locked --workspace --tests -- --ignored");
    Ok(test.env("FOLD_DCS_PUBLIC_VECTORS", public).run()?)
}

/// The largest vectors on a small stack, without the optimiser that the other tests have.
pub fn small_stack() -> Result<()> {
    let test = cmd!(sh(), "cargo test --locked --profile unoptimised");
    Ok(test
        .args(["-p", "fold-dcs-verifier", "--test", "stack"])
        .run()?)
}
