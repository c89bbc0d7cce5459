//! The targets that run on an emulator.

use std::{fmt, str::FromStr};

use anyhow::{Context, Error, Result};

use crate::cycles::Model;

const CARGO_CONFIG: &str = include_str!("../../.cargo/config.toml");

/// A target that has a runner in `.cargo/config.toml`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    triple: &'static str,
    pub model: Model,
}

impl Target {
    pub const CORTEX_M0: Self = Self::new("thumbv6m-none-eabi", Model::M0Plus);
    pub const CORTEX_M3: Self = Self::new("thumbv7m-none-eabi", Model::M3);
    pub const CORTEX_M4: Self = Self::new("thumbv7em-none-eabihf", Model::M4);
    pub const CORTEX_M33: Self = Self::new("thumbv8m.main-none-eabihf", Model::M4);
    pub const RISC_V: Self = Self::new("riscv32imac-unknown-none-elf", Model::Instructions);
    pub const ALL: [Self; 6] = [
        Self::CORTEX_M0,
        Self::CORTEX_M3,
        Self::new("thumbv7em-none-eabi", Model::M4),
        Self::CORTEX_M4,
        Self::CORTEX_M33,
        Self::RISC_V,
    ];
    /// One target for each kernel in assembly.
    pub const KERNELS: [Self; 4] = [
        Self::CORTEX_M0,
        Self::CORTEX_M3,
        Self::CORTEX_M4,
        Self::RISC_V,
    ];

    const fn new(triple: &'static str, model: Model) -> Self {
        Self { triple, model }
    }

    pub fn triple(self) -> &'static str {
        self.triple
    }

    /// The emulator's command line, up to the firmware's path.
    pub fn runner(self) -> &'static str {
        let header = format!("[target.{self}]");
        CARGO_CONFIG
            .lines()
            .skip_while(|line| *line != header)
            .find_map(|line| line.strip_prefix("runner = "))
            .expect("every target has a runner")
            .trim_matches('"')
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.triple)
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(triple: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|target| target.triple == triple);
        found.with_context(|| format!("the targets are {}", Self::ALL.map(Self::triple).join(", ")))
    }
}
