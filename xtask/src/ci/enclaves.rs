//! The TrustZone example on the emulated Cortex-M33, and the build for SGX.

use std::process::Command;

use anyhow::{Result, ensure};

use super::{meter, panics};
use crate::{emulator, firmware::Firmware, target::Target, toolchain::Toolchain};

const SGX: &str = "x86_64-fortanix-unknown-sgx";
const STRAY_OUTPUT: &str = "\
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
    let both = beside(meter::on_serial_port(&secure)?, relay);
    meter::examine(both, &meter::readings()?)?;

    let exit = emulator::execute(beside(emulator::command_for(&secure)?, stray), &[])?;
    print!("{}", exit.output);
    ensure!(
        exit.output == STRAY_OUTPUT && exit.status == emulator::FAULT,
        "the stray caller was not kept out; it ended with status {:?}",
        exit.status
    );
    panics::forbid(&secure)
}

fn beside(mut qemu: Command, non_secure: &Firmware) -> Command {
    let path = non_secure.path.to_string_lossy().replace(',', ",,");
    qemu.args(["-device", &format!("loader,file={path}")]);
    qemu
}

pub fn sgx() -> Result<()> {
    Toolchain::for_target(SGX)?
        .cargo("build")?
        .args(["--quiet", "--locked", "--package=fold-dcs-verifier"])
        .run()?;
    println!("built for {SGX}, but not run");
    Ok(())
}
