//! Why an experiment cannot be set up.

/// Parameters or a polynomial that the protocols cannot run on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParameterError {
    /// A size is 0, or past its limit.
    #[error("{what} must be from 1 to {limit}, not {value}")]
    #[non_exhaustive]
    OutOfRange {
        /// The size, in words.
        what: &'static str,
        /// What was asked for.
        value: usize,
        /// The most that is allowed.
        limit: usize,
    },
    /// A term uses a variable that its polynomial does not have.
    #[error("a term uses variable {variable}, but there are {variables}, counted from 0")]
    #[non_exhaustive]
    UnknownVariable {
        /// The variable.
        variable: usize,
        /// How many there are.
        variables: usize,
    },
    /// The polynomial has another arity than the space, or exceeds one of its degrees.
    #[error("the polynomial's {what} is {value}, but the protocol is set up for {expected}")]
    #[non_exhaustive]
    OutsideSpace {
        /// The arity or degree, in words.
        what: &'static str,
        /// The polynomial's.
        value: usize,
        /// The space's.
        expected: usize,
    },
    /// H lists an element twice.
    #[error("H lists an element twice: entry {position} repeats an earlier one")]
    #[non_exhaustive]
    RepeatedElement {
        /// The second entry, counted from 1.
        position: usize,
    },
    /// A multiplicative coset cannot be listed.
    #[error("a coset needs a non-zero offset and a generator of order at most {limit}")]
    #[non_exhaustive]
    BadCoset {
        /// The largest order that is allowed.
        limit: usize,
    },
    /// Aurora's protocol was asked for on an H that is no coset.
    #[error("Aurora's protocol needs H to be a multiplicative or an additive coset, and it is not")]
    NotACoset,
    /// The blocks are not a way to fold μ variables down to one.
    #[error(
        "the blocks must add up to one less than the number of variables, \
         and each must be from 1 to half of the variables before it"
    )]
    BadBlocks,
    /// A round would multiply the claim by a power of |H| = 0, and so forget it.
    #[error(
        "a block of {block} that leaves {remaining} variables is uneven, which is unsound here \
         because the size of H is 0 in this field; use another H, or halve a power of two"
    )]
    #[non_exhaustive]
    UnevenBlock {
        /// The round's variables.
        block: usize,
        /// Those left after it.
        remaining: usize,
    },
    /// The cheating prover's message would not fit in memory.
    #[error("the best cheat needs a message too large to write out; lower the total degree")]
    CheatTooLarge,
    /// A simulation would not finish in reasonable time.
    #[error("this is too large to finish: at these sizes, at most {limit} trials can be run")]
    #[non_exhaustive]
    TooMuchWork {
        /// The most trials that are allowed.
        limit: u64,
    },
    /// The polynomial's table is longer than the setup.
    #[error("these sizes need a setup of 2^{needed} powers, but this one has 2^{available}")]
    #[non_exhaustive]
    SetupTooSmall {
        /// The logarithm of the powers needed.
        needed: u8,
        /// The logarithm of those in the setup.
        available: u8,
    },
    /// The direct check would have too many values to send and open.
    #[error(
        "the direct check would open {queries} values, and the limit is {limit}; \
         use a smaller H, or Aurora's protocol"
    )]
    #[non_exhaustive]
    TooManyQueries {
        /// The size of H, times the univariate sums.
        queries: usize,
        /// The most that is allowed.
        limit: usize,
    },
    /// No subgroup of BLS12-381's scalars has this size.
    #[error("no coset has {size} elements: the size must divide r - 1, as a power of two does")]
    #[non_exhaustive]
    NoSuchCoset {
        /// What was asked for.
        size: usize,
    },
    /// The verifier's key, or the commitment to f, is not validly encoded.
    #[error("the {0} is malformed")]
    Malformed(&'static str),
    /// The machine lacks something that a run needs.
    #[error("{0}")]
    Unavailable(String),
}

/// Checks that 1 ≤ `value` ≤ `limit`.
pub(super) fn in_range(
    what: &'static str,
    value: usize,
    limit: usize,
) -> Result<(), ParameterError> {
    if (1..=limit).contains(&value) {
        Ok(())
    } else {
        Err(ParameterError::OutOfRange { what, value, limit })
    }
}
