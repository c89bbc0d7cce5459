//! Statements built in code, as a device builds them from what it pins.
#![cfg(all(feature = "compact", feature = "zeromorph"))]

mod common;

use common::{case, encoded, malformed, on_each_back_end, well_formed_cases};
use fold_dcs_verifier::{
    Check, Commitment, Domain, Error, Factor, Fault::*, Opening, Part, ProofHeader, Statement,
    Term, integer,
};

fn first_commitment(statement: &[u8]) -> Commitment {
    match Statement::from_bytes(statement).unwrap().factors().next() {
        Some(Factor::Committed(commitment)) => commitment,
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_statement_can_be_built_in_code_from_its_parts() {
    for case in well_formed_cases() {
        let read = Statement::from_bytes(&case.statement).unwrap();
        let factors: Vec<_> = read.factors().collect();
        let terms: Vec<_> = read
            .terms()
            .map(|term| Term::new(term.coefficient(), term.factors()))
            .collect();
        let elements: Vec<_> = read.domain().elements().into_iter().flatten().collect();
        let domain = match read.domain().coset_offset() {
            Some(offset) => Domain::coset(read.domain().size(), offset),
            None if read.domain().is_hypercube() => Domain::hypercube(),
            None => Domain::list(&elements),
        };
        let built = Statement::new(read.variables(), &factors, &terms, read.sum())
            .and_then(|statement| statement.over(domain)?.with_context(read.context()));
        assert_eq!(encoded(&built.unwrap()), case.statement, "{}", case.name);
    }
}

#[test]
fn a_pinned_column_accepts_its_own_sum_and_no_other() {
    let case = case("worked-negative-sum-compact");
    let statement = Statement::sum_of(&first_commitment(&case.statement), integer(-120)).unwrap();
    let verify = |statement: Statement| on_each_back_end!(K => statement.verify(&K::from_bytes(&case.key).unwrap(), &case.proof));
    assert_eq!(verify(statement), Ok(()));
    let with_nonce = statement.with_context(b"nonce").unwrap();
    for other in [statement.with_sum(integer(120)), with_nonce] {
        assert_eq!(verify(other), Err(Error::False(Check::Sum)));
    }
}

#[test]
fn a_commitment_keeps_the_shape_that_it_was_pinned_with() {
    let sixteen_rows = [Factor::Committed(Commitment::new([0; 48], 4, 1))];
    let terms = [Term::new(integer(1), &[0])];
    let refusal = Statement::new(3, &sixteen_rows, &terms, integer(36)).unwrap_err();
    assert_eq!(refusal, malformed(Part::Commitment, WrongShape));
}

#[test]
fn the_rules_of_the_format_hold_for_statements_built_in_code() {
    let column = |variables| Statement::sum_of(&Commitment::new([0; 48], variables, 1), integer(0));
    let statement = column(4).unwrap();
    let (many, unsorted) = (Vec::from_iter((0..257).map(integer)), [-1, 1].map(integer));
    let over = |domain| statement.over(domain);
    for (refused, part) in [
        (over(Domain::list(&[])), Part::DomainSize),
        (over(Domain::list(&many)), Part::DomainSize),
        (over(Domain::coset(5, integer(1))), Part::DomainSize),
        (over(Domain::coset(4, integer(0))), Part::CosetOffset),
        (statement.with_context(&[0; 1025]), Part::Context),
        (column(64), Part::Variables),
    ] {
        assert_eq!(refused.unwrap_err(), malformed(part, OutOfRange));
    }
    let refusal = over(Domain::list(&unsorted)).unwrap_err();
    assert_eq!(refusal, malformed(Part::DomainElement, NotIncreasing));
}

#[test]
fn an_external_polynomial_never_yields_a_plain_ok() {
    let case = case("external-times-committed-compact");
    let statement = Statement::from_bytes(&case.statement).unwrap();
    let outcome =
        on_each_back_end!(K => statement.verify(&K::from_bytes(&case.key).unwrap(), &case.proof));
    assert_eq!(outcome, Err(Error::NeedsSubclaim));
    assert_eq!(case.outcome().unwrap().values().len(), 1);
}

#[test]
fn a_proof_shows_its_price_before_it_is_verified() {
    let cost = |name: &str| {
        let case = case(name);
        let statement = Statement::from_bytes(&case.statement).unwrap();
        statement.cost(&case.proof)
    };
    for (name, points) in [
        ("external-without-pairing-compact", 0),
        ("mu16-compact", 7),
        ("mu16-zeromorph", 23),
        ("worst-length", 18),
        ("worst-points-and-degree", 52),
        ("worst-points", 66),
    ] {
        assert_eq!(cost(name).unwrap().points(), points, "{name}");
    }
    let operations = |name| cost(name).unwrap().scalar_operations();
    assert!(operations("mu16-compact") < 10_000);
    assert!(operations("worst-points-and-degree") > 2 * 256 * 256);
    let overlong = malformed(Part::ProofBody, FollowedBySpareBytes);
    assert_eq!(cost("proof-long"), Err(overlong));

    let proof = case("mu16-zeromorph").proof;
    let header = ProofHeader::read(&proof).unwrap();
    assert_eq!(header.opening(), Opening::Zeromorph);
    assert_eq!(header.blocks(), [8, 4, 2, 1]);
}
