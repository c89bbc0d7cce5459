//! The last release's examples, constants and header, unchanged, against today's code.

use std::{fs, process::Command};

use anyhow::{Result, ensure};
use serde_json::Value;
use xshell::cmd;

use super::meter::{self, Takes};
use crate::{
    c_library::{self, DEFAULT_FEATURES},
    firmware::Firmware,
    install,
    prover::Table,
    shell::{root, scratch, sh},
    target::Target,
    toolchain::Toolchain,
};

/// The crates that the prover's examples name, as they stand in Cargo's identifiers.
const CRATES: [&str; 5] = [
    "#fold-dcs-prover@",
    "#fold-dcs-verifier@",
    "#ff@0.14",
    "#plotters@0.3",
    "#sha2@0.11",
];

pub fn still_works() -> Result<()> {
    let table = meter::readings()?;
    firmware(&table)?;
    in_c(&table)?;
    prover_examples()
}

fn firmware(table: &Table) -> Result<()> {
    fs::remove_dir_all(scratch("released")?)?;
    let folder = scratch("released")?;
    cmd!(sh(), "cp -R released/examples/. {folder}").run()?;
    sh().copy_file("released/workspace.toml", folder.join("Cargo.toml"))?;
    // So that a new release of a dependency cannot change the outcome.
    sh().copy_file("examples/Cargo.lock", &folder)?;

    let toolchain = Toolchain::for_target(Target::CORTEX_M4.triple())?;
    let check = toolchain.cargo_in(&folder.join("harness"), "check")?;
    check.args(["--quiet", "--all-features"]).run()?;
    // The feature is on anyway. Naming it keeps this program apart from today's meter.
    let features = ["fold-dcs-verifier/compact"];
    let [meter] = Firmware::build(
        Target::CORTEX_M4,
        folder.join("meter"),
        ["meter"],
        &features,
    )?;
    meter::examine(meter::on_serial_port(&meter)?, table, Takes::Plain)
}

fn in_c(table: &Table) -> Result<()> {
    install::program("make", "make")?;
    install::program("arm-none-eabi-gcc", "gcc-arm-none-eabi")?;
    for compiler in ["cc", "arm-none-eabi-gcc"] {
        for headers in ["released/examples/c", "c/include"] {
            let compile = cmd!(sh(), "{compiler} -std=c11 -ffreestanding -fsyntax-only");
            compile.args(["-I", headers, "released/layout.c"]).run()?;
        }
    }
    let (checkout, folder) = (root(), scratch("released/cmake")?);
    let library = folder.join("libfold_dcs.a");
    c_library::build(&c_library::host()?, DEFAULT_FEATURES, &library)?;
    // The release's header lies beside the sources, so it is found before today's.
    cmd!(
        sh(),
        "cmake -S released/examples/c -B {folder} -DFOLD_DCS_CHECKOUT={checkout} -DFOLD_DCS_LIBRARY={library}"
    )
    .read()?;
    cmd!(sh(), "cmake --build {folder}").read()?;
    meter::examine(Command::new(folder.join("meter")), table, Takes::Plain)
}

/// This takes the libraries that the tests are built with, so that none is built again.
fn prover_examples() -> Result<()> {
    let build = cmd!(sh(), "cargo build --locked --workspace --target-dir target");
    let messages = build.args(["--examples", "--message-format=json"]).read()?;
    let mut libraries = Vec::new();
    for line in messages.lines() {
        let message: Value = serde_json::from_str(line)?;
        let [package, name, path] = [
            &message["package_id"],
            &message["target"]["name"],
            &message["filenames"][0],
        ]
        .map(|text| text.as_str().unwrap_or_default());
        if path.ends_with(".rlib") && CRATES.iter().any(|part| package.contains(part)) {
            libraries.push(format!("--extern={name}={path}"));
        }
    }
    ensure!(libraries.len() == CRATES.len(), "Cargo built {libraries:?}");
    for example in sh().read_dir("released/prover-std/examples")? {
        cmd!(sh(), "rustc --edition=2024 --emit=metadata {example}")
            .args(["-Ltarget/debug/deps", "--out-dir=target/released"])
            .args(&libraries)
            .read()?;
        println!("{} compiles", example.display());
    }
    Ok(())
}
