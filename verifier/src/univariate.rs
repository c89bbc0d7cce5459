//! A polynomial in one variable, read from a proof's bytes each time so that it takes no RAM.

use crate::backend::{ScalarBytes, WireScalar};
use crate::number::Value;

/// Coefficients known to be below r, the constant first.
#[derive(Clone, Copy)]
pub struct Univariate<'a>(pub &'a [ScalarBytes]);

impl Univariate<'_> {
    /// The coefficients, the constant first.
    pub fn coefficients<F: WireScalar>(&self) -> impl DoubleEndedIterator<Item = F> {
        self.0.iter().map(|bytes| Value::Encoded(bytes).get())
    }

    /// The value at `point`.
    #[must_use]
    #[inline(never)]
    pub fn at<F: WireScalar>(&self, point: &F) -> F {
        self.coefficients::<F>()
            .rfold(F::ZERO, |value, coefficient| value * point + coefficient)
    }
}
