//! Each rule is the only thing that some vector breaks, and the error names it. So no rule can be
//! taken out unnoticed, even where a later one would refuse the same input.
#![cfg(all(feature = "compact", feature = "zeromorph"))]

mod common;

use common::{case, cases, malformed};
use fold_dcs_verifier::{Check, Error, Fault, Fault::*, Part, Part::*};

#[rustfmt::skip]
const RULES: &[(Part, Fault, &[&str])] = &[
    (KeyMagic, Unknown, &["key-version"]),
    (KeyPoint, Truncated, &["key-short"]),
    (KeyPoint, FollowedBySpareBytes, &["key-long"]),
    (KeyPoint, Identity, &["key-identity"]),
    (KeyPoint, InvalidPoint, &["key-off-subgroup"]),
    (StatementMagic, Truncated, &["statement-empty"]),
    (StatementMagic, Unknown, &["statement-version"]),
    (Variables, OutOfRange, &["mu-0", "mu-33"]),
    (DomainKind, Unknown, &["domain-unknown"]),
    (DomainSize, OutOfRange, &["domain-empty", "domain-257", "coset-size-0", "coset-size-5"]),
    (DomainElement, NotIncreasing, &["domain-unsorted", "domain-repeats"]),
    (CosetOffset, OutOfRange, &["coset-offset-0"]),
    (PolynomialCount, OutOfRange, &["no-polynomials", "17-polynomials"]),
    (PolynomialKind, Unknown, &["kind-unknown"]),
    (PolynomialDegree, OutOfRange, &["arity-33", "degree-0", "external-degree-0"]),
    (Commitment, InvalidPoint, &["commitment-off-subgroup"]),
    (RowRange, OutOfRange, &["range-backwards", "range-past-the-end"]),
    (RowRange, NeedsHypercube, &["range-off-the-cube"]),
    (RandomWeights, NeedsHypercube, &["weights-off-the-cube"]),
    (RandomWeights, Repeated, &["weights-twice-in-a-term", "weights-twice-in-a-statement"]),
    (TermCount, OutOfRange, &["no-terms", "33-terms"]),
    (FactorCount, OutOfRange, &["9-factors"]),
    (FactorIndex, OutOfRange, &["index-out-of-range"]),
    (TermDegree, OutOfRange, &["degree-256"]),
    (ClaimedSum, NotCanonical, &["sum-plus-r"]),
    (Context, Truncated, &["statement-short"]),
    (Context, FollowedBySpareBytes, &["statement-long"]),
    (Context, OutOfRange, &["context-1025"]),
    (ProofMagic, Truncated, &["proof-empty"]),
    (ProofMagic, Unknown, &["proof-version"]),
    (OpeningKind, Unknown, &["opening-unknown"]),
    (OpeningKind, DoesNotFit, &[
        "zeromorph-arity-34", "zeromorph-with-unequal-widths", "zeromorph-arity-34-without-claims",
    ]),
    (Blocks, DoesNotFit, &[
        "blocks-zero", "blocks-too-few", "blocks-too-many", "block-larger-than-the-rest",
        "block-arity-33",
    ]),
    (ProofBody, Truncated, &["proof-short"]),
    (ProofBody, FollowedBySpareBytes, &["proof-long"]),
    (RoundMessage, NotCanonical, &["scalar-plus-r-clear"]),
    (RoundMessage, InvalidPoint, &["off-subgroup-round"]),
    (LastPolynomial, NotCanonical, &["scalar-plus-r-last"]),
    (Claim, NotCanonical, &["scalar-plus-r-claims"]),
    (OpeningMessage, NotCanonical, &["scalar-plus-r-w", "scalar-plus-r-shifts"]),
    (OpeningMessage, InvalidPoint, &[
        "off-subgroup-rest", "off-subgroup-first-witness", "off-subgroup-second-witness",
        "off-subgroup-quotient", "off-subgroup-reversed", "point-not-on-curve",
        "point-not-compressed", "identity-with-sign", "identity-with-x", "point-x-plus-p",
    ]),
];

#[test]
fn each_malformed_vector_names_its_field_and_its_fault() {
    let cases = cases("malformed.json");
    let listed: usize = RULES.iter().map(|(_, _, names)| names.len()).sum();
    assert_eq!(cases.len(), listed);
    for case in cases {
        let lists_it = |rule: &&(_, _, &[&str])| rule.2.contains(&&*case.name);
        let &(part, fault, _) = RULES.iter().find(lists_it).unwrap();
        assert_eq!(case.outcome(), Err(malformed(part, fault)), "{}", case.name);
    }
}

#[test]
fn each_check_is_all_that_stops_some_forgery_with_each_opening() {
    for (word, check) in [
        ("sum", Check::Sum),
        ("consistency", Check::Consistency),
        ("opening", Check::Opening),
    ] {
        for opening in ["compact", "zeromorph"] {
            let name = format!("false-sum-caught-by-{word}-mu4-{opening}");
            assert_eq!(case(&name).outcome(), Err(Error::False(check)), "{name}");
        }
    }
}

#[test]
fn a_failed_sum_or_consistency_check_is_answered_before_any_point_is_decoded() {
    for (name, check) in [("sum", Check::Sum), ("consistency", Check::Consistency)] {
        let mut case = case(&format!("false-sum-caught-by-{name}-mu4-compact"));
        let last_point = case.proof.len() - 48;
        case.proof[last_point..].fill(0xff);
        assert_eq!(case.outcome(), Err(Error::False(check)));
    }
}

#[test]
fn errors_read_as_sentences_and_have_a_word() {
    let reads = |error: Error, word, sentence| {
        let shown: &dyn core::error::Error = &error;
        assert_eq!((error.verdict(), &*shown.to_string()), (word, sentence));
    };
    let sentence = "malformed: a claimed value is not a scalar below r";
    reads(malformed(Claim, NotCanonical), "malformed", sentence);
    let sentence = "the proof fails the sum check";
    reads(Error::False(Check::Sum), "sum", sentence);
    let sentence = "this build leaves out the proof's opening or hints";
    reads(Error::Unsupported, "unsupported", sentence);
    let sentence = "the statement has an external polynomial, so it yields only a subclaim";
    reads(Error::NeedsSubclaim, "needs-subclaim", sentence);
}
