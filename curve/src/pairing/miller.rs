//! One Miller loop over both pairs: (`left`, \[1\]₂) and (−`right`, Q).
//!
//! It runs over |z|, not z, which inverts the result. Factors in Fp6 are dropped freely.

use core::task::Poll;

use super::fp12::Fp12;
use super::witness::Witness;
use crate::field::Fp;
use crate::g1::Point;
use crate::generators::G2_LINES;
use crate::lines::{Line, Lines, Retracing};
use crate::parameter::{IS_ADDITION, MILLER_STEPS};

const LINES_IN_A_STEP: usize = 4;

/// The question whether e(`left`, \[1\]₂) = e(`right`, Q), given the lines of Q.
pub struct Pairs<'a> {
    pub left: &'a Point,
    pub right: &'a Point,
    pub lines: &'a Lines,
}

pub struct MillerLoop {
    arguments: [Argument; 2],
    generator: Retracing,
    key: Retracing,
    done: usize,
}

impl MillerLoop {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            arguments: [Argument::ZERO; 2],
            generator: Retracing::NEW,
            key: Retracing::NEW,
            done: 0,
        }
    }

    pub const fn is_at_start(&self) -> bool {
        self.done == 0
    }

    /// Multiplies a few more lines into `product`, which starts as 1. With a witness c, it also
    /// gains c^|z|. It is ready at the first call that finds no line left.
    #[inline(never)]
    pub fn step(
        &mut self,
        product: &mut Fp12,
        pairs: &Pairs<'_>,
        witness: Option<&Witness>,
    ) -> Poll<()> {
        if self.done == MILLER_STEPS {
            return Poll::Ready(());
        }
        if self.is_at_start() {
            self.arguments = Argument::both(pairs.left, pairs.right);
            if let Some(witness) = witness {
                product.odd += &witness.0;
                product.square_assign();
            }
        }
        let [left, right] = &self.arguments;
        for &is_addition in IS_ADDITION.iter().skip(self.done).take(LINES_IN_A_STEP) {
            match witness {
                Some(witness) if is_addition => witness.multiply(product),
                _ if is_addition || self.done == 0 => {}
                _ => product.square_assign(),
            }
            left.multiply(product, self.generator.next(&G2_LINES, self.done));
            right.multiply(product, self.key.next(pairs.lines, self.done));
            self.done += 1;
        }
        Poll::Pending
    }
}

/// What a line needs of an affine point (x, y). Both are 0 for the identity.
struct Argument {
    x_over_y: Fp,
    one_over_y: Fp,
}

impl Argument {
    const ZERO: Self = Self {
        x_over_y: Fp::ZERO,
        one_over_y: Fp::ZERO,
    };

    /// For `left` and for the negation of `right`, with one inversion.
    #[inline(never)]
    fn both(left: &Point, right: &Point) -> [Self; 2] {
        let (left, right) = (&left.weierstrass(), &right.weierstrass());
        let inverse = &(&left[1] * &right[1]).inverse();
        [
            Self::new(left, &(inverse * &right[1])),
            Self::new(right, &-&(inverse * &left[1])),
        ]
    }

    #[inline(never)]
    fn new([x, _, z]: &[Fp; 3], y_inverse: &Fp) -> Self {
        Self {
            x_over_y: x * y_inverse,
            one_over_y: z * y_inverse,
        }
    }

    /// The point maps to (x·w², y·w³) on the twist, and the line's value there is divided by y. So
    /// it is never 0, and for the identity it is w³, like every line's leading term.
    #[inline(never)]
    fn multiply(&self, product: &mut Fp12, line: &Line) {
        product.mul_by_line(
            &line.offset.scaled(&self.one_over_y),
            &line.slope.scaled(&self.x_over_y),
        );
    }
}
