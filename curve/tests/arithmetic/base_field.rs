//! What is built on the kernel in Fp and Fp2, against big integers.

use std::sync::LazyLock;

use crate::operands::Operands;
use fold_dcs_curve::field::element::MODULUS;
use fold_dcs_curve::field::{Fp, Fp2};
use num_bigint::{BigInt, BigUint};

static P: LazyLock<BigInt> = LazyLock::new(|| integer(&MODULUS));
static RADIX_INVERSE: LazyLock<BigInt> =
    LazyLock::new(|| (BigInt::from(1) << 384u32).modinv(&P).unwrap());

fn integer(limbs: &[u32]) -> BigInt {
    BigUint::from_slice(limbs).into()
}

fn modulo_p(integer: BigInt) -> BigInt {
    (integer % &*P + &*P) % &*P
}

/// What an element stands for. It must be in range.
#[track_caller]
fn value(element: &Fp) -> BigInt {
    assert!(element.is_in_range(), "{element:x?}");
    modulo_p(integer(&element.0) * &*RADIX_INVERSE)
}

#[test]
fn sums_and_products_are_right_and_in_range() {
    let mut operands = Operands::new(10);
    for _ in 0..30_000 {
        let [a, b] = &operands.pair();
        let (x, y) = (&value(a), &value(b));
        let results = [a + b, a - b, a * b, a.square(), -a, &a.half() + &a.half()];
        let expected = [x + y, x - y, x * y, x * x, -x, x.clone()];
        assert_eq!(
            results.each_ref().map(value),
            expected.map(modulo_p),
            "{a:x?} {b:x?}"
        );
        assert_eq!(a == b, x == y, "{a:x?} {b:x?}");
        assert_eq!(integer(&a.integer()), *x, "{a:x?}");
        assert_eq!(a.is_upper_half(), x * 2 > *P, "{a:x?}");
    }
}

#[test]
fn the_operands_do_land_on_the_edges() {
    let mut operands = Operands::new(10);
    let sums: Vec<_> = (0..5000)
        .map(|_| {
            operands
                .pair()
                .iter()
                .map(|a| integer(&a.0))
                .sum::<BigInt>()
        })
        .collect();
    for edge in [BigInt::ZERO, P.clone(), &*P * 2, BigInt::from(0x35) << 376] {
        for offset in [0, 1] {
            assert!(sums.contains(&(&edge + offset)), "{edge:x} + {offset}");
        }
    }
}

#[test]
fn inverses_are_right() {
    let mut operands = Operands::new(13);
    let powers_of_two = (0..381).map(|bit| {
        let mut power = Fp::ZERO;
        power.0[bit / 32] = 1 << (bit % 32);
        power
    });
    for a in powers_of_two.chain((0..5000).map(|_| operands.element())) {
        let (x, inverse) = (value(&a), value(&a.inverse()));
        if x == BigInt::ZERO {
            assert_eq!(inverse, x);
        } else {
            assert_eq!(modulo_p(x * inverse), BigInt::from(1), "{a:x?}");
        }
    }
}

#[test]
fn just_the_squares_of_fp2_have_roots() {
    let sqrt = |square: &Fp2| square.sqrt(&square.norm().root_up_to_sign());
    let mut operands = Operands::new(14);
    for _ in 0..100 {
        let [a, b] = operands.pair();
        // A root on either axis takes a path of its own.
        for (re, im) in [(a, b), (a, Fp::ZERO), (Fp::ZERO, b)] {
            let square = Fp2 { re, im }.square();
            assert_eq!(sqrt(&square).map(|root| root.square()), Some(square));
            // ξ is no square.
            assert_eq!(
                sqrt(&square.times_xi()).is_some(),
                square.is_zero(),
                "{square:x?}"
            );
        }
    }
}

#[test]
fn zero_is_known_in_each_of_its_forms_and_nothing_else_is() {
    let element = |integer: BigInt| {
        let digits = integer.to_u32_digits().1;
        Fp(std::array::from_fn(|at| {
            digits.get(at).copied().unwrap_or(0)
        }))
    };
    for multiple in [BigInt::ZERO, P.clone(), &*P * 2] {
        let zero = element(multiple.clone());
        assert!(zero.is_zero() && Fp2 { re: zero, im: zero }.is_zero());
        for limb in 0..12 {
            let other = element(&multiple + (BigInt::from(1) << (32 * limb)));
            assert!(!other.is_zero(), "{other:x?}");
            for (re, im) in [(zero, other), (other, zero)] {
                assert!(!Fp2 { re, im }.is_zero(), "{other:x?}");
            }
        }
    }
}

#[test]
fn the_range_ends_just_before_the_bound() {
    let mut element = Fp::ZERO;
    element.0[11] = 0x35 << 24;
    assert!(!element.is_in_range());
    element.0[11] -= 1;
    assert!(element.is_in_range());
}
