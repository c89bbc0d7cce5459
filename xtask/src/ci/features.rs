//! Each Cargo feature alone, and the oldest Rust that the manifests promise.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::cmd;

use super::lint::{self, DENY_WARNINGS, clippy_for};
use crate::{
    shell::{Skipped, all, lock, root, sh, works},
    target::Target,
};

const VERIFIER: &str = "fold-dcs-verifier";

pub fn each_alone() -> Result<()> {
    let mut outcomes = vec![dependencies_are_bare()];
    for feature in [String::new()].into_iter().chain(features_of(VERIFIER)?) {
        let selection = format!("-p {VERIFIER} --no-default-features --features={feature}");
        let targets = [Target::CORTEX_M0, Target::CORTEX_M33, Target::RISC_V];
        outcomes.extend(targets.map(|target| clippy_for(target, root(), &selection)));
    }
    for opening in ["compact", "zeromorph"] {
        let test = cmd!(
            sh(),
            "cargo test --quiet --locked -p {VERIFIER} --test vectors"
        );
        let test = test.args(["--no-default-features", "--features", opening]);
        outcomes.push(test.run().map_err(Into::into));
    }
    let library = lint::cargo("clippy -p fold-dcs-prover --no-default-features");
    outcomes.push(library.args(DENY_WARNINGS).run().map_err(Into::into));
    all(outcomes)
}

fn features_of(package: &str) -> Result<Vec<String>> {
    let text = cmd!(sh(), "cargo metadata --no-deps --format-version=1").read()?;
    let metadata: Value = serde_json::from_str(&text)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let features = packages
        .find(|found| found["name"] == package)
        .and_then(|found| found["features"].as_object())
        .with_context(|| format!("Cargo lists no features of {package}"))?;
    Ok(features.keys().cloned().collect())
}

/// `alloc` builds on bare metal, so a build alone would not show it.
fn dependencies_are_bare() -> Result<()> {
    let tree = cmd!(
        sh(),
        "cargo tree --locked --all-features --edges=normal,no-proc-macro"
    )
    .args(["--prefix=none", "--format={f},{p}", "--package", VERIFIER])
    .args(["--target", Target::CORTEX_M4.triple()])
    .read()?;
    for line in tree.lines() {
        let is_bare = !line.split(',').any(|word| ["std", "alloc"].contains(&word));
        ensure!(is_bare, "a dependency needs more than `core`: {line}");
    }
    Ok(())
}

pub fn oldest_rust() -> Result<()> {
    let version = concat!(env!("CARGO_PKG_RUST_VERSION"), ".0");
    let m4 = Target::CORTEX_M4.triple();
    let rustup = |words: &str| {
        let (_alone, command) = (lock("rustup")?, sh().cmd("rustup").args(words.split(' ')));
        ensure!(
            works(command),
            Skipped(format!("`rustup {words}` does not work here"))
        );
        Ok(())
    };
    let cargo = |words: &str| {
        let cargo =
            cmd!(sh(), "rustup run {version} cargo --quiet --locked").args(words.split(' '));
        cargo.env("CARGO_TARGET_DIR", root().join("target/oldest"))
    };
    if !works(cargo("--version")) {
        rustup(&format!(
            "toolchain install {version} --profile=minimal --no-self-update"
        ))?;
    }
    cargo("check --profile=unoptimised -p fold-dcs-prover -p fold-dcs-c").run()?;
    cargo("test -p fold-dcs-verifier --test vectors").run()?;
    // Only a build for the device assembles the kernel.
    rustup(&format!("target add --toolchain {version} {m4}"))?;
    Ok(cargo(&format!(
        "build -p fold-dcs-c --profile=firmware --target={m4}"
    ))
    .run()?)
}
