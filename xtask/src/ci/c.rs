//! The C library: the meter as CMake builds it, and the library's manners in a larger program.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};
use xshell::cmd;

use super::{meter, panics};
use crate::{
    c_library::{self, DEFAULT_FEATURES},
    emulator,
    firmware::Firmware,
    install,
    prover::Table,
    shell::{root, scratch, sh},
    target::Target,
    toolchain::Toolchain,
};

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
    defines_only_the_header(&library)?;

    let on_host = build("host", &table.folder, &[])?;
    defines_only_the_header(&on_host.join("fold_dcs/libfold_dcs.a"))?;
    meter::examine(Command::new(on_host.join("meter")), &table)?;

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
    meter::examine(meter::on_serial_port(&firmware)?, &table)?;
    let flash = firmware.size()?.flash;
    println!("the C meter takes {flash} bytes of flash");
    panics::forbid(&firmware)?;

    is_named_for_msvc()?;
    is_a_good_guest(&table, &library, &from_cargo)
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

fn defines_only_the_header(library: &Path) -> Result<()> {
    let header = sh().read_file("c/include/fold_dcs.h")?;
    let before_brackets = header
        .split('(')
        .filter_map(|text| text.rsplit([' ', '*']).next());
    let declared: BTreeSet<_> = before_brackets
        .filter(|word| word.starts_with("fold_dcs_"))
        .collect();
    let listed = cmd!(
        sh(),
        "nm --extern-only --defined-only --just-symbols {library}"
    )
    .read()?;
    let defined: BTreeSet<_> = listed.lines().collect();
    ensure!(
        defined == declared,
        "{} defines {defined:?}, but the header declares {declared:?}",
        library.display()
    );
    Ok(())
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

fn is_a_good_guest(table: &Table, library: &Path, from_cargo: &Path) -> Result<()> {
    let proof = table.prove(&["--sum", "energy", "--rows", "24..48"])?.proof;
    let list: String = proof.iter().map(|byte| format!("{byte},")).collect();
    fs::write(table.folder.join("morning.inc"), list)?;

    let is_newlib = |file: &String| file.contains("/libc.a(") || file.contains("/libm.a(");
    let sources = run_guest(table, &[library], None)?;
    println!("sinf and memcpy come from {sources:#?}");
    ensure!(
        sources.iter().all(is_newlib),
        "they are not the C library's"
    );
    // Cargo's own archive must go on working, and shows that the check above can fail.
    let sources = run_guest(table, &[from_cargo], None)?;
    ensure!(!sources.iter().any(is_newlib), "the check is blind");

    let toolchain = Toolchain::for_target(M4.triple())?;
    toolchain
        .cargo_in(&root().join("examples"), "build")?
        .args(["--quiet", "--locked", "--profile=firmware"])
        .arg("--package=neighbour")
        .run()?;
    let built = toolchain.target_dir().join(M4.triple());
    let neighbour = &*built.join("firmware/libneighbour.a");
    for order in [[library, neighbour], [neighbour, library]] {
        run_guest(table, &order, Some("-DNEIGHBOUR"))?;
    }
    println!("it links and runs beside another Rust library, in either order");
    Ok(())
}

/// Links and runs `guest.cpp`. Returns the files that `sinf` and `memcpy` came from.
fn run_guest(table: &Table, libraries: &[&Path], define: Option<&str>) -> Result<[String; 2]> {
    const OPTIONS: &str = "-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -Os \
        -Wall -Wextra -pedantic -Werror -fno-builtin -fno-exceptions -Ic/include -nostartfiles \
        -Texamples/c/cortex_m4.ld -Wl,--gc-sections,-z,noexecstack,-y,sinf,-y,memcpy \
        examples/c/cortex_m4.c examples/c/guest/guest.cpp";
    let (generated, path) = (&table.folder, table.folder.join("guest"));
    let linked = cmd!(
        sh(),
        "arm-none-eabi-gcc -I{generated} -Wa,-I{generated} -o {path}"
    )
    .args(OPTIONS.split_whitespace())
    .args(define)
    .args(libraries)
    .arg("-lm")
    .ignore_status()
    .output()?;
    let trace = String::from_utf8_lossy(&linked.stderr);
    ensure!(linked.status.success(), "it does not link:\n{trace}");
    let answers = emulator::converse(meter::on_serial_port(&on_the_m4(path))?, &[""])?;
    ensure!(answers == ["works"], "with {libraries:?} it {answers:?}");
    let source = |symbol| {
        let ending = format!(": definition of {symbol}");
        let found = trace.lines().find_map(|line| line.strip_suffix(&ending));
        found.map(str::to_owned).with_context(|| trace.to_string())
    };
    Ok([source("sinf")?, source("memcpy")?])
}
