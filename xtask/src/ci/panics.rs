//! Shows that release firmware holds no panic and no allocator: the linker would have kept them.

use anyhow::{Context, Result, ensure};
use xshell::cmd;

use crate::{
    firmware::Firmware,
    harness::{self, Variant},
    install,
    shell::{all, sh},
    target::Target,
};

/// Every panic goes through a function of `core::panicking`, which is never inlined.
const PANIC: [&str; 2] = ["panicking", "rust_begin_unwind"];
const ALLOCATOR: [&str; 2] = ["__rust_alloc", "malloc"];

pub fn none_linked() -> Result<()> {
    let tuned = Target::ALL.map(|target| forbid(&Variant::on(target).build(["whole-api"])?[0]));
    all(tuned.into_iter().chain([with_reference_pairing()]))
}

/// The pairing of `bls12_381` asserts that a Miller loop's result is not zero, which that crate
/// guarantees but the compiler cannot see. Nothing else may lead to a panic.
fn with_reference_pairing() -> Result<()> {
    const ASSERTS: &str = "bls12_381::pairings::MillerLoopResult::final_exponentiation";
    const HANDLING: [&str; 3] = [PANIC[0], PANIC[1], "semihosting::"];
    let features = [Variant::DEFAULT.features(), vec!["reference-pairing"]].concat();
    let [firmware] = Firmware::build(Target::CORTEX_M4, harness::FOLDER, ["whole-api"], &features)?;
    let found = forbid(&firmware).err().map(|error| error.to_string());
    let found = found.context("the search missed a panic that is known to be there")?;
    ensure!(!ALLOCATOR.iter().any(|name| found.contains(name)), found);

    install::program("arm-none-eabi-objdump", "binutils-arm-none-eabi")?;
    let path = &firmware.path;
    let listing = cmd!(
        sh(),
        "arm-none-eabi-objdump --disassemble --demangle {path}"
    )
    .read()?;
    let callers: Vec<_> = (listing.split("\n\n"))
        .filter_map(|function| function.split_once('\n'))
        .filter(|(name, _)| !HANDLING.iter().any(|part| name.contains(part)))
        .flat_map(|(name, code)| code.matches("<core::panicking::").map(move |_| name))
        .collect();
    ensure!(
        matches!(callers[..], [only] if only.contains(ASSERTS)),
        "with a `ReferenceKey`, these can panic:\n  {}",
        callers.join("\n  ")
    );
    println!("with a `ReferenceKey`, the one assertion is in {ASSERTS}");
    Ok(())
}

pub fn forbid(firmware: &Firmware) -> Result<()> {
    let (mut symbols, path) = (firmware.symbols()?, firmware.path.display());
    ensure!(
        symbols.iter().any(|symbol| symbol.contains("fold_dcs")),
        "{path} has no symbol of the verifier, so its symbols show nothing"
    );
    let is_forbidden = |symbol: &String| PANIC.iter().chain(&ALLOCATOR).any(|s| symbol.contains(s));
    symbols.retain(is_forbidden);
    ensure!(
        symbols.is_empty(),
        "{path} can panic or allocate. Look for calls to these in its disassembly:\n  {}",
        symbols.join("\n  ")
    );
    println!("no panic and no allocator in {path}");
    Ok(())
}
