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
        let certificate = setup.certify(&polynomial, &commitment);
        (commitment, certificate.expect("it is within the bounds"))
    };
    let (within, certificate) = certified(&tight, "3*x1^2*x2 - x3 + 7");
    let (other, _) = certified(&tight, "x1*x2*x3");
    let (zero, of_zero) = certified(&tight, "0");
    let (beyond, under_loose) = certified(&loose, "x1^2*x2^2");
    let breaking = |rule: &'static str| {
        move |name, key: &[u8], commitment: Commitment, certificate: &[u8]| {
            let inputs = Case {
                key: Hex(key.into()),
                commitment: Some(Hex(commitment.bytes().into())),
                variables: Some(commitment.variables()),
                degree: Some(commitment.degree()),
                certificate: Some(Hex(certificate.into())),
                ..Case::default()
            };
            named(name, rule, inputs)
        }
    };
    let (valid, forged) = (breaking(VALID), breaking("certificate"));
    let (shape, subgroup) = (breaking("certificate-shape"), breaking("point-in-subgroup"));
    let length = breaking("certificate-length");
    let (key, loose_key) = (&tight.degree_key(), &loose.degree_key());
    let reshaped = |variables, degree| Commitment::new(*within.bytes(), variables, degree);
    let mut off_subgroup = [0; 48];
    off_subgroup[0] = 0x80;
    let outsider = Commitment::new(off_subgroup, 3, 2);
    let long = [&certificate[..], &[0]].concat();
    let identity_key = [&key[..8], &[0xc0], &[0; 95]].concat();
    let no_variables = [&key[..4], &[0], &key[5..]].concat();
    let (long_key, plain_key) = ([&key[..], &[0]].concat(), fixture.setup.key());
    vec![
        valid("within-both-bounds", key, within, &certificate),
        valid("zero-polynomial", key, zero, &of_zero),
        valid("within-a-looser-bound", loose_key, beyond, &under_loose),
        forged("under-another-bound", key, beyond, &under_loose),
        forged("from-the-plain-powers", key, beyond, beyond.bytes()),
        forged("for-another-commitment", key, other, &certificate),
        forged("identity-certificate", key, within, &of_zero),
        shape("other-variables", key, reshaped(2, 2), &certificate),
        shape("other-degree", key, reshaped(3, 3), &certificate),
        length("certificate-short", key, within, &certificate[..47]),
        length("certificate-long", key, within, &long),
        subgroup("certificate-off-subgroup", key, within, &off_subgroup),
        subgroup("commitment-off-subgroup", key, outsider, &of_zero),
        breaking("key-not-identity")("key-identity", &identity_key, within, &of_zero),
        breaking("variables")(
            "key-without-variables",
            &no_variables,
            reshaped(0, 2),
            &certificate,
        ),
        breaking("key-length")("key-long", &long_key, within, &certificate),
        breaking("key-magic")("key-of-a-plain-setup", &plain_key, within, &certificate),
    ]
}

pub fn evaluations(fixture: &Fixture) -> Vec<Case> {
    let polynomials = [polynomial("x1^3 + 2*x2", 2, 3), polynomial("x1*x2^2", 2, 2)];
    let (point, swapped) = ([2, 5].map(integer), [5, 2].map(integer));
    let claim = |index: usize, value| (fixture.commit(&polynomials[index]), integer(value));
    let (values, reordered) = ([claim(0, 18), claim(1, 50)], [claim(1, 50), claim(0, 18)]);
    let wrong = [claim(0, 18), claim(1, 51)];
    let mut cases = Vec::new();
    for opening in OPENINGS {
        let proof_of_first = |count: usize| {
            let claim = Evaluations::new(&point, &values[..count]).expect("it is well formed");
            let given = Vec::from_iter(&polynomials[..count]);
            prove_evaluations(&fixture.setup, &claim, &given, opening).expect("the values are true")
        };
        let mut add = |name: &str, broken, point: [Scalar; 2], values: &[_], proof: &[u8]| {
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
            let name = format!("{name}-{}", opening_name(opening));
            cases.push(named(&name, broken, inputs));
        };
        let proof = proof_of_first(2);
        let (short, long) = (&proof[..proof.len() - 1], [&proof[..], &[0]].concat());
        let version_2 = [b"FDV2", &proof[4..]].concat();
        add("one-value", VALID, point, &values[..1], &proof_of_first(1));
        add("batch", VALID, point, &values, &proof);
        add("batch-wrong-value", "opening", point, &wrong, &proof);
        add("batch-other-point", "opening", swapped, &values, &proof);
        add("batch-other-order", "opening", point, &reordered, &proof);
        add("batch-short", "proof-length", point, &values, short);
        add("batch-long", "proof-length", point, &values, &long);
        add("batch-version", "proof-magic", point, &values, &version_2);
    }
    cases
}
