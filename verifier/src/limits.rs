//! The format's limits, which size every buffer.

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

/// The blocks add up to one less than the variables.
pub(crate) const MAX_ROUNDS: usize = MAX_VARIABLES - 1;
/// A committed round takes at least two variables and makes two claims.
pub(crate) const MAX_CLAIMS: usize = MAX_FACTORS + MAX_ROUNDS / 2 * 2;
