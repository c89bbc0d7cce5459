//! Prepared keys are a stored format: every release must read the sample, and refuse damage.
#![cfg(feature = "tuned")]

mod common;

use fold_dcs_verifier::{
    Error, Fault, KeySlot, Part, PreparedKey, Statement, include_prepared_key,
};

const SAMPLE: &[u8] = include_bytes!("samples/version-1.prepared");
static SAMPLE_KEY: PreparedKey = include_prepared_key!("samples/version-1.prepared");

fn refusal(bytes: &[u8]) -> (Part, Fault) {
    let error = PreparedKey::from_prepared(bytes).unwrap_err();
    assert_eq!(PreparedKey::check_prepared(bytes), Err(error));
    match error {
        Error::Malformed { part, fault } => (part, fault),
        other => panic!("{other}"),
    }
}

#[test]
fn the_sample_verifies_a_proof() {
    let case = common::case("mu16-compact");
    let statement = Statement::from_bytes(&case.statement).unwrap();
    assert_eq!(statement.verify(&SAMPLE_KEY, &case.proof), Ok(()));
}

#[test]
fn the_sample_is_what_its_key_prepares_to() {
    let key = PreparedKey::from_bytes(&common::case("mu16-compact").key).unwrap();
    assert!(key.to_prepared() == SAMPLE);
    assert!(SAMPLE_KEY.to_prepared() == SAMPLE);
}

#[test]
fn a_change_to_any_byte_is_refused() {
    for place in 0..SAMPLE.len() {
        let mut bytes = SAMPLE.to_vec();
        bytes[place] ^= 1 << (place % 8);
        let expected = match place {
            0..4 => (Part::KeyMagic, Fault::Unknown),
            _ => (Part::PreparedKey, Fault::Damaged),
        };
        assert_eq!(refusal(&bytes), expected, "byte {place}");
    }
}

#[test]
fn another_length_or_a_plain_key_is_refused() {
    let with_length = |length| refusal(&[SAMPLE, &[0]].concat()[..length]);
    for length in [0, 3, 4, 104, SAMPLE.len() - 1] {
        assert_eq!(with_length(length), (Part::PreparedKey, Fault::Truncated));
    }
    let overlong = (Part::PreparedKey, Fault::FollowedBySpareBytes);
    assert_eq!(with_length(SAMPLE.len() + 1), overlong);
    assert_eq!(refusal(&SAMPLE[4..104]), (Part::KeyMagic, Fault::Unknown));
}

#[test]
fn a_coefficient_beyond_p_is_refused_even_with_a_good_checksum() {
    let with_top_byte = |place: usize, value: u8| {
        let mut bytes = SAMPLE[..SAMPLE.len() - 4].to_vec();
        bytes[place] = value;
        let checksum = bytes.iter().fold(0x811c_9dc5_u32, |hash, &byte| {
            (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
        });
        [&bytes[..], &checksum.to_le_bytes()].concat()
    };
    for place in [104 + 47, SAMPLE.len() - 5] {
        let (below, beyond) = (with_top_byte(place, 0x19), with_top_byte(place, 0x1b));
        assert_eq!(PreparedKey::check_prepared(&below), Ok(()));
        assert_eq!(refusal(&beyond), (Part::PreparedKey, Fault::Damaged));
    }
}

#[test]
fn a_slot_holds_a_key_only_after_a_success() {
    let (mut slot, key) = (KeySlot::new(), &SAMPLE[4..104]);
    assert!(slot.key().is_none());
    assert!(slot.prepare(key).unwrap().to_prepared() == SAMPLE);
    assert!(slot.key().unwrap().to_prepared() == SAMPLE);

    let mut invalid = key.to_vec();
    invalid[99] ^= 1;
    assert!(slot.prepare(&invalid).is_err());
    assert!(slot.key().is_none());
}

#[test]
fn a_prepared_key_knows_its_own_key_from_any_other() {
    let is_for = |key: &[u8]| SAMPLE_KEY.is_for(key.try_into().unwrap());
    let own = &SAMPLE[4..104];
    assert!(is_for(own));
    assert!(!common::flipped_bits(own).iter().any(|key| is_for(key)));
}
