//! The multi-scalar multiplication, which shares its doublings with the subgroup test.
//!
//! A point P is in G1 exactly if z²·P = (βx, −y) (Scott, 2021). Multiplying by |z| twice, from the
//! lowest bit, passes through 2ⁱ·P and 2ⁱ·|z|·P for every i below 64. Those are just the points that
//! the scalar's digits ask for, so each digit costs one addition into the bucket of its class (Yao's
//! method), and the buckets are weighed once, at the end. Memory does not grow with the terms.

use super::digits::{CLASSES, DERIVATIONS, Digit, Digits, MOST_DIGITS};
use super::field::element::{Fp, Fr};
use super::g1::Point;
use super::generators::G1_MULTIPLES;
use super::parameter::Z;

pub struct Buckets([Point; CLASSES]);

impl Buckets {
    /// Adds a multiple of a point of the curve, and says whether that point is in G1.
    #[inline(never)]
    fn add_and_test(&mut self, point: &Point, scalar: &Fr) -> bool {
        let mut multiple = *point;
        for half in &mut scalar.digits() {
            self.add_and_multiply_by_z(&mut multiple, half);
        }
        // u⁴ = −u.
        multiple.add(point, 4);
        multiple.is_identity()
    }

    /// Adds `digits`·`point` to the sum, and replaces `point` with |z|·`point`.
    #[inline(never)]
    fn add_and_multiply_by_z(&mut self, point: &mut Point, digits: &mut Digits) {
        let (mut power, mut bits) = (*point, Z);
        point.z = Point::IDENTITY.z;
        loop {
            if let Some(Digit { class, unit }) = digits.take() {
                self.0[usize::from(class) % CLASSES].add(&power, unit);
            }
            if bits & 1 == 1 {
                point.add(&power, 0);
            }
            bits >>= 1;
            if bits == 0 && digits.is_spent() {
                return;
            }
            power.double();
        }
    }

    pub const EMPTY: Self = Self([Point::IDENTITY; CLASSES]);

    #[inline(never)]
    pub fn add(&mut self, point: &[u8; 48], scalar: &Fr, decoded: &mut Point) -> bool {
        decoded.decode_unchecked(point)
            && (decoded.is_identity() || self.add_and_test(decoded, scalar))
    }

    /// A class's representative is its parent's plus a unit, so its bucket goes to both.
    #[inline(never)]
    pub fn total(&mut self, generator_scalar: &Fr, total: &mut Point) {
        multiply_generator(generator_scalar, total);
        let mut buckets = self.0.as_mut_slice();
        for &(parent, unit) in DERIVATIONS.iter().rev() {
            if let [earlier @ .., last] = buckets {
                total.add(last, unit);
                if let Some(parent) = earlier.get_mut(parent) {
                    parent.add(last, 0);
                }
                buckets = earlier;
            }
        }
        total.add(&self.0[0], 0);
    }
}

/// The generator needs no test, so it goes from the highest digit, with a quarter of the doublings.
#[inline(never)]
fn multiply_generator(scalar: &Fr, multiple: &mut Point) {
    multiple.z = Point::IDENTITY.z;
    for place in digits_by_place(scalar).iter().rev() {
        if !multiple.is_identity() {
            multiple.double();
        }
        for (digit, table) in place.iter().zip(&G1_MULTIPLES) {
            if let Some(Digit { class, unit }) = *digit {
                let [x, y] = &table[usize::from(class) % CLASSES];
                multiple.add_coordinates(x, y, &Fp::ONE, unit);
            }
        }
    }
}

/// A scalar's digits for each of the generator's tables: the first 32 of a half, and then its others.
#[inline(never)]
fn digits_by_place(scalar: &Fr) -> [[Option<Digit>; 4]; MOST_DIGITS - 32] {
    let mut places = [[None; 4]; MOST_DIGITS - 32];
    for (index, half) in scalar.digits().iter_mut().enumerate() {
        for place in 0..MOST_DIGITS {
            let (table, place) = if place < 32 {
                (0, place)
            } else {
                (1, place - 32)
            };
            places[place][2 * index + table] = half.take();
        }
        debug_assert!(half.is_spent());
    }
    places
}
