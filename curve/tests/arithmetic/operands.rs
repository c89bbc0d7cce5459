//! Seeded operands that aim at carries. Uniform ones would meet a limb of all ones once in 2³².

use core::array;

use bls12_381::Scalar;
use fold_dcs_curve::field::element::{Fr, MODULUS, ORDER, TOP_LIMIT, WIDE_TOP_LIMIT};
use fold_dcs_curve::field::{Fp, Wide, limbs};

/// The greatest integer that an element may be held as: B − 1.
pub const GREATEST: Fp = {
    let mut limbs = [u32::MAX; 12];
    limbs[11] = TOP_LIMIT - 1;
    Fp(limbs)
};

/// A stream of operands, the same on every target.
pub struct Operands(u32);

impl Operands {
    /// Nearby seeds give unrelated streams.
    #[must_use]
    pub const fn new(seed: u32) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9) | 1)
    }

    /// The next word of a xorshift generator, scrambled so that its low bits are not linear.
    pub fn word(&mut self) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0.wrapping_mul(0x2c1b_3c6d).rotate_left(16)
    }

    /// Limbs of which none, about half or nearly all are at an edge.
    pub fn limbs<const N: usize>(&mut self) -> [u32; N] {
        const EDGES: [u32; 8] = [0, 0, 1, 1 << 31, u32::MAX >> 1, !1, u32::MAX, u32::MAX];
        // The Thumb-1 kernel multiplies halves of limbs, so those get edges of their own.
        const HALVES: [u32; 8] = [0, 0, 0, 0, 0, 0, 0xffff, 0xffff_0000];
        let style = self.word();
        let sixteenths = [0, 8, 15, 15][style as usize % 4];
        // One edge throughout makes the longest chains of carries.
        let mixing = if style & 4 == 0 { u32::MAX } else { 0 };
        array::from_fn(|_| {
            let choice = self.word();
            if choice >> 28 < sixteenths {
                let edge = (choice & mixing ^ style >> 3) as usize;
                EDGES[edge % 8] ^ HALVES[edge / 8 % 8]
            } else {
                self.word()
            }
        })
    }

    /// Within 2 of 0, p, 2p or B, modulo R.
    fn landmark(&mut self) -> [u32; 12] {
        let choice = self.word();
        let mut landmark = if choice % 4 == 3 { GREATEST.0 } else { [0; 12] };
        for _ in 0..choice % 4 % 3 {
            limbs::add(&mut landmark, &MODULUS, false);
        }
        limbs::add(&mut landmark, &[0; 12], choice & 4 != 0);
        limbs::add(&mut landmark, &[0; 12], choice & 8 != 0);
        limbs::sub(&mut landmark, &[0; 12], choice & 16 != 0);
        landmark
    }

    /// An element anywhere in its range.
    pub fn element(&mut self) -> Fp {
        let is_landmark = self.word().is_multiple_of(8);
        in_range(if is_landmark {
            self.landmark()
        } else {
            self.limbs()
        })
    }

    /// Two elements. Their sum or their difference often lands on or next to 0, p, 2p or B.
    pub fn pair(&mut self) -> [Fp; 2] {
        let first = self.element();
        let combine = match self.word() % 8 {
            0 => limbs::add,
            1 => limbs::sub,
            _ => return [first, self.element()],
        };
        let mut second = self.landmark();
        combine(&mut second, &first.0, false);
        [first, in_range(second)]
    }

    /// An unreduced value of either sign, anywhere in its range.
    pub fn wide(&mut self) -> Wide {
        let mut wide = Wide([self.limbs(), self.limbs()]);
        let limit = WIDE_TOP_LIMIT as i32;
        let top = wide.0[1][11] as i32;
        wide.0[1][11] = if top % 2 == 0 { top / 4 } else { top }.clamp(-limit, limit) as u32;
        wide
    }

    /// An integer below r, and often next to it.
    pub fn below_order(&mut self) -> Fr {
        let mut integer = self.limbs();
        limbs::reduce(&mut integer, &ORDER);
        if self.word().is_multiple_of(4) {
            let mut mirrored = ORDER;
            limbs::sub(&mut mirrored, &integer, true);
            integer = mirrored;
        }
        Fr(integer)
    }

    /// A uniform scalar.
    pub fn scalar(&mut self) -> Scalar {
        Scalar::from_bytes_wide(&array::from_fn(|_| self.word() as u8))
    }
}

/// Changes only a top limb that is out of range, so the pattern below it stays.
fn in_range(mut limbs: [u32; 12]) -> Fp {
    limbs[11] = match limbs[11] {
        u32::MAX => TOP_LIMIT - 1,
        top => top % TOP_LIMIT,
    };
    Fp(limbs)
}
