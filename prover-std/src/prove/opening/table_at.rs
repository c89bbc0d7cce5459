//! A committed table, and where in the point it is read.

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::Window;

use crate::prove::dense::Dense;

pub struct TableAt<'a> {
    pub table: Dense<'a>,
    /// The coordinate of the point that the table's first variable takes.
    pub first: u8,
}

impl TableAt<'_> {
    pub const fn window(&self) -> Window {
        Window {
            first: self.first,
            variables: self.table.variables,
            width: self.table.width,
        }
    }

    pub fn value_at(&self, point: &[Scalar]) -> Scalar {
        self.table
            .evaluate(&point[self.first.into()..][..self.table.variables.into()])
    }
}
