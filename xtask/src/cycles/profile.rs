//! Where the cycles of one piece of work went, by function.

use std::{cmp::Reverse, collections::BTreeMap};

use crate::firmware::Function;

/// A function with its own cycles, which leave out those of the functions that it calls.
#[derive(Clone, Debug)]
struct Row {
    function: Function,
    cycles: u64,
    calls: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Profile(BTreeMap<u64, Row>);

impl Profile {
    pub(super) fn add(&mut self, function: &Function, cycles: u64, calls: u64) {
        let row = self.0.entry(function.start).or_insert_with(|| Row {
            function: function.clone(),
            cycles: 0,
            calls: 0,
        });
        row.cycles += cycles;
        row.calls += calls;
    }

    pub fn cycles(&self) -> u64 {
        self.0.values().map(|row| row.cycles).sum()
    }

    /// A Markdown table of the hottest functions, down to `percent` of the cycles, and their size.
    pub fn table(&self, percent: u64) -> String {
        let mut rows: Vec<_> = self.0.values().collect();
        rows.sort_by_key(|row| Reverse(row.cycles));
        let (total, mut shown, mut bytes) = (self.cycles(), 0, 0);
        let mut table = "|    cycles | share |   calls |   each | bytes | function |\n|--:|--:|--:|--:|--:|---|\n".to_owned();
        for Row {
            function,
            cycles,
            calls,
        } in rows
        {
            if shown * 100 >= total * percent {
                break;
            }
            let (share, each) = (
                100.0 * *cycles as f64 / total as f64,
                cycles / calls.max(&1),
            );
            let (size, name) = (function.size, &function.name);
            table += &format!(
                "| {cycles:9} | {share:4.1}% | {calls:7} | {each:6} | {size:5} | `{name}` |\n"
            );
            (shown, bytes) = (shown + cycles, bytes + size);
        }
        format!(
            "{table}\nThese functions take {percent}% of the cycles, and {bytes} bytes of flash."
        )
    }
}
