//! Why a commitment or a proof could not be made.

/// Why a commitment or a proof could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProveError {
    /// The setup has too few powers.
    #[error(
        "this needs a setup of 2^{needed} powers, and the one given has 2^{available}; \
         make a larger one with `fold-dcs setup --log-size {needed} -o FILE`"
    )]
    SetupTooSmall {
        /// The logarithm of the powers needed.
        needed: u8,
        /// The logarithm of the powers there are.
        available: u8,
    },
    /// No polynomial can have this shape.
    #[error(
        "a polynomial cannot have {variables} variables of degree {degree}: both are at least 1, \
         and the variables times the degree's bits are at most 32"
    )]
    ImpossibleShape {
        /// The number of variables.
        variables: usize,
        /// The degree in each.
        degree: u8,
    },
    /// A table does not fit in memory.
    #[error("there is not enough memory for a table of 2^{log_size} entries")]
    OutOfMemory {
        /// The logarithm of its entries.
        log_size: u8,
    },
    /// A monomial is outside the bounds that were declared.
    #[error("the monomial {monomial} is beyond {bound}")]
    MonomialOutOfBounds {
        /// The monomial, as text.
        monomial: String,
        /// The bound that it breaks, in words.
        bound: String,
    },
    /// The polynomials given are more or fewer than the committed and external ones.
    #[error("{expected} polynomials are committed or external, but {given} were given")]
    PolynomialCount {
        /// How many the claim has.
        expected: usize,
        /// How many were given.
        given: usize,
    },
    /// A polynomial has another shape than it is used with.
    #[error(
        "polynomial {index} has {} variables of degree {}, where {} of degree {} are expected",
        given.0, given.1, expected.0, expected.1
    )]
    WrongShape {
        /// Its position among those given, from 0.
        index: usize,
        /// The variables and degree that it should have.
        expected: (u8, u8),
        /// The variables and degree that it has.
        given: (u8, u8),
    },
    /// The blocks break the protocol's rules.
    #[error(
        "the blocks {blocks:?} do not fit {variables} variables: they must add up to one less, each \
         must take from 1 to half of those left, and a block times the degree's bits is at most 32"
    )]
    InvalidBlocks {
        /// The blocks asked for.
        blocks: Vec<u8>,
        /// The statement's variables.
        variables: u8,
    },
    /// Zeromorph cannot open these commitments.
    #[error(
        "the Zeromorph opening needs every committed polynomial's degree to have as many bits as \
         the whole claim's, and at most 32 bits over all variables, which rules out most products and many totals; \
         use the compact opening"
    )]
    OpeningDoesNotFit,
    /// The proof would not finish in days.
    #[error(
        "this needs about 2^{log_operations} multiplications, too many to finish; \
         use smaller blocks, a smaller domain or fewer factors"
    )]
    TooCostly {
        /// The logarithm of the multiplications needed.
        log_operations: u32,
    },
    /// A statement with random weights has no sum before it is fixed.
    #[error(
        "random weights are drawn from the statement, sum included, so they give no sum to compute"
    )]
    SumDependsOnWeights,
    /// There are no totals, a range is beyond the table, or their statement cannot have many.
    #[error("{0}")]
    InvalidTotals(fold_dcs_verifier::Error),
    /// The polynomials do not make the claim true.
    #[error("the claim is false for these polynomials")]
    FalseClaim,
    /// A commitment is not that of its polynomial, so the proof or certificate did not verify.
    #[error("{0}: a commitment was made from other data, or with another setup")]
    CommitmentMismatch(fold_dcs_verifier::Error),
    /// The finished proof or certificate did not verify, though the inputs agree.
    #[error(
        "the prover's check of its own work failed ({0}); the setup is damaged, or this is a bug"
    )]
    SelfCheckFailed(fold_dcs_verifier::Error),
}
