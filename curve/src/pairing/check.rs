//! The check itself. Factors in a proper subfield of Fp12 are dropped freely, because the final
//! exponentiation takes them to 1.

use super::cyclotomic::{raise, square_times};
use super::fp12::Fp12;
use crate::field::Fp;
use crate::g1::Point;
use crate::generators::G2_LINES;
use crate::lines::{Line, Lines, Retracing};
use crate::parameter::IS_ADDITION;

/// Whether e(`left`, \[1\]₂) = e(`right`, Q), given the lines of Q.
#[inline(never)]
pub fn pairings_agree(left: &Point, right: &Point, lines: &Lines) -> bool {
    let mut quotient = Fp12::one();
    miller_loop(&mut quotient, left, right, lines);
    exponentiates_to_one(&mut quotient)
}

/// Whether the final exponentiation takes `f` to 1. It leaves `f` meaningless.
#[inline(always)]
pub fn exponentiates_to_one(f: &mut Fp12) -> bool {
    to_cyclotomic(f);
    has_trivial_power(f)
}

/// What a line needs of an affine point (x, y). Both are 0 for the identity.
struct Argument {
    x_over_y: Fp,
    one_over_y: Fp,
}

impl Argument {
    /// For `left` and for the negation of `right`, with one inversion.
    #[inline(never)]
    fn both(left: &Point, right: &Point) -> [Self; 2] {
        let [left_y, right_y] = [left, right].map(|point| {
            if point.is_identity() {
                &Fp::ONE
            } else {
                &point.y
            }
        });
        let inverse = (left_y * right_y).inverse();
        [
            Self::new(left, &(&inverse * right_y)),
            Self::new(right, &-&(&inverse * left_y)),
        ]
    }

    #[inline(never)]
    fn new(point: &Point, y_inverse: &Fp) -> Self {
        let z_over_y = &point.z * y_inverse;
        Self {
            x_over_y: &z_over_y * &point.x,
            one_over_y: &z_over_y * &point.z.square(),
        }
    }

    /// The point maps to (x·w², y·w³) on the twist, and the line's value there is divided by y. So
    /// it is never 0, and for the identity it is w³, which is in Fp4.
    #[inline(never)]
    fn multiply(&self, product: &mut Fp12, line: &Line) {
        product.mul_by_line(
            &line.offset.scaled(&self.one_over_y),
            &line.slope.scaled(&self.x_over_y),
        );
    }
}

/// The loop runs over |z|, not z. That inverts the result, which is 1 just as often.
#[inline(never)]
pub fn miller_loop(product: &mut Fp12, left: &Point, right: &Point, lines: &Lines) {
    let [left, right] = &Argument::both(left, right);
    let (generator, key) = (&mut Retracing::new(&G2_LINES), &mut Retracing::new(lines));
    for (step, &is_addition) in IS_ADDITION.iter().enumerate() {
        if step > 0 && !is_addition {
            product.square_assign();
        }
        left.multiply(product, generator.next(step));
        right.multiply(product, key.next(step));
    }
}

/// Raises to the power (p⁶ − 1)(p² + 1).
#[inline(never)]
fn to_cyclotomic(f: &mut Fp12) {
    f.conjugate_over_self();
    let mut image = *f;
    image.frobenius_twice();
    f.mul_assign(&mut image);
}

/// Whether f^((p⁴ − p² + 1)/r) = 1.
///
/// Three times that exponent is (z − 1)²(z + p)(z² + p² − 1) + 3 (Hayashida, Hayasaka and Teruya),
/// and 3 does not divide r. With g = f^((|z| + 1)²(|z| − p)), the question is whether
/// f³/g^(p²) = g^(z² − 1).
#[inline(never)]
fn has_trivial_power(f: &mut Fp12) -> bool {
    let mut g = *f;
    square_times(f, 1);
    f.mul_assign(&mut g);
    raise(&mut g, |_| ());
    raise(&mut g, |_| ());
    raise(&mut g, |g| {
        g.frobenius();
        g.conjugate();
    });
    divide_by_image(f, &g);
    raise(&mut g, |_| ());
    raise(&mut g, Fp12::conjugate);
    *f == g
}

/// f ← f/g^(p²).
#[inline(never)]
fn divide_by_image(f: &mut Fp12, g: &Fp12) {
    let mut image = *g;
    image.frobenius_twice();
    image.conjugate();
    f.mul_assign(&mut image);
}
