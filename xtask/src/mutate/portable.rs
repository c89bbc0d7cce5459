//! Mutates the kernel in Rust, at both widths of word. A copy of the field arithmetic and its test
//! make a small program for this computer, which is built again for each mutant.

use std::process::Command;

use anyhow::{Result, ensure};
use xshell::cmd;

use super::{FULL, SEED, passes};
use crate::shell::{root, scratch, sh_in};

/// A file in `curve/src/field`, a carry or a reduction in it, and what gets that wrong.
const MUTANTS: [[&str; 3]; 17] = [
    [PLAIN, "first | second", "first"],
    [PLAIN, "first | second", "second"],
    [PLAIN, "Word::from(*carry)", "0"],
    [PLAIN, "&load(&b[1]), carry)", "&load(&b[1]), &mut false)"],
    [PLAIN, "top >= TOP_LIMIT", "top > TOP_LIMIT"],
    [PLAIN, "(top >> 31) as usize", "0"],
    [PLAIN, "while side(&a) != 0", "while false"],
    [PLAIN, " + Double::from(*carry)", ""],
    [PLAIN, "(sum >> Word::BITS) as Word", "0"],
    [PLAIN, "window[N - 1] = carry", "window[N - 1] = 0"],
    [PLAIN, "1 => a[j] << 1,", ""],
    [PLAIN, " | a[j - 1] >> (Word::BITS - 1)", ""],
    [PLAIN, "words[i + WORDS] = carry", ""],
    ["portable.rs", "a.0[0] & 1 == 1", "false"],
    ["portable.rs", "above << 31", "0"],
    ["limbs.rs", "sum >>= 32", "sum = 0"],
    ["limbs.rs", "difference >>= 32", "difference = 0"],
];
const PLAIN: &str = "words/plain.rs";

const MANIFEST: &str = r#"
package = { name = "mutant", edition = "2024" }
dependencies = { bls12_381 = "*", bnum = "*" }
profile.dev = { debug = false, debug-assertions = false, overflow-checks = false }
workspace = {}
"#;

pub fn run() -> Result<()> {
    let folder = scratch("mutants/portable")?;
    let (sh, curve) = (sh_in(&folder), root().join("curve"));
    sh.remove_path("src")?;
    sh.write_file("Cargo.toml", MANIFEST)?;
    sh.copy_file(root().join("Cargo.lock"), "Cargo.lock")?;
    cmd!(sh, "cp -R {curve}/tests/arithmetic src")
        .quiet()
        .run()?;
    cmd!(sh, "cp -R {curve}/src/field src").quiet().run()?;
    let main = format!(
        "#![allow(warnings)] extern crate self as fold_dcs_curve; mod field; mod kernel; mod operands;
        fn main() {{ kernel::check({SEED}, {}) }}", FULL.pairs
    );
    sh.write_file("src/main.rs", main)?;

    let passes = || {
        let build = cmd!(sh, "cargo build --quiet --target-dir target")
            .ignore_status()
            .output()?;
        let errors = String::from_utf8_lossy(&build.stderr);
        ensure!(build.status.success(), "{errors}");
        passes(
            &Command::new(folder.join("target/debug/mutant")),
            &[],
            FULL.seconds,
        )
    };
    let mut survivors = Vec::new();
    for (bits, is_wide) in [(64, "all()"), (32, "any()")] {
        let widths = sh.read_file(curve.join("src/field/words/mod.rs"))?;
        let widths = replaced(&widths, r#"target_pointer_width = "64""#, is_wide)?;
        sh.write_file("src/field/words/mod.rs", widths)?;
        ensure!(passes()?, "the kernel fails its test with no mutation");
        for [file, right, wrong] in MUTANTS {
            let path = format!("src/field/{file}");
            let original = sh.read_file(&path)?;
            sh.write_file(&path, replaced(&original, right, wrong)?)?;
            if passes()? {
                survivors.push(format!(
                    "`{right}` in {file} becomes `{wrong}`, at {bits} bits"
                ));
            }
            sh.write_file(&path, original)?;
        }
    }
    ensure!(
        survivors.is_empty(),
        "no test notices if:\n{}",
        survivors.join("\n")
    );
    println!(
        "portable: all {} mutants are caught, at both widths",
        MUTANTS.len()
    );
    Ok(())
}

fn replaced(source: &str, right: &str, wrong: &str) -> Result<String> {
    ensure!(source.contains(right), "the kernel no longer has `{right}`");
    Ok(source.replace(right, wrong))
}
