//! `cargo package`, and the two ways to install the command. They share one build without the
//! optimiser, since what can go wrong is a missing file or dependency.

use anyhow::{Result, bail, ensure};
use xshell::{Cmd, cmd};

use crate::{
    prover::{Proved, READINGS, Table},
    shell::{Skipped, lock, root, scratch, sh, sh_in},
};

/// The published crates, each after those that it needs.
const CRATES: [&str; 3] = ["fold-dcs-curve", "fold-dcs-verifier", "fold-dcs-prover"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn from_packages() -> Result<()> {
    let cargo = cmd!(sh(), "cargo --version").read()?;
    if cargo.starts_with("cargo 1.88.") || cargo.starts_with("cargo 1.89.") {
        bail!(Skipped(
            "packaging crates together needs Cargo 1.90".to_owned()
        ));
    }
    let target = scratch("packages")?;
    // Installing is the verification: it builds every package from its own files.
    cmd!(
        sh(),
        "cargo package --quiet --locked --allow-dirty --no-verify --target-dir {target}"
    )
    .args(CRATES.map(|name| format!("--package={name}")))
    .run()?;

    // Outside the checkout, nothing that the packages left out can be found.
    let outside = sh().create_temp_dir()?;
    let outside = sh_in(outside.path());
    for name in CRATES {
        cmd!(outside, "tar -xzf {target}/package/{name}-{VERSION}.crate").run()?;
    }
    let [libraries @ .., prover] = CRATES;
    let patches =
        libraries.map(|name| format!("--config=patch.crates-io.{name}.path='{name}-{VERSION}'"));
    try_out(cmd!(
        outside,
        "cargo install --path {prover}-{VERSION} {patches...}"
    ))
}

/// This takes the last commit, not the working tree.
pub fn from_git() -> Result<()> {
    if !root().join(".git").exists() {
        bail!(Skipped("this is not a git checkout".to_owned()));
    }
    let (outside, url) = (
        sh().create_temp_dir()?,
        format!("file://{}", root().display()),
    );
    try_out(cmd!(
        sh_in(outside.path()),
        "cargo install --locked fold-dcs-prover --git {url}"
    ))
}

fn try_out(install: Cmd<'_>) -> Result<()> {
    let (_alone, prefix) = (lock("install")?, sh().create_temp_dir()?);
    install
        .args(["--quiet", "--root"])
        .arg(prefix.path())
        .env("CARGO_TARGET_DIR", scratch("packages")?)
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0")
        .env("CARGO_PROFILE_RELEASE_LTO", "off")
        .run()?;
    let table = Table::commit(&prefix.path().join("bin/fold-dcs"), READINGS, None)?;
    let query = ["--sum", "energy*price"];
    let Proved { sum, proof } = table.prove(&query)?;
    let verdict = |value| table.case(&query, value, &proof).map(|case| case.verdict);
    ensure!(
        verdict(&sum)? == "accept" && verdict("1")? != "accept",
        "the installed command gave a wrong verdict"
    );
    println!("the installed command proved and verified a sum of {sum}");
    Ok(())
}
