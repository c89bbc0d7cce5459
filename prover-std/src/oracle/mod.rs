//! The paper's protocols in the oracle model, over any [`ff::Field`], for experiments.
//!
//! A [`Prover`] sends polynomials, which the verifier reaches only through oracles that enforce
//! their arity and degrees and count the queries. The checks of Fold-DCS are
//! [`fold_dcs_verifier::fold`], the code that a device runs. On BLS12-381's scalars, the same
//! protocols also run over real commitments: see [`CommittedVerifier`].
//!
//! ```
//! use ff::Field;
//! use fold_dcs_prover::oracle::{
//!     Protocol, SmallField, Space, SparsePolynomial, Strategy, Sumcheck, SummationSet,
//! };
//! use rand_core::SeedableRng;
//!
//! type F = SmallField<101>;
//!
//! // f = 3·x₁·x₁₆ + x₅ over {0, 1}¹⁶, with partial degrees 1 and total degree 2.
//! let terms = [(F::new(3), vec![(0, 1), (15, 1)]), (F::ONE, vec![(4, 1)])];
//! let f = SparsePolynomial::new(16, terms)?;
//! let set = SummationSet::new([F::ZERO, F::ONE])?;
//! let fold = Sumcheck::new(Protocol::Fold, Space::new(16, 1, 2)?, set)?;
//!
//! let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
//! let coins = || F::random(&mut rng);
//! let outcome = fold.run(&f, fold.sum(&f)?, fold.honest_prover(&f)?, coins)?;
//! assert_eq!(outcome.verdict, Ok(()));
//! assert_eq!(outcome.counts.rounds, 5);
//!
//! let cheats = fold.simulate(Strategy::Cheat, 1000, 1)?;
//! assert!(cheats.accepted as f64 / 1000.0 < fold.bound(101.0));
//! # Ok::<(), fold_dcs_prover::oracle::ParameterError>(())
//! ```

mod aurora;
mod bound;
mod channel;
mod committed;
mod domain;
mod error;
mod field;
mod ideal;
mod lie;
mod polynomial;
mod protocol;
mod prover;
mod simulation;
mod space;
mod sumcheck;
mod verifier;

pub use channel::{Counts, Prover, Rejection};
pub use committed::{CommittedProver, CommittedVerifier, MessageError, Step, Traffic};
pub use domain::SummationSet;
pub use error::ParameterError;
pub use field::SmallField;
pub use ideal::Outcome;
pub use polynomial::SparsePolynomial;
pub use protocol::Protocol;
pub use simulation::{Strategy, Tally};
pub use space::Space;
pub use sumcheck::Sumcheck;
