//! One input of the verifier, and what must hold when both back ends check it.

use std::cell::RefCell;
use std::task::Poll;

use fold_dcs_prover::statement_bytes;
use fold_dcs_verifier::hazmat::{Event, HINTS_MAGIC, Traced, log_from_state, without_hints};
use fold_dcs_verifier::{
    Batch, Error, Fault, Key, Log, PreparedKey, Proof, ReferenceKey, Scalar, Statement, Totals,
};

/// One key for each back end.
pub struct Keys(pub ReferenceKey, pub PreparedKey);

impl Keys {
    pub fn from_bytes(key: &[u8]) -> Option<Self> {
        let (reference, tuned) = (ReferenceKey::from_bytes(key), PreparedKey::from_bytes(key));
        assert_eq!(reference.as_ref().err(), tuned.as_ref().err());
        Some(Self(reference.ok()?, tuned.ok()?))
    }
}

/// A proof, a proof of many totals or a receipt, with or without hints.
#[derive(Clone)]
pub struct Case<'a> {
    pub key: &'a [u8],
    /// A statement, or a log's state.
    pub subject: &'a [u8],
    /// A log's batch. For a statement, any totals: each a u64 first row, a u64 end and a scalar.
    pub list: &'a [u8],
    pub proof: Vec<u8>,
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    /// If it is accepted, the subclaim or the new state, in words.
    pub verdict: Result<String, Error>,
    pub events: Vec<Event>,
}

#[derive(Clone, Copy)]
pub enum Pace {
    Blocking,
    Steps,
}

impl<'a> Case<'a> {
    /// The fields come in order. Each but the last starts with its length, a u16.
    pub fn from_bytes(mut bytes: &'a [u8]) -> Option<Self> {
        let mut field = || {
            let length = u16::from_le_bytes(bytes.split_off(..2)?.try_into().ok()?);
            bytes.split_off(..usize::from(length))
        };
        Some(Self {
            key: field()?,
            subject: field()?,
            list: field()?,
            proof: bytes.into(),
        })
    }

    /// The outcome on which the back ends agree, value for value, although one works in steps.
    pub fn compare(&self, Keys(reference, tuned): &Keys) -> Outcome {
        let outcome = self.trace(reference, Pace::Blocking);
        assert_eq!(outcome, self.trace(tuned, Pace::Steps));
        if outcome.verdict.is_ok() && self.proof.starts_with(HINTS_MAGIC) {
            let proof = without_hints(&self.proof).unwrap().into();
            let plain = Self { proof, ..*self }.trace(reference, Pace::Blocking);
            assert_eq!(plain, outcome, "hints changed the outcome");
        }
        outcome
    }

    pub fn trace(&self, key: &impl Key, pace: Pace) -> Outcome {
        let events = RefCell::new(Vec::new());
        let observer = &|event| events.borrow_mut().push(event);
        let verdict = self.verify(&Traced { key, observer }, pace);
        Outcome {
            verdict,
            events: events.take(),
        }
    }

    fn verify(&self, key: &impl Key, pace: Pace) -> Result<String, Error> {
        let proof = Proof::either(&self.proof)?;
        // Takes the blocking call, or else the steps.
        macro_rules! paced {
            ($blocking:expr, $steps:expr) => {
                match pace {
                    Pace::Blocking => $blocking,
                    Pace::Steps => {
                        let mut steps = $steps;
                        loop {
                            if let Poll::Ready(verdict) = steps.step() {
                                break verdict;
                            }
                        }
                    }
                }
            };
        }
        if !self.subject.starts_with(b"FDS") {
            let log = Log::from_stored(self.subject).or_else(|_| log_from_state(self.subject))?;
            let batch = Batch::from_bytes(self.list)?;
            let after = paced!(
                log.append(key, batch, proof),
                log.start_appending(key, batch, proof)
            )?;
            // Whoever knows the key's secret can make M the identity, which no state may have.
            match Log::from_stored(after.stored()) {
                Err(Error::Malformed {
                    fault: Fault::Identity,
                    ..
                }) => {}
                stored => assert_eq!(stored.as_ref(), Ok(&after)),
            }
            return Ok(format!("{after:?}"));
        }
        let statement = Statement::from_bytes(self.subject)?;
        assert_eq!(
            statement_bytes(&statement),
            self.subject,
            "a second encoding"
        );
        let (cost, verdict) = if self.list.is_empty() {
            let subclaim = paced!(
                statement.reduce_proof(key, proof),
                statement.start_reducing(key, proof)
            );
            (
                statement.cost(&self.proof),
                subclaim.map(|subclaim| format!("{subclaim:?}")),
            )
        } else {
            let totals = Totals::new(&statement, self.list.as_chunks().0.iter().map(total))?;
            let verdict = paced!(
                totals.verify(key, proof),
                totals.start_verifying(key, proof)
            );
            (totals.cost(&self.proof), verdict.map(|()| String::new()))
        };
        // What `cost` refuses is malformed, and the verifier says so too.
        if let Err(refusal) = cost {
            assert!(matches!(refusal, Error::Malformed { .. }));
            assert!(matches!(verdict, Err(Error::Malformed { .. })));
            assert!(!self.list.is_empty() || verdict == Err(refusal));
        }
        verdict
    }
}

fn total(bytes: &[u8; 48]) -> (std::ops::Range<u64>, Scalar) {
    let words: [u64; 6] = std::array::from_fn(|at| u64::from_le_bytes(bytes.as_chunks().0[at]));
    let [first, end, value @ ..] = words;
    (first..end, Scalar::from_raw(value))
}
