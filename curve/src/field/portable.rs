//! The kernel for every core without UMAAL, built on the primitives in `words`. The UMAAL kernel gives
//! the same elements, though it may hold one as another of the integers that stand for it.

use super::element::{Fp, Fp2, Fp6, MODULUS, Wide, Wide2};
use super::limbs;
pub use super::words::*;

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
pub fn mul(a: &Fp, b: &Fp) -> Fp {
    reduce(&mut mul_wide(a, b))
}

#[inline(never)]
pub fn mul_assign(a: &mut Fp, b: &Fp) {
    let product = &mut mul_wide(a, b);
    reduce_into(a, product);
}

#[inline(never)]
pub fn square(a: &Fp) -> Fp {
    reduce(&mut square_wide(a))
}

#[inline(never)]
pub fn square_assign(a: &mut Fp) {
    let square = &mut square_wide(a);
    reduce_into(a, square);
}

pub fn minus_twice(a: &Fp, b: &Fp) -> Fp {
    sub(a, &add(b, b))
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

pub fn set_product(a: &mut Fp, b: &Fp, c: &Fp) {
    reduce_into(a, &mut mul_wide(b, c));
}

/// a ← b·c + d·e, with one reduction.
#[inline(never)]
pub fn set_sum_of_products(a: &mut Fp, b: &Fp, c: &Fp, d: &Fp, e: &Fp) {
    let sum = &mut mul_wide(b, c);
    wide_add_assign(sum, &mul_wide(d, e));
    reduce_into(a, sum);
}

/// a ← b·c − d·e, likewise.
#[inline(never)]
pub fn set_difference_of_products(a: &mut Fp, b: &Fp, c: &Fp, d: &Fp, e: &Fp) {
    let difference = &mut mul_wide(b, c);
    wide_sub_assign(difference, &mul_wide(d, e));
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
    let sum = &mut wide_add(a, b);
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

/// Karatsuba's product.
#[inline(never)]
pub fn fp2_mul_wide(a: &Fp2, b: &Fp2) -> Wide2 {
    let mixed = &mut mul_wide(&add_unreduced(&a.re, &a.im), &add_unreduced(&b.re, &b.im));
    let (reals, imaginaries) = (&mul_wide(&a.re, &b.re), &mul_wide(&a.im, &b.im));
    wide_sub_assign(mixed, reals);
    Wide2 {
        re: wide_sub(reals, imaginaries),
        im: wide_sub(mixed, imaginaries),
    }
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
