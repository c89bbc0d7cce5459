//! How the assembly kernels are named and included.

/// The version in each symbol lets two versions of this crate into one program.
macro_rules! symbol {
    ($name:expr) => {
        concat!("fold_dcs_", env!("CARGO_PKG_VERSION"), "_", $name)
    };
}

/// Assembles these files as one. They get the macros `with_symbol` and `harmless`, and must purge them.
///
/// `harmless` emits no code. It tells `cargo xtask mutate-carries` that a fault in the next instruction
/// cannot matter, for the reason written beside it.
macro_rules! assemble {
    ($($file:literal),+) => {
        core::arch::global_asm!(
            ".macro with_symbol before, name, after",
            concat!(r"\before ", symbol!(r"\name\after")),
            ".endm",
            ".macro harmless fault=carry",
            r"fold_dcs_harmless_\fault\()_\@:",
            ".endm",
            $(include_str!($file),)+
            options(raw)
        );
    };
}

pub(super) use {assemble, symbol};
