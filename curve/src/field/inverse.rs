//! Modular inversion by Bernstein and Yang's division steps, in variable time.
//!
//! The steps take (f, g) from (m, a) to (±1, 0). They depend on the low bits alone, so thirty are
//! found on single words and applied to the long numbers as one matrix. The same matrices, modulo
//! m, take (d, e) from (0, s) to (±s/a, 0).

use super::limbs;

const BITS: u32 = 30;
const MASK: i32 = (1 << BITS) - 1;

/// An integer in base 2³⁰. The last digit in use carries the sign, and the others are in \[0, 2³⁰).
type Digits = [i32; 13];

/// 2³⁰ times the matrix of thirty steps. In each row, the sizes add up to 2³⁰ at most.
type Matrix = [[i32; 2]; 2];

/// Replaces `value` with `scale`/`value` modulo an odd prime, and 0 with 0.
///
/// The three are equally long, the prime is below 2³⁸¹, and the other two are below the prime.
#[inline(never)]
pub fn divide(scale: &[u32], value: &mut [u32], prime: &[u32]) {
    let modulus = to_digits(prime);
    let factor = limbs::negated_inverse(&[modulus[0] as u32, 0]) as i32;
    let (mut f, mut g, mut d, mut e) = (modulus, to_digits(value), [0; 13], to_digits(scale));
    let (mut length, mut eta) = (f.len(), -1);
    while let (Some(f), Some(g)) = (f.get_mut(..length), g.get_mut(..length))
        && let (&mut [f0, ..], &mut [g0, ..]) = (&mut *f, &mut *g)
        && g.iter().any(|&digit| digit != 0)
    {
        let matrix = thirty_steps(&mut eta, f0 as u32, g0 as u32);
        apply(&matrix, f, g);
        apply_modulo(&matrix, &mut d, &mut e, &modulus, factor);
        if let ([.., f_next, f_top @ (0 | -1)], [.., g_next, g_top @ (0 | -1)]) = (f, g) {
            *f_next |= *f_top << BITS;
            *g_next |= *g_top << BITS;
            length -= 1;
        }
    }

    let is_negative = f.get(length - 1).is_some_and(|&top| top < 0);
    write_reduced(&mut d, is_negative, &modulus, value);
}

/// Brings ±d from (−2m, 2m) into \[0, m): down until it is negative, and then up.
#[inline(never)]
fn write_reduced(d: &mut Digits, is_negated: bool, modulus: &Digits, limbs: &mut [u32]) {
    combine(if is_negated { -1 } else { 1 }, d, 0, modulus);
    while d[12] >= 0 {
        combine(1, d, -1, modulus);
    }
    while d[12] < 0 {
        combine(1, d, 1, modulus);
    }
    regroup(d.map(|digit| digit as u32).as_slice(), BITS, limbs, 32);
}

/// `eta` is the paper's −δ.
#[inline(never)]
fn thirty_steps(eta: &mut i32, mut f: u32, mut g: u32) -> Matrix {
    let (mut u, mut v, mut q, mut r) = (1i32, 0i32, 0i32, 1i32);
    let mut left = BITS;
    loop {
        let halvings = (g | 1 << left).trailing_zeros();
        (g, u, v) = (g >> halvings, u << halvings, v << halvings);
        *eta -= halvings as i32;
        left -= halvings;
        if left == 0 {
            return [[u, v], [q, r]];
        }
        if *eta < 0 {
            (*eta, f, g) = (-*eta, g, f.wrapping_neg());
            (u, v, q, r) = (q, r, -u, -v);
        }
        // No swap comes within η + 1 steps, so one multiple of f can clear that many bits of g.
        // f·(f² − 2) is −1/f modulo 64.
        let bits = (*eta as u32 + 1).min(left).min(6);
        let negated_inverse = f.wrapping_mul(f.wrapping_mul(f).wrapping_sub(2));
        let multiple = g.wrapping_mul(negated_inverse) & ((1 << bits) - 1);
        g = g.wrapping_add(f.wrapping_mul(multiple));
        q += u * multiple as i32;
        r += v * multiple as i32;
    }
}

fn times(a: i32, b: i32) -> i64 {
    i64::from(a) * i64::from(b)
}

