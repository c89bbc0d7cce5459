//! Many multiples of the generator, from a table.

use blstrs::{G1Affine, Scalar};
use group::CurveAffine;
use rayon::prelude::*;
use zeroize::{Zeroize, Zeroizing};

use super::affine::{add_pairs, negate_if};
use super::digits::Signed;

/// For each window w, the generator times d·2^(w·width) for d = 0…2^(width−1).
pub(crate) struct GeneratorTable {
    width: usize,
    windows: Vec<Vec<G1Affine>>,
}

impl GeneratorTable {
    /// A table of the size that pays for `uses` multiplications.
    pub(crate) fn new(uses: usize) -> Self {
        let width = (uses.max(1).ilog2() as usize)
            .saturating_sub(3)
            .clamp(2, 13);
        let radix = Scalar::from(1 << width);
        let bases = std::iter::successors(Some(G1Affine::generator()), |base| {
            Some((base * radix).into())
        });
        let bases: Vec<_> = bases.take(256usize.div_ceil(width)).collect();
        Self {
            width,
            windows: bases
                .par_iter()
                .map(|base| multiples(base, width))
                .collect(),
        }
    }

    /// Sets each product to the generator times the next scalar, and wipes what it derived from
    /// the scalars. Which entries it reads depends on them.
    pub(crate) fn multiply(
        &self,
        mut next_scalar: impl FnMut() -> Scalar,
        products: &mut [G1Affine],
    ) {
        let count = products.len();
        let scalars = (0..count).map(|_| Signed::positive(&next_scalar().to_bytes_le()));
        let scalars = Zeroizing::new(scalars.collect::<Vec<_>>());
        let mut pairs = vec![[G1Affine::identity(); 2]; count];
        for (window, multiples) in self.windows.iter().enumerate() {
            for ([_, addend], scalar) in pairs.iter_mut().zip(scalars.iter()) {
                let digit = scalar.digit(window, self.width);
                *addend = negate_if(digit < 0, &multiples[digit.unsigned_abs() as usize]);
            }
            add_pairs(&mut pairs);
        }
        for (product, [sum, _]) in products.iter_mut().zip(&pairs) {
            *product = *sum;
        }
        for point in pairs.as_flattened_mut() {
            point.as_mut().x.l.zeroize();
            point.as_mut().y.l.zeroize();
        }
    }
}

/// 0, 1, …, 2^(width−1) times `base`. Each pass adds the last multiple to all those before it.
fn multiples(base: &G1Affine, width: usize) -> Vec<G1Affine> {
    let mut points = vec![G1Affine::identity(), *base];
    for _ in 1..width {
        let last = points[points.len() - 1];
        let mut pairs: Vec<_> = points[1..].iter().map(|&point| [point, last]).collect();
        add_pairs(&mut pairs);
        points.extend(pairs.iter().map(|[sum, _]| sum));
    }
    points
}
