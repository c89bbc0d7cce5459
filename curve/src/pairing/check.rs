//! The check itself, a step at a time. Each call of a check takes the same arguments.

use core::task::{Poll, ready};

use super::exponent::Exponentiation;
use super::fp12::Fp12;
use super::miller::{MillerLoop, Pairs};
use super::witness::{Witness, WitnessBytes};
use crate::field::{Fp, Fp6};

pub struct PairingCheck {
    product: Fp12,
    miller: MillerLoop,
    exponentiation: Exponentiation,
}

impl PairingCheck {
    #[inline(always)]
    pub fn start() -> Self {
        // One run of zeros is written in place, where its parts would be built aside and copied.
        let mut check = const {
            Self {
                product: Fp12 {
                    even: Fp6::ZERO,
                    odd: Fp6::ZERO,
                },
                miller: MillerLoop::new(),
                exponentiation: Exponentiation::new(),
            }
        };
        check.product.even.0[0].re = Fp::ONE;
        check
    }

    /// At the end, says whether the pairings are equal.
    pub fn step(&mut self, pairs: &Pairs<'_>) -> Poll<bool> {
        ready!(self.miller.step(&mut self.product, pairs, None));
        self.exponentiation.step(&mut self.product)
    }

    /// At the end, says whether `witness` shows that they are.
    pub fn step_hinted(&mut self, pairs: &Pairs<'_>, witness: &WitnessBytes) -> Poll<bool> {
        let Some(witness) = &mut Witness::decode(witness) else {
            return Poll::Ready(false);
        };
        ready!(self.miller.step(&mut self.product, pairs, Some(witness)));
        Poll::Ready(witness.completes(&mut self.product))
    }
}
