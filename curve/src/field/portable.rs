//! The kernel in plain Rust. The UMAAL kernel gives the same elements, though it may hold one as
//! another of the integers that stand for it.

use super::element::{Fp, Fp2, Fp6, Fr, MODULUS, ORDER, Wide, Wide2};
use super::limbs::{self, unrolled};

const TWICE_MODULUS: [u32; 12] = {
    let mut twice = MODULUS;
    limbs::add(&mut twice, &MODULUS, false);
    twice
};

/// Brings a signed integer into \[0, B) in steps of 2p.
fn normalise(a: &mut Fp) {
    while !a.is_in_range() {
        if (a.0[11] as i32) < 0 {
            limbs::add(&mut a.0, &TWICE_MODULUS, false);
        } else {
            limbs::sub(&mut a.0, &TWICE_MODULUS, false);
        }
    }
}

#[inline(never)]
pub fn add_assign(a: &mut Fp, b: &Fp) {
    limbs::add(&mut a.0, &b.0, false);
    normalise(a);
}

#[inline(never)]
pub fn sub_assign(a: &mut Fp, b: &Fp) {
    limbs::sub(&mut a.0, &b.0, false);
    normalise(a);
}

#[inline(never)]
pub fn add(a: &Fp, b: &Fp) -> Fp {
    let mut sum = *a;
    add_assign(&mut sum, b);
    sum
}

#[inline(never)]
pub fn sub(a: &Fp, b: &Fp) -> Fp {
    let mut difference = *a;
    sub_assign(&mut difference, b);
    difference
}

#[inline(never)]
pub fn subtract_from(a: &mut Fp, b: &Fp) {
    *a = sub(b, a);
}

#[inline(never)]
pub fn double_assign(a: &mut Fp) {
    *a = add(a, a);
}

#[inline(never)]
pub fn add_unreduced(a: &Fp, b: &Fp) -> Fp {
    let mut sum = *a;
    limbs::add(&mut sum.0, &b.0, false);
    sum
}

#[inline(never)]
pub fn half(a: &Fp) -> Fp {
    let mut even = *a;
    if a.0[0] & 1 == 1 {
        limbs::add(&mut even.0, &MODULUS, false);
    }
    let mut above = 0;
    for limb in even.0.iter_mut().rev() {
        (*limb, above) = (*limb >> 1 | above << 31, *limb);
    }
    even
}

#[inline(never)]
pub fn mul_wide(a: &Fp, b: &Fp) -> Wide {
    Wide(product(&a.0, &b.0))
}

pub fn square_wide(a: &Fp) -> Wide {
    mul_wide(a, a)
}

#[inline(never)]
pub fn wide_add_assign(Wide([low, high]): &mut Wide, b: &Wide) {
    let carry = limbs::add(low, &b.0[0], false);
    limbs::add(high, &b.0[1], carry);
}

#[inline(never)]
pub fn wide_sub_assign(Wide([low, high]): &mut Wide, b: &Wide) {
    let borrow = limbs::sub(low, &b.0[0], false);
    limbs::sub(high, &b.0[1], borrow);
}

#[inline(never)]
pub fn wide_sub(a: &Wide, b: &Wide) -> Wide {
    let mut difference = *a;
    wide_sub_assign(&mut difference, b);
    difference
}

pub fn reduce_into(result: &mut Fp, wide: &mut Wide) {
    *result = reduce(wide);
}

/// Divides by R modulo p, and leaves `wide` meaningless.
#[inline(never)]
pub fn reduce(wide: &mut Wide) -> Fp {
    let factor = const { limbs::negated_inverse(MODULUS[0]) };
    divide_by_radix(&mut wide.0, &MODULUS, factor);
    let mut high = Fp(wide.0[1]);
    normalise(&mut high);
    high
}

#[inline(never)]
pub fn mul(a: &Fp, b: &Fp) -> Fp {
    reduce(&mut mul_wide(a, b))
}

#[inline(never)]
pub fn mul_assign(a: &mut Fp, b: &Fp) {
    *a = reduce(&mut mul_wide(a, b));
}

#[inline(never)]
pub fn square(a: &Fp) -> Fp {
    reduce(&mut square_wide(a))
}

#[inline(never)]
pub fn square_assign(a: &mut Fp) {
    *a = reduce(&mut square_wide(a));
}

/// a ← a − 2b.
pub fn subtract_twice(a: &mut Fp, b: &Fp) {
    sub_assign(a, b);
    sub_assign(a, b);
}

/// a ← b − 2a.
pub fn subtract_twice_from(a: &mut Fp, b: &Fp) {
    double_assign(a);
    subtract_from(a, b);
}

/// a ← 2a + b.
pub fn double_and_add(a: &mut Fp, b: &Fp) {
    double_assign(a);
    add_assign(a, b);
}

/// a ← a + a/2.
pub fn add_half(a: &mut Fp) {
    add_assign(a, &half(a));
}

/// a ← a + b + c.
pub fn add_sum(a: &mut Fp, b: &Fp, c: &Fp) {
    add_assign(a, b);
    add_assign(a, c);
}

/// a ← a + b − c.
pub fn add_difference(a: &mut Fp, b: &Fp, c: &Fp) {
    add_assign(a, b);
    sub_assign(a, c);
}

