//! Many totals in one proof. A random λ weighs the ranges into one external polynomial, e, whose
//! value in the subclaim is checked here.

use core::mem;
use core::ops::Range;
use core::task::{Poll, ready};

use bls12_381::Scalar;

use crate::backend::{Backend, Equation, Key, KeyBytes, WireScalar};
use crate::cost::Cost;
use crate::error::{Check, Error, Fault, Part};
use crate::limits::{MAX_FACTORS, MAX_FACTORS_IN_TERM};
use crate::number::Value;
use crate::proof::Proof;
use crate::statement::{Factor, Statement, Weight};
use crate::steps::{DONE, Step, Steps, Task, block, finish};
use crate::summand::rows_at;
use crate::trace::Event;
use crate::transcript::Transcript;
use crate::verify::Progress;

const MAGIC: &[u8; 4] = b"FDG1";

/// [`Totals::verify`], in [`Steps`].
pub type TotalsVerification<'a, K, I> = Steps<'a, K, Totalling<'a, K, I>>;

/// The claim that one summand adds up to a given total over each of many ranges of rows.
///
/// The ranges and totals stay with the caller. Their iterator is cloned and read three times, and
/// must give the same items each time.
///
/// ```
/// use fold_dcs_verifier::{Commitment, Error, Key, Proof, Statement, Totals, integer};
///
/// /// Are these the totals of the first days, of 96 rows each?
/// fn check(key: &impl Key, energy: &Commitment, days: &[i64], proof: &[u8]) -> Result<(), Error> {
///     let totals = days.iter().enumerate().map(|(day, &total)| {
///         let first = 96 * day as u64;
///         (first..first + 96, integer(total.into()))
///     });
///     Totals::new(&Statement::sum_of(energy, integer(0))?, totals)?.verify(key, Proof::plain(proof))
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use = "totals prove nothing until they are verified"]
pub struct Totals<'a, I> {
    base: &'a Statement<'a>,
    totals: I,
    count: u32,
    /// No range may end beyond this row, and `limit` says why.
    rows: u64,
    limit: Part,
    /// That of the statement with e.
    degree: u8,
}

impl<'a, I: ExactSizeIterator<Item = (Range<u64>, Scalar)> + Clone> Totals<'a, I> {
    /// `base` gives the summand, and its own sum is ignored. Ranges may overlap or be empty.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if there are no totals, or `base` is not on the hypercube, has an
    /// external polynomial or random weights, or has no room for one more factor in every term.
    /// The ranges are checked when a proof is.
    #[inline(never)]
    pub fn new(
        base: &'a Statement<'a>,
        totals: impl IntoIterator<IntoIter = I>,
    ) -> Result<Self, Error> {
        let totals = totals.into_iter();
        let count = u32::try_from(totals.len()).unwrap_or(0);
        Part::Totals.require(count > 0, Fault::OutOfRange)?;
        let (rows, degree) = (1 << base.variables(), weighted_degree(base)?);
        Ok(Self {
            base,
            totals,
            count,
            rows,
            limit: Part::RowRange,
            degree,
        })
    }

    pub(crate) fn within_log(self, rows: u32) -> Self {
        Self {
            rows: rows.into(),
            limit: Part::LogRows,
            ..self
        }
    }

    /// Checks that `proof` proves every total. Nothing is left for the caller to check.
    ///
    /// # Errors
    ///
    /// As [`Statement::verify`], and [`Error::Malformed`] for a range that the table lacks.
    #[inline(never)]
    pub fn verify<K: Key>(&self, key: &K, proof: Proof<'_, K>) -> Result<(), Error> {
        block(key, &proof, || self.task(key, &proof), &mut ())
    }

    /// As [`verify`](Self::verify), a step at a time.
    #[inline(always)]
    pub fn start_verifying<K: Key>(
        &self,
        key: &'a K,
        proof: Proof<'a, K>,
    ) -> TotalsVerification<'a, K, I> {
        Steps::new(key, proof, self.task(key, &proof), ())
    }

    /// As [`Statement::cost`].
    ///
    /// # Errors
    ///
    /// As [`Statement::cost`].
    pub fn cost(&self, proof: &[u8]) -> Result<Cost, Error> {
        let cost = self
            .base
            .with_degree(self.degree)
            .weighted_cost(true, proof)?;
        // A range is hashed, and weighed at each coordinate. Hashing the statement twice at most
        // doubles the rest.
        let each = 32 + 8 * u32::from(self.base.variables());
        Ok(cost.plus_operations(
            cost.scalar_operations()
                .saturating_add(self.count.saturating_mul(each)),
        ))
    }

    #[inline(always)]
    fn task<K: Key>(&self, key: &'a K, proof: &Proof<'a, K>) -> Totalling<'a, K, I> {
        Totalling {
            derivation: Derivation::new(self),
            progress: Progress::new(self.base, key, proof),
            phase: Phase::Derivation,
        }
    }
}

/// Checks the rules that the base and the statement with e must keep, and returns the latter's degree.
fn weighted_degree(base: &Statement<'_>) -> Result<u8, Error> {
    let is_plain = |factor| matches!(factor, Factor::Committed(_) | Factor::Rows { .. });
    let fits = base.domain().is_hypercube() && base.factors().all(is_plain);
    Part::BaseStatement.require(fits, Fault::OutOfRange)?;
    Part::PolynomialCount.require(base.factors().count() < MAX_FACTORS, Fault::OutOfRange)?;
    let longest = base
        .terms()
        .map(|term| term.factors().len())
        .max()
        .unwrap_or(0);
    Part::FactorCount.require(longest < MAX_FACTORS_IN_TERM, Fault::OutOfRange)?;
    // A summand of constants alone is said to have degree 1 already.
    let degree = base.degree().checked_add(u8::from(longest > 0));
    degree.ok_or(Part::TermDegree.is(Fault::OutOfRange))
}

