//! Making, saving and loading setups.

use std::fs;

use fold_dcs_prover::Setup;
use sha2::{Digest, Sha256};

/// Version 1 of the format, for the seed `sample`. Every later release must read it.
const SAMPLE: &[u8] = include_bytes!("samples/setup-v1.bin");

fn load(bytes: &[u8], log_size: Option<u8>) -> Result<Setup, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    Setup::load(&file, log_size).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(bytes: &[u8], log_size: Option<u8>, message: &str) {
    let error = load(bytes, log_size).unwrap_err();
    assert!(error.contains(message), "{error}");
}

fn seeded(log_size: u8) -> Setup {
    Setup::insecure_from_seed("sample", log_size).unwrap()
}

#[test]
fn the_sample_is_read_and_written_byte_for_byte() {
    let setup = load(SAMPLE, None).unwrap();
    assert_eq!(setup, seeded(3));
    assert!(setup.is_insecure());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("setup");
    setup.save(&path).unwrap();
    assert_eq!(fs::read(&path).unwrap(), SAMPLE);
}

#[test]
fn random_setups_differ_and_pass_the_checks_of_an_import() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("setup");
    // Large enough for several batches of each kind.
    let setup = Setup::random(14).unwrap();
    assert!(!setup.is_insecure());
    assert_ne!(setup.key(), Setup::random(0).unwrap().key());
    setup.save(&path).unwrap();
    assert_eq!(Setup::load(&path, None).unwrap(), setup);
    assert_eq!(Setup::import(&path, None).unwrap(), setup);
}

#[test]
fn only_the_powers_asked_for_are_read() {
    for log_size in 0..=3 {
        assert_eq!(load(SAMPLE, Some(log_size)).unwrap(), seeded(log_size));
    }
    let mut damaged = SAMPLE.to_vec();
    damaged[SAMPLE.len() - 100] ^= 1;
    assert_eq!(load(&damaged, Some(2)).unwrap(), seeded(2));
    assert_refused(&damaged, Some(3), "damaged within powers 4 to 7");
    let too_few = "2^4 powers are needed, but the setup has only 2^3";
    assert_refused(SAMPLE, Some(4), too_few);
}

#[test]
fn every_altered_byte_and_every_other_length_is_detected() {
    for position in 0..SAMPLE.len() {
        let mut altered = SAMPLE.to_vec();
        altered[position] ^= 1 << (position % 8);
        assert!(load(&altered, None).is_err(), "byte {position}");
    }
    for length in 3..SAMPLE.len() {
        assert_refused(&SAMPLE[..length], Some(0), "truncated");
    }
    assert_refused(&[SAMPLE, &[0]].concat(), None, "spare bytes");
}

#[test]
fn valid_points_in_another_order_are_detected() {
    let mut swapped = SAMPLE.to_vec();
    let end = SAMPLE.len() - 32;
    swapped[end - 192..end].rotate_left(96);
    assert_refused(&swapped, None, "damaged");
}

#[test]
fn the_insecure_mark_cannot_be_lost() {
    let mut unmarked = SAMPLE.to_vec();
    unmarked[4] = 0;
    assert_refused(&unmarked, None, "damaged in its header");

    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, SAMPLE).unwrap();
    assert!(Setup::import(&file, Some(1)).unwrap().is_insecure());
}

#[test]
fn absurd_sizes_are_refused_before_any_work() {
    for (log_size, message) in [(60, "2^60 powers are too many"), (32, "truncated")] {
        let mut claim = SAMPLE.to_vec();
        claim[5] = log_size;
        let checksum = Sha256::digest(&claim[..102]);
        claim[102..134].copy_from_slice(&checksum);
        assert_refused(&claim, None, message);
    }
    let error = Setup::random(33).unwrap_err();
    assert!(error.to_string().contains("the limit is 2^32"));
    assert!(Setup::insecure_from_seed("", 255).is_err());
}

#[test]
fn other_files_are_named_for_what_they_are() {
    assert_refused(b"FDT2", None, "version");
    assert_refused(b"4096\n65\n", None, "--import");
    let missing = Setup::load("no-such-setup", None).unwrap_err();
    assert!(missing.to_string().starts_with("no-such-setup: "));
}
