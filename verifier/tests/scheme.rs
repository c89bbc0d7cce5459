//! The commitment scheme on its own: proofs of evaluations, and degree certificates.
#![cfg(all(feature = "compact", feature = "zeromorph"))]

mod common;

use common::format::{Evaluation, bytes};
use common::{entries, malformed, on_each_back_end, scalar, stepped, verdict};
use fold_dcs_verifier::{Commitment, DegreeKey, Evaluations, Fault, Part, ReferenceKey, Scalar};

#[test]
fn every_certificate_gets_its_verdict() {
    let cases = entries("generated/certificates/cases.json");
    for case in &cases {
        let point = bytes(&case.commitment).try_into().unwrap();
        let commitment = Commitment::new(point, case.variables.unwrap(), case.degree.unwrap());
        let certificate = bytes(&case.certificate);
        let outcome = on_each_back_end!(K => DegreeKey::<K>::from_bytes(&case.key.0).and_then(|key| {
            let (verdict, mut steps) = (key.check(&commitment, certificate), key.start_checking(&commitment, certificate));
            assert_eq!(stepped(|| steps.step()).0, verdict);
            verdict
        }));
        assert_eq!(verdict(&outcome), case.verdict, "{}", case.name);
    }
    let key = DegreeKey::<ReferenceKey>::from_bytes(&cases[0].key.0).unwrap();
    let bounds = (key.variables(), key.degree(), key.total_degree());
    assert_eq!(bounds, (3, 2, 3));
}

#[test]
fn every_proof_of_evaluations_gets_its_verdict() {
    let cases = entries("generated/evaluations/cases.json");
    assert!(!cases.is_empty());
    for case in cases {
        let point = Vec::from_iter(case.point.iter().flatten().map(|hex| scalar(hex).unwrap()));
        let claim = |entry: Evaluation| {
            let bytes = entry.commitment.0.try_into().unwrap();
            let commitment = Commitment::new(bytes, point.len() as u8, entry.degree);
            (commitment, scalar(&entry.value).unwrap())
        };
        let values = Vec::from_iter(case.values.unwrap().into_iter().map(claim));
        let claim = Evaluations::new(&point, &values).unwrap();
        assert_eq!((claim.point(), claim.values()), (&point[..], &values[..]));
        let outcome = on_each_back_end!(K => {
            let (key, proof) = (K::from_bytes(&case.key.0).unwrap(), bytes(&case.proof));
            let (verdict, mut steps) = (claim.verify(&key, proof), claim.start_verifying(&key, proof));
            assert_eq!(stepped(|| steps.step()).0, verdict);
            verdict
        });
        assert_eq!(verdict(&outcome), case.verdict, "{}", case.name);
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
    let misshapen = malformed(Part::Commitment, Fault::WrongShape);
    assert_eq!(refusal(2, 1, 3), Some(misshapen));
}
