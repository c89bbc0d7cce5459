//! Cases for the commitment scheme on its own: degree certificates and proofs of evaluations.

use bls12_381::Scalar;
use fold_dcs_verifier::{Commitment, Evaluations, integer};

use super::fixture::{Fixture, OPENINGS, VALID, named, polynomial};
use crate::prove::bounded::BoundedSetup;
use crate::prove::evaluation::prove_evaluations;
use crate::vectors::case::{in_hex, opening_name};
use crate::vectors::format::{Case, Evaluation, Hex};

pub fn certificates(fixture: &Fixture) -> Vec<Case> {
    // Like the seeded setup under them, these have a known secret.
    let bounded = |total_degree, xi: u64| {
        BoundedSetup::with_xi(&fixture.setup, 3, 2, total_degree, &xi.into()).expect("it fits")
    };
    let (tight, loose) = (bounded(3, 0x5eed_0003), bounded(6, 0x5eed_0006));
    let certified = |setup: &BoundedSetup, text| {
        let polynomial = polynomial(text, 3, 2);
        let commitment = fixture.commit(&polynomial);
        (
            commitment,
            setup
                .certify(&polynomial, &commitment)
                .expect("it is within the bounds"),
        )
    };
    let (within, certificate) = certified(&tight, "3*x1^2*x2 - x3 + 7");
    let (other, _) = certified(&tight, "x1*x2*x3");
    let (zero, of_zero) = certified(&tight, "0");
    let (beyond, under_loose) = certified(&loose, "x1^2*x2^2");
    let case = |name, broken, key: &[u8], commitment: Commitment, certificate: &[u8]| {
        let inputs = Case {
            key: Hex(key.into()),
            commitment: Some(Hex(commitment.bytes().into())),
            variables: Some(commitment.variables()),
            degree: Some(commitment.degree()),
            certificate: Some(Hex(certificate.into())),
            ..Case::default()
        };
        named(name, broken, inputs)
    };
    let key = &tight.degree_key();
    let reshaped = |variables, degree| Commitment::new(*within.bytes(), variables, degree);
    let mut off_subgroup = [0; 48];
    off_subgroup[0] = 0x80;
    let identity_key = [&key[..8], &[0xc0], &[0; 95]].concat();
    let no_variables = [&key[..4], &[0], &key[5..]].concat();
    vec![
        case("within-both-bounds", VALID, key, within, &certificate),
        case("zero-polynomial", VALID, key, zero, &of_zero),
        case(
            "within-a-looser-bound",
            VALID,
            &loose.degree_key(),
            beyond,
            &under_loose,
        ),
        case(
            "under-another-bound",
            "certificate",
            key,
            beyond,
            &under_loose,
        ),
        case(
            "from-the-plain-powers",
            "certificate",
            key,
            beyond,
            beyond.bytes(),
        ),
        case(
            "for-another-commitment",
            "certificate",
            key,
            other,
            &certificate,
        ),
        case("identity-certificate", "certificate", key, within, &of_zero),
        case(
            "other-variables",
            "certificate-shape",
            key,
            reshaped(2, 2),
            &certificate,
        ),
        case(
            "other-degree",
            "certificate-shape",
            key,
            reshaped(3, 3),
            &certificate,
        ),
        case(
            "certificate-short",
            "certificate-length",
            key,
            within,
            &certificate[..47],
        ),
        case(
            "certificate-long",
            "certificate-length",
            key,
            within,
            &[&certificate[..], &[0]].concat(),
        ),
        case(
            "certificate-off-subgroup",
            "point-in-subgroup",
            key,
            within,
            &off_subgroup,
        ),
        case(
            "commitment-off-subgroup",
            "point-in-subgroup",
            key,
            Commitment::new(off_subgroup, 3, 2),
            &of_zero,
        ),
        case(
            "key-identity",
            "key-not-identity",
            &identity_key,
            within,
            &of_zero,
        ),
        case(
            "key-without-variables",
            "variables",
            &no_variables,
            reshaped(0, 2),
            &certificate,
        ),
        case(
            "key-long",
            "key-length",
            &[&key[..], &[0]].concat(),
            within,
            &certificate,
        ),
        case(
            "key-of-a-plain-setup",
            "key-magic",
            &fixture.setup.key(),
            within,
            &certificate,
        ),
    ]
}

pub fn evaluations(fixture: &Fixture) -> Vec<Case> {
    let polynomials = [polynomial("x1^3 + 2*x2", 2, 3), polynomial("x1*x2^2", 2, 2)];
    let point = [2, 5].map(integer);
    let values = [18, 50].map(integer);
    let values: Vec<_> = polynomials
        .iter()
        .map(|polynomial| fixture.commit(polynomial))
        .zip(values)
        .collect();
    let mut cases = Vec::new();
    for opening in OPENINGS {
        let proof_of_first = |count: usize| {
            let claim = Evaluations::new(&point, &values[..count]).expect("it is well formed");
            prove_evaluations(
                &fixture.setup,
                &claim,
                &Vec::from_iter(&polynomials[..count]),
                opening,
            )
            .expect("the values are true")
        };
        let mut add = |name: &str,
                       broken: &str,
                       point: [Scalar; 2],
                       values: &[(Commitment, Scalar)],
                       proof: &[u8]| {
            let claim = |(commitment, value): &(Commitment, Scalar)| Evaluation {
                commitment: Hex(commitment.bytes().into()),
                degree: commitment.degree(),
                value: in_hex(value),
            };
            let inputs = Case {
                key: Hex(fixture.setup.key().into()),
                point: Some(point.iter().map(in_hex).collect()),
                values: Some(values.iter().map(claim).collect()),
                proof: Some(Hex(proof.into())),
                ..Case::default()
            };
            cases.push(named(
                &format!("{name}-{}", opening_name(opening)),
                broken,
                inputs,
            ));
        };
        let proof = proof_of_first(2);
        let wrong = [values[0], (values[1].0, integer(51))];
        add("one-value", VALID, point, &values[..1], &proof_of_first(1));
        add("batch", VALID, point, &values, &proof);
        add("batch-wrong-value", "opening", point, &wrong, &proof);
        add(
            "batch-other-point",
            "opening",
            [point[1], point[0]],
            &values,
            &proof,
        );
        add(
            "batch-other-order",
            "opening",
            point,
            &[values[1], values[0]],
            &proof,
        );
        add(
            "batch-short",
            "proof-length",
            point,
            &values,
            &proof[..proof.len() - 1],
        );
        add(
            "batch-long",
            "proof-length",
            point,
            &values,
            &[&proof[..], &[0]].concat(),
        );
        add(
            "batch-version",
            "proof-magic",
            point,
            &values,
            &[b"FDV2", &proof[4..]].concat(),
        );
    }
    cases
}
