//! The rounds of Fold-DCS, on tables. Sums over H^μ come from power sums, never from a walk.

mod folded;
mod product;
mod quadrature;
mod rounds;

pub use folded::Folded;
pub use rounds::{Reduction, send_rounds};
