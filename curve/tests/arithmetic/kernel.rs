//! Holds every routine of the chosen kernel to big integers, as `bls12_381` keeps its base field
//! private. It needs no heap, so it also runs as firmware on each core.

use fold_dcs_curve::field::element::{Fr, MODULUS, ORDER, TOP_LIMIT};
use fold_dcs_curve::field::{Fp, Fp2, Fp6, Wide, kernel as k};

use crate::operands::Operands;

/// Wide enough for any product, with a sign.
type Integer = bnum::Int<112>;

/// The other routines share most of their code with those that every pair goes through.
const PAIRS_FOR_EACH_FULL_ROUND: u32 = 4;

fn integer(limbs: &[u32]) -> Integer {
    let mut bytes = [0; 112];
    for (bytes, limb) in bytes.as_chunks_mut().0.iter_mut().zip(limbs) {
        *bytes = limb.to_le_bytes();
    }
    Integer::from_le_bytes(bytes)
}

/// The integer of least size that is congruent modulo R².
fn wrapped(number: Integer) -> Integer {
    number << 128u32 >> 128u32
}

fn signed(wide: &Wide) -> Integer {
    wrapped(integer(wide.0.as_flattened()))
}

fn parts(a: &Fp2) -> [Integer; 2] {
    [integer(&a.re.0), integer(&a.im.0)]
}

fn is_multiple(number: Integer, modulus: &[u32]) -> bool {
    (number % integer(modulus)).is_zero()
}

/// Whether `result` is in range, and `expected` modulo p.
fn is_sum(result: &Fp, expected: Integer) -> bool {
    result.is_in_range() && is_multiple(integer(&result.0) - expected, &MODULUS)
}

/// Whether `result` is in range, and `product`/R modulo p.
fn is_reduced(result: &Fp, product: Integer) -> bool {
    result.is_in_range() && is_multiple((integer(&result.0) << 384u32) - product, &MODULUS)
}

/// Whether `result` is in range, and half of `whole` modulo p.
fn is_half(result: &Fp, whole: Integer) -> bool {
    is_sum(result, whole - integer(&result.0))
}

fn is_exactly(result: &Wide, expected: Integer) -> bool {
    signed(result) == wrapped(expected)
}

/// What a routine leaves in a copy of its first argument.
macro_rules! after {
    ($routine:ident($first:expr $(, $other:expr)*)) => {{
        let mut copy = *$first;
        k::$routine(&mut copy $(, $other)*);
        copy
    }};
}

/// Judges each result, and names the routine and the operands of one that is wrong.
macro_rules! check {
    ($judge:ident, $operands:expr; $($result:expr => $expected:expr,)+) => {
        $(assert!($judge(&$result, $expected), "{} for {:x?}", stringify!($result), $operands);)+
    };
}

/// Panics at the first wrong result.
pub fn check(seed: u32, pairs: u32) {
    check_results_of_exactly_the_bound();
    let operands = &mut Operands::new(seed);
    for index in 0..pairs {
        let pair = &operands.pair();
        check_pair(pair);
        if index % PAIRS_FOR_EACH_FULL_ROUND == 0 {
            let other = &operands.pair();
            check_in_place(pair, other);
            check_wide(&[operands.wide(), operands.wide(), operands.wide()]);
            check_extension(pair, other);
            check_scalars(&Fr(operands.limbs()), &operands.below_order());
            check_scalars(&operands.below_order(), &operands.below_order());
        }
    }
}

/// A double and a reduction that come to B, which seeded operands hardly ever do.
#[inline(never)]
fn check_results_of_exactly_the_bound() {
    let with_top = |top| [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, top];
    let halves = &[Fp(with_top(TOP_LIMIT / 2)); 2];
    check_in_place(halves, halves);
    check_wide(&[Wide([[0; 12], with_top(TOP_LIMIT)]); 3]);
}

#[inline(never)]
fn check_pair([a, b]: &[Fp; 2]) {
    let (x, y) = (integer(&a.0), integer(&b.0));
    check!(is_sum, (a, b); k::add(a, b) => x + y, k::sub(a, b) => x - y,);
    check!(is_reduced, (a, b); k::mul(a, b) => x * y, k::square(a) => x * x,);
}

