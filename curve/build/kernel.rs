//! Chooses the assembly kernel from what the target can do. Its name plays no part.

use std::fs;
use std::path::Path;
use std::process::Command;

/// A feature of Arm cores: its name, and an instruction that needs it.
type Capability = [&'static str; 2];

const CORTEX_M: Capability = ["mclass", "mrs r0, primask"];
const THUMB2: Capability = ["thumb2", "umull r0, r1, r2, r3"];
const DSP: Capability = ["dsp", "umaal r0, r1, r2, r3"];

/// A build, as Cargo's environment variables describe it. One that is not set is empty.
pub struct Build<'a> {
    pub variable: &'a dyn Fn(&str) -> String,
}

impl Build<'_> {
    /// The kernel's name, or `None` for plain Rust.
    pub fn assembly(&self) -> Option<&'static str> {
        if !self.has_feature("ASSEMBLY") || self.cfg("TARGET_ENDIAN") != "little" {
            return None;
        }
        match self.cfg("TARGET_ARCH").as_str() {
            "arm" if self.has(CORTEX_M) => Some(if !self.has(THUMB2) {
                "thumb1"
            } else if self.has_dsp() && !self.reserves_r9() {
                "umaal"
            } else {
                "thumb2"
            }),
            // RV32E has half the registers.
            "riscv32" if self.is_listed("m") && !self.is_listed("e") => Some("rv32"),
            _ => None,
        }
    }

    /// Only ARMv8-M leaves DSP to a chip's maker. A Cortex-M3 never has it, whatever is assumed.
    fn has_dsp(&self) -> bool {
        let is_known_as_armv7 = || self.compiles("nop") && !self.compiles("lda r0, [r1]");
        self.has(DSP) || self.has_feature("ASSUME_DSP") && !is_known_as_armv7()
    }

    /// The UMAAL kernel needs every register.
    fn reserves_r9(&self) -> bool {
        let flags = (self.variable)("CARGO_ENCODED_RUSTFLAGS");
        let model = self.cfg("RELOCATION_MODEL");
        let is_reserving = |flag: &str| flag.contains("+reserve-r9") || flag.ends_with("rwpi");
        flags.split('\x1f').any(is_reserving) || is_reserving(&model)
    }

    /// A nightly compiler lists Arm's features, and a target file needs such a compiler. A stable
    /// one does not, but it comes with `core`, so it can be asked to compile an instruction.
    fn has(&self, [feature, instruction]: Capability) -> bool {
        self.is_listed(feature) || self.compiles(instruction)
    }

    fn is_listed(&self, feature: &str) -> bool {
        let features = self.cfg("TARGET_FEATURE");
        features.split(',').any(|listed| listed == feature)
    }

    fn compiles(&self, instruction: &str) -> bool {
        let variable = self.variable;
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

    fn has_feature(&self, name: &str) -> bool {
        !(self.variable)(&format!("CARGO_FEATURE_{name}")).is_empty()
    }

    fn cfg(&self, name: &str) -> String {
        (self.variable)(&format!("CARGO_CFG_{name}"))
    }
}
