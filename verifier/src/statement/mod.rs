//! What is claimed. A statement borrows its bytes, or the values that it was built from.

mod domain;
mod encoding;
mod factor;
mod list;
mod rules;
mod term;

use bls12_381::Scalar;
pub use domain::{Domain, sum_over};
pub use encoding::Weight;
pub use factor::Factor;
use list::List;
use rules::CheckedFactors;
pub use term::Term;

use crate::backend::PointBytes;
use crate::commitment::Commitment;
use crate::error::{Error, Fault, Part};
use crate::limits::{MAX_CONTEXT_BYTES, MAX_VARIABLES};
use crate::number::Number;

/// The claim that a sum of products of polynomials adds up to a given value over H^μ.
///
/// Build it in code, from the commitments that you pin and the sum that you were sent. A statement
/// [read from the prover's bytes](Self::from_bytes) says nothing about your own data.
///
/// ```
/// use fold_dcs_verifier::{Commitment, Error, Factor, Key, Statement, Term, integer};
///
/// # const PRICE_POINT: [u8; 48] = [0; 48];
/// # const QUANTITY_POINT: [u8; 48] = [0; 48];
/// const PRICE: Commitment = Commitment::new(PRICE_POINT, 16, 1);
/// const QUANTITY: Commitment = Commitment::new(QUANTITY_POINT, 16, 1);
///
/// /// Is `total` the sum of price × quantity over the first 1000 rows?
/// fn check(key: &impl Key, total: i64, proof: &[u8]) -> Result<(), Error> {
///     let rows = Factor::Rows { first: 0, end: 1000 };
///     let factors = [Factor::Committed(PRICE), Factor::Committed(QUANTITY), rows];
///     let terms = [Term::new(integer(1), &[0, 1, 2])];
///     Statement::new(16, &factors, &terms, integer(total.into()))?.verify(key, proof)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a statement proves nothing until it is verified"]
pub struct Statement<'a> {
    variables: u8,
    /// Set by [`checked`](Self::checked), which every constructor ends in.
    degree: u8,
    domain: Domain<'a>,
    factors: List<'a, Factor>,
    terms: List<'a, Term<'a>>,
    pub(crate) sum: Number<'a>,
    context: &'a [u8],
}

impl<'a> Statement<'a> {
    /// The claim that one committed polynomial, or column, adds up to `sum` over the hypercube.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if no commitment can have that shape.
    pub fn sum_of(commitment: &Commitment, sum: Scalar) -> Result<Self, Error> {
        const ALONE: Term<'static> = Term::new(Scalar::one(), &[0]);
        let factor = List::One(Factor::Committed(*commitment));
        Self::on_hypercube(commitment.variables(), factor, List::One(ALONE), sum)
    }

    /// The claim that `terms`, which multiply `factors` in this many `variables`, add up to `sum`
    /// over the hypercube. There are 1 to 32 variables, 1 to 16 factors and 1 to 32 terms.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] names the rule that is broken, such as a commitment that was pinned
    /// with another number of variables.
    pub fn new(
        variables: u8,
        factors: &'a [Factor],
        terms: &'a [Term<'a>],
        sum: Scalar,
    ) -> Result<Self, Error> {
        Self::on_hypercube(variables, List::Given(factors), List::Given(terms), sum)
    }

    fn on_hypercube(
        variables: u8,
        factors: List<'a, Factor>,
        terms: List<'a, Term<'a>>,
        sum: Scalar,
    ) -> Result<Self, Error> {
        let (domain, sum) = (Domain::hypercube(), Number::Given(sum));
        Self {
            variables,
            degree: 0,
            domain,
            factors,
            terms,
            sum,
            context: &[],
        }
        .checked()
    }

    /// The same claim, with each variable running over `domain`.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if the domain breaks its rules, or a factor needs the hypercube.
    pub fn over(self, domain: Domain<'a>) -> Result<Self, Error> {
        Self { domain, ..self }.checked()
    }

    /// The same claim, with bytes of the application's own that a proof is tied to, such as a
    /// request's nonce. They authenticate nobody: whoever has the data can prove in any context.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] beyond 1024 bytes.
    pub fn with_context(self, context: &'a [u8]) -> Result<Self, Error> {
        Self { context, ..self }.checked()
    }

    /// The same claim, about another sum.
    pub const fn with_sum(self, sum: Scalar) -> Self {
        Self {
            sum: Number::Given(sum),
            ..self
        }
    }

    /// For the layout of a proof that has a [`Weight`].
    pub(crate) const fn with_degree(&self, degree: u8) -> Self {
        Self { degree, ..*self }
    }

    #[inline(never)]
    fn checked(mut self) -> Result<Self, Error> {
        let variables = usize::from(self.variables);
        Part::Variables.require((1..=MAX_VARIABLES).contains(&variables), Fault::OutOfRange)?;
        Part::Context.require(self.context.len() <= MAX_CONTEXT_BYTES, Fault::OutOfRange)?;
        self.domain.check()?;
        self.degree =
            CheckedFactors::new(self.factors(), self.variables, self.domain.is_hypercube())?
                .degree_of(self.terms())?;
        Ok(self)
    }

    /// The number of variables: μ.
    #[must_use]
    pub const fn variables(&self) -> u8 {
        self.variables
    }

    /// The bound on the summand's degree in each variable: d.
    #[must_use]
    pub const fn degree(&self) -> u8 {
        self.degree
    }

    /// The set that each variable runs over: H.
    #[must_use]
    pub const fn domain(&self) -> &Domain<'a> {
        &self.domain
    }

    /// The polynomials, in the order that the terms count them.
    pub fn factors(&self) -> impl Iterator<Item = Factor> {
        self.factors_with_points().map(|(factor, _)| factor)
    }

    /// Each commitment stays where it lies, so that a claim on it is a pointer and not a copy.
    pub(crate) fn factors_with_points(
        &self,
    ) -> impl Iterator<Item = (Factor, Option<&PointBytes>)> {
        self.factors.items(Factor::with_point, |reader| {
            Factor::read(reader, self.variables)
        })
    }

    /// How many random weights are drawn: one for each variable, or none.
    #[inline(never)]
    pub(crate) fn random_weights(&self) -> usize {
        let has_them = self
            .factors()
            .any(|factor| matches!(factor, Factor::RandomWeights));
        usize::from(has_them) * usize::from(self.variables)
    }

    /// The terms of the summand.
    pub fn terms(&self) -> impl Iterator<Item = Term<'a>> {
        self.terms.items(|term| *term, Term::read)
    }

    /// The claimed sum: S.
    #[must_use]
    pub fn sum(&self) -> Scalar {
        self.sum.value().get()
    }

    /// The application's bytes.
    #[must_use]
    pub const fn context(&self) -> &'a [u8] {
        self.context
    }
}
