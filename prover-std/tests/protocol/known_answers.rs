//! The prover's hints are those of the vectors, byte for byte, and it proves any true totals.

use fold_dcs_prover::{Options, Polynomial, ProveError, Scalar, add_hints, commit, prove_totals};
use fold_dcs_verifier::hazmat::without_hints;
use fold_dcs_verifier::{PreparedKey, Proof, Statement, Totals};

use crate::SETUP;
use crate::format::{Case, bytes};

#[test]
fn hints_are_the_ones_that_the_protocol_names() {
    let text = std::fs::read("../test-vectors/more/hints.json").unwrap();
    let cases: Vec<Case> = serde_json::from_slice(&text).unwrap();
    let mut others = Vec::new();
    for case in cases.iter().filter(|case| case.verdict == "accept") {
        let (key, proof) = (&case.key.0, bytes(&case.proof));
        let statement = Statement::from_bytes(bytes(&case.statement)).unwrap();
        let plain = without_hints(proof).unwrap();
        if add_hints(key, &statement, plain).unwrap() != proof {
            others.push(&case.name);
        }
        assert!(add_hints(key, &statement, &plain[..plain.len() - 1]).is_err());
    }
    // These two are accepted, but are not what a prover sends.
    assert_eq!(
        others,
        ["mu16-compact-no-ordinates", "another-valid-witness"]
    );
}

#[test]
fn totals_over_any_ranges_are_proved_unless_one_is_false() {
    let column = Polynomial::from_table([3, 1, 4, 1, 5].map(Scalar::from).to_vec());
    let commitment = commit(&SETUP, &column).unwrap();
    let base = &Statement::sum_of(&commitment, Scalar::from(77)).unwrap();
    let prove = |totals: &[_]| prove_totals(&SETUP, base, totals, &[&column], &Options::default());
    let mut totals =
        [(0..8, 14), (2..2, 0), (1..3, 5)].map(|(rows, total)| (rows, Scalar::from(total)));
    let (key, proof) = (
        PreparedKey::from_bytes(&SETUP.key()).unwrap(),
        prove(&totals).unwrap(),
    );
    let claim = Totals::new(base, totals.iter().cloned()).unwrap();
    assert_eq!(claim.verify(&key, Proof::plain(&proof)), Ok(()));
    totals[2].0.end = 4;
    assert_eq!(prove(&totals), Err(ProveError::FalseClaim));
    totals[2].0.end = 9;
    assert!(matches!(prove(&totals), Err(ProveError::InvalidTotals(_))));
    assert!(matches!(prove(&[]), Err(ProveError::InvalidTotals(_))));
}
