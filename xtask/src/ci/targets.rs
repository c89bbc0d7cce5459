//! Smaller chips, other build settings, and the targets that have no emulated board.

use anyhow::{Result, ensure};
use xshell::cmd;

use crate::{
    emulator::{self, FAULT, push_field},
    firmware::Firmware,
    harness::{self, Variant},
    install,
    shell::{Skipped, all, sh},
    target::Target,
    toolchain::Toolchain,
    vectors::{Case, headline},
};

const ACCEPTED: Option<i32> = Some(0);
const REJECTED: Option<i32> = Some(1);

/// The micro:bit as it is sold, with 16 KB of RAM and 256 KB of flash.
pub fn microbit() -> Result<()> {
    const STOCK: [&str; 2] = ["nrf51-soc.sram-size=0x4000", "nrf51-soc.flash-size=0x40000"];
    let features = [&Variant::DEFAULT.features()[..], &["board/stock-microbit"]].concat();
    let [plain, hinted] = &Firmware::build(
        Target::CORTEX_M0,
        harness::FOLDER,
        ["minimal", "hinted"],
        &features,
    )?;
    // The hinted Zeromorph proof does not fit the programs' 2 KB for input.
    let [compact, zeromorph, compact_hinted, _] = headline()?;
    for (firmware, mut case) in [
        (plain, compact),
        (plain, zeromorph),
        (hinted, compact_hinted),
    ] {
        let honest = status(firmware, &STOCK, &case)?;
        // The sign of the last point, which only the pairing check or a hint shows to be wrong.
        let flags = case.proof.len() - 48;
        case.proof[flags] ^= 0x20;
        let altered = status(firmware, &STOCK, &case)?;
        ensure!(
            (honest, altered) == (ACCEPTED, REJECTED),
            "{} ended with {honest:?}, and with {altered:?} when altered",
            case.name
        );
        println!(
            "{}: accepted in 16 KB, and rejected when altered",
            case.name
        );
    }
    Ok(())
}

/// The DSP extension is optional on a Cortex-M33, so only `assume-dsp` may need it.
pub fn m33_without_dsp() -> Result<()> {
    let [case, ..] = headline()?;
    for (variant, expected) in [
        (Variant::on(Target::CORTEX_M33), ACCEPTED),
        (Variant::M33_WITH_DSP, FAULT),
    ] {
        let found = status(
            &variant.build(["minimal"])?[0],
            &["iotkit.CPU0_DSP=false"],
            &case,
        )?;
        ensure!(found == expected, "{variant:?} ended with {found:?}");
    }
    println!("without the DSP extension the default build verifies, and `assume-dsp` faults");
    Ok(())
}

/// Each kernel in assembly must build and verify with a register given to the frame pointer.
pub fn frame_pointers() -> Result<()> {
    let [case, ..] = headline()?;
    let setting =
        Some("target.'cfg(target_os = \"none\")'.rustflags = ['-Cforce-frame-pointers=yes']");
    all(Target::KERNELS.map(|target| {
        let [firmware] = Variant {
            setting,
            ..Variant::on(target)
        }
        .build(["minimal"])?;
        let found = status(&firmware, &[], &case)?;
        ensure!(found == ACCEPTED, "{target} ended with {found:?}");
        println!("{target} verifies with frame pointers");
        Ok(())
    }))
}

/// The vectors and the arithmetic's tests, under QEMU's user mode. With musl, Rust's own linker
/// is enough.
pub fn aarch64() -> Result<()> {
    const TRIPLE: &str = "aarch64-unknown-linux-musl";
    let reason = |text: &str| Skipped(text.to_owned());
    ensure!(
        cfg!(target_os = "linux"),
        reason("QEMU's user mode needs Linux")
    );
    let has_std = !Toolchain::for_target(TRIPLE)?.is_from_debian();
    ensure!(has_std, reason("it needs the standard library from rustup"));
    install::program("qemu-aarch64", "qemu-user")?;
    let tests = [
        "vectors",
        "prepared",
        "hints",
        "logs",
        "totals",
        "arithmetic",
    ];
    cmd!(
        sh(),
        "cargo test --locked --target {TRIPLE} --target-dir target/aarch64"
    )
    .args(["--package=fold-dcs-verifier", "--package=fold-dcs-curve"])
    .args(tests.map(|name| format!("--test={name}")))
    .env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_MUSL_LINKER", "rust-lld")
    .env(
        "CARGO_TARGET_AARCH64_UNKNOWN_LINUX_MUSL_RUNNER",
        "qemu-aarch64",
    )
    .run()?;
    Ok(())
}

pub fn wasm32() -> Result<()> {
    let build = Toolchain::for_target("wasm32-unknown-unknown")?.cargo("build")?;
    Ok(build
        .args([
            "--locked",
            "--profile=unoptimised",
            "--package=fold-dcs-verifier",
        ])
        .run()?)
}

/// How `minimal` ends on a board with these properties changed.
fn status(firmware: &Firmware, properties: &[&str], case: &Case) -> Result<Option<i32>> {
    let mut qemu = emulator::command_for(firmware)?;
    qemu.args(properties.iter().flat_map(|property| ["-global", property]));
    let mut input = Vec::new();
    push_field(&mut input, &case.statement);
    push_field(&mut input, &case.proof);
    Ok(emulator::execute(qemu, &input)?.status)
}
