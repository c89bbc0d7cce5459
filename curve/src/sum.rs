//! The multi-scalar multiplication, which shares its doublings with the subgroup test.
//!
//! A point P is in G1 exactly if z²·P = (βx, −y) (Scott, 2021). Multiplying by |z| twice, from the
//! lowest bit, passes through 2ⁱ·P and 2ⁱ·|z|·P for every i below 64. Those are just the points that
//! the scalar's digits ask for, so each digit costs one addition into the bucket of its class (Yao's
//! method), and the buckets are weighed once, at the end. Memory does not grow with the terms.

use core::task::Poll;

use super::digits::{CLASSES, DERIVATIONS, Digit, Digits, MOST_DIGITS, Residue};
use super::field::element::{Fp, Fr};
use super::g1::Point;
use super::generators::G1_MULTIPLES;
use super::parameter::Z;

/// A half takes exactly two steps, so |z| has bits left after the first and no digit outlasts the second.
const PLACES_IN_A_STEP: usize = MOST_DIGITS.div_ceil(2);

pub struct Sum {
    buckets: [Point; CLASSES],
    /// The digits that the point in hand has left, for P and then for |z|·P.
    halves: [Digits; 2],
    half: usize,
    /// 2ⁱ times the point that this half multiplies.
    power: Point,
    /// The bits of |z| from i up, and the multiple that the bits below give.
    bits: u64,
    multiple: Point,
}

impl Sum {
    #[inline(always)]
    pub const fn empty() -> Self {
        Self {
            buckets: [Point::IDENTITY; CLASSES],
            halves: [Digits([0; 2]); 2],
            half: 0,
            power: Point::IDENTITY,
            bits: 0,
            multiple: Point::IDENTITY,
        }
    }

    /// Takes a point of the curve in hand, for [`step`](Self::step) to add this multiple of it.
    #[inline(never)]
    pub fn begin(&mut self, point: &Point, scalar: &Fr) {
        (self.halves, self.half, self.bits) = (scalar.digits(), 0, 0);
        self.multiple = *point;
    }

    /// Goes on with the same `point`, and at the end says whether it is in G1.
    #[inline(never)]
    pub fn step(&mut self, point: &Point) -> Poll<bool> {
        if point.is_identity() {
            return Poll::Ready(true);
        }
        let digits = &mut self.halves[self.half % 2];
        if self.bits == 0 {
            (self.power, self.bits) = (self.multiple, Z);
            self.multiple = Point::IDENTITY;
        }
        for _ in 0..PLACES_IN_A_STEP {
            if let Some(Digit { class, unit }) = digits.take().digit() {
                self.buckets[usize::from(class) % CLASSES].add(&self.power, unit);
            }
            if self.bits & 1 == 1 {
                self.multiple.add(&self.power, 0);
            }
            self.bits >>= 1;
            if self.bits == 0 && digits.is_spent() {
                self.half += 1;
                break;
            }
            self.power.double();
        }
        if self.half < 2 {
            return Poll::Pending;
        }
        // u⁴ = −u.
        self.multiple.add(point, 4);
        Poll::Ready(self.multiple.is_identity())
    }

    /// Adds the sum to `total`, and leaves it meaningless.
    ///
    /// A class's representative is its parent's plus a unit, so its bucket goes to both.
    #[inline(never)]
    pub fn add_to(&mut self, total: &mut Point) {
        let mut buckets = self.buckets.as_mut_slice();
        for &(parent, unit) in DERIVATIONS.iter().rev() {
            if let [earlier @ .., last] = buckets {
                total.add(last, unit);
                if let Some(parent) = earlier.get_mut(parent) {
                    parent.add(last, 0);
                }
                buckets = earlier;
            }
        }
        total.add(&self.buckets[0], 0);
    }
}

/// The generator needs no test, so it goes from the highest digit, with a quarter of the doublings.
#[inline(never)]
pub fn multiply_generator(scalar: &Fr, multiple: &mut Point) {
    *multiple = Point::IDENTITY;
    for place in digits_by_place(scalar).iter().rev() {
        if !multiple.is_identity() {
            multiple.double();
        }
        for (residue, table) in place.iter().zip(&G1_MULTIPLES) {
            if let Some(Digit { class, unit }) = residue.digit() {
                let [x, y] = &table[usize::from(class) % CLASSES];
                multiple.add_coordinates(x, y, &Fp::ONE, unit);
            }
        }
    }
}

/// A scalar's digits for each of the generator's tables: the first 32 of a half, and then its others.
#[inline(never)]
fn digits_by_place(scalar: &Fr) -> [[Residue; 4]; MOST_DIGITS - 32] {
    let mut places = [[Residue::default(); 4]; MOST_DIGITS - 32];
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
