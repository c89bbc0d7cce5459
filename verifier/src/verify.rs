//! The whole story: statement, header, rounds, the fold's two checks, the opening, one pairing check.

use core::marker::PhantomData;
use core::task::{Poll, ready};

use crate::backend::{Backend, Equation, Key};
use crate::cost::Layout;
use crate::error::Error;
use crate::number::Value;
use crate::opening::{Claims, Opener, Opening};
use crate::proof::Proof;
use crate::statement::{Factor, Statement, Weight};
use crate::steps::{DONE, Step, Steps, Task, block};
use crate::subclaim::Subclaim;
use crate::sumcheck::Sumcheck;
use crate::transcript::ProofReader;

/// [`Statement::verify`] or [`Statement::verify_hinted`], in [`Steps`].
pub type Verification<'a, K> = Steps<'a, K, Checking<'a, K, ()>>;

/// [`Statement::reduce`] or [`Statement::reduce_hinted`], in [`Steps`].
pub type Reduction<'a, K> = Steps<'a, K, Checking<'a, K, Subclaim>>;

impl Statement<'_> {
    /// Checks that `proof` proves this statement. It never panics, and allocates nothing.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] or [`Error::False`] if it does not. [`Error::NeedsSubclaim`] if the
    /// statement has an external polynomial: use [`reduce`](Self::reduce).
    pub fn verify(&self, key: &impl Key, proof: &[u8]) -> Result<(), Error> {
        self.verify_proof(key, Proof::plain(proof))
    }

    /// As [`verify`](Self::verify), for a proof with hints. It is faster, and trusts nothing more.
    ///
    /// # Errors
    ///
    /// As [`verify`](Self::verify). A wrong hint is an error too.
    pub fn verify_hinted(&self, key: &impl Key, proof: &[u8]) -> Result<(), Error> {
        self.verify_proof(key, Proof::hinted(proof)?)
    }

    /// As [`verify`](Self::verify), for a proof in any form.
    ///
    /// # Errors
    ///
    /// As [`verify`](Self::verify).
    #[inline(never)]
    pub fn verify_proof<K: Key>(&self, key: &K, proof: Proof<'_, K>) -> Result<(), Error> {
        block(
            key,
            &proof,
            || Checking::<K, ()>::new(self, key, &proof),
            &mut (),
        )
    }

    /// As [`verify_proof`](Self::verify_proof), a step at a time.
    #[inline(always)]
    pub fn start_verifying<'a, K: Key>(
        &'a self,
        key: &'a K,
        proof: Proof<'a, K>,
    ) -> Verification<'a, K> {
        Steps::new(key, proof, Checking::new(self, key, &proof), ())
    }

    /// Makes every check of [`verify`](Self::verify), and returns what is left for the caller:
    /// the values that the external polynomials must have.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] or [`Error::False`] if a check fails.
    pub fn reduce(&self, key: &impl Key, proof: &[u8]) -> Result<Subclaim, Error> {
        self.reduce_proof(key, Proof::plain(proof))
    }

    /// As [`reduce`](Self::reduce), for a proof with hints. The subclaim is that of the plain proof.
    ///
    /// # Errors
    ///
    /// As [`reduce`](Self::reduce).
    pub fn reduce_hinted(&self, key: &impl Key, proof: &[u8]) -> Result<Subclaim, Error> {
        self.reduce_proof(key, Proof::hinted(proof)?)
    }

    /// As [`reduce`](Self::reduce), for a proof in any form.
    ///
    /// # Errors
    ///
    /// As [`reduce`](Self::reduce).
    pub fn reduce_proof<K: Key>(&self, key: &K, proof: Proof<'_, K>) -> Result<Subclaim, Error> {
        let mut subclaim = Subclaim::empty();
        block(
            key,
            &proof,
            || Checking::<K, Subclaim>::new(self, key, &proof),
            &mut subclaim,
        )?;
        Ok(subclaim)
    }

    /// As [`reduce_proof`](Self::reduce_proof), a step at a time.
    #[inline(always)]
    pub fn start_reducing<'a, K: Key>(
        &'a self,
        key: &'a K,
        proof: Proof<'a, K>,
    ) -> Reduction<'a, K> {
        Steps::new(
            key,
            proof,
            Checking::new(self, key, &proof),
            Subclaim::empty(),
        )
    }

    #[inline(never)]
    fn has_external_factor(&self) -> bool {
        self.factors()
            .any(|factor| matches!(factor, Factor::External { .. }))
    }
}

