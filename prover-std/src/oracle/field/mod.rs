//! Fields so small that a cheating prover can be seen to win.

mod order;
mod small;
mod traits;

pub use small::SmallField;
