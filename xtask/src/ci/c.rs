//! The C meter, built by CMake for the host and for the emulated Cortex-M4.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;
use xshell::cmd;

use super::{meter, panics};
use crate::{
    firmware::Firmware,
    install,
    shell::{scratch, sh},
    target::Target,
    toolchain::Toolchain,
};

pub fn meters() -> Result<()> {
    install::program("cmake", "cmake")?;
    install::program("make", "make")?;
    install::program("arm-none-eabi-gcc", "gcc-arm-none-eabi")?;
    let table = meter::readings()?;
    table.constants("energy", "energy.h")?;
    table.fold_dcs("key --prepared -o key.prepared").read()?;

    let on_host = build("host", &table.folder, &[])?;
    meter::examine(Command::new(on_host), &table)?;

    let target = Target::CORTEX_M4;
    let mut options = vec!["--toolchain=cortex_m4.cmake".to_owned()];
    // CMake runs plain Cargo, which cannot stand in for Debian's compiler.
    let toolchain = Toolchain::for_target(target.triple())?;
    if toolchain.is_from_debian() {
        let cargo = toolchain.cargo("build")?;
        cargo
            .args(["--package=fold-dcs-c", "--profile=firmware"])
            .run()?;
        let built = toolchain.target_dir().join(target.triple());
        let library = built.join("firmware/libfold_dcs.a");
        options.push(format!("-DFOLD_DCS_LIBRARY={}", library.display()));
    }
    let path = build("cortex-m4", &table.folder, &options)?;
    let firmware = Firmware { target, path };
    meter::examine(meter::on_serial_port(&firmware)?, &table)?;
    println!(
        "the C meter takes {} bytes of flash",
        firmware.size()?.flash
    );
    panics::forbid(&firmware)
}

fn build(name: &str, generated: &Path, options: &[String]) -> Result<PathBuf> {
    let folder = scratch(&format!("c/{name}"))?;
    // An earlier run's options must not linger.
    let _ = fs::remove_file(folder.join("CMakeCache.txt"));
    cmd!(sh(), "cmake --log-level=WARNING -S examples/c -B {folder}")
        .arg(format!("-DMETER_GENERATED={}", generated.display()))
        .args(options)
        .read()?;
    cmd!(sh(), "cmake --build {folder}").read()?;
    Ok(folder.join("meter"))
}
