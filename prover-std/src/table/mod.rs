//! Tables as people save them, read into columns of exact integers. No cryptography.

mod cell;
mod column;
pub(crate) mod encoding;
pub(crate) mod exact;
pub(crate) mod expression;
mod layout;
pub(crate) mod names;
mod options;
mod reader;
mod records;

pub(crate) use cell::parse_number;
pub(crate) use column::{Column, MAX_SCALE, Shape, variables_for};
pub(crate) use options::TableOptions;
pub(crate) use reader::{Contents, Table};
