//! The TrustZone example on the emulated Cortex-M33, and the build for SGX.

use std::{fs, process::Command};

use anyhow::{Context, Result, bail, ensure};
use object::{Object, ObjectSection};
use xshell::cmd;

use super::{
    meter::{self, Takes},
    panics,
};
use crate::{
    c_library, emulator,
    firmware::Firmware,
    install,
    shell::{Skipped, sh},
    target::Target,
    toolchain::Toolchain,
};

const SGX: &str = "x86_64-fortanix-unknown-sgx";
/// What docs/enclaves.md tells users of other enclave toolchains to set.
const SOFT_SHA: &str = r#"--cfg=sha2_backend="soft""#;
const STRAY_OUTPUT: &str = "\
FPSCR with the FPU unused: 00400000
FPSCR with the FPU in use: 03c00000
own memory: the secure world found no proof of it
secure flash: the secure world refused the buffer
secure RAM: the secure world refused the buffer
past the end: the secure world refused the buffer
too long: the secure world refused the buffer
";

pub fn trustzone() -> Result<()> {
    let m33 = Target::CORTEX_M33;
    let [secure] = Firmware::build(m33, "examples/trustzone/secure", ["secure"], &[])?;
    let callers = Firmware::build(m33, "examples/trustzone/caller", ["relay", "stray"], &[])?;
    let [relay, stray] = &callers;
    ensure!(
        !relay.symbols()?.iter().any(|s| s.contains("fold_dcs")),
        "the non-secure world holds part of the verifier"
    );
    has_one_entry(&secure)?;
    let both = beside(meter::on_serial_port(&secure)?, relay);
    meter::examine(both, &meter::readings()?, Takes::Either)?;

    let exit = emulator::execute(beside(emulator::command_for(&secure)?, stray), &[])?;
    print!("{}", exit.output);
    ensure!(
        exit.output == STRAY_OUTPUT && exit.status == emulator::FAULT,
        "the stray caller was not kept out; it ended with status {:?}",
        exit.status
    );
    panics::forbid(&secure)
}

/// All 32 callable bytes must be in the image: `sg`, a branch, and zeros.
fn has_one_entry(secure: &Firmware) -> Result<()> {
    let image = fs::read(&secure.path)?;
    let elf = object::File::parse(&*image).map_err(anyhow::Error::msg)?;
    let section = elf.section_by_name(".gateway");
    let bytes = section.and_then(|section| section.data().ok());
    let bytes = bytes.context("there is no gateway")?;
    ensure!(
        bytes.starts_with(&[0x7f, 0xe9, 0x7f, 0xe9]) && bytes.get(8..) == Some(&[0; 24]),
        "the callable region holds {bytes:02x?}"
    );
    Ok(())
}

fn beside(mut qemu: Command, non_secure: &Firmware) -> Command {
    let path = non_secure.path.to_string_lossy().replace(',', ",,");
    qemu.args(["-device", &format!("loader,file={path}")]);
    qemu
}

pub fn sgx() -> Result<()> {
    let host = c_library::host()?;
    if !host.starts_with("x86_64") {
        bail!(Skipped("it needs an x86-64 computer".to_owned()));
    }
    install::program("objdump", "binutils")?;
    // The ordinary build shows that the search finds the instruction.
    let builds = [
        (SGX, "", false),
        (&host, "", true),
        (&host, SOFT_SHA, false),
    ];
    for (triple, flags, is_expected) in builds {
        let users = users_of_cpuid(triple, flags)?;
        println!("cpuid for {triple} with [{flags}]: {users:?}");
        ensure!(users.is_empty() != is_expected, "that is wrong");
    }
    Ok(())
}

/// The objects that hold `cpuid`, among the C library, the verifier and all their dependencies.
fn users_of_cpuid(triple: &str, flags: &str) -> Result<Vec<String>> {
    let toolchain = Toolchain::for_target(triple)?;
    let folder = toolchain.target_dir().join("enclave");
    toolchain
        .cargo("build")?
        .args(["--quiet", "--locked", "--package=fold-dcs-c"])
        .arg("--profile=firmware")
        // So that the archive keeps even what only Rust can call.
        .env("CARGO_PROFILE_FIRMWARE_LTO", "off")
        .env("CARGO_TARGET_DIR", &folder)
        .env("RUSTFLAGS", flags)
        .run()?;
    let archive = folder.join(triple).join("firmware/libfold_dcs.a");
    let listing = cmd!(sh(), "objdump --disassemble --no-show-raw-insn {archive}").read()?;
    ensure!(
        listing.contains("fold_dcs_verify") && listing.contains("compress256"),
        "the disassembly lacks the verifier or SHA-256"
    );
    let (mut object, mut users) = ("", Vec::new());
    for line in listing.lines() {
        if line.contains("file format") {
            object = line.split(['-', ':']).next().unwrap_or(line);
        // Rust's runtime has one for floating point, which the verifier never calls.
        } else if line.trim_end().ends_with("\tcpuid") && object != "compiler_builtins" {
            users.push(object.to_owned());
        }
    }
    users.dedup();
    Ok(users)
}
