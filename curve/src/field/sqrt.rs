//! Square roots. As p ≡ 3 (mod 4), a^((p + 1)/4) squares to a or to −a.

use super::element::{Fp, Fp2, MODULUS};

/// One more would save 3% of a root, for 192 bytes where the stack is deepest.
const WINDOW: usize = 3;

/// Square this many times, then multiply by the power 2·`index` + 1.
#[derive(Clone, Copy)]
struct Step {
    squarings: u8,
    index: u8,
}

/// Sliding windows over (p − 3)/8, which is odd, and how many there are.
const WINDOWS: ([Step; 128], usize) = {
    const fn bit(place: usize) -> u8 {
        (MODULUS[place / 32] >> (place % 32) & 1) as u8
    }
    let (mut steps, mut count) = (
        [Step {
            squarings: 0,
            index: 0,
        }; 128],
        0,
    );
    // The bits from `done` up are accounted for. Bits 0 to 2 of p are left to the caller.
    let mut done = 381;
    while done > 3 {
        let mut top = done - 1;
        while bit(top) == 0 {
            top -= 1;
        }
        let mut low = if top < 3 + WINDOW {
            3
        } else {
            top + 1 - WINDOW
        };
        while bit(low) == 0 {
            low += 1;
        }
        while top > low {
            steps[count].index = 2 * steps[count].index + bit(top);
            top -= 1;
        }
        steps[count].squarings = (done - low) as u8;
        (done, count) = (low, count + 1);
    }
    (steps, count)
};
const STEPS: [Step; WINDOWS.1] = *WINDOWS.0.first_chunk().unwrap();

impl Fp {
    /// A root of this element if it has one, and of its negation otherwise.
    #[inline(never)]
    pub fn root_up_to_sign(&self) -> Self {
        let mut odd_powers = [*self; 1 << (WINDOW - 1)];
        let mut root = self.square();
        for index in 1..odd_powers.len() {
            odd_powers[index] = &odd_powers[index - 1] * &root;
        }
        let power_for = |step: &Step| &odd_powers[usize::from(step.index) % odd_powers.len()];

        let [first, rest @ ..] = &STEPS;
        root = *power_for(first);
        for step in rest {
            for _ in 0..step.squarings {
                root.square_assign();
            }
            root *= power_for(step);
        }
        // So far the exponent is (p − 3)/8.
        root.square_assign();
        root *= self;
        root
    }
}

impl Fp2 {
    /// A root x + y·i has {x², −y²} = {(re ± √norm)/2} and 2xy = im.
    ///
    /// The caller finds `norm_root` by [`Fp::root_up_to_sign`], as that is half of the work.
    pub fn sqrt(&self, norm_root: &Fp) -> Option<Self> {
        let mut square = (&self.re + norm_root).half();
        if square.is_zero() {
            square = self.re;
        }
        let found = square.root_up_to_sign();
        let other = &self.im.half() * &found.inverse();
        let (re, im) = if found.square() == square {
            (found, other)
        } else {
            (other, found)
        };
        let root = Self { re, im };
        (root.square() == *self).then_some(root)
    }
}
