//! Looks for what would make a sum wrong although every cell can be read. A doubt only ever
//! gives a warning: no row is left out on a guess.

mod rows;
mod sentinels;
mod totals;

pub(super) use rows::Notes;
pub(super) use sentinels::likely_sentinel;
pub(super) use totals::Totals;
