//! Tables as people save them, read into columns of exact numbers. No cryptography.

mod cell;
mod column;
mod contents;
pub(crate) mod encoding;
mod error;
pub(crate) mod exact;
pub(crate) mod expression;
mod layout;
pub(crate) mod names;
mod options;
mod reader;
mod records;

pub(crate) use column::{Column, MAX_SCALE, Shape, variables_for};
pub use contents::Table;
pub use encoding::Encoding;
pub use error::TableError;
pub use exact::Decimal;
pub use options::{Delimiter, Mark, ReadOptions};
pub use reader::Sheet;
