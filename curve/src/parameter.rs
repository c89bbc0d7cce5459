//! The number that BLS12-381 is built from.

/// |z|, where z itself is negative. r = z⁴ − z² + 1.
pub const Z: u64 = 0xd201_0000_0001_0000;

/// The steps of a Miller loop: a doubling for each bit of |z| but the first, and an addition for
/// each of those that is set.
pub const MILLER_STEPS: usize = (Z.ilog2() + Z.count_ones() - 1) as usize;

/// Whether each step of a Miller loop is an addition, not a doubling.
pub const IS_ADDITION: [bool; MILLER_STEPS] = {
    let (mut steps, mut step, mut bit) = ([false; MILLER_STEPS], 0, Z.ilog2());
    while bit > 0 {
        (step, bit) = (step + 1, bit - 1);
        if Z >> bit & 1 == 1 {
            (steps[step], step) = (true, step + 1);
        }
    }
    steps
};
