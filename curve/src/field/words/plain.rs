//! The primitives in plain Rust, on words of the width that the enclosing module names.
//!
//! Elements lie in memory as 32-bit limbs everywhere. A 64-bit target joins them in pairs, which
//! compiles to one load or store for each pair.
#![allow(
    clippy::modulo_one,
    clippy::unnecessary_cast,
    reason = "a word may be one limb"
)]

use super::super::TWICE_MODULUS;
use super::super::element::{Fp, Fp2, Fr, MODULUS, ORDER, TOP_LIMIT, Wide};
use super::super::limbs::{self, unrolled};
use super::{Double, Word};

const LIMBS_IN_WORD: usize = size_of::<Word>() / size_of::<u32>();

/// The words of an element.
const WORDS: usize = 12 / LIMBS_IN_WORD;

#[inline(always)]
const fn load<const N: usize>(limbs: &[u32]) -> [Word; N] {
    let mut words = [0; N];
    unrolled!(i < N * LIMBS_IN_WORD => {
        words[i / LIMBS_IN_WORD] |= (limbs[i] as Word) << (i % LIMBS_IN_WORD * 32);
    });
    words
}

#[inline(always)]
fn store<const N: usize, const LIMBS: usize>(words: &[Word; N]) -> [u32; LIMBS] {
    let mut limbs = [0; LIMBS];
    unrolled!(i < LIMBS => {
        limbs[i] = (words[i / LIMBS_IN_WORD] >> (i % LIMBS_IN_WORD * 32)) as u32;
    });
    limbs
}

/// `Word::overflowing_add` or `Word::overflowing_sub`.
trait Operation: Fn(Word, Word) -> (Word, bool) + Copy {}
impl<F: Fn(Word, Word) -> (Word, bool) + Copy> Operation for F {}

#[inline(always)]
fn chain<const N: usize>(
    mut a: [Word; N],
    operation: impl Operation,
    b: &[Word; N],
    carry: &mut bool,
) -> [Word; N] {
    unrolled!(i < N => {
        let (partial, first) = operation(a[i], b[i]);
        let (whole, second) = operation(partial, Word::from(*carry));
        (a[i], *carry) = (whole, first | second);
    });
    a
}

#[inline(always)]
fn combine(a: &Fp, operation: impl Operation, b: &Fp) -> [Word; WORDS] {
    chain(load(&a.0), operation, &load(&b.0), &mut false)
}

#[inline(always)]
fn combine_wide(Wide(a): &Wide, operation: impl Operation, Wide(b): &Wide) -> Wide {
    let carry = &mut false;
    let low = chain::<WORDS>(load(&a[0]), operation, &load(&b[0]), carry);
    let high = chain::<WORDS>(load(&a[1]), operation, &load(&b[1]), carry);
    Wide([store(&low), store(&high)])
}

/// What takes a step towards \[0, B) from within it, from above it and from below it.
static STEPS: [[Word; WORDS]; 3] = {
    let mut negated = [0; 12];
    limbs::sub(&mut negated, &TWICE_MODULUS, false);
    [[0; WORDS], load(&negated), load(&TWICE_MODULUS)]
};

#[inline(always)]
fn normalised(mut a: [Word; WORDS]) -> Fp {
    let side = |a: &[Word; WORDS]| {
        let top = (a[WORDS - 1] >> (Word::BITS - 32)) as u32;
        usize::from(top >= TOP_LIMIT) + (top >> 31) as usize
    };
    // Whether a first step is needed is a coin toss, and a wrong guess costs a large core more than
    // a step of 0. A second step is rare.
    if Word::BITS == 64 {
        a = chain(a, Word::overflowing_add, &STEPS[side(&a)], &mut false);
    }
    while side(&a) != 0 {
        a = chain(a, Word::overflowing_add, &STEPS[side(&a)], &mut false);
    }
    Fp(store(&a))
}

#[inline(never)]
pub fn add(a: &Fp, b: &Fp) -> Fp {
    normalised(combine(a, Word::overflowing_add, b))
}

#[inline(never)]
pub fn add_assign(a: &mut Fp, b: &Fp) {
    *a = normalised(combine(a, Word::overflowing_add, b));
}

#[inline(never)]
pub fn double_assign(a: &mut Fp) {
    *a = add(a, a);
}

#[inline(never)]
pub fn sub(a: &Fp, b: &Fp) -> Fp {
    normalised(combine(a, Word::overflowing_sub, b))
}

#[inline(never)]
pub fn sub_assign(a: &mut Fp, b: &Fp) {
    *a = normalised(combine(a, Word::overflowing_sub, b));
}

#[inline(always)]
pub fn subtract_from(a: &mut Fp, b: &Fp) {
    *a = sub(b, a);
}

#[inline(never)]
pub fn add_unreduced(a: &Fp, b: &Fp) -> Fp {
    Fp(store(&combine(a, Word::overflowing_add, b)))
}

