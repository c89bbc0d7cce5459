//! Tables as people save them, read into columns of exact numbers. No cryptography.

pub(crate) mod category;
mod column;
mod contents;
mod csv;
pub(crate) mod encoding;
mod error;
pub(crate) mod exact;
pub(crate) mod expression;
pub(crate) mod names;
mod options;

pub(crate) use column::{Column, MAX_SCALE, Shape, variables_for};
pub use contents::Table;
pub(crate) use csv::Format;
pub use csv::{Mark, Sheet};
pub use encoding::Encoding;
pub use error::TableError;
pub use exact::Decimal;
pub use options::{Delimiter, ReadOptions};
