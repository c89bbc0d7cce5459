//! Arithmetic written as text: the one parser behind `.poly` files and queries.

pub(crate) mod decimal;
mod error;
mod expansion;
mod lexer;
mod monomial;
mod parser;
mod poly;
mod variables;

pub(crate) use error::{TextError, line_ends};
pub(crate) use expansion::MAX_VARIABLES;
pub use monomial::Monomial;
pub(crate) use poly::{parse_polynomial, parse_polynomial_in};
pub use variables::VariableNames;
