//! `cargo xtask c-library`: the static library for C, as CMake links it.

use std::{
    path::{self, Path, PathBuf},
    process::ExitCode,
};

use anyhow::{Context, Result, ensure};
use pico_args::Arguments;
use xshell::cmd;

use crate::{
    install,
    shell::{lock, sh},
    toolchain::Toolchain,
};

pub const DEFAULT_FEATURES: &str = "compact,zeromorph";

pub fn main(mut arguments: Arguments) -> Result<ExitCode> {
    let triple = arguments.opt_value_from_str("--target")?;
    let features: Option<String> = arguments.opt_value_from_str("--features")?;
    let output: PathBuf = arguments.value_from_str(["-o", "--output"])?;
    let spare = arguments.finish();
    ensure!(spare.is_empty(), "c-library does not take {spare:?}");
    ensure!(!output.is_dir(), "{} is a folder", output.display());

    let features = features.as_deref().unwrap_or(DEFAULT_FEATURES);
    let triple = triple.map_or_else(host, Ok)?;
    build(&triple, features, &path::absolute(&output)?)?;
    println!("Wrote {} for {triple}", output.display());
    Ok(ExitCode::SUCCESS)
}

pub fn host() -> Result<String> {
    Ok(cmd!(sh(), "rustc --print host-tuple").read()?)
}

/// Writes the library to `output`. Returns Cargo's own archive, from which it was made.
pub fn build(triple: &str, features: &str, output: &Path) -> Result<PathBuf> {
    // This comes first, so that nothing is installed for a misspelt target.
    let name = cmd!(
        sh(),
        "rustc --print=file-names --target={triple} c/src/lib.rs"
    )
    .args(["--crate-type=staticlib", "--crate-name=fold_dcs"])
    .read()
    .with_context(|| format!("Rust builds no library for `{triple}`"))?;
    install::program("cmake", "cmake")?;
    install::program("ar", "binutils")?;
    let toolchain = Toolchain::for_target(triple)?;
    let _alone = lock("firmware")?;
    toolchain
        .cargo("build")?
        .args(["--quiet", "--locked", "--package=fold-dcs-c"])
        .args(["--profile=firmware", "--no-default-features"])
        .args(["--features", features])
        .quiet()
        .run()?;
    let built = toolchain.target_dir().join(triple).join("firmware");
    let archive = built.join(name);
    cmd!(sh(), "cmake -DINPUT={archive} -DOUTPUT={output}")
        .args(["-DRUSTC=rustc", "-P", "c/isolate.cmake"])
        .quiet()
        .run()?;
    Ok(archive)
}
