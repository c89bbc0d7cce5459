//! Unsigned integers of at most twelve 32-bit limbs, the least significant first.

/// Repeats `$body` for each index below `$count`. Firmware is built for size, which leaves loops
/// rolled, and these few are worth their flash.
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:block) => {
        const { assert!($count <= 12) };
        unrolled!($index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    ($index:ident, $count:expr, $body:block, $($value:literal)*) => {{
        $(let $index = $value; if $index < $count $body)*
    }};
}
pub(super) use unrolled;

/// Adds `b` and a carry to `a`, and returns the carry.
#[inline(never)]
pub const fn add<const N: usize>(a: &mut [u32; N], b: &[u32; N], carry: bool) -> bool {
    let mut sum = carry as u64;
    unrolled!(i < N => {
        sum += a[i] as u64 + b[i] as u64;
        a[i] = sum as u32;
        sum >>= 32;
    });
    sum != 0
}

/// Subtracts `b` and a borrow from `a`, and returns the borrow.
#[inline(never)]
pub const fn sub<const N: usize>(a: &mut [u32; N], b: &[u32; N], borrow: bool) -> bool {
    let mut difference = -(borrow as i64);
    unrolled!(i < N => {
        difference += a[i] as i64 - b[i] as i64;
        a[i] = difference as u32;
        difference >>= 32;
    });
    difference != 0
}

pub const fn is_below<const N: usize>(a: &[u32; N], b: &[u32; N]) -> bool {
    let mut i = N;
    while i > 0 {
        i -= 1;
        if a[i] != b[i] {
            return a[i] < b[i];
        }
    }
    false
}

/// Subtracts `modulus` until `a` is below it.
pub const fn reduce<const N: usize>(a: &mut [u32; N], modulus: &[u32; N]) {
    while !is_below(a, modulus) {
        sub(a, modulus, false);
    }
}

/// Reads a constant in lower-case hexadecimal.
pub const fn from_hex<const N: usize>(text: &str) -> [u32; N] {
    let (mut limbs, mut digits, mut place) = ([0; N], text.as_bytes(), 0);
    while let [rest @ .., digit] = digits {
        limbs[place / 8] |= (*digit as char).to_digit(16).unwrap() << (place % 8 * 4);
        (digits, place) = (rest, place + 1);
    }
    limbs
}

/// `a`·R modulo a `modulus` below R/2: the Montgomery form of a constant.
pub const fn times_radix<const N: usize>(mut a: [u32; N], modulus: &[u32; N]) -> [u32; N] {
    let mut doublings = 0;
    while doublings < 32 * N {
        let copy = a;
        add(&mut a, &copy, false);
        reduce(&mut a, modulus);
        doublings += 1;
    }
    a
}

/// −1/m modulo 2⁶⁴, for an odd m, by Newton's iteration, which doubles the correct bits.
pub const fn negated_inverse(modulus: &[u32]) -> u64 {
    let odd = modulus[0] as u64 | (modulus[1] as u64) << 32;
    let mut inverse = odd;
    while odd.wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
    }
    inverse.wrapping_neg()
}
