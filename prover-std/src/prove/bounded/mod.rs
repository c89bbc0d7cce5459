//! The paper's (d, D)-degree commitment: a setup that certifies only polynomials within two bounds.

mod bounds;
mod certify;
mod format;
#[cfg(test)]
mod tests;

pub use certify::BoundedSetup;
