//! The commitment scheme on its own: proofs of evaluations, and degree certificates.
#![cfg(all(feature = "compact", feature = "zeromorph"))]

mod common;

use common::{entries, malformed, on_each_back_end, stepped, unhex, verdict};
use fold_dcs_verifier::{Commitment, DegreeKey, Evaluations, Fault, Part, ReferenceKey, Scalar};
use serde_json::Value;

fn scalar(value: &Value) -> Scalar {
    Scalar::from_bytes(&unhex(value).try_into().unwrap()).unwrap()
}

fn small(value: &Value) -> u8 {
    value.as_u64().unwrap() as u8
}

fn commitment(entry: &Value, variables: u8) -> Commitment {
    let point = unhex(&entry["commitment"]).try_into().unwrap();
    Commitment::new(point, variables, small(&entry["degree"]))
}

#[test]
fn every_certificate_gets_its_verdict() {
    let cases = entries("generated/certificates/cases.json");
    for case in &cases {
        let commitment = commitment(case, small(&case["variables"]));
        let outcome = on_each_back_end!(K => DegreeKey::<K>::from_bytes(&unhex(&case["key"]))
        .and_then(|key| {
            let certificate = unhex(&case["certificate"]);
            let (verdict, mut steps) = (key.check(&commitment, &certificate), key.start_checking(&commitment, &certificate));
            assert_eq!(stepped(|| steps.step()).0, verdict);
            verdict
        }));
        assert_eq!(verdict(&outcome), case["verdict"], "{}", case["name"]);
    }
    let key = DegreeKey::<ReferenceKey>::from_bytes(&unhex(&cases[0]["key"])).unwrap();
    assert_eq!(
        (key.variables(), key.degree(), key.total_degree()),
        (3, 2, 3)
    );
}

#[test]
fn every_proof_of_evaluations_gets_its_verdict() {
    let cases = entries("generated/evaluations/cases.json");
    assert!(!cases.is_empty());
    for case in cases {
        let list = |field: &str| case[field].as_array().unwrap().iter();
        let point: Vec<_> = list("point").map(scalar).collect();
        let claim = |entry| {
            (
                commitment(entry, point.len() as u8),
                scalar(&entry["value"]),
            )
        };
        let values: Vec<_> = list("values").map(claim).collect();
        let claim = Evaluations::new(&point, &values).unwrap();
        assert_eq!((claim.point(), claim.values()), (&point[..], &values[..]));
        let outcome = on_each_back_end!(K => {
            let (key, proof) = (K::from_bytes(&unhex(&case["key"])).unwrap(), unhex(&case["proof"]));
            let (verdict, mut steps) = (claim.verify(&key, &proof), claim.start_verifying(&key, &proof));
            assert_eq!(stepped(|| steps.step()).0, verdict);
            verdict
        });
        assert_eq!(verdict(&outcome), case["verdict"], "{}", case["name"]);
    }
}

#[test]
fn a_claim_of_evaluations_keeps_to_the_limits() {
    let refusal = |coordinates: usize, count: usize, variables: u8| {
        let point = vec![Scalar::one(); coordinates];
        let values = vec![(Commitment::new([0; 48], variables, 1), Scalar::one()); count];
        Evaluations::new(&point, &values).err()
    };
    let out_of_range = |part| Some(malformed(part, Fault::OutOfRange));
    assert_eq!(refusal(32, 16, 32), None);
    assert_eq!(refusal(0, 1, 0), out_of_range(Part::Variables));
    assert_eq!(refusal(33, 1, 33), out_of_range(Part::Variables));
    assert_eq!(refusal(2, 0, 2), out_of_range(Part::PolynomialCount));
    assert_eq!(refusal(2, 17, 2), out_of_range(Part::PolynomialCount));
    assert_eq!(
        refusal(2, 1, 3),
        Some(malformed(Part::Commitment, Fault::WrongShape))
    );
}