/// For a prover: hands `write` the bytes of the statement that proves `totals`, and returns λ.
///
/// That statement's last polynomial is external, and is Σ λⁱ·(row range i).
///
/// # Errors
///
/// [`Error::Malformed`] for a range that the table lacks.
pub fn totals_statement<I: ExactSizeIterator<Item = (Range<u64>, Scalar)> + Clone>(
    totals: &Totals<'_, I>,
    key: &KeyBytes,
    mut write: impl FnMut(&[u8]),
) -> Result<Scalar, Error> {
    let mut derivation = Derivation::new(totals);
    finish(|| derivation.step(key))?;
    // The hypercube's statements are one piece.
    totals
        .base
        .encode_piece(0, Some(&derivation.weight), &mut write);
    Ok(derivation.lambda)
}

/// Works out the statement that is proved: first e's name, then λ, then the sum.
struct Derivation<'a, F, I> {
    claim: Totals<'a, I>,
    stage: Stage,
    /// The items that this pass has left, and Σ λⁱ·(something of item i) over those before.
    left: I,
    lambda: F,
    lambda_power: F,
    weighed: F,
    weight: Weight,
}

enum Stage {
    /// With the number of items hashed.
    Name(Transcript, u32),
    Sum,
    Done,
}

impl<'a, F: WireScalar, I: ExactSizeIterator<Item = (Range<u64>, Scalar)> + Clone>
    Derivation<'a, F, I>
{
    #[inline(always)]
    fn new(claim: &Totals<'a, I>) -> Self {
        let mut name = Transcript::empty();
        name.absorb(MAGIC);
        name.absorb(&claim.count.to_le_bytes());
        Self {
            claim: claim.clone(),
            stage: Stage::Name(name, 0),
            left: claim.totals.clone(),
            lambda: F::ZERO,
            lambda_power: F::ONE,
            weighed: F::ZERO,
            weight: Weight {
                name: [0; 32],
                sum: [0; 32],
                degree: claim.degree,
            },
        }
    }

    #[inline(never)]
    fn step(&mut self, key: &KeyBytes) -> Step {
        match &mut self.stage {
            Stage::Name(name, hashed) => {
                if let Some((Range { start, end }, total)) = self.left.next() {
                    self.claim
                        .limit
                        .require(start <= end && end <= self.claim.rows, Fault::OutOfRange)?;
                    name.absorb([start, end].map(u64::to_le_bytes).as_flattened());
                    name.absorb(&Value::Given(&total).bytes());
                    *hashed = hashed.saturating_add(1);
                } else {
                    Part::Totals.require(*hashed == self.claim.count, Fault::DoesNotFit)?;
                    self.weight.name = name.digest();
                    *name = Transcript::empty();
                    name.absorb(MAGIC);
                    name.absorb(key);
                    self.claim
                        .base
                        .encode_piece(0, Some(&self.weight), &mut |bytes| name.absorb(bytes));
                    self.lambda = name.draw();
                    (self.stage, self.left) = (Stage::Sum, self.claim.totals.clone());
                }
            }
            Stage::Sum => {
                self.weight.sum =
                    ready!(self.weigh(|_, total| Value::Given(&total).get())).encode();
                self.stage = Stage::Done;
            }
            Stage::Done => return DONE,
        }
        Poll::Pending
    }

    /// Takes a step of a pass that finds Σ λⁱ·`value`(item i), and after it is ready for another.
    fn weigh(&mut self, value: impl Fn(Range<u64>, Scalar) -> F) -> Poll<F> {
        let Some((range, total)) = self.left.next() else {
            (self.left, self.lambda_power) = (self.claim.totals.clone(), F::ONE);
            return Poll::Ready(mem::take(&mut self.weighed));
        };
        self.weighed += value(range, total) * self.lambda_power;
        self.lambda_power *= self.lambda;
        Poll::Pending
    }
}

/// The task of checking many totals.
pub struct Totalling<'a, B: Backend, I> {
    derivation: Derivation<'a, B::Scalar, I>,
    progress: Progress<'a, B>,
    phase: Phase,
}

enum Phase {
    Derivation,
    Proof,
    Subclaim,
}

impl<B: Backend, I: ExactSizeIterator<Item = (Range<u64>, Scalar)> + Clone> Task<B>
    for Totalling<'_, B, I>
{
    type Output = ();

    fn step(&mut self, equation: &mut Equation<B::Point>, (): &mut ()) -> Step {
        let Self {
            derivation,
            progress,
            phase,
        } = self;
        let key = progress.proof.key;
        *phase = match phase {
            Phase::Derivation => {
                ready!(derivation.step(key.encoded()))?;
                key.observe(|| Event::Challenge("lambda", derivation.lambda.encode()));
                Phase::Proof
            }
            Phase::Proof => {
                ready!(progress.step(Some(&derivation.weight), equation))?;
                Phase::Subclaim
            }
            Phase::Subclaim => {
                let point = progress.claims.point();
                let e = ready!(derivation.weigh(|rows, _| rows_at(rows.start, rows.end, point)));
                return Poll::Ready(
                    Check::Consistency.require(progress.claims.externals() == [&e.encode()]),
                );
            }
        };
        Poll::Pending
    }
}
