//! How many variables each round takes.
//!
//! Halving a product costs (d+1)^(μ/2)·2^(μ/2) in its first round. Small first blocks that then grow
//! keep the prover linear. A block of one is sent in the clear, which spares the device a point.

mod cost;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub use cost::CostModel;

/// Schedules within this ratio of the cheapest cost the prover about the same.
const ABOUT_THE_SAME: f64 = 1.05;
/// Without a commitment to size the setup by, the rounds fit the built-in one.
const BUILT_IN_ARITY: usize = 12;

impl CostModel {
    /// Halving if there are no products. Otherwise, of the schedules with at most 2⌈log₂ μ⌉ blocks
    /// that cost about as much as the cheapest of them, the one with the fewest points.
    pub fn choose_blocks(&self) -> Vec<u8> {
        if self.products.is_empty() {
            return halving(self.variables);
        }
        let schedules = self.short_schedules();
        let cost = |blocks: &[u8]| self.proof(blocks);
        let cheapest = schedules
            .iter()
            .map(|blocks| cost(blocks))
            .fold(f64::INFINITY, f64::min);
        let affordable = schedules
            .into_iter()
            .filter(|blocks| cost(blocks) <= ABOUT_THE_SAME * cheapest);
        affordable
            .min_by(|left, right| {
                points(left)
                    .cmp(&points(right))
                    .then(cost(left).total_cmp(&cost(right)))
            })
            .unwrap_or_default()
    }

    /// The cheapest schedule for each count of rounds and of points. There are more rounds than the
    /// limit only where blocks small enough for the setup leave no choice.
    fn short_schedules(&self) -> Vec<Vec<u8>> {
        let most_rounds = 2 * self.variables.next_power_of_two().ilog2() as usize;
        let largest_block =
            (self.committed_arity.unwrap_or(BUILT_IN_ARITY) / usize::from(self.width)).max(1) as u8;
        let (mut finished, mut partial) = (Vec::new(), vec![Vec::new()]);
        for rounds in 0.. {
            let mut longer = BTreeMap::<(u8, usize), Vec<u8>>::new();
            for blocks in partial {
                let remaining = self.variables - blocks.iter().sum::<u8>();
                for block in 1..=largest_block.min(remaining / 2) {
                    let extended = [&blocks[..], &[block]].concat();
                    let best = longer
                        .entry((remaining - block, points(&extended)))
                        .or_insert_with(|| extended.clone());
                    if self.proof(&extended) < self.proof(best) {
                        *best = extended;
                    }
                }
                if remaining == 1 {
                    finished.push(blocks);
                }
            }
            if rounds >= most_rounds && !finished.is_empty() {
                break;
            }
            partial = longer.into_values().collect();
        }
        finished
    }
}

fn points(blocks: &[u8]) -> usize {
    blocks.iter().filter(|&&block| block > 1).count()
}

/// The paper's protocol: each round takes half of the variables left.
pub fn halving(variables: u8) -> Vec<u8> {
    let remaining =
        std::iter::successors(Some(variables), |remaining| Some(remaining - remaining / 2));
    remaining
        .map(|remaining| remaining / 2)
        .take_while(|&block| block > 0)
        .collect()
}
