//! Every verification is a task that ends in one equation, and then the pairing check of that.
//!
//! Both are done a step at a time. A blocking call just takes all the steps.

use core::pin::Pin;
use core::task::{Context, Poll, ready};

use crate::backend::{Backend, Equation, Key};
use crate::error::Error;
use crate::proof::Proof;
use crate::trace::Event;

/// What one step gives: `Pending` if there is more to do. No step follows one that is ready.
pub type Step = Poll<Result<(), Error>>;

pub const DONE: Step = Poll::Ready(Ok(()));

/// All of a verification but its pairing check. Unnameable outside the crate.
pub trait Task<B: Backend> {
    /// What the caller gets if the equation holds. It is written in place, as it may be large.
    type Output: Clone;

    fn step(&mut self, equation: &mut Equation<B::Point>, output: &mut Self::Output) -> Step;
}

/// A verification that is under way, for firmware that has other work to do.
///
/// It holds all of its state, and borrows the proof, so that cannot change. Call
/// [`step`](Self::step) until it is ready, or await it: it yields after each step, and is woken at
/// once. To give up, drop it. With a `PreparedKey`, no step on a Cortex-M4 takes more than 600,000
/// instructions.
///
/// ```
/// use core::task::Poll;
/// use fold_dcs_verifier::{Error, Key, Proof, Statement};
///
/// fn check(statement: &Statement, key: &impl Key, proof: &[u8], feed_watchdog: fn())
/// -> Result<(), Error> {
///     let mut verification = statement.start_verifying(key, Proof::hinted(proof)?);
///     loop {
///         match verification.step() {
///             Poll::Pending => feed_watchdog(),
///             Poll::Ready(verdict) => return verdict,
///         }
///     }
/// }
/// ```
#[must_use = "nothing is proved until a step is ready, and `Ok`"]
pub struct Steps<'a, K: Key, T: Task<K>> {
    key: &'a K,
    proof: Proof<'a, K>,
    equation: Equation<K::Point>,
    output: T::Output,
    phase: Phase<T, K::Pairing>,
}

enum Phase<T, P> {
    Task(T),
    Pairing(P),
    Finished,
}

impl<'a, K: Key, T: Task<K>> Steps<'a, K, T> {
    #[inline(always)]
    pub(crate) fn new(key: &'a K, proof: Proof<'a, K>, task: T, output: T::Output) -> Self {
        Self {
            key,
            proof,
            equation: Equation::unsatisfiable(key),
            output,
            phase: Phase::Task(task),
        }
    }

    /// Does a little more, and at the end gives what the blocking call would.
    ///
    /// `Pending` is no verdict. After the verdict, every step gives [`Error::Finished`].
    pub fn step(&mut self) -> Poll<Result<T::Output, Error>> {
        let verdict = ready!(self.advance());
        self.phase = Phase::Finished;
        Poll::Ready(verdict.map(|()| self.output.clone()))
    }

    fn advance(&mut self) -> Step {
        match &mut self.phase {
            Phase::Task(task) => {
                ready!(task.step(&mut self.equation, &mut self.output))?;
                self.start_pairing();
                Poll::Pending
            }
            Phase::Pairing(pairing) => self.proof.conclude(self.key, pairing, &self.equation),
            Phase::Finished => Poll::Ready(Err(Error::Finished)),
        }
    }

    #[inline(never)]
    fn start_pairing(&mut self) {
        self.phase = Phase::Pairing(start_pairing(self.key, &self.equation));
    }
}

impl<K: Key, T: Task<K>> Unpin for Steps<'_, K, T> {}

impl<K: Key, T: Task<K>> Future for Steps<'_, K, T> {
    type Output = Result<T::Output, Error>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        yielding(self.step(), context)
    }
}

/// The steps of [`Steps`], all at once. Each phase has a frame of its own, so they share the stack.
#[inline(always)]
pub fn block<K: Key, T: Task<K>>(
    key: &K,
    proof: &Proof<'_, K>,
    start: impl FnOnce() -> T,
    output: &mut T::Output,
) -> Result<(), Error> {
    let equation = &mut Equation::unsatisfiable(key);
    finish_task(start, equation, output)?;
    finish_pairing(key, proof, equation)
}

#[inline(never)]
fn finish_task<B: Backend, T: Task<B>>(
    start: impl FnOnce() -> T,
    equation: &mut Equation<B::Point>,
    output: &mut T::Output,
) -> Result<(), Error> {
    let task = &mut start();
    finish(|| task.step(equation, output))
}

#[inline(never)]
fn finish_pairing<K: Key>(
    key: &K,
    proof: &Proof<'_, K>,
    equation: &Equation<K::Point>,
) -> Result<(), Error> {
    let pairing = &mut start_pairing(key, equation);
    finish(|| proof.conclude(key, pairing, equation))
}

#[inline(always)]
fn start_pairing<B: Backend>(key: &B, equation: &Equation<B::Point>) -> B::Pairing {
    if equation.check.is_some() {
        key.observe(|| Event::Equation([&equation.left, &equation.witness].map(B::compress)));
    }
    B::start_pairing()
}

#[inline(always)]
pub fn finish<T>(mut step: impl FnMut() -> Poll<T>) -> T {
    loop {
        if let Poll::Ready(result) = step() {
            return result;
        }
    }
}

/// A step never waits for anything, so the executor is asked to come straight back.
pub fn yielding<T>(step: Poll<T>, context: &Context<'_>) -> Poll<T> {
    if step.is_pending() {
        context.waker().wake_by_ref();
    }
    step
}

/// A place in a list of loops, each turn of which is one step.
pub struct Cursor<S> {
    pub stage: S,
    pub turn: usize,
}

impl<S> Cursor<S> {
    pub const fn at(stage: S) -> Self {
        Self { stage, turn: 0 }
    }

    /// Ends a turn. The loop has another if `again`, and otherwise `next` begins.
    pub fn repeat_or(&mut self, again: bool, next: S) -> Step {
        self.turn += 1;
        if !again {
            *self = Self::at(next);
        }
        Poll::Pending
    }
}
