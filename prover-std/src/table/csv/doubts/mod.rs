//! Looks for what would make a sum wrong although every cell can be read. A doubt only ever
//! gives a warning: no row is left out on a guess.

mod rows;
mod sentinels;
mod totals;

pub(super) use rows::Notes;
pub(super) use sentinels::likely_sentinel;
pub(super) use totals::Totals;

/// The least of some values and the greatest, or 0 where that is further out.
pub(super) fn range(values: &[f64]) -> [f64; 2] {
    // These compare in one instruction, which `min` and `max` do not.
    values.iter().fold([0.; 2], |[least, most], &value| {
        [
            if value < least { value } else { least },
            if value > most { value } else { most },
        ]
    })
}
