//! Chooses the assembly kernel from what the target can do. Its name plays no part.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// A feature of Arm cores: its name, and an instruction that needs it.
type Capability = [&'static str; 2];

const CORTEX_M: Capability = ["mclass", "mrs r0, primask"];
const THUMB2: Capability = ["thumb2", "umull r0, r1, r2, r3"];
const DSP: Capability = ["dsp", "umaal r0, r1, r2, r3"];

/// Sets `cfg(umaal)`, or `cfg(assembled)` with a kernel's name, or neither for plain Rust.
pub fn choose() {
    println!(
        r#"cargo::rustc-check-cfg=cfg(assembled, values(none(), "thumb1", "thumb2", "rv32"))"#
    );
    match assembly() {
        None => {}
        Some("umaal") => println!("cargo::rustc-cfg=umaal"),
        Some(name) => println!("cargo::rustc-cfg=assembled\ncargo::rustc-cfg=assembled={name:?}"),
    }
}

fn assembly() -> Option<&'static str> {
    if !has_feature("ASSEMBLY") || variable("CARGO_CFG_TARGET_ENDIAN") != "little" {
        return None;
    }
    match variable("CARGO_CFG_TARGET_ARCH").as_str() {
        "arm" if has(CORTEX_M) => Some(if !has(THUMB2) {
            "thumb1"
        } else if may_use_umaal() {
            "umaal"
        } else {
            "thumb2"
        }),
        // RV32E has half the registers.
        "riscv32" if is_listed("m") && variable("CARGO_CFG_TARGET_ABI") != "ilp32e" => Some("rv32"),
        _ => None,
    }
}

/// That kernel needs every register, so it is not for a platform that reserves r9.
fn may_use_umaal() -> bool {
    let flags = variable("CARGO_ENCODED_RUSTFLAGS");
    let reserves_r9 = is_listed("reserve-r9")
        || ["+reserve-r9", "=rwpi", "=ropi-rwpi"]
            .iter()
            .any(|flag| flags.contains(flag));
    !reserves_r9 && (has(DSP) || has_feature("ASSUME_DSP") && !is_known_as_armv7())
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// A nightly compiler lists Arm's features, and a target file needs such a compiler. A stable one
/// does not, but it comes with `core`, so it can be asked to compile an instruction.
fn has([feature, instruction]: Capability) -> bool {
    is_listed(feature) || compiles(instruction)
}

fn is_listed(feature: &str) -> bool {
    variable("CARGO_CFG_TARGET_FEATURE")
        .split(',')
        .any(|listed| listed == feature)
}

/// Only ARMv8-M leaves DSP to a chip's maker. A Cortex-M3 never has it, whatever is assumed.
fn is_known_as_armv7() -> bool {
    compiles("nop") && !compiles("lda r0, [r1]")
}

fn compiles(instruction: &str) -> bool {
    let folder = variable("OUT_DIR");
    let source = Path::new(&folder).join("probe.rs");
    let probe = format!(
        r#"#![no_std] #[unsafe(no_mangle)] pub fn probe() {{ unsafe {{ core::arch::asm!("{instruction}") }} }}"#
    );
    fs::write(&source, probe).expect("OUT_DIR is writable");
    Command::new(variable("RUSTC"))
        .args(variable("CARGO_ENCODED_RUSTFLAGS").split_terminator('\x1f'))
        .args(["--crate-type=lib", "--emit=obj", "--cap-lints=allow"])
        // With this on, no instruction would be assembled before linking.
        .arg("-Clinker-plugin-lto=no")
        .args(["--target", &variable("TARGET"), "--out-dir", &folder])
        .arg(source)
        .output()
        .is_ok_and(|output| output.status.success())
}
