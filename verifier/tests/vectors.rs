//! Every conformance vector gets its verdict, from each back end.

mod common;

use common::format::{Hex, Subclaim};
use common::{Case, all_cases, encoded, verdict, well_formed_cases};
use fold_dcs_verifier::{
    Error, Key, Opening, ProofHeader, ReferenceKey, Scalar, Statement, verify,
};

/// The vector's verdict, unless this build leaves out the opening of a proof that gets that far.
fn assert_verdict<T>(case: &Case, outcome: &Result<T, Error>) {
    let (verdict, error) = (verdict(outcome), outcome.as_ref().err());
    let is_left_out = ProofHeader::read(&case.proof).is_ok_and(|header| match header.opening() {
        Opening::Zeromorph => !cfg!(feature = "zeromorph"),
        _ => !cfg!(feature = "compact"),
    });
    let is_refused_earlier = case.verdict == "malformed" && verdict == "malformed";
    let expected = match is_left_out && !is_refused_earlier {
        true => "unsupported",
        false => &case.verdict,
    };
    assert_eq!(verdict, expected, "{}: {error:?}", case.name);
}

fn judge<K: Key>(cases: &[Case], read_key: fn(&[u8]) -> Result<K, Error>) {
    let in_hex = |scalar: &Scalar| Hex(scalar.to_bytes().into());
    for case in cases {
        let outcome = read_key(&case.key)
            .and_then(|key| Statement::from_bytes(&case.statement)?.reduce(&key, &case.proof));
        assert_verdict(case, &outcome);
        let Ok(left) = outcome else { continue };
        let found = (!left.values().is_empty()).then(|| Subclaim {
            point: left.point().iter().map(in_hex).collect(),
            values: left.values().iter().map(in_hex).collect(),
            digest: Hex(left.digest().into()),
        });
        assert_eq!(found, case.subclaim, "{}", case.name);
    }
}

#[test]
fn the_reference_back_end_gives_every_verdict() {
    judge(&all_cases(), ReferenceKey::from_bytes);
}

#[test]
#[cfg(feature = "tuned")]
fn the_tuned_back_end_gives_every_verdict() {
    judge(&all_cases(), fold_dcs_verifier::PreparedKey::from_bytes);
}

#[test]
fn one_call_on_bytes_gives_every_verdict_but_never_accepts_an_external_polynomial() {
    for case in all_cases() {
        match verify(&case.key, &case.statement, &case.proof) {
            Err(Error::NeedsSubclaim) => {
                assert!(case.verdict != "accept" || case.subclaim.is_some())
            }
            outcome => {
                assert!(case.subclaim.is_none(), "{}", case.name);
                assert_verdict(&case, &outcome);
            }
        }
    }
}

#[test]
fn the_manual_gives_the_right_modulus() {
    let page = std::fs::read_to_string(common::folder().join("../docs/protocol.md")).unwrap();
    assert!(page.contains(<Scalar as ff::PrimeField>::MODULUS));
}

#[test]
fn a_statement_is_written_back_as_it_was_read() {
    for case in well_formed_cases() {
        let statement = Statement::from_bytes(&case.statement).unwrap();
        assert_eq!(encoded(&statement), case.statement, "{}", case.name);
    }
}
