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

pub use batch::Equation;
pub use claim::{Claim, Claims, Window};
pub use kind::Opening;

use crate::backend::{Backend, PointSum};
use crate::error::Error;
use crate::transcript::ProofReader;

/// Reads the rest of the proof, which has at least one claim, and writes what is left to check.
#[inline(never)]
pub fn open<'a, B: Backend>(
    opening: Opening,
    claims: &Claims<'a, B::Scalar>,
    proof: &mut ProofReader<'a>,
    equation: &mut Equation<B>,
) -> Result<(), Error> {
    let rho: B::Scalar = proof.draw();
    let sum = &mut B::Sum::empty();
    match opening {
        #[cfg(feature = "compact")]
        Opening::Compact => compact::open(claims, &rho, proof, sum, equation),
        #[cfg(feature = "zeromorph")]
        Opening::Zeromorph => zeromorph::open(claims, &rho, proof, sum, equation),
        #[cfg(not(all(feature = "compact", feature = "zeromorph")))]
        _ => Err(Error::Unsupported),
    }
}
