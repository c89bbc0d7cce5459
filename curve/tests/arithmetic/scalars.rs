//! The tuned scalars and their digits, against `bls12_381`.

use crate::operands::Operands;
use bls12_381::Scalar;
use ff::Field;
use fold_dcs_curve::digits::{DERIVATIONS, Digits, MOST_DIGITS};
use fold_dcs_curve::field::element::Fr;
use fold_dcs_verifier::hazmat::WireScalar;

const Z: u64 = 0xd201_0000_0001_0000;

fn reference(scalar: Fr) -> Scalar {
    Scalar::decode(&scalar.encode()).unwrap()
}

fn to_bytes(limbs: [u32; 8]) -> [u8; 32] {
    limbs
        .map(u32::to_le_bytes)
        .as_flattened()
        .try_into()
        .unwrap()
}

#[test]
fn arithmetic_agrees() {
    let mut operands = Operands::new(20);
    for round in 0..20_000 {
        let (a, b) = (operands.below_order(), operands.below_order());
        let (x, y) = (reference(a), reference(b));
        let results = [a + b, a - b, a * b, -a, a.double(), a.square(), a + -a];
        let expected = [
            x + y,
            x - y,
            x * y,
            -x,
            x.double(),
            x.square(),
            Scalar::ZERO,
        ];
        // Equality is on limbs, so this also shows that each result is below r.
        assert_eq!(
            results.map(Some),
            expected.map(|scalar| Fr::decode(&scalar.encode()))
        );
        if round % 4 == 0 {
            assert_eq!(
                a.invert().into_option().map(reference),
                x.invert().into_option()
            );
        }
    }
}

#[test]
fn decoding_and_reduction_agree() {
    let mut operands = Operands::new(21);
    for _ in 0..20_000 {
        let mut near_order = operands.below_order().0;
        near_order[0] = near_order[0].wrapping_add(operands.word() % 3);
        let halves = [to_bytes(near_order), to_bytes(operands.limbs())];
        for bytes in &halves {
            assert_eq!(Fr::decode(bytes).map(reference), Scalar::decode(bytes));
        }
        for wide in [halves, [halves[1]; 2]] {
            let wide = wide.as_flattened().try_into().unwrap();
            assert_eq!(reference(Fr::reduce(wide)), Scalar::reduce(wide));
        }
    }
}

/// What a half's digits add up to, and how many places they take.
fn value_and_length(mut half: Digits) -> (Scalar, usize) {
    let unit = Scalar::from(Z).square();
    let power = |exponent: u8| (0..exponent).map(|_| unit).product::<Scalar>();
    let mut classes = vec![Scalar::ONE];
    for (parent, exponent) in DERIVATIONS {
        classes.push(classes[parent] + power(exponent));
    }
    let (mut value, mut weight, mut length) = (Scalar::ZERO, Scalar::ONE, 0);
    while !half.is_spent() {
        if let Some(digit) = half.take().digit() {
            value += weight * classes[usize::from(digit.class)] * power(digit.unit);
        }
        (weight, length) = (weight.double(), length + 1);
        assert!(length <= MOST_DIGITS);
    }
    (value, length)
}

#[test]
fn digits_add_up_to_their_scalar() {
    let mut operands = Operands::new(22);
    let z = Scalar::from(Z);
    let edges = [0, 1, Z / 2 - 1, Z / 2, Z / 2 + 1, Z - 1];
    for round in 0..4000 {
        let scalar = if round % 2 == 0 {
            Scalar::decode(&to_bytes(operands.below_order().0)).unwrap()
        } else {
            let mut digit = || Scalar::from(edges[operands.word() as usize % edges.len()]);
            (0..4).fold(Scalar::ZERO, |scalar, _| scalar * z + digit())
        };
        let halves = Fr::decode(&scalar.encode()).unwrap().digits();
        let [low, high] = halves.map(|half| value_and_length(half).0);
        assert_eq!(low + z * high, scalar);
    }
}

/// The one step of the bound on digits that is not derived: 5.1² is below 27.
#[test]
fn what_is_left_after_64_places_ends_in_time() {
    for (a, b) in (-6..=6).flat_map(|a| (-6..=6).map(move |b| (a, b))) {
        if a * a + a * b + b * b < 27 {
            assert!(
                64 + value_and_length(Digits([a, b])).1 <= MOST_DIGITS,
                "{a} + {b}u"
            );
        }
    }
}

#[test]
fn digits_are_spent_only_when_both_parts_are() {
    for (a, b) in (-6..=6).flat_map(|a| (-6..=6).map(move |b| (a, b))) {
        assert_eq!(Digits([a, b]).is_spent(), (a, b) == (0, 0), "{a} + {b}u");
    }
}

#[test]
fn integers_become_the_same_scalars() {
    for integer in [0, 1, 2, 1 << 32, u64::MAX] {
        assert_eq!(Fr::from(integer).encode(), Scalar::from(integer).encode());
    }
}
