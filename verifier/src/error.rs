//! Why a proof was not accepted.

use core::fmt;

/// Why a proof was not accepted. Every variant means that nothing was proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The input breaks a rule of its format.
    Malformed {
        /// Which field.
        part: Part,
        /// What is wrong with it.
        fault: Fault,
    },
    /// The input is well formed, and fails this check.
    False(Check),
    /// The proof uses an opening, or hints, that a Cargo feature left out of this build.
    Unsupported,
    /// The statement has an external polynomial, so it can only be reduced to a subclaim.
    NeedsSubclaim,
    /// A step was asked of a verification that had already given its verdict.
    Finished,
}

/// A check that a well-formed proof can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Check {
    /// The last polynomial does not add up to the folded sum, S⁽ᵐ⁾.
    Sum,
    /// The last polynomial is not the fold of the statement and the rounds.
    Consistency,
    /// The pairing check: a claimed value is not that of its commitment.
    Opening,
    /// A degree certificate does not belong to its commitment under these bounds.
    Certificate,
}

/// Declares an enum whose variants are documented by the words that they display as.
macro_rules! worded_enum {
    ($(#[$doc:meta])* $name:ident { $($variant:ident => $words:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("\"", $words, "\"")] $variant,)*
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$variant => $words,)*
                })
            }
        }
    };
}

worded_enum! {
    /// A field of a key, a statement or a proof.
    Part {
        KeyMagic => "the key's magic",
        KeyPoint => "the key's point",
        KeyBounds => "the key's degree bounds",
        StatementMagic => "the statement's magic",
        Variables => "the number of variables (1 to 32)",
        DomainKind => "the kind of domain",
        DomainSize => "the domain's size (1 to 256 elements, or a coset's that divides r - 1)",
        DomainElement => "an element of the domain",
        CosetOffset => "the coset's offset (not 0)",
        PolynomialCount => "the number of polynomials (1 to 16)",
        PolynomialKind => "a polynomial's kind",
        PolynomialDegree => "a polynomial's degree (at least 1; a commitment has at most 2^32 entries)",
        Commitment => "a commitment",
        ExternalName => "an external polynomial's name",
        RowRange => "a row range (first <= end <= 2^variables)",
        RandomWeights => "the random weights factor",
        TermCount => "the number of terms (1 to 32)",
        Coefficient => "a term's coefficient",
        FactorCount => "a term's number of factors (0 to 8)",
        FactorIndex => "a factor's index",
        TermDegree => "a term's degree (at most 255)",
        ClaimedSum => "the claimed sum",
        Context => "the context (at most 1024 bytes)",
        ProofMagic => "the proof's magic",
        OpeningKind => "the kind of opening",
        Blocks => "the list of blocks",
        ProofBody => "the proof's body",
        RoundMessage => "a round's message",
        LastPolynomial => "the last polynomial",
        Claim => "a claimed value",
        OpeningMessage => "a message of the opening",
        Certificate => "the degree certificate",
        PreparedKey => "the prepared key",
        HintsMagic => "the hints' magic",
        Witness => "the hints' witness",
        Ordinates => "the hints' list of ordinates",
        LogMagic => "the log state's magic",
        LogColumns => "the log's number of columns (1 to 8)",
        LogState => "the log's state",
        HintedState => "a column that the receipt's hints name (they may be for another state)",
        LogColumn => "a column of the log",
        LogRows => "a row range (first <= end <= the log's rows)",
        Batch => "the batch (one or more whole rows, and under 2^32 in the log)",
        Receipt => "the receipt",
        Totals => "the list of totals (1 to 2^32 - 1)",
        BaseStatement => "the statement of many totals (on {0, 1}, with no external polynomial or random weights)",
    }
}

worded_enum! {
    /// What is wrong with a malformed [`Part`].
    Fault {
        Truncated => "is cut short",
        FollowedBySpareBytes => "is followed by spare bytes",
        Unknown => "is not one that this version knows",
        OutOfRange => "is out of range",
        NotCanonical => "is not a scalar below r",
        InvalidPoint => "is not a canonical point of the prime-order subgroup",
        Identity => "is the identity",
        NotIncreasing => "is not greater than the one before it",
        Repeated => "appears more than once",
        NeedsHypercube => "needs the domain {0, 1}",
        WrongShape => "has another number of variables or degree than it is used with",
        DoesNotFit => "does not fit the statement",
        Damaged => "is damaged",
        InvalidHintedPoint => "is not a canonical point of the subgroup with the ordinate that the hints give",
    }
}

impl Part {
    pub(crate) const fn is(self, fault: Fault) -> Error {
        Error::Malformed { part: self, fault }
    }

    pub(crate) const fn require(self, rule_holds: bool, otherwise: Fault) -> Result<(), Error> {
        if rule_holds {
            Ok(())
        } else {
            Err(self.is(otherwise))
        }
    }
}

impl Check {
    pub(crate) const fn require(self, passed: bool) -> Result<(), Error> {
        if passed {
            Ok(())
        } else {
            Err(Error::False(self))
        }
    }
}

impl Error {
    /// The error's word in the conformance vectors: `malformed`, `sum`, `consistency`, `opening`
    /// or `unsupported`. The others are `certificate`, `needs-subclaim` and `finished`.
    #[must_use]
    pub const fn verdict(&self) -> &'static str {
        match self {
            Self::Malformed { .. } => "malformed",
            Self::False(Check::Sum) => "sum",
            Self::False(Check::Consistency) => "consistency",
            Self::False(Check::Opening) => "opening",
            Self::False(Check::Certificate) => "certificate",
            Self::Unsupported => "unsupported",
            Self::NeedsSubclaim => "needs-subclaim",
            Self::Finished => "finished",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Malformed { part, fault } => return write!(f, "malformed: {part} {fault}"),
            Self::False(Check::Sum) => "the proof fails the sum check",
            Self::False(Check::Consistency) => "the proof fails the consistency check",
            Self::False(Check::Opening) => "the proof fails the opening's pairing check",
            Self::False(Check::Certificate) => {
                "the degree certificate does not match the commitment and the bounds"
            }
            Self::Unsupported => "this build leaves out the proof's opening or hints",
            Self::Finished => "the verification has already given its verdict",
            Self::NeedsSubclaim => {
                "the statement has an external polynomial, so it yields only a subclaim"
            }
        })
    }
}

impl core::error::Error for Error {}
