//! The build script's choice of kernel, for target files whose names say nothing of their cores.

use std::fs;
use std::process::Command;

#[path = "../../build/kernel.rs"]
mod build;

const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

/// Target files are unstable, so this asks the compiler to act as a nightly one.
fn print(request: &str, target: &str, flag: &str) -> String {
    let output = Command::new("rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .args(["-Zunstable-options", "--print", request, "--target", target])
        .args(flag.split_whitespace())
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The choice for a file that copies a built-in target, with the variables that Cargo would set.
fn choice(triple: &str, flag: &str, features: &[&str]) -> Option<&'static str> {
    let file = format!("{FOLDER}/board.json");
    fs::write(&file, print("target-spec-json", triple, "")).unwrap();
    let cfg = print("cfg", &file, flag);
    let variable = &|name: &str| match name {
        "OUT_DIR" => FOLDER.to_owned(),
        "RUSTC" => "rustc".to_owned(),
        "TARGET" => "board".to_owned(),
        "CARGO_ENCODED_RUSTFLAGS" => flag.to_owned(),
        _ if features.contains(&name.trim_start_matches("CARGO_FEATURE_")) => "1".to_owned(),
        _ => {
            let key = name.trim_start_matches("CARGO_CFG_").to_lowercase() + "=";
            let values = cfg.lines().filter_map(|line| line.strip_prefix(&key));
            values.collect::<Vec<_>>().join(",").replace('"', "")
        }
    };
    build::Build { variable }.assembly()
}

#[test]
fn a_target_file_gets_the_kernel_that_its_core_can_run() {
    const M4: &str = "thumbv7em-none-eabi";
    const M33: &str = "thumbv8m.main-none-eabi";
    for (triple, flag, expected) in [
        (M4, "", Some("umaal")),
        (M4, "-Ctarget-feature=+reserve-r9", Some("thumb2")),
        (M4, "-Crelocation-model=rwpi", Some("thumb2")),
        (M33, "", Some("thumb2")),
        (M33, "-Ctarget-cpu=cortex-m33", Some("umaal")),
        ("thumbv7m-none-eabi", "", Some("thumb2")),
        ("thumbv6m-none-eabi", "", Some("thumb1")),
        ("thumbv8m.base-none-eabi", "", Some("thumb1")),
        ("riscv32imac-unknown-none-elf", "", Some("rv32")),
        ("riscv32i-unknown-none-elf", "", None),
        ("riscv32em-unknown-none-elf", "", None),
        ("armv7a-none-eabi", "", None),
        // A big-endian Cortex-M4.
        ("armebv7r-none-eabi", "-Ctarget-cpu=cortex-m4", None),
    ] {
        let found = choice(triple, flag, &["ASSEMBLY"]);
        assert_eq!(found, expected, "{triple} {flag}");
    }
    assert_eq!(choice(M33, "", &["ASSEMBLY", "ASSUME_DSP"]), Some("umaal"));
    assert_eq!(choice(M4, "", &[]), None);
}