/// The task of checking a statement's proof, which leaves an `Output` for the caller.
pub struct Checking<'a, B: Backend, Output> {
    progress: Progress<'a, B>,
    output: PhantomData<Output>,
}

impl<'a, K: Key, Output> Checking<'a, K, Output> {
    #[inline(always)]
    fn new(statement: &'a Statement<'a>, key: &'a K, proof: &Proof<'a, K>) -> Self {
        Self {
            progress: Progress::new(statement, key, proof),
            output: PhantomData,
        }
    }
}

impl<B: Backend> Task<B> for Checking<'_, B, ()> {
    type Output = ();

    fn step(&mut self, equation: &mut Equation<B::Point>, (): &mut ()) -> Step {
        let Progress {
            statement, phase, ..
        } = &self.progress;
        if matches!(phase, Phase::Statement(_)) && statement.has_external_factor() {
            return Poll::Ready(Err(Error::NeedsSubclaim));
        }
        self.progress.step(None, equation)
    }
}

impl<B: Backend> Task<B> for Checking<'_, B, Subclaim> {
    type Output = Subclaim;

    fn step(&mut self, equation: &mut Equation<B::Point>, subclaim: &mut Subclaim) -> Step {
        ready!(self.progress.step(None, equation))?;
        let Progress { proof, claims, .. } = &mut self.progress;
        subclaim.fill(
            claims.point(),
            claims.externals(),
            &proof.transcript().digest(),
        );
        DONE
    }
}

/// How far a proof has been checked.
pub struct Progress<'a, B: Backend> {
    pub statement: &'a Statement<'a>,
    pub proof: ProofReader<'a, B>,
    pub claims: Claims<'a, B::Scalar>,
    phase: Phase<'a, B>,
}

#[allow(clippy::large_enum_variant, reason = "there is no heap")]
enum Phase<'a, B: Backend> {
    /// The next piece to absorb.
    Statement(usize),
    Sumcheck(Sumcheck<'a, B::Scalar>),
    Opening(Opener<'a, B>),
}

impl<'a, K: Key> Progress<'a, K> {
    #[inline(always)]
    pub fn new(statement: &'a Statement<'a>, key: &'a K, proof: &Proof<'a, K>) -> Self {
        let proof = ProofReader::new(key, &proof.parts);
        Self {
            statement,
            proof,
            claims: Claims::new(),
            phase: Phase::Statement(0),
        }
    }
}

impl<'a, B: Backend> Progress<'a, B> {
    /// Once this is ready, the equation and the external values in `claims` are left to check.
    #[inline(never)]
    pub fn step(&mut self, weight: Option<&Weight>, equation: &mut Equation<B::Point>) -> Step {
        ready!(self.proof.catch_up());
        match &mut self.phase {
            &mut Phase::Statement(piece) => self.absorb_statement(piece, weight)?,
            Phase::Sumcheck(sumcheck) => {
                ready!(sumcheck.step(&mut self.proof, &mut self.claims))?;
                if self.claims.is_empty() {
                    self.proof.finish()?;
                    equation.check = None;
                    return DONE;
                }
                let opening = sumcheck.opening();
                self.start_opening(opening);
            }
            Phase::Opening(opener) => return opener.step(&self.claims, &mut self.proof, equation),
        }
        Poll::Pending
    }

    /// The layout comes first, so that nothing is hashed for a proof of the wrong length.
    #[inline(never)]
    fn absorb_statement(&mut self, piece: usize, weight: Option<&Weight>) -> Result<(), Error> {
        let (statement, (proof, ordinates)) = (self.statement, self.proof.unread());
        let (layout, sum) = match weight {
            None => (
                Layout::read(statement, false, proof, ordinates)?,
                statement.sum.value(),
            ),
            Some(weight) => (
                Layout::read(
                    &statement.with_degree(weight.degree),
                    true,
                    proof,
                    ordinates,
                )?,
                Value::Encoded(&weight.sum),
            ),
        };
        let transcript = self.proof.transcript();
        if statement.encode_piece(piece, weight, &mut |bytes| transcript.absorb(bytes)) {
            self.phase = Phase::Statement(piece + 1);
        } else {
            self.start_sumcheck(&layout, sum);
        }
        Ok(())
    }

    #[inline(never)]
    fn start_sumcheck(&mut self, layout: &Layout<'a>, sum: Value<'_>) {
        self.phase = Phase::Sumcheck(Sumcheck::new(self.statement, layout, sum, &mut self.proof));
    }

    #[inline(never)]
    fn start_opening(&mut self, opening: Opening) {
        self.phase = Phase::Opening(Opener::new(opening));
    }
}
