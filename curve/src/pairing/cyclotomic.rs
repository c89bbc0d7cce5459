//! Powers in the subgroup of Fp12 of order p⁴ − p² + 1, where squaring is cheap.
//!
//! Write an element as a + b·w + c·w² over Fp4 = Fp2\[s\]/(s² − ξ), with s = w³. Its square is
//! (3a² − 2ā) + (3s·c² + 2b̄)·w + (3b² − 2c̄)·w² (Granger and Scott). The last two do not need a, so
//! a run of squarings can leave it out (Karabina). Comparing with the schoolbook square gives it
//! back: a = (b² − c̄)/c. And c = 0 forces b = 0, while the only element of the subgroup in Fp4 is 1.

use core::task::Poll;

use super::fp12::Fp12;
use crate::field::{Fp2, Fp6, Wide2};
use crate::parameter::Z;

const _: () = assert!(Z == (1 << 16) + (1 << 48) + (((8 - 1) * (16 - 1)) << 57));

/// The square of x + y·s. As multiples of b, x² + ξ·y² is in (−4, 4) and (−1, 6), and 2xy in (−5, 4)
/// and (−4, 2).
#[inline(never)]
fn square(x: &Fp2, y: &Fp2, [plain, cross]: &mut [Fp2; 2]) {
    let sum_squared = &(x + y).square_wide();
    let (x_squared, y_squared) = (&x.square_wide(), &y.square_wide());
    Wide2::reduce_plus_xi_times(plain, x_squared, y_squared);
    Wide2::reduce_minus_minus(cross, sum_squared, x_squared, y_squared);
}

/// `value` ← 3·`square` + 2·`value`.
#[inline(always)]
fn thrice_plus_twice(square: &Fp2, value: &mut Fp2) {
    *value += square;
    value.double_and_add(square);
}

/// `value` ← 3·`square` − 2·`value`.
#[inline(always)]
fn thrice_minus_twice(square: &Fp2, value: &mut Fp2) {
    *value -= square;
    value.subtract_twice_from(square);
}

#[inline(never)]
fn square_b_and_c([b0, b1, c0, c1]: [&mut Fp2; 4], times: u32) {
    let [b_squared, c_squared] = &mut [[Fp2::ZERO; 2]; 2];
    for _ in 0..times {
        square(b0, b1, b_squared);
        square(c0, c1, c_squared);
        thrice_minus_twice(&b_squared[0], c0);
        thrice_plus_twice(&b_squared[1], c1);
        thrice_minus_twice(&c_squared[0], b1);
        thrice_plus_twice(&c_squared[1].times_xi(), b0);
    }
}

#[inline(never)]
pub fn square_times(element: &mut Fp12, times: u32) {
    let (Fp6([a0, c0, b1]), Fp6([b0, a1, c1])) = (&mut element.even, &mut element.odd);
    square_b_and_c([b0, b1, c0, c1], times);
    let a_squared = &mut [Fp2::ZERO; 2];
    for _ in 0..times {
        square(a0, a1, a_squared);
        thrice_minus_twice(&a_squared[0], a0);
        thrice_plus_twice(&a_squared[1], a1);
    }
}

/// The b and the c of an element.
type Compressed = [Fp2; 4];

#[inline(never)]
fn b_and_c(element: &mut Fp12) -> [&mut Fp2; 4] {
    let (Fp6([_, c0, b1]), Fp6([b0, _, c1])) = (&mut element.even, &mut element.odd);
    [b0, b1, c0, c1]
}

#[inline(never)]
fn keep(element: &mut Fp12, kept: &mut Compressed) {
    for (kept, own) in kept.iter_mut().zip(b_and_c(element)) {
        kept.assign(own);
    }
}

/// Swaps the b and the c of an element with others.
#[inline(never)]
fn exchange(element: &mut Fp12, others: &mut Compressed) {
    for (own, other) in b_and_c(element).iter_mut().zip(others) {
        let copy = &{ **own };
        own.assign(other);
        other.assign(copy);
    }
}

#[inline(never)]
fn square_compressed(element: &mut Fp12, times: u32) {
    square_b_and_c(b_and_c(element), times);
}

