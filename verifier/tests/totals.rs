//! Many totals in one proof.
#![cfg(all(feature = "compact", feature = "tuned"))]

mod common;

use std::ops::Range;

use common::format::{Case, Hex, bytes};
use common::{entries, malformed, on_each_back_end, scalar, stepped, verdict};
use fold_dcs_verifier::{
    Error, Factor, Fault, Part, Proof, Scalar, Statement, Term, Totals, integer,
};

/// `None` if a total is no scalar, which the types rule out.
fn totals_of(case: &Case) -> Option<Vec<(Range<u64>, Scalar)>> {
    let pairs = std::iter::zip(case.ranges.as_ref().unwrap(), case.totals.as_ref().unwrap());
    pairs
        .map(|(&(first, end), total)| Some((first..end, scalar(total)?)))
        .collect()
}

fn outcome(case: &Case, totals: &[(Range<u64>, Scalar)]) -> Result<(), Error> {
    let (base, proof) = (
        Statement::from_bytes(bytes(&case.statement))?,
        bytes(&case.proof),
    );
    let totals = Totals::new(&base, totals.iter().cloned())?;
    on_each_back_end!(K => {
        let (key, form) = (K::from_bytes(&case.key.0)?, Proof::either(proof)?);
        let (verdict, mut steps) = (totals.verify(&key, form), totals.start_verifying(&key, form));
        assert_eq!(stepped(|| steps.step()).0, verdict);
        assert!(verdict.is_err() || totals.cost(proof).is_ok());
        verdict
    })
}

#[test]
fn every_vector_gets_its_verdict() {
    let cases = entries("more/totals.json");
    assert_eq!(cases.len(), 20);
    for case in &cases {
        let found = totals_of(case).map_or("malformed", |totals| verdict(&outcome(case, &totals)));
        assert_eq!(found, case.verdict, "{}", case.name);
    }
}

#[test]
fn no_changed_total_range_or_order_is_accepted() {
    let cases = entries("more/totals.json");
    let case = cases.iter().find(|case| case.name == "31-days").unwrap();
    type Change = fn(&mut Vec<(Range<u64>, Scalar)>);
    let changes: [Change; 5] = [
        |totals| totals[30].1 += integer(1),
        |totals| totals[7].0.start += 1,
        |totals| totals[7].0.end -= 1,
        |totals| totals.swap(3, 4),
        |totals| totals.truncate(30),
    ];
    for change in changes {
        let mut totals = totals_of(case).unwrap();
        change(&mut totals);
        assert!(matches!(outcome(case, &totals), Err(Error::False(_))));
    }
}

#[test]
fn a_base_must_have_room_for_one_more_factor() {
    let refusal = |factors: &[Factor], indices: &[u8]| {
        let terms = [Term::new(integer(1), indices)];
        let base = Statement::new(1, factors, &terms, integer(0)).unwrap();
        Totals::new(&base, [(0..1, integer(0))]).err()
    };
    let out_of_range = |part| Some(malformed(part, Fault::OutOfRange));
    let rows = Factor::Rows { first: 0, end: 1 };
    let of_degree = |degree| {
        [Factor::Committed(fold_dcs_verifier::Commitment::new(
            [0; 48], 1, degree,
        ))]
    };
    assert_eq!(refusal(&[rows; 15], &[0; 7]), None);
    assert_eq!(
        refusal(&[rows; 16], &[0]),
        out_of_range(Part::PolynomialCount)
    );
    assert_eq!(refusal(&[rows], &[0; 8]), out_of_range(Part::FactorCount));
    assert_eq!(refusal(&of_degree(254), &[0]), None);
    assert_eq!(
        refusal(&of_degree(255), &[0]),
        out_of_range(Part::TermDegree)
    );
}

#[test]
fn a_base_of_constants_has_proofs_of_degree_one() {
    let factors = [Factor::Rows { first: 0, end: 2 }];
    let terms = [Term::new(integer(7), &[])];
    let base = Statement::new(1, &factors, &terms, integer(0)).unwrap();
    // Over no rows, the two coefficients and the claimed weight are all 0.
    let mut case = entries("more/totals.json").remove(0);
    case.statement = Some(Hex(common::encoded(&base)));
    case.proof = Some(Hex([&b"FDP1\x01\x00"[..], &[0; 3 * 32]].concat()));
    assert_eq!(outcome(&case, &[(0..0, integer(0))]), Ok(()));
}
