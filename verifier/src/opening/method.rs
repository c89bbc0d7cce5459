//! Whichever opening a proof uses, of those in this build.

use core::marker::PhantomData;
use core::task::Poll;

use super::batch::{Batch, NextTerm};
#[cfg(feature = "compact")]
use super::compact::Compact;
#[cfg(feature = "zeromorph")]
use super::zeromorph::Zeromorph;
use super::{Claims, Opening};
use crate::backend::{Backend, WireScalar};
use crate::error::Error;
use crate::steps::Step;
use crate::transcript::ProofReader;

pub enum Method<'a, F> {
    #[cfg(feature = "compact")]
    Compact(Compact<'a, F>),
    #[cfg(feature = "zeromorph")]
    Zeromorph(Zeromorph<'a, F>),
    LeftOut(PhantomData<&'a F>),
}

impl<'a, F: WireScalar> Method<'a, F> {
    #[inline(always)]
    pub const fn unread(opening: Opening) -> Self {
        #[allow(unreachable_patterns)]
        match opening {
            #[cfg(feature = "compact")]
            Opening::Compact => Self::Compact(Compact::UNREAD),
            #[cfg(feature = "zeromorph")]
            Opening::Zeromorph => Self::Zeromorph(Zeromorph::UNREAD),
            _ => Self::LeftOut(PhantomData),
        }
    }

    /// Reads the messages that come before the batch's.
    #[cfg_attr(not(feature = "zeromorph"), allow(unused_variables))]
    pub fn read(
        &mut self,
        claims: &Claims<'a, F>,
        proof: &mut ProofReader<'a, impl Backend<Scalar = F>>,
    ) -> Result<(), Error> {
        match self {
            #[cfg(feature = "compact")]
            Self::Compact(method) => method.read(proof),
            #[cfg(feature = "zeromorph")]
            Self::Zeromorph(method) => method.read(claims, proof),
            Self::LeftOut(_) => Err(Error::Unsupported),
        }
    }

    /// Takes a step towards the openings that several terms share.
    pub fn open(&mut self, claims: &Claims<'a, F>, rho: &F, batch: &mut Batch<'a, F>) -> Step {
        match self {
            #[cfg(feature = "compact")]
            Self::Compact(method) => method.open(claims, rho, batch),
            #[cfg(feature = "zeromorph")]
            Self::Zeromorph(method) => method.open(claims, rho, batch),
            Self::LeftOut(_) => Poll::Ready(Err(Error::Unsupported)),
        }
    }

    /// The terms are taken in order, each once.
    #[cfg_attr(
        not(all(feature = "compact", feature = "zeromorph")),
        allow(unused_variables)
    )]
    pub fn term(
        &mut self,
        index: usize,
        claims: &Claims<'a, F>,
        rho: &F,
        batch: &mut Batch<'a, F>,
    ) -> NextTerm<'a, F> {
        match self {
            #[cfg(feature = "compact")]
            Self::Compact(method) => method.term(index, claims, rho),
            #[cfg(feature = "zeromorph")]
            Self::Zeromorph(method) => method.term(index, claims, batch),
            Self::LeftOut(_) => Err(Error::Unsupported),
        }
    }
}