#[inline(never)]
pub fn fp2_add_unreduced(a: &Fp2, b: &Fp2) -> Fp2 {
    Fp2 {
        re: add_unreduced(&a.re, &b.re),
        im: add_unreduced(&a.im, &b.im),
    }
}

#[inline(never)]
pub fn fp2_add_unreduced_assign(a: &mut Fp2, b: &Fp2) {
    a.re = add_unreduced(&a.re, &b.re);
    a.im = add_unreduced(&a.im, &b.im);
}

#[inline(never)]
pub fn wide_add_assign(a: &mut Wide, b: &Wide) {
    *a = combine_wide(a, Word::overflowing_add, b);
}

#[inline(never)]
pub fn wide_sub_assign(a: &mut Wide, b: &Wide) {
    *a = combine_wide(a, Word::overflowing_sub, b);
}

#[inline(never)]
pub fn wide_sub(a: &Wide, b: &Wide) -> Wide {
    combine_wide(a, Word::overflowing_sub, b)
}

#[inline(never)]
pub fn wide_add(a: &Wide, b: &Wide) -> Wide {
    combine_wide(a, Word::overflowing_add, b)
}

/// The low word of a·b + `addend` + `carry`. The high one is the next carry, and nothing overflows.
#[inline(always)]
fn multiply_add(a: Word, b: Word, addend: Word, carry: &mut Word) -> Word {
    let sum = Double::from(a) * Double::from(b) + Double::from(addend) + Double::from(*carry);
    *carry = (sum >> Word::BITS) as Word;
    sum as Word
}

/// Adds `a`·`factor` to `window`, and shifts its lowest word out.
#[inline(always)]
fn row<const N: usize>(window: &mut [Word; N], a: &[Word; N], factor: Word) -> Word {
    let mut carry = 0;
    let lowest = multiply_add(a[0], factor, window[0], &mut carry);
    unrolled!(i < N - 1 => {
        window[i] = multiply_add(a[i + 1], factor, window[i + 1], &mut carry);
    });
    window[N - 1] = carry;
    lowest
}

/// The product, as its low and its high half.
#[inline(always)]
fn product<const N: usize, const LIMBS: usize>(
    a: &[u32; LIMBS],
    b: &[u32; LIMBS],
) -> [[u32; LIMBS]; 2] {
    let (a, mut low, mut high) = (load::<N>(a), [0; LIMBS], [0; N]);
    for (low, factor) in low
        .as_chunks_mut::<LIMBS_IN_WORD>()
        .0
        .iter_mut()
        .zip(b.as_chunks::<LIMBS_IN_WORD>().0)
    {
        *low = store(&[row(&mut high, &a, load::<1>(factor)[0])]);
    }
    [low, store(&high)]
}

/// Montgomery's reduction: (`wide` + q·m)/R, for the q below R that makes the division exact.
/// `factor` is −1/m modulo 2⁶⁴.
#[inline(always)]
fn divide_by_radix<const N: usize, const LIMBS: usize>(
    [low, high]: &[[u32; LIMBS]; 2],
    modulus: &[Word; N],
    factor: u64,
) -> [Word; N] {
    let mut window = load(low);
    for _ in 0..N {
        let q = window[0].wrapping_mul(factor as Word);
        row(&mut window, modulus, q);
    }
    chain(window, Word::overflowing_add, &load(high), &mut false)
}

#[inline(never)]
pub fn mul_wide(a: &Fp, b: &Fp) -> Wide {
    Wide(product::<WORDS, 12>(&a.0, &b.0))
}

/// Each word is multiplied by itself and by twice the words above it. Twice `a` must be below R.
#[inline(never)]
pub fn square_wide(a: &Fp) -> Wide {
    let a = load::<WORDS>(&a.0);
    let mut square = [[0; WORDS]; 2];
    let words = square.as_flattened_mut();
    unrolled!(i < WORDS => {
        let mut carry = 0;
        unrolled!(j < WORDS => {
            if j >= i {
                let other = match j - i {
                    0 => a[j],
                    1 => a[j] << 1,
                    _ => a[j] << 1 | a[j - 1] >> (Word::BITS - 1),
                };
                words[i + j] = multiply_add(a[i], other, words[i + j], &mut carry);
            }
        });
        words[i + WORDS] = carry;
    });
    Wide([store(&square[0]), store(&square[1])])
}

#[inline(never)]
pub fn reduce(wide: &mut Wide) -> Fp {
    let factor = const { limbs::negated_inverse(&MODULUS) };
    normalised(divide_by_radix(&wide.0, &const { load(&MODULUS) }, factor))
}

#[inline(always)]
pub fn reduce_into(result: &mut Fp, wide: &mut Wide) {
    *result = reduce(wide);
}

#[inline(never)]
pub fn scalar_mul(a: &Fr, b: &Fr) -> Fr {
    const N: usize = 8 / LIMBS_IN_WORD;
    let (order, factor) = const { (load::<N>(&ORDER), limbs::negated_inverse(&ORDER)) };
    Fr(store(&divide_by_radix(
        &product::<N, 8>(&a.0, &b.0),
        &order,
        factor,
    )))
}
