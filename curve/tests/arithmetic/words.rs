//! Holds the chosen kernel to `bls12_381`, and its primitives to those in Rust on 32-bit words. It
//! needs no heap, so it also runs as firmware on each core.

use bls12_381::{G1Affine, G1Projective, G2Affine, G2Projective};
use fold_dcs_curve::Kernel;
use fold_dcs_curve::field::element::{Fr, MODULUS};
use fold_dcs_curve::field::words::{self, rust32};
use fold_dcs_curve::field::{Fp, Fp2, Wide};

use crate::operands::Operands;

/// These comparisons are slow, so only some of a run's pairs get them.
const PAIRS_FOR_EACH_COMPARISON: usize = 4;
const PAIRS_FOR_EACH_DOUBLING: usize = 64;

/// Panics at the first wrong result.
pub fn check(seed: u32, pairs: u32) {
    let operands = &mut Operands::new(!seed);
    for _ in (0..pairs).step_by(PAIRS_FOR_EACH_DOUBLING) {
        check_doubling(operands.pair(), operands.pair());
    }
    // On these two, `words` is `rust32` itself.
    if !matches!(Kernel::CHOSEN, Kernel::Umaal | Kernel::Rust32) {
        for _ in (0..pairs).step_by(PAIRS_FOR_EACH_COMPARISON) {
            compare_primitives(operands);
        }
    }
}

/// The base field of `bls12_381` is private, but its doubling takes any two elements as a point. So
/// this works out the same formula, that of Renes, Costello and Batina, and compares the points.
macro_rules! compare_doubling {
    ($affine:ident, $projective:ident, $parts:expr, $x:expr, $y:expr, $three_b:expr) => {
        let point = |x, y| {
            let bytes = encode($parts(x, y));
            $projective::from($affine::from_uncompressed_unchecked(&bytes).unwrap())
        };
        let (x, y, three_b) = (&$x, &$y, &$three_b);
        let (square, twice) = (&y.square(), |a| &a + &a);
        let (eight_squares, sum) = (&twice(twice(square + square)), &(square + three_b));
        let difference = &(&(square - three_b) - &(three_b + three_b));
        let scale = &(eight_squares * y).inverse();
        let new_x = &(&twice(x * y) * difference) * scale;
        let new_y = &(&(difference * sum) + &(eight_squares * three_b)) * scale;
        let is_right = y.is_zero() || point(*x, *y).double() == point(new_x, new_y);
        assert!(is_right, "bls12_381 differs for {x:x?} and {y:x?}");
    };
}

#[inline(never)]
fn check_doubling([a, b]: [Fp; 2], [c, d]: [Fp; 2]) {
    const TWELVE: Fp = Fp::constant("c");
    compare_doubling!(G1Affine, G1Projective, |x, y| [x, y], a, b, TWELVE);
    let [x, y, three_b] = [(a, b), (c, d), (TWELVE, TWELVE)].map(|(re, im)| Fp2 { re, im });
    let parts = |x: Fp2, y: Fp2| [x.im, x.re, y.im, y.re];
    compare_doubling!(G2Affine, G2Projective, parts, x, y, three_b);
}

fn encode<const N: usize, const BYTES: usize>(elements: [Fp; N]) -> [u8; BYTES] {
    let mut bytes = [0; BYTES];
    let limbs = elements.iter().flat_map(|a| a.integer().into_iter().rev());
    for (bytes, limb) in bytes.as_chunks_mut().0.iter_mut().zip(limbs) {
        *bytes = limb.to_be_bytes();
    }
    bytes
}

/// Each call must give the same limbs from both sets of primitives.
macro_rules! compare {
    ($operands:expr; $($name:ident($($argument:expr),+),)+) => {$(
        let (chosen, plain) = (words::$name($($argument),+), rust32::$name($($argument),+));
        assert!(chosen.0 == plain.0, "{} for {:x?}", stringify!($name), $operands);
    )+};
}

/// The same for routines that replace their first operand.
macro_rules! compare_in_place {
    ($operands:expr; $($name:ident($first:expr $(, $other:expr)?),)+) => {$(
        let (mut chosen, mut plain) = (*$first, *$first);
        words::$name(&mut chosen $(, $other)?);
        rust32::$name(&mut plain $(, $other)?);
        assert!(chosen.0 == plain.0, "{} for {:x?}", stringify!($name), $operands);
    )+};
}

#[inline(never)]
fn compare_primitives(operands: &mut Operands) {
    let [a, b] = &operands.pair();
    compare!((a, b); add(a, b), sub(a, b), add_unreduced(a, b), square_wide(a),);
    compare_in_place!((a, b); add_assign(a, b), sub_assign(a, b), subtract_from(a, b), double_assign(a),);

    // A product takes any limbs.
    let [a, b] = &[operands.limbs(), operands.limbs()].map(Fp);
    compare!((a, b); mul_wide(a, b),);

    let (a, b) = (&operands.wide(), &with_chosen_multiple(operands));
    compare!((a, b); wide_add(a, b), wide_sub(a, b), reduce(&mut { *a }), reduce(&mut { *b }),);
    compare_in_place!((a, b); wide_add_assign(a, b), wide_sub_assign(a, b),);

    let (a, b) = (&Fr(operands.limbs()), &operands.below_order());
    compare!((a, b); scalar_mul(a, b),);
}

/// A value whose reduction adds q·p, for a q whose limbs are at the edges. That drives the carries
/// inside the reduction, which the value's own limbs do not.
fn with_chosen_multiple(operands: &mut Operands) -> Wide {
    let multiple = rust32::mul_wide(&Fp(operands.limbs()), &Fp(MODULUS));
    let Wide([low, _]) = rust32::wide_sub(&Wide([[0; 12]; 2]), &multiple);
    Wide([low, operands.wide().0[1]])
}

#[test]
fn the_kernel_agrees_with_bls12_381_and_with_32_bit_words() {
    check(0, 40_000);
}
