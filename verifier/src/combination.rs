//! The left side of the equation: a sum of multiples of points, each checked as it is added.

use core::task::{Poll, ready};

use crate::backend::{Backend, Equation, PointSum};
use crate::error::{Error, Fault};
use crate::steps::{DONE, Step};
use crate::transcript::Point;

/// Each point is decoded into the equation's witness, so the last to be added stays there.
pub struct Combination<'a, B: Backend> {
    /// Made where it lies, when first needed. Moving it here would take as much stack again.
    sum: Option<B::Sum>,
    /// A round's two claims are neighbours, so holding one term back lets its point enter once.
    held: Option<(Point<'a>, B::Scalar)>,
    /// While a point is being added, the error if it is not in the subgroup.
    in_hand: Option<Error>,
    has_generator: bool,
}

impl<'a, B: Backend> Combination<'a, B> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self {
            sum: None,
            held: None,
            in_hand: None,
            has_generator: false,
        }
    }

    /// Goes on with the point in hand. It must be ready before the next is added.
    pub fn catch_up(&mut self, equation: &Equation<B::Point>) -> Step {
        let Some(error) = self.in_hand else {
            return DONE;
        };
        ready!(made(&mut self.sum).step(&equation.witness))
            .then_some(())
            .ok_or(error)?;
        self.in_hand = None;
        Poll::Pending
    }

    #[inline(never)]
    pub fn add(
        &mut self,
        point: Point<'a>,
        scalar: &B::Scalar,
        equation: &mut Equation<B::Point>,
    ) -> Result<(), Error> {
        match &mut self.held {
            Some((held, sum)) if (held.bytes, held.ordinate) == (point.bytes, point.ordinate) => {
                *sum += scalar
            }
            _ => {
                self.begin_held(equation)?;
                self.held = Some((point, *scalar));
            }
        }
        Ok(())
    }

    fn begin_held(&mut self, equation: &mut Equation<B::Point>) -> Result<(), Error> {
        if let Some((point, scalar)) = &self.held {
            let fault = point
                .ordinate
                .map_or(Fault::InvalidPoint, |_| Fault::InvalidHintedPoint);
            let is_on_curve = made(&mut self.sum).begin(
                point.bytes,
                point.ordinate,
                scalar,
                &mut equation.witness,
            );
            point.part.require(is_on_curve, fault)?;
            (self.in_hand, self.held) = (Some(point.part.is(fault)), None);
        }
        Ok(())
    }

    /// Takes a step towards writing the sum, plus a multiple of the generator, in the equation.
    #[inline(never)]
    pub fn close(
        &mut self,
        generator_scalar: &B::Scalar,
        equation: &mut Equation<B::Point>,
    ) -> Step {
        ready!(self.catch_up(equation))?;
        if self.held.is_some() {
            self.begin_held(equation)?;
        } else if !self.has_generator {
            B::Sum::multiply_generator(generator_scalar, &mut equation.left);
            self.has_generator = true;
        } else {
            made(&mut self.sum).add_to(&mut equation.left);
            return DONE;
        }
        Poll::Pending
    }
}

#[inline(never)]
fn made<S: PointSum>(sum: &mut Option<S>) -> &mut S {
    sum.get_or_insert_with(S::empty)
}
