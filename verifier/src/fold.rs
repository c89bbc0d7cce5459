//! The two checks of Fold-DCS, over any field.
//!
//! [`Statement::verify`](crate::Statement::verify) runs this code on BLS12-381's scalars. It is
//! public so that the same code can be run on tiny fields, where soundness can be counted. Alone it
//! proves nothing: the caller answers for the challenges and for every value that it hands in.
//!
//! ```
//! use fold_dcs_verifier::fold::{Fold, Round};
//! use fold_dcs_verifier::integer;
//!
//! // f = x + y adds up to 4 over {0, 1}². The prover sends g(x) = 2x + 1.
//! let (alpha, z, beta) = (integer(5), integer(7), integer(11));
//! let g = |x| integer(2) * x + integer(1);
//! let last = |y| z * g(y) + alpha + y;
//!
//! let mut fold = Fold::new(integer(4), integer(2));
//! fold.absorb(&Round {
//!     block: 1,
//!     remaining: 1,
//!     challenge: z,
//!     at_challenge_point: g(alpha),
//!     at_tail: g(beta),
//! });
//! fold.check_sum(last(integer(0)) + last(integer(1)))?;
//! fold.check_consistency(last(beta), alpha + beta)?;
//! # Ok::<(), fold_dcs_verifier::Error>(())
//! ```

use ff::Field;

use crate::error::{Check, Error};

/// What the checks need from round j, whose polynomial is gⱼ.
#[derive(Clone, Copy, Debug)]
pub struct Round<F> {
    /// The variables of gⱼ: aⱼ.
    pub block: u32,
    /// The variables left after the round: bⱼ, at least aⱼ.
    pub remaining: u32,
    /// The weight that gⱼ is folded in with: zⱼ.
    pub challenge: F,
    /// gⱼ(αⱼ).
    pub at_challenge_point: F,
    /// gⱼ at the last aⱼ coordinates of the final point.
    pub at_tail: F,
}

/// The claim, folded over the rounds so far.
#[derive(Clone, Copy, Debug)]
pub struct Fold<F> {
    domain_size: F,
    sum: F,
    weighted_tails: F,
}

impl<F: Field> Fold<F> {
    /// Starts from the claimed sum, S, and |H| as an element of the field.
    ///
    /// If that element is 0, only rounds with `block == remaining` are sound.
    #[must_use]
    pub const fn new(claimed_sum: F, domain_size: F) -> Self {
        Self {
            domain_size,
            sum: claimed_sum,
            weighted_tails: F::ZERO,
        }
    }

    /// Folds in the next round.
    pub fn absorb(&mut self, round: &Round<F>) {
        // gⱼ ignores bⱼ − aⱼ of the variables, and is summed over each of them all the same.
        let repeated =
            (round.block..round.remaining).fold(self.sum, |sum, _| sum * self.domain_size);
        self.sum = round.challenge * repeated + round.at_challenge_point;
        self.weighted_tails += round.challenge * round.at_tail;
    }

    /// What the folded polynomial must add up to: S⁽ʲ⁾.
    #[must_use]
    pub const fn folded_sum(&self) -> F {
        self.sum
    }

    /// Checks the last polynomial's sum over H against S⁽ᵐ⁾.
    ///
    /// # Errors
    ///
    /// [`Check::Sum`] if they differ.
    pub fn check_sum(&self, sum_of_last: F) -> Result<(), Error> {
        Check::Sum.require(sum_of_last.ct_eq(&self.sum).into())
    }

    /// Checks that f⁽ᵐ⁾(β) = f(u) + Σ zⱼ·gⱼ(tailⱼ).
    ///
    /// # Errors
    ///
    /// [`Check::Consistency`] if they differ.
    pub fn check_consistency(&self, last_at_beta: F, summand_at_point: F) -> Result<(), Error> {
        let folded = self.folded_at_point(summand_at_point);
        Check::Consistency.require(last_at_beta.ct_eq(&folded).into())
    }

    pub(crate) fn folded_at_point(&self, summand_at_point: F) -> F {
        summand_at_point + self.weighted_tails
    }
}
