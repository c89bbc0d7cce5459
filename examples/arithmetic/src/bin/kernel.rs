//! Holds the assembly kernel to the portable one, bit for bit.
//!
//! It reads a seed and a count, each a `u32`, and prints how many pairs agreed. At the first that
//! does not, it prints the routine and its operands, and fails.

#![no_std]
#![no_main]

#[allow(dead_code)]
#[path = "../../../../curve/tests/arithmetic/operands.rs"]
mod operands;

use crate::operands::Operands;
use board::println;
use fold_dcs_curve::field::element::Fr;
use fold_dcs_curve::field::{Fp, Fp2, Fp6, Wide, Wide2, portable, umaal};

/// The other routines share their code with those that every pair goes through.
const PAIRS_FOR_EACH_FULL_ROUND: u32 = 16;

/// Evaluates an expression with `$kernel` as each kernel in turn, and compares the limbs.
macro_rules! compare {
    ($kernel:ident, $operands:expr; $($expression:expr),+ $(,)?) => {$({
        let assembled = { use umaal as $kernel; $expression };
        let compiled = { use portable as $kernel; $expression };
        if !assembled.is_same(&compiled) {
            println!("{} differs for {:x?}", stringify!($expression), $operands);
            board::exit(1);
        }
    })+};
}

trait Limbs {
    fn is_same(&self, other: &Self) -> bool;
}

macro_rules! limbs {
    ($($type:ty: |$a:ident, $b:ident| $same:expr;)*) => {$(
        impl Limbs for $type {
            fn is_same(&self, $b: &Self) -> bool {
                let $a = self;
                $same
            }
        }
    )*};
}

limbs! {
    Fr: |a, b| a.0.iter().eq(&b.0);
    Fp: |a, b| a.0.iter().eq(&b.0);
    Fp6: |a, b| (a.0.iter().zip(&b.0)).all(|(a, b)| a.re.is_same(&b.re) && a.im.is_same(&b.im));
    Wide: |a, b| a.0.as_flattened().iter().eq(b.0.as_flattened());
    Wide2: |a, b| a.re.is_same(&b.re) && a.im.is_same(&b.im);
}

fn changed<T: Copy>(value: &T, change: impl FnOnce(&mut T)) -> T {
    let mut copy = *value;
    change(&mut copy);
    copy
}

fn every_pair([a, b]: &[Fp; 2]) {
    compare!(k, (a, b); k::add(a, b), k::sub(a, b), k::mul(a, b), k::square(a));
}

#[allow(clippy::redundant_closure, reason = "an extern function is no closure")]
fn full_round([a, b]: &[Fp; 2], operands: &mut Operands) {
    compare!(k, (a, b);
        k::add_unreduced(a, b),
        k::half(a),
        k::square_wide(b),
        changed(a, |a| k::add_assign(a, b)),
        changed(a, |a| k::sub_assign(a, b)),
        changed(a, |a| k::subtract_from(a, b)),
        changed(a, |a| k::mul_assign(a, b)),
        changed(a, |a| k::double_assign(a)),
        changed(a, |a| k::square_assign(a)),
    );

    // Unreduced sums go up to 4B, and this routine takes any twelve limbs.
    let (c, d) = (&Fp(operands.limbs()), &Fp(operands.limbs()));
    compare!(k, (c, d); k::mul_wide(c, d));

    let (v, w) = (&operands.wide(), &operands.wide());
    compare!(k, (v, w);
        k::wide_sub(v, w),
        k::reduce(&mut { *v }),
        changed(a, |a| k::reduce_into(a, &mut { *w })),
        changed(v, |v| k::wide_add_assign(v, w)),
        changed(v, |v| k::wide_sub_assign(v, w)),
    );

    let [re, im] = operands.pair();
    let (x, y) = (&Fp2 { re: *a, im: *b }, &Fp2 { re, im });
    let sum = &x.add_unreduced(y);
    compare!(k, (x, y);
        k::fp2_square_wide(x),
        k::fp2_mul_wide(x, y),
        k::fp2_mul_wide(sum, sum),
        k::fp6_copy(&Fp6([*x, *y, *sum])),
    );

    let (s, t, any) = (
        &operands.below_order(),
        &operands.below_order(),
        &Fr(operands.limbs()),
    );
    compare!(k, (s, t, any); k::scalar_mul(s, t), k::scalar_mul(any, t));
}

#[board::entry]
fn main() -> ! {
    let read = || u32::from_le_bytes(board::read_array().expect("a seed and a count"));
    let (operands, count) = (&mut Operands::new(read()), read());
    for index in 0..count {
        let pair = &operands.pair();
        every_pair(pair);
        if index % PAIRS_FOR_EACH_FULL_ROUND == 0 {
            full_round(pair, operands);
        }
    }
    println!("{count}");
    board::exit(0)
}
