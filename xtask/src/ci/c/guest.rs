//! The C library's manners in a larger program.

use std::{collections::BTreeSet, fmt::Display, fs, path::Path};

use anyhow::{Context, Result, ensure};
use xshell::cmd;

use super::{HEADER, M4, meter, on_the_m4, panics};
use crate::{
    emulator,
    prover::Table,
    shell::{root, sh},
    toolchain::Toolchain,
};

const GCC: &str = "-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -Os -nostartfiles \
    -Wall -Wextra -pedantic -Werror -fno-builtin -fno-exceptions -Ic/include \
    -Wl,--gc-sections,-z,noexecstack";

fn declared() -> Result<BTreeSet<String>> {
    let header = sh().read_file(HEADER)?;
    let words = header
        .split('(')
        .filter_map(|text| text.rsplit([' ', '*']).next());
    Ok(words
        .filter(|word| word.starts_with("fold_dcs_"))
        .map(str::to_owned)
        .collect())
}

pub fn defines_only_the_header(library: &Path) -> Result<()> {
    let listed = cmd!(
        sh(),
        "nm --extern-only --defined-only --just-symbols {library}"
    )
    .read()?;
    ensure!(
        listed.lines().map(str::to_owned).collect::<BTreeSet<_>>() == declared()?,
        "{} does not define just the header's functions, but:\n{listed}",
        library.display()
    );
    Ok(())
}

/// Firmware has no final exponentiation unless it names the plain form, and never has a panic.
pub fn links_only_what_is_called(table: &Table, library: &Path) -> Result<()> {
    const PLAIN: [&str; 3] = ["fold_dcs_verify", "fold_dcs_plain", "fold_dcs_either"];
    for left_out in [&[][..], &PLAIN] {
        let (path, mut called) = (table.folder.join("calls"), declared()?);
        called.retain(|name| !left_out.contains(&name.as_str()));
        cmd!(
            sh(),
            "arm-none-eabi-gcc -nostdlib -efold_dcs_step -o {path} {library}"
        )
        .args(GCC.split_whitespace())
        .args(called.iter().map(|name| format!("-u{name}")))
        .read()?;
        let firmware = on_the_m4(path);
        let symbols = firmware.symbols()?;
        let has_it = symbols.iter().any(|name| name.contains("pairing8exponent"));
        let flash = firmware.size()?.flash;
        println!("all but {left_out:?}: {flash} bytes of flash; final exponentiation: {has_it}");
        ensure!(has_it == left_out.is_empty(), "that is wrong");
        panics::forbid(&firmware)?;
    }
    Ok(())
}

pub fn leaves_others_alone(table: &Table, library: &Path, from_cargo: &Path) -> Result<()> {
    let proof = table.prove(&["--sum", "energy", "--rows", "24..48"])?.proof;
    write_array(table, "morning.inc", &proof)?;

    let is_newlib = |file: &String| file.contains("libc.a(") || file.contains("libm.a(");
    let sources = sources_in_guest(table, &[library], None)?;
    println!("sinf and memcpy come from {sources:?}");
    ensure!(
        sources.iter().all(is_newlib),
        "they are not the C library's"
    );
    // Cargo's own archive must go on working, and shows that the check above can fail.
    let sources = sources_in_guest(table, &[from_cargo], None)?;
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
        sources_in_guest(table, &order, Some("-DNEIGHBOUR"))?;
    }
    println!("it links and runs beside another Rust library, in either order");
    Ok(())
}

pub fn audits_a_log(table: &Table, library: &Path) -> Result<()> {
    let cells = meter::watt_hours()?;
    let batch = cells.iter().flat_map(|cell| cell.to_le_bytes());
    fs::write(table.folder.join("batch"), Vec::from_iter(batch))?;
    for words in [
        "constants --log-column energy:3 --sum energy --any-totals --prefix logged -o logged.h",
        "constants --commitment table.commit --sum energy --any-totals --prefix pinned -o pinned.h",
        "log create log.db --column energy:3 --state empty",
        "append --log log.db --state empty --batch batch --receipt receipt --hints",
        "prove log.db --sum energy --per 24 --proof proof --hints",
    ] {
        table.fold_dcs(words).read()?;
    }
    write_array(table, "cells.inc", &cells)?;
    for name in ["receipt", "proof"] {
        write_array(
            table,
            &format!("{name}.inc"),
            &fs::read(table.folder.join(name))?,
        )?;
    }
    let (answer, _) = run(table, "audit.c", &[library], None)?;
    println!("auditing a log {answer}");
    ensure!(answer == "works", "a status is wrong");
    Ok(())
}

/// Writes what goes between the braces of an array in C.
fn write_array(table: &Table, file: &str, items: &[impl Display]) -> Result<()> {
    let list: String = items.iter().map(|item| format!("{item},")).collect();
    Ok(fs::write(table.folder.join(file), list)?)
}

/// Runs `guest.cpp`. Returns the files that `sinf` and `memcpy` came from.
fn sources_in_guest(
    table: &Table,
    libraries: &[&Path],
    define: Option<&str>,
) -> Result<[String; 2]> {
    let (answer, trace) = run(table, "guest.cpp", libraries, define)?;
    ensure!(answer == "works", "with {libraries:?} it {answer}");
    let source = |symbol| {
        let ending = format!(": definition of {symbol}");
        let found = trace
            .lines()
            .find_map(|line| line.strip_suffix(&ending)?.rsplit('/').next());
        found.map(str::to_owned).with_context(|| trace.clone())
    };
    Ok([source("sinf")?, source("memcpy")?])
}

/// Links a program of examples/c/guest with newlib. Returns its answer, and what the linker said.
pub fn run(
    table: &Table,
    source: &str,
    libraries: &[&Path],
    define: Option<&str>,
) -> Result<(String, String)> {
    let (generated, path) = (&table.folder, table.folder.join("guest"));
    let linked = cmd!(
        sh(),
        "arm-none-eabi-gcc examples/c/guest/{source} -o {path}"
    )
    .args(["-I", "-Wa,-I"].map(|flag| format!("{flag}{}", generated.display())))
    .args(["examples/c/cortex_m4.c", "-Texamples/c/cortex_m4.ld"])
    .args(GCC.split_whitespace().chain(define))
    .args(libraries)
    .args(["-lm", "-Wl,-y,sinf,-y,memcpy"])
    .ignore_status()
    .output()?;
    let trace = String::from_utf8_lossy(&linked.stderr).into_owned();
    ensure!(linked.status.success(), "it does not link:\n{trace}");
    let answers = emulator::converse(meter::on_serial_port(&on_the_m4(path))?, &[""])?;
    Ok((answers.concat(), trace))
}
