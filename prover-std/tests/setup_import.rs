//! Importing ceremonies. The samples hold the powers of the seed `sample` in each format.

use std::fs;
use std::path::Path;

use bls12_381::{G1Affine, G2Affine};
use fold_dcs_prover::{Options, Polynomial, Scalar, Setup, commit, prove};
use fold_dcs_verifier::{ReferenceKey, Statement};
use serde_json::json;

const TEXT: &str = include_str!("samples/setup-c-kzg.txt");
const TRANSCRIPT: &str = include_str!("samples/setup-transcript.json");
const PTAU: &[u8] = include_bytes!("samples/setup.ptau");
const MIDNIGHT: &[u8] = include_bytes!("samples/setup-midnight");
const RESPONSE: &[u8] = include_bytes!("samples/setup-response");
const BINARY: [&[u8]; 4] = [PTAU, MIDNIGHT, RESPONSE, CHALLENGE];
const CHALLENGE: &[u8] = include_bytes!("samples/setup-challenge");
/// Each with where its G1 powers start, the size of one, and where its G2 powers start.
const ARRAYS: [(&[u8], usize, usize, usize); 3] = [
    (MIDNIGHT, 4, 96, 4 + 16 * 96),
    (RESPONSE, 64, 48, 64 + 15 * 48),
    (CHALLENGE, 64, 96, 64 + 15 * 96),
];

/// Where the sections of `TEXT` start, in lines.
const G2: usize = 10;
const MONOMIAL: usize = 13;
/// Where the header and the G1 powers of `PTAU` start, in bytes.
const PTAU_HEADER: usize = 24;
const PTAU_G1: usize = 96;

fn import(bytes: impl AsRef<[u8]>, log_size: Option<u8>) -> Result<Setup, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    Setup::import(&file, log_size).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, message: &str) {
    let error = import(bytes, None).unwrap_err();
    assert!(error.contains(message), "{error}");
}

/// Equal to a seeded setup in all but origin. The key fixes the powers once they are checked.
#[track_caller]
fn assert_imports(bytes: impl AsRef<[u8]>, wanted: Option<u8>, seed: &str) {
    let setup = import(bytes, wanted).unwrap();
    let seeded = Setup::insecure_from_seed(seed, 0).unwrap();
    assert_eq!(setup.key(), seeded.key());
    assert_eq!(setup.log_size(), wanted.unwrap_or(3));
}

fn text_with(line: usize, new: &str) -> String {
    let mut lines: Vec<_> = TEXT.lines().collect();
    lines[line] = new;
    lines.join("\n")
}

fn with(file: &[u8], position: usize, new: &[u8]) -> Vec<u8> {
    let mut bytes = file.to_vec();
    bytes[position..][..new.len()].copy_from_slice(new);
    bytes
}

fn ptau_with(position: usize, new: &[u8]) -> Vec<u8> {
    with(PTAU, position, new)
}

/// The compressed point with the least x that `is_outside` finds on the curve and off the subgroup.
fn outside_subgroup<const N: usize>(is_outside: impl Fn(&[u8; N]) -> Option<bool>) -> String {
    let mut bytes = [0; N];
    (bytes[0], bytes[N - 1]) = (0x80, 1);
    while is_outside(&bytes) != Some(true) {
        bytes[N - 1] += 1;
    }
    hex::encode(bytes)
}

fn public_file(name: &str) -> Vec<u8> {
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/public");
    let folder = std::env::var_os("FOLD_DCS_PUBLIC_VECTORS").map_or(beside, Into::into);
    fs::read(folder.join(name)).unwrap()
}

/// A c-kzg file cut after its G2 section, and with its G1 sections swapped.
fn assert_wrong_basis_is_named(text: &str, g2: usize, monomial: usize) {
    let lines: Vec<_> = text.lines().collect();
    let (counts, lagrange) = (&lines[..2], &lines[2..g2]);
    let (g2, monomial) = (&lines[g2..monomial], &lines[monomial..]);
    let file = |first, last| [counts, first, g2, last].concat().join("\n");
    let cut = "wrong basis: the file ends after its G2";
    assert_refused(file(lagrange, &[]), cut);
    let swapped = "wrong basis: the G1 sections are swapped";
    assert_refused(file(monomial, lagrange), swapped);
    assert_refused(file(lagrange, lagrange), "Lagrange basis");
}

#[test]
fn every_format_gives_the_same_setup() {
    let lines: Vec<_> = TEXT.lines().collect();
    let extract = json!({
        "g1_lagrange": lines[2..G2],
        "g2_monomial": lines[G2..MONOMIAL],
        "g1_monomial": lines[MONOMIAL..],
    })
    .to_string();
    let from_windows = format!("\u{feff}{}\r\n", TEXT.replace('\n', "\r\n"));
    let texts = [TEXT, &from_windows, &extract].map(str::as_bytes);
    for file in texts.into_iter().chain(BINARY) {
        for wanted in [None, Some(0), Some(2), Some(3)] {
            assert_imports(file, wanted, "sample");
        }
        assert_eq!(import(file, None), import(TRANSCRIPT, None));
        assert!(import(file, Some(4)).unwrap_err().contains("has only 2^3"));
        assert!(import(file, Some(200)).unwrap_err().contains("too many"));
    }
}

