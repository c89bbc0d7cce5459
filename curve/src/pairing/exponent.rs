//! Whether the final exponentiation takes f to 1.
//!
//! The power (p⁶ − 1)(p² + 1) comes first. Three times the rest, (p⁴ − p² + 1)/r, is
//! (z − 1)²(z + p)(z² + p² − 1) + 3 (Hayashida, Hayasaka and Teruya), and 3 does not divide r. With
//! g = f^((|z| + 1)²(|z| − p)), the question is whether f³/g^(p²) = g^(z² − 1).

use core::task::{Poll, ready};

use super::cyclotomic::{Raising, square_times};
use super::fp12::Fp12;

pub struct Exponentiation {
    g: Fp12,
    raising: Raising,
    stage: u8,
}

impl Exponentiation {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            g: Fp12::ZERO,
            raising: Raising::new(),
            stage: 0,
        }
    }

    /// It leaves `f` meaningless.
    #[inline(never)]
    pub fn step(&mut self, f: &mut Fp12) -> Poll<bool> {
        let Self { g, raising, stage } = self;
        match *stage {
            0 => {
                f.conjugate_over_self();
                *g = *f;
                g.frobenius_twice();
                f.mul_assign(g);
                *g = *f;
                square_times(f, 1);
                f.mul_assign(g);
            }
            1 | 2 | 5 => ready!(raising.step(g, |_| ())),
            3 => ready!(raising.step(g, |g| {
                g.frobenius();
                g.conjugate();
            })),
            4 => {
                let image = &mut raising.power;
                *image = *g;
                image.frobenius_twice();
                image.conjugate();
                f.mul_assign(image);
            }
            6 => ready!(raising.step(g, Fp12::conjugate)),
            _ => return Poll::Ready(f == g),
        }
        *stage += 1;
        Poll::Pending
    }
}
