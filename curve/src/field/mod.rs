//! The base field and its quadratic extension, on twelve 32-bit limbs.

#[cfg(any(umaal, assembled))]
mod assembly;
pub mod element;
mod fp;
mod fp2;
pub mod inverse;
pub mod limbs;
pub mod portable;
mod sqrt;
#[cfg(umaal)]
pub mod umaal;
pub mod words;

pub use element::{Fp, Fp2, Fp6, Wide, Wide2};
pub use fp2::GAMMA;
#[cfg(not(umaal))]
pub use portable as kernel;
#[cfg(umaal)]
pub use umaal as kernel;