#[test]
fn a_transcript_gives_its_first_set_that_is_large_enough() {
    assert_imports(TRANSCRIPT, Some(2), "smaller sample");
    assert_imports(TRANSCRIPT, Some(3), "sample");
    assert_imports(TRANSCRIPT, None, "sample");
    let error = import(TRANSCRIPT, Some(4)).unwrap_err();
    assert!(error.contains("has only 2^3"));
}

#[test]
fn what_lies_beyond_the_powers_asked_for_is_not_read() {
    let text = text_with(MONOMIAL + 4, "junk");
    let ptau = ptau_with(PTAU_G1 + 4 * 96, &[1; 8]);
    let transcript = &TRANSCRIPT[..TRANSCRIPT.find("witness").unwrap()];
    assert_imports(&text, Some(2), "sample");
    assert_imports(&ptau, Some(2), "sample");
    assert_imports(transcript, Some(2), "smaller sample");
    assert_refused(text, "line 18: the point is not in hex");
    assert_refused(ptau, "G1 power 4 is not a point");
    assert_refused(transcript, "EOF");
}

#[test]
fn the_wrong_basis_is_named() {
    assert_wrong_basis_is_named(TEXT, G2, MONOMIAL);
    let lines: Vec<_> = TEXT.lines().collect();
    let lagrange = json!({ "g1_lagrange": lines[2..G2], "g2_monomial": lines[G2..MONOMIAL] });
    assert_refused(lagrange.to_string(), "Lagrange basis only");
}

#[test]
fn utf_16_is_named() {
    for text in [TEXT, TRANSCRIPT, &format!("\u{feff}{TEXT}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let wide = Vec::from_iter(text.encode_utf16().flat_map(order));
            assert_refused(wide, "UTF-16");
        }
    }
}

#[test]
fn the_wrong_curve_is_named() {
    let lowest_limb = 0x3c20_8c16_d87c_fd47_u64.to_le_bytes();
    let bn254 = ptau_with(PTAU_HEADER, &[&[32, 0, 0, 0], &lowest_limb[..]].concat());
    assert_refused(bn254, "wrong curve: the ceremony is on BN254");
    assert_refused(ptau_with(PTAU_HEADER + 30, &[0]), "wrong curve");
    assert_refused(text_with(2, &"ab".repeat(32)), "wrong curve, BN254");
    let extract = json!({ "g1_monomial": ["ab".repeat(64)] });
    assert_refused(extract.to_string(), "wrong curve, BN254");
}

#[test]
fn the_first_inconsistent_power_is_named() {
    let lines: Vec<_> = TEXT.lines().collect();
    let identity = hex::encode(G1Affine::identity().to_compressed());
    for power in 1..8 {
        for wrong in [lines[2], &identity] {
            let message = format!("inconsistent: G1 power {power} ");
            assert_refused(text_with(MONOMIAL + power, wrong), &message);
        }
    }
    let other_secret = import(text_with(G2 + 1, lines[G2 + 2]), Some(0));
    assert!(other_secret.unwrap_err().contains("inconsistent"));
    let shifted = text_with(G2, lines[G2 + 1]);
    assert_refused(shifted, "G2 power 0 is not the standard generator");
    assert_refused(text_with(G2 + 1, lines[G2]), "no contribution");
    let identity = hex::encode(G2Affine::identity().to_compressed());
    assert_refused(text_with(G2 + 1, &identity), "secret is 0 or 1");
}

#[test]
fn points_outside_the_subgroups_are_refused() {
    let g1 = outside_subgroup(|bytes| {
        let point = G1Affine::from_compressed_unchecked(bytes).into_option()?;
        Some((!point.is_torsion_free()).into())
    });
    let g2 = outside_subgroup(|bytes| {
        let point = G2Affine::from_compressed_unchecked(bytes).into_option()?;
        Some((!point.is_torsion_free()).into())
    });
    for (line, point, power) in [(MONOMIAL + 7, g1, "G1 power 7"), (G2 + 1, g2, "G2 power 1")] {
        let message = format!("{power} is outside the prime-order");
        assert_refused(text_with(line, &point), &message);
    }
}

#[test]
fn a_coordinate_beyond_the_modulus_is_refused() {
    let (mut x, mut carry) = (PTAU[PTAU_G1 + 96..][..48].to_vec(), 0);
    for (byte, modulus) in x.iter_mut().zip(&PTAU[PTAU_HEADER + 4..]) {
        [*byte, carry] = (u16::from(*byte) + u16::from(*modulus) + u16::from(carry)).to_le_bytes();
    }
    assert_refused(ptau_with(PTAU_G1 + 96, &x), "G1 power 1 is not a point");
}

