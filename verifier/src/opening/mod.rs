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
#[cfg(feature = "zeromorph")]
pub mod zeromorph;

use core::marker::PhantomData;
use core::task::{Poll, ready};

use batch::Batch;
pub use claim::{Claim, Claims, Window};
use ff::Field;
pub use kind::Opening;

use crate::backend::{Backend, Equation};
use crate::combination::Combination;
use crate::error::Error;
use crate::steps::Step;
use crate::transcript::ProofReader;

/// Reads the rest of a proof that has at least one claim, and writes what is left to check.
pub struct Opener<'a, B: Backend> {
    method: Method<'a, B::Scalar>,
    combination: Combination<'a, B>,
    /// How many terms the method has been asked for, and how many witnesses have followed them.
    terms: usize,
    witnesses: usize,
}

pub enum Method<'a, F> {
    Unread(Opening, PhantomData<&'a F>),
    #[cfg(feature = "compact")]
    Compact(compact::Compact<'a, F>),
    #[cfg(feature = "zeromorph")]
    Zeromorph(zeromorph::Zeromorph<'a, F>),
}

impl<'a, B: Backend> Opener<'a, B> {
    #[inline(always)]
    pub fn new(opening: Opening) -> Self {
        let method = Method::Unread(opening, PhantomData);
        Self {
            method,
            combination: Combination::empty(),
            terms: 0,
            witnesses: 0,
        }
    }

    pub fn step(
        &mut self,
        claims: &Claims<'a, B::Scalar>,
        proof: &mut ProofReader<'a, B>,
        equation: &mut Equation<B::Point>,
    ) -> Step {
        ready!(self.combination.catch_up(equation))?;
        let (term, batch): (Option<_>, &Batch<'a, B::Scalar>) = match &mut self.method {
            &mut Method::Unread(opening, _) => {
                self.read(opening, claims, proof)?;
                return Poll::Pending;
            }
            #[cfg(feature = "compact")]
            Method::Compact(method) => (method.term(self.terms, claims)?, &method.batch),
            #[cfg(feature = "zeromorph")]
            Method::Zeromorph(method) => {
                ready!(method.weigh(claims))?;
                (method.term(self.terms, claims)?, &method.batch)
            }
        };
        self.terms += 1;
        let (point, scalar) = term.unwrap_or_else(|| {
            self.witnesses += 1;
            let [first, last] = batch.witnesses;
            if self.witnesses == 1 {
                (first, -B::Scalar::ONE)
            } else {
                (last, batch.zeta)
            }
        });
        if self.witnesses > 2 {
            return self.combination.close(&batch.generator_scalar, equation);
        }
        self.combination.add(point, &scalar, equation)?;
        Poll::Pending
    }

    #[inline(never)]
    fn read(
        &mut self,
        opening: Opening,
        claims: &Claims<'a, B::Scalar>,
        proof: &mut ProofReader<'a, B>,
    ) -> Result<(), Error> {
        let rho = proof.draw("rho");
        match opening {
            #[cfg(feature = "compact")]
            Opening::Compact => compact::Compact::read(claims, rho, proof, &mut self.method),
            #[cfg(feature = "zeromorph")]
            Opening::Zeromorph => zeromorph::Zeromorph::read(claims, rho, proof, &mut self.method),
            #[cfg(not(all(feature = "compact", feature = "zeromorph")))]
            _ => Err(Error::Unsupported),
        }
    }
}
