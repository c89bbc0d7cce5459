//! Installs missing programs from Debian's packages, or says how to.

use anyhow::{Context, Result, ensure};
use xshell::cmd;

use crate::shell::{lock, sh, works};

/// Makes sure that `program` is on the path; Debian has it in `package`.
pub fn program(program: &str, package: &str) -> Result<()> {
    if works(cmd!(sh(), "{program} --version")) {
        return Ok(());
    }
    packages(&[package]).with_context(|| format!("{program} is missing"))
}

/// Makes sure that `cargo <subcommand>` works; rustup has it in `component`.
pub fn component(subcommand: &str, component: &str) -> Result<()> {
    let _alone = lock("rustup")?;
    if !works(cmd!(sh(), "cargo {subcommand} --version")) {
        cmd!(sh(), "rustup component add {component}").run()?;
    }
    Ok(())
}

/// Installs these packages, unless they are all there.
pub fn packages(names: &[&str]) -> Result<()> {
    let _alone = lock("apt")?;
    let format = "--showformat=${db:Status-Status}";
    let status = cmd!(sh(), "dpkg-query --show {format} {names...}").output();
    if status.is_ok_and(|status| status.stdout == b"installed".repeat(names.len())) {
        return Ok(());
    }
    let install = format!("install -y --no-install-recommends {}", names.join(" "));
    let advice = format!("sudo sh -c 'apt-get update && apt-get {install}'");
    ensure!(
        works(cmd!(sh(), "apt-get --version")),
        "there is no apt-get here. Install your system's counterpart of what Debian gets from:\n    {advice}"
    );
    let is_root = cmd!(sh(), "id -u").read().is_ok_and(|id| id == "0");
    ensure!(
        is_root || works(cmd!(sh(), "sudo -n true")),
        "installing needs root. Run this, then try again:\n    {advice}"
    );
    let apt = |words: &str| {
        let apt = if is_root {
            cmd!(sh(), "env")
        } else {
            cmd!(sh(), "sudo -n env")
        };
        let quietly = "DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300";
        let words = quietly.split(' ').chain(words.split(' '));
        apt.args(words).ignore_stdout().run()
    };
    // One unreachable source fails the update, yet may not be the one that has the packages.
    apt("update").unwrap_or_else(|error| eprintln!("warning: {error}"));
    apt(&install).with_context(|| format!("could not install. To try by hand:\n    {advice}"))
}