#[test]
fn absurd_claims_and_lengths_are_refused() {
    let text_of = |powers: u64| text_with(0, &powers.to_string());
    assert_refused(text_of(1 << 60), "2^60 powers are too many");
    assert_refused(text_of(1 << 32), "truncated");
    assert_refused(text_of(0), "at least two");
    assert_refused(text_with(1, "1"), "at least two");
    let ptau_of = |log_size| ptau_with(PTAU_HEADER + 52, &[log_size]);
    assert_refused(ptau_of(60), "2^60 powers are too many");
    assert_refused(ptau_of(32), "sections have other sizes");
    assert_refused(ptau_with(PTAU_G1 - 8, &[255; 8]), "truncated in section 2");
    assert_refused("1".repeat(1 << 20), "too long");
    assert_refused(format!("{{\"{}", "a".repeat(1 << 20)), "too long");
    let nested = format!("{{\"transcripts\":{}", "[".repeat(200_000));
    assert_refused(nested, "recursion limit");
    assert_refused("{}", "no powers");
    assert_refused("", "not a ceremony's file");
}

#[test]
fn no_truncated_file_is_imported_whole() {
    let texts = [TEXT, TRANSCRIPT].map(|text| text.trim().as_bytes());
    for file in texts.into_iter().chain(BINARY) {
        for length in (0..file.len()).step_by(7) {
            assert!(import(&file[..length], None).is_err(), "{length} bytes");
        }
    }
}

#[test]
#[ignore = "needs ../shared/public"]
fn the_published_c_kzg_file_is_the_built_in_ceremony() {
    let file = public_file("trusted_setup.txt");
    assert_eq!(import(&file, None).unwrap(), Setup::ethereum());
    assert_wrong_basis_is_named(str::from_utf8(&file).unwrap(), 4098, 4163);
}

#[test]
#[ignore = "needs ../shared/public"]
fn a_file_from_snarkjs_is_imported() {
    let file = public_file("snarkjs-bls12381-6.ptau");
    assert_eq!(import(&file, None).unwrap().log_size(), 6);
}

#[test]
fn damage_to_one_ceremony_of_a_transcript_refuses_only_that_one() {
    let damaged = TRANSCRIPT.replacen("a14e3a3f171bac", "a14e37a1b31fac", 1);
    let error = import(&damaged, Some(1)).unwrap_err();
    assert!(error.contains("G1 power 0"), "{error}");
    let key = |text: &str| import(text, None).unwrap().key();
    assert_eq!(key(&damaged), key(TRANSCRIPT));
}

#[test]
fn one_wrong_power_in_an_array_is_named_unless_it_is_not_asked_for() {
    for (file, g1, size, g2) in ARRAYS {
        let power = |power: usize| g1 + power * size;
        for wrong in 0..8 {
            let other = with(file, power(wrong), &file[power((wrong + 1) % 8)..][..size]);
            let junk = with(file, power(wrong), &vec![0x1f; size]);
            for bytes in [other, junk] {
                assert_refused(&bytes, &format!("G1 power {wrong} is not"));
                assert_eq!(import(&bytes, Some(2)).is_ok(), wrong >= 4);
            }
        }
        let [one, tau] = [g2, g2 + 2 * size].map(|start| &file[start..][..2 * size]);
        assert_refused(with(file, g2, tau), "G2 power 0 is not the standard");
        assert_refused(with(file, g2 + 2 * size, one), "no contribution");
        assert_refused(with(file, g2 + 3 * size, &[0; 8]), "G2 power 1 ");
    }
}

#[test]
fn an_array_is_told_by_its_points_whatever_its_hash_looks_like() {
    for start in ["{", "12", "ptau", "FDT1", "\u{feff}", "\u{3}\0\0\0"] {
        for file in [RESPONSE, CHALLENGE] {
            assert_imports(with(file, 0, start.as_bytes()), None, "sample");
        }
    }
}

#[test]
fn an_array_of_the_wrong_length_says_why() {
    for (file, ..) in ARRAYS {
        let whole = format!("2^3 powers, takes {}", file.len());
        assert_refused(&file[..file.len() - 1], &whole);
        assert_refused([file, &[0]].concat(), "has spare bytes");
    }
    assert_refused(with(MIDNIGHT, 0, &[4]), "header claims 2^4 powers");
    // An SRS, a response and a challenge with 2^8 powers, and coordinates of 32 bytes.
    for length in [33_028, 50_016, 98_432] {
        assert_refused(vec![8; length], "wrong curve");
    }
}

#[test]
#[ignore = "needs ../shared/public"]
fn midnights_srs_and_a_published_response_import_and_prove() {
    for (name, log_size) in [("midnight-srs-2p14", 14), ("neo-go-response8", 8)] {
        let setup = import(public_file(name), None).unwrap();
        assert_eq!(setup.log_size(), log_size);
        assert_eq!(
            import(public_file(name), Some(3)).unwrap().key(),
            setup.key()
        );
        let rows = 1u64 << log_size;
        let column = Polynomial::from_table((0..rows).map(Scalar::from).collect());
        let sum = (rows * (rows - 1) / 2).into();
        let commitment = commit(&setup, &column).unwrap();
        let statement = Statement::sum_of(&commitment, sum).unwrap();
        let proof = prove(&setup, &statement, &[&column], &Options::default()).unwrap();
        statement
            .verify(&ReferenceKey::from_bytes(&setup.key()).unwrap(), &proof)
            .unwrap();
    }
}
