//! The most stack that each call takes on a Cortex-M4. `cargo xtask ci c` holds them.

/// The most bytes of stack that `fold_dcs_verify` takes. Add your own frames and interrupts.
pub const FOLD_DCS_STACK_VERIFY: usize = 7168;
/// The same for `fold_dcs_verify_hinted`.
pub const FOLD_DCS_STACK_VERIFY_HINTED: usize = 7168;
/// The same for `fold_dcs_prepare_key`.
pub const FOLD_DCS_STACK_PREPARE_KEY: usize = 3072;
/// The same for starting or stepping a task, and for every other function.
pub const FOLD_DCS_STACK_TASK: usize = 5632;
