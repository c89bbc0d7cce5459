//! Which field arithmetic this build has.

/// The field arithmetic under the tuned back end. It is chosen at build time, from the instructions
/// that the target has. Every kernel gives the same verdicts.
///
/// Firmware that counts on one kernel's speed can refuse to compile with another:
///
/// ```ignore
/// const _: () = assert!(matches!(Kernel::CHOSEN, Kernel::Umaal));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Assembly for a Cortex-M with the DSP extension, such as the M4 and the M7.
    Umaal,
    /// Assembly for a Cortex-M with a long multiplication but no DSP extension, such as the M3.
    Thumb2,
    /// Assembly for any other Cortex-M, such as the M0+.
    Thumb1,
    /// Assembly for RV32 with the M extension.
    Rv32,
    /// Rust on 32-bit words.
    Rust32,
    /// Rust on 64-bit words.
    Rust64,
}

impl Kernel {
    /// The one in this build.
    pub const CHOSEN: Self = if cfg!(umaal) {
        Self::Umaal
    } else if cfg!(assembled = "thumb2") {
        Self::Thumb2
    } else if cfg!(assembled = "thumb1") {
        Self::Thumb1
    } else if cfg!(assembled = "rv32") {
        Self::Rv32
    } else if cfg!(target_pointer_width = "64") {
        Self::Rust64
    } else {
        Self::Rust32
    };
}
