//! A protocol with its parameters, checked once.

use std::sync::OnceLock;

use ff::Field;

use super::aurora::Aurora;
use super::domain::{SummationSet, Sums};
use super::error::ParameterError;
use super::lie::Lies;
use super::polynomial::SparsePolynomial;
use super::protocol::{Protocol, require_even};
use super::space::Space;

/// A protocol for the claim that a polynomial of a [`Space`] has a given sum over H^μ.
#[derive(Clone, Debug)]
pub struct Sumcheck<F> {
    pub(super) protocol: Protocol,
    pub(super) blocks: Vec<usize>,
    pub(super) space: Space,
    pub(super) set: SummationSet<F>,
    pub(super) sums: Sums<F>,
    pub(super) aurora: Option<Aurora<F>>,
    lies: OnceLock<Result<Lies<F>, ParameterError>>,
}

impl<F: Field> Sumcheck<F> {
    /// Sets up `protocol`. Its verifier checks a univariate sum directly, with |H| queries.
    ///
    /// # Errors
    ///
    /// If the blocks do not fit the variables, or one is uneven while |H| is 0 in the field.
    pub fn new(
        protocol: Protocol,
        space: Space,
        set: SummationSet<F>,
    ) -> Result<Self, ParameterError> {
        let blocks = protocol.blocks(space.variables)?;
        let sums = Sums::new(&set, space);
        if sums.size() == F::ZERO && protocol != Protocol::Dcs {
            require_even(&blocks, space.variables)?;
        }
        Ok(Self {
            protocol,
            blocks,
            space,
            set,
            sums,
            aurora: None,
            lies: OnceLock::new(),
        })
    }

    /// Checks univariate sums by Aurora's protocol instead, all in one last round with one coin.
    ///
    /// # Errors
    ///
    /// Unless H is a coset of a multiplicative or an additive subgroup.
    pub fn with_aurora(self) -> Result<Self, ParameterError> {
        let aurora = Some(Aurora::new(&self.set, self.space.univariate_degree())?);
        Ok(Self { aurora, ..self })
    }

    /// The true sum of `polynomial` over H^μ.
    ///
    /// # Errors
    ///
    /// If it is outside the space.
    pub fn sum(&self, polynomial: &SparsePolynomial<F>) -> Result<F, ParameterError> {
        self.space.admit(polynomial)?;
        Ok(self.sums.total(polynomial))
    }

    /// The variables that the blocks leave to the standard protocol.
    pub(super) fn unfolded(&self) -> usize {
        self.space.variables - self.blocks.iter().sum::<usize>()
    }

    /// The univariate sums that the verifier checks at the end.
    pub(super) fn univariates(&self) -> usize {
        match self.protocol {
            Protocol::Dcs => self.space.variables,
            _ => self.unfolded(),
        }
    }

    pub(super) fn lies(&self) -> Result<&Lies<F>, ParameterError> {
        let lies = self.lies.get_or_init(|| {
            // The blocks within a round of DCS differ by at most one.
            let spread = usize::from(self.protocol == Protocol::Dcs);
            let arities = self
                .blocks
                .iter()
                .flat_map(|&block| [block, block - spread]);
            Lies::new(self.space, &self.sums, arities.chain([1]))
        });
        lies.as_ref().map_err(Clone::clone)
    }
}