/// (f, g) ← matrix·(f, g)/2³⁰, which is exact. Neither grows beyond the larger of the two.
#[inline(never)]
fn apply(&[[u, v], [q, r]]: &Matrix, f: &mut [i32], g: &mut [i32]) {
    let mut digits = f.iter_mut().zip(g);
    let Some(mut below) = digits.next() else {
        return;
    };
    let mut f_sum = times(u, *below.0) + times(v, *below.1);
    let mut g_sum = times(q, *below.0) + times(r, *below.1);
    debug_assert!((f_sum | g_sum) as i32 & MASK == 0);
    for (f, g) in digits {
        f_sum = (f_sum >> BITS) + times(u, *f) + times(v, *g);
        g_sum = (g_sum >> BITS) + times(q, *f) + times(r, *g);
        (*below.0, *below.1) = (f_sum as i32 & MASK, g_sum as i32 & MASK);
        below = (f, g);
    }
    (*below.0, *below.1) = ((f_sum >> BITS) as i32, (g_sum >> BITS) as i32);
}

/// (d, e) ← matrix·(d, e)/2³⁰ modulo m, where `factor` is −1/m modulo 2³⁰.
///
/// Both stay in (−2m, m). Adding m to each that is negative puts it in (−m, m), and so the product
/// within ±2³⁰·m; the multiple of m that makes the division exact is then taken from (−2³⁰, 0].
#[inline(never)]
fn apply_modulo(matrix: &Matrix, d: &mut Digits, e: &mut Digits, modulus: &Digits, factor: i32) {
    let multiple_for = |[u, v]: [i32; 2]| {
        let raise = (u & d[12] >> 31) + (v & e[12] >> 31);
        let low = (times(u, d[0]) + times(v, e[0])) as i32;
        raise - (raise.wrapping_sub(low.wrapping_mul(factor)) & MASK)
    };
    let [[u, v], [q, r]] = *matrix;
    let (for_d, for_e) = (multiple_for([u, v]), multiple_for([q, r]));
    let mut d_sum = times(u, d[0]) + times(v, e[0]) + times(for_d, modulus[0]);
    let mut e_sum = times(q, d[0]) + times(r, e[0]) + times(for_e, modulus[0]);
    debug_assert!((d_sum | e_sum) as i32 & MASK == 0);
    for i in 1..13 {
        d_sum = (d_sum >> BITS) + times(u, d[i]) + times(v, e[i]) + times(for_d, modulus[i]);
        e_sum = (e_sum >> BITS) + times(q, d[i]) + times(r, e[i]) + times(for_e, modulus[i]);
        (d[i - 1], e[i - 1]) = (d_sum as i32 & MASK, e_sum as i32 & MASK);
    }
    (d[12], e[12]) = ((d_sum >> BITS) as i32, (e_sum >> BITS) as i32);
    debug_assert!(d[12].abs().max(e[12].abs()) <= 2 * modulus[12] + 2);
}

/// `digits` ← `sign`·`digits` + `times`·`addend`, for factors of −1, 0 or 1.
#[inline(never)]
fn combine(sign: i32, digits: &mut Digits, times: i32, addend: &Digits) {
    let mut sum = 0;
    for (digit, addend) in digits.iter_mut().zip(addend) {
        sum = (sum >> BITS) + sign * *digit + times * addend;
        *digit = sum & MASK;
    }
    digits[12] = sum;
}

#[inline(never)]
fn to_digits(limbs: &[u32]) -> Digits {
    let mut digits = [0; 13];
    regroup(limbs, 32, &mut digits, BITS);
    digits.map(|digit| digit as i32)
}

/// Writes a number in another power-of-two base.
#[inline(never)]
fn regroup(from: &[u32], from_bits: u32, to: &mut [u32], to_bits: u32) {
    let (mut from, mut pending, mut count) = (from.iter(), 0u64, 0);
    for digit in to {
        while count < to_bits {
            pending |= u64::from(*from.next().unwrap_or(&0)) << count;
            count += from_bits;
        }
        *digit = pending as u32 & u32::MAX >> (32 - to_bits);
        (pending, count) = (pending >> to_bits, count - to_bits);
    }
}

#[cfg(test)]
mod tests {
    /// With so small a prime the steps end while the top digits are still 0, which is rare otherwise.
    #[test]
    fn every_residue_of_a_small_prime_is_inverted() {
        for residue in 1..101 {
            let mut inverse = [residue];
            super::divide(&[1], &mut inverse, &[101]);
            assert_eq!(inverse[0] * residue % 101, 1);
        }
    }
}
