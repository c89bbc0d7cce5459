//! Finds the conformance suite, which is built into the library.

use std::path::Path;

fn main() {
    // A package has its own copy, made from the links in `suite/`. A checkout on Windows may have
    // those links as plain files, and reads the originals.
    let is_here = Path::new("suite/test-vectors").is_dir();
    let folder = if is_here { "suite" } else { ".." };
    println!("cargo::rustc-env=SUITE={folder}");
    println!("cargo::rerun-if-changed=build.rs");
}
