//! No change to a key, a statement or a proof is accepted, and both back ends give the same reason.
#![cfg(all(feature = "compact", feature = "zeromorph"))]

mod common;

use common::{case, flipped_bits, other_lengths, outcome};

const KEY: usize = 0;
const STATEMENT: usize = 1;
const PROOF: usize = 2;

fn assert_no_change_is_accepted(name: &str, input: usize, changes: fn(&[u8]) -> Vec<Vec<u8>>) {
    let case = case(name);
    assert!(case.outcome().is_ok());
    let original = [&case.key[..], &case.statement, &case.proof];
    for (index, changed) in changes(original[input]).iter().enumerate() {
        let mut inputs = original;
        inputs[input] = changed;
        let outcome = outcome(inputs[KEY], inputs[STATEMENT], inputs[PROOF]);
        assert!(outcome.is_err(), "{name}: change {index} of input {input}");
    }
}

#[test]
fn no_flipped_bit_of_a_key_is_accepted() {
    assert_no_change_is_accepted("mu1-d1-cube-compact", KEY, flipped_bits);
}

#[test]
fn no_flipped_bit_of_a_statement_is_accepted() {
    assert_no_change_is_accepted("context-compact", STATEMENT, flipped_bits);
    assert_no_change_is_accepted("mu2-d1-coset-zeromorph", STATEMENT, flipped_bits);
    assert_no_change_is_accepted("rows-3-to-17-compact", STATEMENT, flipped_bits);
}

#[test]
fn no_flipped_bit_of_a_compact_proof_is_accepted() {
    assert_no_change_is_accepted("mu4-d1-coset-compact", PROOF, flipped_bits);
}

#[test]
fn no_flipped_bit_of_a_zeromorph_proof_is_accepted() {
    assert_no_change_is_accepted("mu1-d1-cube-zeromorph", PROOF, flipped_bits);
}

#[test]
fn no_shorter_or_longer_input_is_accepted() {
    for input in [KEY, STATEMENT, PROOF] {
        assert_no_change_is_accepted("mu5-d2-list-zeromorph", input, other_lengths);
    }
}
