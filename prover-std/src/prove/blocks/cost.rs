//! The prover's work, in multiplications of scalars. The constants are fitted to measurements.

use fold_dcs_verifier::hazmat::{arity, width};
use fold_dcs_verifier::{Factor, Statement};

/// The compact opening commits to this many tables of the largest size.
const OPENING_COMMITMENTS: f64 = 3.0;
/// Allocating a table, however small.
const NEW_TABLE: f64 = 12.0;

/// The logarithm of the largest committed table's size.
fn committed_arity(statement: &Statement<'_>) -> Option<usize> {
    let committed = statement
        .factors()
        .filter(|factor| matches!(factor, Factor::Committed(_)));
    committed
        .map(|factor| arity(statement.variables(), width(factor.degree())))
        .max()
}

/// A term with several factors. The others cost the same under any blocks, and little.
pub(super) struct Product {
    /// The points of its grid in each variable: its degree, plus one.
    side: f64,
    /// Of each factor's table.
    widths: Vec<u8>,
}

pub struct CostModel {
    pub(super) variables: u8,
    pub(super) width: u8,
    pub(super) products: Vec<Product>,
    pub(super) committed_arity: Option<usize>,
    domain_size: f64,
    is_hypercube: bool,
}

impl CostModel {
    pub fn new(statement: &Statement<'_>) -> Self {
        let degrees: Vec<_> = statement.factors().map(|factor| factor.degree()).collect();
        let product = |factors: &[u8]| {
            let degrees = factors.iter().map(|&index| degrees[usize::from(index)]);
            Product {
                side: 1.0 + degrees.clone().map(f64::from).sum::<f64>(),
                widths: degrees.map(width).collect(),
            }
        };
        let terms = statement.terms().map(|term| term.factors());
        Self {
            variables: statement.variables(),
            width: width(statement.degree()),
            products: terms
                .filter(|factors| factors.len() > 1)
                .map(product)
                .collect(),
            committed_arity: committed_arity(statement),
            domain_size: statement.domain().size() as f64,
            is_hypercube: statement.domain().is_hypercube(),
        }
    }

    /// A round that keeps `block` variables and sums over `summed` more.
    pub fn round(&self, block: u8, summed: u8) -> f64 {
        let products = self.products.iter();
        let products = products.map(|product| self.product(product, block, summed));
        products.sum::<f64>() + self.committed_round(block).map_or(0.0, commitment)
    }

    fn product(&self, Product { side, widths }: &Product, block: u8, summed: u8) -> f64 {
        // The summed variables make a tree, with a grid in the kept ones at each leaf.
        let nodes = |depth: u8| side.min(self.domain_size).powi(depth.into());
        let each_point: f64 = widths.iter().copied().map(factor_at_a_point).sum();
        let interpolation = side * f64::from(block);
        let grids = side.powi(block.into()) * (nodes(summed) * each_point + interpolation);
        if self.is_hypercube && widths.iter().all(|&width| width == 1) {
            return grids;
        }
        // Otherwise the leaves are not in the tables, and each node fixes a variable of each.
        let fixing = |&width: &u8| {
            let entries = |depth| 2f64.powi(arity(block + summed + 1 - depth, width) as i32);
            let levels =
                (1..=summed).map(|depth| nodes(depth) * (NEW_TABLE + entries(depth) / 2.0));
            levels.sum::<f64>()
        };
        grids + widths.iter().map(fixing).sum::<f64>()
    }

    /// All the rounds, and the opening.
    pub fn proof(&self, blocks: &[u8]) -> f64 {
        let rounds = blocks.iter().scan(self.variables, |remaining, &block| {
            *remaining -= block;
            Some(self.round(block, *remaining))
        });
        let opening = self.largest_table(blocks).map_or(0.0, commitment);
        rounds.sum::<f64>() + OPENING_COMMITMENTS * opening
    }

    /// The logarithm of the size of the largest table that a proof commits to or opens.
    pub fn largest_table(&self, blocks: &[u8]) -> Option<usize> {
        let rounds = blocks.iter().map(|&block| self.committed_round(block));
        rounds.chain([self.committed_arity]).max().flatten()
    }

    /// The arity of a round's table, unless it is sent in the clear.
    fn committed_round(&self, block: u8) -> Option<usize> {
        (block > 1).then(|| arity(block, self.width))
    }
}

/// Extending a factor to one more point, and multiplying by it. A line needs only additions, and
/// a wider table a multiplication for each of its digits.
fn factor_at_a_point(width: u8) -> f64 {
    match width {
        1 => 2.0,
        width => 2.0 * f64::from(1u16 << width),
    }
}

/// An entry gets cheaper as the table grows, because the windows widen.
fn commitment(arity: usize) -> f64 {
    2f64.powi(arity as i32) * 3300.0 / (arity as f64 - 3.0).max(1.0)
}