/// a ← b·c − a², with one reduction.
#[inline(never)]
pub fn mul_minus_square(a: &mut Fp, b: &Fp, c: &Fp) {
    let difference = &mut mul_wide(b, c);
    wide_sub_assign(difference, &square_wide(a));
    reduce_into(a, difference);
}

/// a ← b·c − a·d, with one reduction.
#[inline(never)]
pub fn mul_minus_product(a: &mut Fp, b: &Fp, c: &Fp, d: &Fp) {
    let difference = &mut mul_wide(b, c);
    wide_sub_assign(difference, &mul_wide(a, d));
    reduce_into(a, difference);
}

/// a ← a + b − c.
pub fn wide_plus_minus(a: &mut Wide, b: &Wide, c: &Wide) {
    wide_add_assign(a, b);
    wide_sub_assign(a, c);
}

/// a ← a − b − c.
pub fn wide_minus_minus(a: &mut Wide, b: &Wide, c: &Wide) {
    wide_sub_assign(a, b);
    wide_sub_assign(a, c);
}

/// Reduces a + b + c.
#[inline(never)]
pub fn reduce_plus_plus(result: &mut Fp, a: &Wide, b: &Wide, c: &Wide) {
    let sum = &mut { *a };
    wide_add_assign(sum, b);
    wide_add_assign(sum, c);
    reduce_into(result, sum);
}

/// Reduces a + b − c.
#[inline(never)]
pub fn reduce_plus_minus(result: &mut Fp, a: &Wide, b: &Wide, c: &Wide) {
    let sum = &mut wide_sub(a, c);
    wide_add_assign(sum, b);
    reduce_into(result, sum);
}

/// Reduces a − b − c.
#[inline(never)]
pub fn reduce_minus_minus(result: &mut Fp, a: &Wide, b: &Wide, c: &Wide) {
    let sum = &mut wide_sub(a, b);
    wide_sub_assign(sum, c);
    reduce_into(result, sum);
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

/// Karatsuba's product.
#[inline(never)]
pub fn fp2_mul_wide(a: &Fp2, b: &Fp2) -> Wide2 {
    let mut product = Wide2 {
        re: mul_wide(&a.re, &b.re),
        im: mul_wide(&add_unreduced(&a.re, &a.im), &add_unreduced(&b.re, &b.im)),
    };
    let imaginaries = &mul_wide(&a.im, &b.im);
    wide_minus_minus(&mut product.im, &product.re, imaginaries);
    wide_sub_assign(&mut product.re, imaginaries);
    product
}

#[inline(never)]
pub fn fp2_square_wide(Fp2 { re, im }: &Fp2) -> Wide2 {
    Wide2 {
        re: mul_wide(&add_unreduced(re, im), &sub(re, im)),
        im: mul_wide(&add_unreduced(re, re), im),
    }
}

pub fn fp6_copy(a: &Fp6) -> Fp6 {
    *a
}

/// a·b/2²⁵⁶ modulo r. If b is below r, then this is below 2r, whatever a is.
#[inline(never)]
pub fn scalar_mul(a: &Fr, b: &Fr) -> Fr {
    let mut wide = product(&a.0, &b.0);
    let factor = const { limbs::negated_inverse(ORDER[0]) };
    divide_by_radix(&mut wide, &ORDER, factor);
    Fr(wide[1])
}

/// Adds `a`·`factor` to `sum`, and returns the limb that carries out.
#[inline(never)]
fn add_multiple<const N: usize>(sum: &mut [u32; N], a: &[u32; N], factor: u32) -> u32 {
    let mut carry = 0;
    unrolled!(i < N => {
        // At most (2³² − 1)² + 2·(2³² − 1) = 2⁶⁴ − 1.
        let column = u64::from(a[i]) * u64::from(factor) + u64::from(sum[i]) + u64::from(carry);
        (sum[i], carry) = (column as u32, (column >> 32) as u32);
    });
    carry
}

/// The product, as its low and its high half.
#[inline(always)]
fn product<const N: usize>(a: &[u32; N], b: &[u32; N]) -> [[u32; N]; 2] {
    let mut product = [[0; N]; 2];
    for (row, &factor) in b.iter().enumerate() {
        if let Some((window, [above, ..])) = split_row(&mut product, row) {
            *above = add_multiple(window, a, factor);
        }
    }
    product
}

/// Montgomery's reduction: leaves (`wide` + q·m)/R in the high half, modulo R = 2^(32·N), for the
/// q below R that makes the division exact. `factor` is −1/m modulo 2³².
#[inline(always)]
fn divide_by_radix<const N: usize>(wide: &mut [[u32; N]; 2], modulus: &[u32; N], factor: u32) {
    // Each row clears a limb, which then keeps that row's carry until the end.
    for row in 0..N {
        if let Some((window, _)) = split_row(wide, row) {
            window[0] = add_multiple(window, modulus, window[0].wrapping_mul(factor));
        }
    }
    let [carries, high] = wide;
    limbs::add(high, carries, false);
}

#[inline(always)]
fn split_row<const N: usize>(
    wide: &mut [[u32; N]; 2],
    row: usize,
) -> Option<(&mut [u32; N], &mut [u32])> {
    wide.as_flattened_mut()
        .get_mut(row..)?
        .split_first_chunk_mut()
}
