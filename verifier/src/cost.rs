//! A proof's layout and price, both known from its header before any work is done.

use crate::backend::{Ordinate, PointBytes, ScalarBytes};
use crate::commitment::{arity, width};
use crate::error::{Error, Fault, Part};
use crate::header::{ProofHeader, check_blocks, check_opening};
use crate::proof::{Parts, check_ordinates};
use crate::statement::{Factor, Statement};

/// What drawing a challenge or inverting a scalar is charged, in scalar multiplications.
const DRAW_OR_INVERSION: usize = 64;

/// An upper bound on the work of verifying one proof.
///
/// The prover chooses the blocks and the opening, and so can make a proof several times dearer than
/// it need be. A device with a deadline asks [`Statement::cost`] first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cost {
    points: u32,
    scalar_operations: u32,
    is_hinted: bool,
}

impl Cost {
    /// The points to decode and multiply, commitments included. If there are any, one pairing
    /// check follows. In a statement about a table, these two are nearly all of the work.
    #[must_use]
    pub const fn points(&self) -> u32 {
        self.points
    }

    /// All other work, hashing included, in multiplications of scalars. It matters at high degrees
    /// and with long lists for a domain.
    #[must_use]
    pub const fn scalar_operations(&self) -> u32 {
        self.scalar_operations
    }

    /// Whether the proof has hints, which make its pairing check cheaper.
    #[must_use]
    pub const fn is_hinted(&self) -> bool {
        self.is_hinted
    }

    pub(crate) const fn plus_operations(mut self, more: u32) -> Self {
        self.scalar_operations = self.scalar_operations.saturating_add(more);
        self
    }
}

/// A header that fits its statement, in a proof of just the right length.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub header: ProofHeader<'a>,
    pub degree: u8,
    /// Whether the proof claims the value of a [`Weight`](crate::statement::Weight) too.
    pub is_weighted: bool,
    /// The statement's points.
    pub commitments: usize,
    points: usize,
    claims: usize,
}

impl<'a> Layout<'a> {
    #[inline(never)]
    pub fn read(
        statement: &Statement<'_>,
        is_weighted: bool,
        proof: &'a [u8],
        ordinates: &[Ordinate],
    ) -> Result<Self, Error> {
        let header = ProofHeader::read(proof)?;
        header.opening().check_supported()?;
        check_blocks(statement, header.blocks())?;
        check_opening(statement, header.opening())?;

        let (mut commitments, mut claimed_factors) = (0, usize::from(is_weighted));
        for factor in statement.factors() {
            commitments += usize::from(matches!(factor, Factor::Committed(_)));
            claimed_factors += usize::from(factor.is_claimed());
        }
        let clear_rounds = header.blocks().iter().filter(|&&block| block == 1).count();
        let committed_rounds = header.blocks().len() - clear_rounds;
        let claims = commitments + 2 * committed_rounds;
        let (opening_points, opening_scalars) =
            header.opening().messages(claims, whole_arity(statement));

        let points = committed_rounds + opening_points;
        let scalars = (clear_rounds + 1) * (usize::from(statement.degree()) + 1)
            + claimed_factors
            + 2 * committed_rounds
            + opening_scalars;
        let length = header.encoded_length()
            + points * size_of::<PointBytes>()
            + scalars * size_of::<ScalarBytes>();
        Part::ProofBody.require(proof.len() >= length, Fault::Truncated)?;
        Part::ProofBody.require(proof.len() <= length, Fault::FollowedBySpareBytes)?;
        check_ordinates(ordinates, points + commitments)?;
        Ok(Self {
            header,
            degree: statement.degree(),
            is_weighted,
            commitments,
            points: points + commitments,
            claims,
        })
    }
}

fn whole_arity(statement: &Statement<'_>) -> usize {
    arity(statement.variables(), width(statement.degree()))
}

impl Statement<'_> {
    /// What verifying `proof`, plain or hinted, would cost at most. It hashes nothing.
    ///
    /// ```
    /// use fold_dcs_verifier::{Error, Key, Statement};
    ///
    /// fn accepts_cheaply(statement: &Statement, key: &impl Key, proof: &[u8]) -> bool {
    ///     statement.cost(proof).is_ok_and(|cost| cost.points() <= 8)
    ///         && statement.verify(key, proof).is_ok()
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if the header or the length does not fit the statement, and
    /// [`Error::Unsupported`] if this build leaves the opening out.
    pub fn cost(&self, proof: &[u8]) -> Result<Cost, Error> {
        self.weighted_cost(false, proof)
    }

    pub(crate) fn weighted_cost(&self, is_weighted: bool, proof: &[u8]) -> Result<Cost, Error> {
        let Parts {
            witness,
            ordinates,
            plain: proof,
        } = Parts::either(proof)?;
        let Layout {
            header,
            points,
            claims,
            ..
        } = Layout::read(self, is_weighted, proof, ordinates)?;
        let (variables, rounds) = (usize::from(self.variables()), header.blocks().len());
        let mut hashed_bytes = proof.len();
        self.encode(|bytes| hashed_bytes += bytes.len());

        // The point and the random weights (drawn twice), then zⱼ and the opening's challenges.
        let draws = 3 * variables + rounds + 5;
        let inversions = claims + 4;
        // Horner's rule decodes a coefficient and multiplies once.
        let evaluations = 2 * rounds + 1 + self.domain().passes();
        let univariates = 2 * evaluations * (usize::from(self.degree()) + 1);
        let factors = 4 * variables * self.factors().count();
        let terms: usize = self.terms().map(|term| term.factors().len() + 1).sum();
        // No table has more than 32 multilinear variables, each of which takes at most 8.
        let opening = 8 * 32 * (claims + 1);
        let operations = DRAW_OR_INVERSION * (draws + inversions)
            + hashed_bytes / 2
            + univariates
            + rounds * variables
            + factors
            + terms
            + opening;
        Ok(Cost {
            points: points as u32,
            scalar_operations: operations as u32,
            is_hinted: witness.is_some(),
        })
    }
}
