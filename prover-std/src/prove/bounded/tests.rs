use std::io::Cursor;

use bls12_381::Scalar;
use fold_dcs_verifier::{Check, DegreeKey, Error, ReferenceKey};

use super::bounds::Bounds;
use super::certify::BoundedSetup;
use crate::prove::commit;
use crate::prove::error::ProveError::{CommitmentMismatch, MonomialOutOfBounds, WrongShape};
use crate::prove::polynomial::Polynomial;
use crate::setup::Setup;
use crate::table::expression::Monomial;

/// Two variables of degree 2 and total degree 2, on the Ethereum ceremony.
const SAMPLE: &[u8] = include_bytes!("../../../tests/samples/bounded-v1.bin");

fn bounds(variables: u8, degree: u8, total_degree: u16) -> Bounds {
    Bounds {
        variables,
        degree,
        total_degree,
    }
}

fn monomial(exponents: &[u8], degree: u8) -> Polynomial {
    let powers = (0..).zip(exponents.iter().copied()).collect();
    let monomials = [Monomial {
        coefficient: Scalar::from(9),
        powers,
    }];
    Polynomial::from_monomials(exponents.len() as u8, degree, &monomials).unwrap()
}

#[test]
fn exactly_the_monomials_within_both_bounds_are_certified() {
    let setup = Setup::insecure_from_seed("bounded", 6).unwrap();
    let bounded = BoundedSetup::new(&setup, 3, 2, 3).unwrap();
    let key = DegreeKey::<ReferenceKey>::from_bytes(&bounded.degree_key()).unwrap();
    assert_eq!(Bounds::of(&key), bounds(3, 2, 3));
    for number in 0..27 {
        let exponents = [number % 3, number / 3 % 3, number / 9];
        let polynomial = monomial(&exponents, 2);
        let commitment = commit(&setup, &polynomial).unwrap();
        let checked = bounded
            .certify(&polynomial, &commitment)
            .map(|certificate| key.check(&commitment, &certificate));
        match exponents.iter().sum() {
            0..=3u8 => assert_eq!(checked, Ok(Ok(()))),
            _ => assert!(matches!(checked, Err(MonomialOutOfBounds { .. }))),
        }
    }
}

#[test]
fn a_refusal_names_the_monomial_and_the_bound() {
    let refusal = |position| bounds(3, 2, 3).refusal(position).to_string();
    let total = "the monomial x1^2*x3^2 is beyond total degree 3";
    assert_eq!(refusal(0b10_00_10), total);
    let each = "the monomial x2^3 is beyond degree 2 in each variable";
    assert_eq!(refusal(0b00_11_00), each);
}

#[test]
fn monomials_are_counted_without_visiting_them() {
    for (variables, degree, size) in [(1, 1, 2), (4, 1, 16), (3, 2, 64), (2, 5, 64)] {
        for total_degree in [0, 1, 2, 3, 7, u16::MAX] {
            let bounds = bounds(variables, degree, total_degree);
            let visited = (0..size).filter(|&position| bounds.allow(position)).count();
            assert_eq!(bounds.count(), visited as u64, "{bounds:?}");
        }
    }
    assert_eq!(bounds(32, 1, 32).count(), 1 << 32);
}

#[test]
fn each_bounded_setup_has_a_secret_of_its_own() {
    let setup = Setup::insecure_from_seed("bounded", 2).unwrap();
    let [first, second] = [(); 2].map(|()| BoundedSetup::new(&setup, 2, 1, 1).unwrap());
    let polynomial = monomial(&[1, 0], 1);
    let commitment = commit(&setup, &polynomial).unwrap();
    let certificate = first.certify(&polynomial, &commitment).unwrap();
    let key = DegreeKey::<ReferenceKey>::from_bytes(&second.degree_key()).unwrap();
    let checked = key.check(&commitment, &certificate);
    assert_eq!(checked, Err(Error::False(Check::Certificate)));
}

#[test]
fn mismatched_inputs_are_refused() {
    let setup = Setup::insecure_from_seed("bounded", 2).unwrap();
    for (variables, cause) in [
        (3, "fold-dcs setup --log-size 3"),
        (0, "cannot have 0 variables"),
    ] {
        let error = BoundedSetup::new(&setup, variables, 1, 1).unwrap_err();
        assert!(error.to_string().contains(cause));
    }

    let bounded = BoundedSetup::new(&setup, 2, 1, 1).unwrap();
    let polynomial = monomial(&[1, 0], 1);
    let elsewhere = commit(&Setup::ethereum(), &polynomial).unwrap();
    let refusal = |polynomial| bounded.certify(&polynomial, &elsewhere).unwrap_err();
    assert!(matches!(refusal(polynomial), CommitmentMismatch(_)));
    assert!(matches!(refusal(monomial(&[1], 1)), WrongShape { .. }));
}

#[test]
fn the_first_format_still_certifies_and_is_written_back_unchanged() {
    let bounded = BoundedSetup::load_from(Cursor::new(SAMPLE)).unwrap();
    let (setup, polynomial) = (Setup::ethereum(), monomial(&[1, 1], 2));
    assert_eq!((bounded.variables(), bounded.degree()), (2, 2));
    assert_eq!(bounded.total_degree(), 2);
    assert_eq!(bounded.setup_key(), setup.key());
    bounded
        .certify(&polynomial, &commit(&setup, &polynomial).unwrap())
        .unwrap();

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bounded.bin");
    bounded.save(&path).unwrap();
    assert_eq!(std::fs::read(&path).unwrap(), SAMPLE);
    assert_eq!(BoundedSetup::load(&path).unwrap(), bounded);
}

#[test]
fn no_altered_or_truncated_file_loads() {
    let loads = |bytes: &[u8]| BoundedSetup::load_from(Cursor::new(bytes)).is_ok();
    for index in 0..SAMPLE.len() {
        let mut altered = SAMPLE.to_vec();
        altered[index] ^= 1 << (index % 8);
        assert!(!loads(&altered) && !loads(&SAMPLE[..index]), "byte {index}");
    }
    assert!(!loads(&[SAMPLE, &[0]].concat()));
}
