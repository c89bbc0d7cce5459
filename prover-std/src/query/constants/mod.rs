//! A claim about pinned data, as source code for firmware.

mod c;
mod rust;
mod template;

pub(crate) use c::{header, parse_prefix};
pub(crate) use rust::module;
pub(crate) use template::Template;
