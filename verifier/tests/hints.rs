//! Hints change no verdict on a plain proof, and wrong ones are never accepted.
#![cfg(all(feature = "compact", feature = "zeromorph", feature = "tuned"))]

mod common;

use std::cell::Cell;

use common::{Case, cases, malformed, on_each_back_end, verdict};
use fold_dcs_verifier::hazmat::{Event, Traced, without_hints, witness};
use fold_dcs_verifier::{Check, Error, Fault, Part, PreparedKey, Statement};
use sha2::{Digest, Sha512};

/// Where g lies in a hinted proof.
const WITNESS: std::ops::Range<usize> = 5..293;

fn hinted(name: &str) -> Case {
    let found = cases("more/hints.json")
        .into_iter()
        .find(|case| case.name == name);
    found.unwrap()
}

fn opened(case: &Case) -> (PreparedKey, Statement<'_>) {
    let key = PreparedKey::from_bytes(&case.key).unwrap();
    (key, Statement::from_bytes(&case.statement).unwrap())
}

/// The witness that a prover would work out for the case's equation, true or not.
fn worked_out(case: &Case) -> Option<Vec<u8>> {
    let ((key, statement), equation) = (opened(case), Cell::new(None));
    let observer = &|event| {
        if let Event::Equation(points) = event {
            equation.set(Some(points));
        }
    };
    let _ = statement.reduce(
        &Traced {
            key: &key,
            observer,
        },
        without_hints(&case.proof).unwrap(),
    );
    equation
        .get()
        .map(|equation| witness(&key, &equation).concat())
}

#[test]
fn every_vector_gets_its_verdict_and_what_the_plain_proof_gives() {
    let cases = cases("more/hints.json");
    assert_eq!(cases.len(), 47);
    for case in &cases {
        let statement = Statement::from_bytes(&case.statement).unwrap();
        let outcome = on_each_back_end!(K => statement.reduce_hinted(&K::from_bytes(&case.key).unwrap(), &case.proof));
        assert_eq!(verdict(&outcome), case.verdict, "{}", case.name);
        if outcome.is_ok() {
            let (key, plain) = (opened(case).0, without_hints(&case.proof).unwrap());
            assert_eq!(statement.reduce(&key, plain), outcome, "{}", case.name);
            let costs = [plain, &case.proof].map(|proof| statement.cost(proof).unwrap());
            assert_eq!(costs.map(|cost| cost.is_hinted()), [false, true]);
            assert_eq!(costs[0].points(), costs[1].points());
        }
    }
}

#[test]
fn each_form_is_refused_as_the_other() {
    let case = hinted("mu1-compact-hinted");
    let ((key, statement), plain) = (opened(&case), without_hints(&case.proof).unwrap());
    assert_eq!(
        statement.verify(&key, &case.proof),
        Err(malformed(Part::ProofMagic, Fault::Unknown))
    );
    assert_eq!(
        statement.verify_hinted(&key, plain),
        Err(malformed(Part::HintsMagic, Fault::Unknown))
    );
}

#[test]
fn the_witness_is_the_one_that_the_protocol_names() {
    for case in cases("more/hints.json") {
        if case.verdict == "accept" && case.name.ends_with("-hinted") {
            let found = worked_out(&case).unwrap_or(vec![0; WITNESS.len()]);
            assert_eq!(found, case.proof[WITNESS], "{}", case.name);
        }
    }
}

#[test]
fn no_witness_shows_a_false_equation() {
    let case = hinted("false-sum-caught-by-opening-mu4-compact-hinted");
    let (key, statement) = opened(&case);
    let mut one = [0; 48];
    one[47] = 1;
    let mut minus_one = hex::decode(
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
    )
    .unwrap();
    minus_one[47] -= 1;

    // Every g whose parts are 0, 1 or −1, the one that the prover's formula gives, and a true one's.
    let special = [&[0; 48], &one, &minus_one[..]];
    let special = (0..3usize.pow(6)).map(|code| {
        (0..6)
            .flat_map(|part| special[code / 3usize.pow(part) % 3].to_vec())
            .collect()
    });
    let borrowed = hinted("mu16-compact-hinted").proof[WITNESS].to_vec();
    let random = (0..100u8).map(|seed| {
        let part = |part| [&[0], &Sha512::digest([seed, part])[..47]].concat();
        (0..6).flat_map(part).collect()
    });
    for g in special
        .chain([worked_out(&case).unwrap(), borrowed])
        .chain(random)
    {
        let mut proof = case.proof.clone();
        proof[WITNESS].copy_from_slice(&g);
        assert_eq!(
            statement.verify_hinted(&key, &proof),
            Err(Error::False(Check::Opening))
        );
    }
}

#[test]
fn no_flipped_bit_and_no_other_length_is_accepted() {
    let case = hinted("mu1-compact-hinted");
    let (key, statement) = opened(&case);
    assert_eq!(statement.verify_hinted(&key, &case.proof), Ok(()));
    for proof in common::flipped_bits(&case.proof)
        .iter()
        .chain(&common::other_lengths(&case.proof))
    {
        assert!(
            statement.verify_hinted(&key, proof).is_err(),
            "{}",
            hex::encode(proof)
        );
    }
}

#[test]
fn tracing_changes_no_verdict() {
    for name in ["mu1-compact", "false-sum-caught-by-opening-mu4-compact"] {
        let case = hinted(&format!("{name}-hinted"));
        let ((key, statement), observer) = (&opened(&case), &|_| ());
        let (traced, plain) = (Traced { key, observer }, without_hints(&case.proof));
        let outcomes = [
            statement.verify(&traced, plain.unwrap()),
            statement.verify_hinted(&traced, &case.proof),
        ];
        assert_eq!(outcomes.each_ref().map(verdict), [&case.verdict; 2]);
    }
}
