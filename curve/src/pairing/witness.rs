//! A witness c = 1 + g·w, which shows without a final exponentiation that a Miller loop's value F
//! belongs to a true equation: F·c^|z|·c^p is then a non-zero element of Fp6.
//!
//! Whatever g is, c is not 0. As r divides p + |z|, and the final exponentiation takes Fp6* to 1, no
//! g passes for a false equation. `docs/protocol.md` has the whole argument.

use super::fp12::Fp12;
use super::miller::{MillerLoop, Pairs};
use crate::encoding::big_endian;
use crate::field::{Fp, Fp2, Fp6, limbs};

/// g's coefficients, each as its real and then its imaginary part.
pub type WitnessBytes = [[u8; 48]; 6];

/// −1/(p + |z|) modulo (p⁶ + 1)/r.
const EXPONENT: [u32; 64] = limbs::from_hex(
    "00000275de6b7e5e5b4aba39bb721c2dbed082f5cb6bca309932f032d21a855ae3408bab38f71f07106a1971\
     ae88362a5334a807996d6af6890542417e0af0dc7a56fcc9fed97fe2da6c58f51de0330c7c0a59e0045cb459\
     b6e78499ecdc6899ab45979cdc341bea6609253cf7d952d7444fb65ad5e956098fddaad8d1e2fe2ac8b66b78\
     41bbbc82ed4c971c6420d45151e01afa8cfa7aa70e3e591195161f7a13e609948b4317660a2a5839d5e61645\
     f7c88813de5a66454267c25fc59fd731bbef65e45f186fca40cff3ac906b0d1e8076365ea7f2360efaa556b6\
     e4f29adeff3703b9a02f6fb8df1d742190bb0bee96782ab321520bc66b907aac1f62100b",
);

/// g.
pub struct Witness(pub(super) Fp6);

impl Witness {
    /// Becomes the g in `bytes`. `None` unless every part is below p.
    #[inline(never)]
    pub(super) fn decode(&mut self, bytes: &WitnessBytes) -> Option<()> {
        for (coefficient, [re, im]) in self.0.0.iter_mut().zip(bytes.as_chunks().0) {
            coefficient.re = Fp::decode(re, u32::MAX)?;
            coefficient.im = Fp::decode(im, u32::MAX)?;
        }
        Some(())
    }

    /// (a + b·w)·c = a + v·b·g + (b + a·g)·w.
    #[inline(never)]
    pub(super) fn multiply(&self, product: &mut Fp12) {
        let (even, odd) = (&mut product.even.copied(), &mut product.odd.copied());
        even.mul_assign(&self.0);
        odd.mul_assign(&self.0);
        product.even.add_v_times(odd);
        product.odd += even;
    }

    /// Whether `product`·c^p is a non-zero element of Fp6. It leaves both meaningless.
    #[inline(never)]
    pub(super) fn completes(&mut self, product: &mut Fp12) -> bool {
        self.frobenius();
        self.multiply(product);
        product.odd.0.iter().all(Fp2::is_zero) && !product.even.0.iter().all(Fp2::is_zero)
    }

    #[inline(never)]
    fn frobenius(&mut self) {
        let c = &mut Fp12::one();
        c.odd += &self.0;
        c.frobenius();
        self.0 = c.odd;
    }
}

/// The witness that a prover sends: F to the power −1/(p + |z|), divided by its part in Fp6.
pub fn find(pairs: &Pairs<'_>) -> WitnessBytes {
    let (mut miller, f) = (MillerLoop::new(), &mut Fp12::one());
    while miller.step(f, pairs, None).is_pending() {}
    let mut c = Fp12::one();
    for bit in (0..32 * EXPONENT.len()).rev() {
        c.square_assign();
        if EXPONENT[bit / 32] >> (bit % 32) & 1 == 1 {
            c.mul_assign(f);
        }
    }
    c.even.invert();
    c.odd.mul_assign(&c.even);
    let [g0, g1, g2] = &c.odd.0;
    [&g0.re, &g0.im, &g1.re, &g1.im, &g2.re, &g2.im].map(big_endian)
}
