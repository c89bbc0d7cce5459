//! Claims on commitments go in, and one pairing equation comes out.

// A build with neither opening refuses every proof, and so uses none of what they share.
#![cfg_attr(
    not(any(feature = "compact", feature = "zeromorph")),
    allow(dead_code, unused)
)]

mod batch;
mod claim;
#[cfg(feature = "compact")]
pub mod compact;
mod kind;
mod method;
#[cfg(feature = "zeromorph")]
pub mod zeromorph;

use core::task::ready;

use batch::Batch;
pub use claim::{Claim, Claims, Window};
use ff::Field;
pub use kind::Opening;
use method::Method;

use crate::backend::{Backend, Equation};
use crate::combination::Combination;
use crate::steps::{Cursor, Step};
use crate::transcript::ProofReader;

/// Reads the rest of a proof that has at least one claim, and writes what is left to check.
///
/// Its parts start unread and are filled in place, as moving them would take stack.
pub struct Opener<'a, B: Backend> {
    cursor: Cursor<Stage>,
    rho: B::Scalar,
    method: Method<'a, B::Scalar>,
    batch: Batch<'a, B::Scalar>,
    combination: Combination<'a, B>,
}

/// The loops of an opening, in order.
enum Stage {
    Messages,
    Openings,
    Terms,
    Witnesses,
    Total,
}

impl<'a, B: Backend> Opener<'a, B> {
    #[inline(always)]
    pub fn new(opening: Opening) -> Self {
        Self {
            cursor: Cursor::at(Stage::Messages),
            rho: B::Scalar::ZERO,
            method: Method::unread(opening),
            batch: Batch::UNREAD,
            combination: Combination::empty(),
        }
    }

    pub fn step(
        &mut self,
        claims: &Claims<'a, B::Scalar>,
        proof: &mut ProofReader<'a, B>,
        equation: &mut Equation<B::Point>,
    ) -> Step {
        let Self {
            cursor,
            rho,
            method,
            batch,
            combination,
        } = self;
        ready!(combination.catch_up(equation))?;
        let (again, next) = match cursor.stage {
            Stage::Messages => {
                *rho = proof.draw("rho");
                method.read(claims, proof)?;
                batch.read(proof)?;
                (false, Stage::Openings)
            }
            Stage::Openings => (method.open(claims, rho, batch)?.is_pending(), Stage::Terms),
            Stage::Terms => match &method.term(cursor.turn, claims, rho, batch)? {
                Some((point, scalar)) => (
                    combination.add(*point, scalar, equation).map(|()| true)?,
                    Stage::Witnesses,
                ),
                None => (false, Stage::Witnesses),
            },
            Stage::Witnesses => {
                let is_first = cursor.turn == 0;
                let scalar = if is_first {
                    &-B::Scalar::ONE
                } else {
                    &batch.zeta
                };
                combination.add(batch.witnesses[usize::from(!is_first)], scalar, equation)?;
                (is_first, Stage::Total)
            }
            Stage::Total => return combination.close(&batch.generator_scalar, equation),
        };
        cursor.repeat_or(again, next)
    }
}
