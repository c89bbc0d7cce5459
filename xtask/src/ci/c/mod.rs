//! The C library: the meter as CMake builds it.

mod guest;
mod probe;

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Result, ensure};
use xshell::cmd;

use super::{
    meter::{self, Takes},
    panics,
};
use crate::{
    c_library::{self, DEFAULT_FEATURES},
    firmware::Firmware,
    install,
    shell::{scratch, sh},
    target::Target,
    toolchain::Toolchain,
};

const HEADER: &str = "c/include/fold_dcs.h";
const M4: Target = Target::CORTEX_M4;

pub fn meters() -> Result<()> {
    install::program("make", "make")?;
    install::program("arm-none-eabi-gcc", "gcc-arm-none-eabi")?;
    install::packages(&["libnewlib-arm-none-eabi"])?;
    let table = meter::readings()?;
    table.constants("energy", "energy.h")?;
    table.fold_dcs("key --prepared -o key.prepared").read()?;
    let library = table.folder.join("libfold_dcs.a");
    let from_cargo = c_library::build(M4.triple(), DEFAULT_FEATURES, &library)?;
    guest::defines_only_the_header(&library)?;

    let on_host = build("host", &table.folder, &[])?;
    guest::defines_only_the_header(&on_host.join("fold_dcs/libfold_dcs.a"))?;
    meter::examine(Command::new(on_host.join("meter")), &table, Takes::Either)?;

    let mut options = vec!["--toolchain=cortex_m4.cmake".to_owned()];
    // CMake runs plain Cargo, which cannot stand in for Debian's compiler.
    let is_prebuilt = Toolchain::for_target(M4.triple())?.is_from_debian();
    if is_prebuilt {
        options.push(format!("-DFOLD_DCS_LIBRARY={}", library.display()));
    }
    let on_m4 = build("cortex-m4", &table.folder, &options)?;
    ensure!(
        is_prebuilt || fs::read(on_m4.join("fold_dcs/libfold_dcs.a"))? == fs::read(&library)?,
        "CMake and `cargo xtask c-library` make different libraries"
    );
    let firmware = on_the_m4(on_m4.join("meter"));
    meter::examine(meter::on_serial_port(&firmware)?, &table, Takes::Either)?;
    let flash = firmware.size()?.flash;
    println!("the C meter takes {flash} bytes of flash");
    panics::forbid(&firmware)?;

    is_named_for_msvc()?;
    guest::links_only_what_is_called(&table, &library)?;
    guest::leaves_others_alone(&table, &library, &from_cargo)?;
    guest::audits_a_log(&table, &library)?;
    probe::keeps_its_figures(&table, &library)
}

fn on_the_m4(path: PathBuf) -> Firmware {
    Firmware { target: M4, path }
}

/// Builds the meter, and returns the folder that it is in.
fn build(name: &str, generated: &Path, options: &[String]) -> Result<PathBuf> {
    let generated = format!("-DMETER_GENERATED={}", generated.display());
    let folder = configure(name, &[options, &[generated]].concat())?;
    cmd!(sh(), "cmake --build {folder}").read()?;
    Ok(folder)
}

fn configure(name: &str, options: &[String]) -> Result<PathBuf> {
    let folder = scratch(&format!("c/{name}"))?;
    // An earlier run's options must not linger.
    let _ = fs::remove_file(folder.join("CMakeCache.txt"));
    cmd!(sh(), "cmake --log-level=WARNING -S examples/c -B {folder}")
        .args(options)
        .read()?;
    Ok(folder)
}

/// Only the name is checked, as there is no such compiler here. The target is a plain variable.
fn is_named_for_msvc() -> Result<()> {
    let settings = scratch("c")?.join("msvc.cmake");
    fs::write(&settings, "set(FOLD_DCS_TARGET x86_64-pc-windows-msvc)")?;
    let option = format!("-DCMAKE_PROJECT_INCLUDE={}", settings.display());
    let link = configure("msvc", &[option])?.join("CMakeFiles/meter.dir/link.txt");
    let link = fs::read_to_string(link)?;
    ensure!(link.contains("fold_dcs.lib"), "for MSVC it runs {link}");
    Ok(())
}
