//! The check itself, a step at a time. Each call of a check takes the same arguments.

use core::task::{Poll, ready};

use super::exponent::Exponentiation;
use super::fp12::Fp12;
use super::miller::{MillerLoop, Pairs};
use super::witness::{Witness, WitnessBytes};
use crate::field::{Fp, Fp6};

pub struct PairingCheck {
    product: Fp12,
    phase: Phase,
}

/// The two share their room, and a witness takes some of what the first leaves free.
#[allow(clippy::large_enum_variant)]
enum Phase {
    Miller(MillerLoop, Witness),
    Exponentiation(Exponentiation),
}

impl PairingCheck {
    #[inline(always)]
    pub fn start() -> Self {
        // One run of zeros is written in place, where its parts would be built aside and copied.
        let mut check = const {
            Self {
                product: Fp12::ZERO,
                phase: Phase::Miller(MillerLoop::new(), Witness(Fp6::ZERO)),
            }
        };
        check.product.even.0[0].re = Fp::ONE;
        check
    }

    /// At the end, says whether the pairings are equal.
    pub fn step(&mut self, pairs: &Pairs<'_>) -> Poll<bool> {
        match &mut self.phase {
            Phase::Miller(miller, _) => {
                ready!(miller.step(&mut self.product, pairs, None));
                self.start_exponentiation();
                Poll::Pending
            }
            Phase::Exponentiation(exponentiation) => exponentiation.step(&mut self.product),
        }
    }

    #[inline(never)]
    fn start_exponentiation(&mut self) {
        self.phase = Phase::Exponentiation(const { Exponentiation::new() });
    }

    /// At the end, says whether the witness in `bytes` shows that they are.
    pub fn step_hinted(&mut self, pairs: &Pairs<'_>, bytes: &WitnessBytes) -> Poll<bool> {
        let Phase::Miller(miller, witness) = &mut self.phase else {
            return Poll::Ready(false);
        };
        if miller.is_at_start() && witness.decode(bytes).is_none() {
            return Poll::Ready(false);
        }
        ready!(miller.step(&mut self.product, pairs, Some(witness)));
        Poll::Ready(witness.completes(&mut self.product))
    }
}