#[inline(never)]
fn check_in_place([a, b]: &[Fp; 2], [c, d]: &[Fp; 2]) {
    let [w, x, y, z] = [a, b, c, d].map(|element| integer(&element.0));
    check!(is_sum, (a, b, c, d);
        after!(add_assign(a, b)) => w + x,
        after!(sub_assign(a, b)) => w - x,
        after!(subtract_from(a, b)) => x - w,
        after!(double_assign(a)) => w + w,
        k::minus_twice(a, b) => w - x - x,
        after!(subtract_twice_from(a, b)) => x - w - w,
        after!(double_and_add(a, b)) => w + w + x,
        after!(add_sum(a, c, d)) => w + y + z,
        after!(add_difference(a, c, d)) => w + y - z,
    );
    check!(is_half, a; k::half(a) => w,);
    check!(is_reduced, (a, b, c, d);
        after!(mul_assign(a, b)) => w * x,
        after!(square_assign(b)) => x * x,
        after!(set_product(a, c, d)) => y * z,
        after!(set_sum_of_products(a, a, b, c, d)) => w * x + y * z,
        after!(set_difference_of_products(a, a, c, b, d)) => w * y - x * z,
    );
}

/// Each sum to be reduced gets the first term that brings it to `a`, which is in range.
#[inline(never)]
fn check_wide(terms @ [a, b, c]: &[Wide; 3]) {
    let [x, y, z] = terms.each_ref().map(signed);
    let sum = &after!(wide_add_assign(a, b));
    let plus_minus = &after!(wide_plus_minus(a, b, c));
    let minus_minus = &after!(wide_minus_minus(a, b, c));
    let plus_plus = &after!(wide_add_assign(sum, c));
    check!(is_exactly, terms;
        *sum => x + y,
        *plus_plus => x + y + z,
        after!(wide_sub_assign(a, b)) => x - y,
        *plus_minus => x + y - z,
        *minus_minus => x - y - z,
    );
    check!(is_reduced, terms;
        k::reduce(&mut { *b }) => y,
        after!(reduce_into(&Fp::ZERO, &mut { *c })) => z,
        after!(reduce_plus_plus(&Fp::ZERO, minus_minus, b, c)) => x,
        after!(reduce_plus_minus(&Fp::ZERO, plus_minus, c, b)) => x,
        after!(reduce_minus_minus(&Fp::ZERO, plus_plus, b, c)) => x,
    );
}

#[inline(never)]
fn check_extension(&[re, im]: &[Fp; 2], other: &[Fp; 2]) {
    let a = &Fp2 { re, im };
    let &[re, im] = other;
    let b = &Fp2 { re, im };
    let ([w, x], [y, z]) = (parts(a), parts(b));
    let sum = &k::fp2_add_unreduced(a, b);
    let twice = &after!(fp2_add_unreduced_assign(a, a));
    assert!(parts(sum) == [w + y, x + z], "the sum of {a:x?} and {b:x?}");
    assert!(parts(twice) == [w + w, x + x], "twice {a:x?}");

    for (a, b) in [(a, b), (twice, sum)] {
        let ([w, x], [y, z], product) = (parts(a), parts(b), k::fp2_mul_wide(a, b));
        check!(is_exactly, (a, b); product.re => w * y - x * z, product.im => w * z + x * y,);
    }
    // The kernels may add 2p to the difference in (w + x)·(w − x), up to twice.
    let square = k::fp2_square_wide(a);
    let step = (w + x) * (integer(&MODULUS) << 1u32);
    let excess = signed(&square.re) - (w * w - x * x);
    let is_allowed = [integer(&[]), step, step + step].contains(&excess);
    assert!(is_allowed, "the square of {a:x?}");
    check!(is_exactly, a; square.im => (w + w) * x,);

    let three = Fp6([*a, *b, *sum]);
    let copy = k::fp6_copy(&three);
    assert!(copy.0.iter().map(parts).eq(three.0.iter().map(parts)));
}

#[inline(never)]
fn check_scalars(a: &Fr, b: &Fr) {
    let product = integer(&k::scalar_mul(a, b).0);
    let difference = (product << 256u32) - integer(&a.0) * integer(&b.0);
    let is_right = product < integer(&ORDER) << 1u32 && is_multiple(difference, &ORDER);
    assert!(is_right, "scalar_mul for {a:x?} and {b:x?}");
}

#[test]
fn every_routine_agrees_with_big_integers() {
    check(0, 20_000);
}
