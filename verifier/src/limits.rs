//! The format's limits, which size every buffer, and the most stack that each call takes.
//!
//! A `_STACK` constant is in bytes, with a `PreparedKey` and the build settings of
//! docs/firmware.md. It is the most that any test vector takes on any supported 32-bit core, with
//! or without hints, rounded up. Add your own frames, and what your interrupts and RTOS push. A
//! figure for steps includes their state, so take off its size if you keep it elsewhere.

/// The most variables that a statement can have.
pub const MAX_VARIABLES: usize = 32;
/// The most multilinear variables that a commitment can have.
pub const MAX_ARITY: usize = 32;
/// The most elements in a listed domain.
pub const MAX_DOMAIN_ELEMENTS: usize = 256;
/// The most polynomials in a statement.
pub const MAX_FACTORS: usize = 16;
/// The most terms in a statement.
pub const MAX_TERMS: usize = 32;
/// The most factors in one term.
pub const MAX_FACTORS_IN_TERM: usize = 8;
/// The longest context.
pub const MAX_CONTEXT_BYTES: usize = 1024;
/// The most columns in a log.
pub const MAX_LOG_COLUMNS: usize = 8;

/// The stack for `Statement::verify`, `verify_hinted` and `verify_proof`.
pub const VERIFY_STACK: usize = 6_912;
/// The stack for `Statement::start_verifying`.
pub const VERIFY_IN_STEPS_STACK: usize = 8_448;
/// The stack for `Statement::reduce`, `reduce_hinted` and `reduce_proof`.
pub const REDUCE_STACK: usize = 9_984;
/// The stack for `Statement::start_reducing`.
pub const REDUCE_IN_STEPS_STACK: usize = 12_544;
/// The stack for `Totals::verify`.
pub const TOTALS_STACK: usize = 7_168;
/// The stack for `Totals::start_verifying`.
pub const TOTALS_IN_STEPS_STACK: usize = 8_960;
/// The stack for `Log::append`.
pub const APPEND_STACK: usize = 7_680;
/// The stack for `Log::start_appending`.
pub const APPEND_IN_STEPS_STACK: usize = 7_680;
/// The stack for `Evaluations::verify`.
pub const EVALUATIONS_STACK: usize = 6_400;
/// The stack for `Evaluations::start_verifying`.
pub const EVALUATIONS_IN_STEPS_STACK: usize = 8_192;
/// The stack for `DegreeKey::check`.
pub const CERTIFICATE_STACK: usize = 6_144;
/// The stack for `DegreeKey::start_checking`.
pub const CERTIFICATE_IN_STEPS_STACK: usize = 6_400;
/// The stack for `KeySlot::prepare` and `start_preparing`, without the slot.
pub const PREPARE_STACK: usize = 2_816;
/// The stack for `DegreeKey::from_bytes`, with the key that it returns.
pub const DEGREE_KEY_STACK: usize = 31_232;
/// The stack for `fold_dcs_verifier::verify`, which prepares a key on the stack.
pub const VERIFY_BYTES_STACK: usize = 13_568;

/// The blocks add up to one less than the variables.
pub(crate) const MAX_ROUNDS: usize = MAX_VARIABLES - 1;
/// A committed round takes at least two variables and makes two claims.
pub(crate) const MAX_CLAIMS: usize = MAX_FACTORS + MAX_ROUNDS / 2 * 2;