/// The norm of c₀ + c₁·s.
#[inline(never)]
fn norm(c0: &Fp2, c1: &Fp2) -> Fp2 {
    &c0.square() - &c1.square().times_xi()
}

/// Restores a = (b² − c̄)·c̄·`inverse`, given the inverse of c's norm.
#[inline(never)]
fn restore_a(element: &mut Fp12, inverse: &Fp2) {
    let (Fp6([a0, c0, b1]), Fp6([b0, a1, c1])) = (&mut element.even, &mut element.odd);
    let b_squared = &mut [Fp2::ZERO; 2];
    square(b0, b1, b_squared);
    let [x, y] = b_squared;
    *x -= c0;
    *y += c1;
    *x *= inverse;
    *y *= inverse;
    a0.assign(&(&(&*x * c0) - &(&*y * c1).times_xi()));
    a1.assign(&(&(&*y * c0) - &(&*x * c1)));
}

/// Replaces each of three with its inverse, by one inversion.
#[inline(never)]
fn invert_together([first, second, third]: [&mut Fp2; 3]) {
    let pair = &(&*first * second);
    let inverse = &mut (pair * third).inverse();
    let of_third = &(&*inverse * pair);
    *inverse *= third;
    third.assign(of_third);
    let of_first = &(&*inverse * second);
    first.mul_wide(inverse).reduce_into(second);
    first.assign(of_first);
}

/// Raises to the power |z|.
pub(super) struct Raising {
    /// Free for other use between one raising and the next.
    pub power: Fp12,
    /// The powers 2¹⁶ and 2⁴⁸.
    kept: [Compressed; 2],
    stage: u8,
}

impl Raising {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            power: Fp12::ZERO,
            kept: [[Fp2::ZERO; 4]; 2],
            stage: 0,
        }
    }

    /// x ← x^|z|·`cofactor`(x). The cofactor must keep 1 as it is. Once ready, it starts afresh.
    #[inline(never)]
    pub fn step(&mut self, x: &mut Fp12, cofactor: fn(&mut Fp12)) -> Poll<()> {
        let Self { power, kept, stage } = self;
        match *stage {
            0 if matches!(b_and_c(x), [_, _, c0, c1] if c0.is_zero() && c1.is_zero()) => {
                return Poll::Ready(());
            }
            0 => {
                *power = *x;
                cofactor(x);
                square_compressed(power, 16);
                keep(power, &mut kept[0]);
            }
            1 => {
                square_compressed(power, 48 - 16);
                keep(power, &mut kept[1]);
                square_compressed(power, 57 - 48);
            }
            2 => multiply_by_kept(x, power, kept),
            _ => {
                // What is left of |z| is 2⁵⁷·(2³ − 1)·(2⁴ − 1).
                all_ones_power(power, 3);
                all_ones_power(power, 4);
                x.mul_assign(power);
                *stage = 0;
                return Poll::Ready(());
            }
        }
        *stage += 1;
        Poll::Pending
    }
}

/// Restores the a of `power` and of the kept powers, and multiplies `product` by the latter.
#[inline(never)]
fn multiply_by_kept(product: &mut Fp12, power: &mut Fp12, [first, second]: &mut [Compressed; 2]) {
    let [_, _, c0, c1] = b_and_c(power);
    let last_norm = &mut norm(c0, c1);
    let first_norm = &mut norm(&first[2], &first[3]);
    let second_norm = &mut norm(&second[2], &second[3]);
    // The subgroup has odd order, so none of these powers is 1, and no norm is 0.
    invert_together([first_norm, second_norm, last_norm]);
    for (compressed, inverse) in [(first, first_norm), (second, second_norm)] {
        exchange(power, compressed);
        restore_a(power, inverse);
        product.mul_assign(power);
        exchange(power, compressed);
    }
    restore_a(power, last_norm);
}

/// Raises to the power 2^`bits` − 1.
#[inline(never)]
fn all_ones_power(element: &mut Fp12, bits: u32) {
    let inverse = &mut { *element };
    inverse.conjugate();
    square_times(element, bits);
    element.mul_assign(inverse);
}
