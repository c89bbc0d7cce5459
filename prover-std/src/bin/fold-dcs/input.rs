//! The data that `commit` and `prove` work on: a table, or a polynomial as text.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use fold_dcs_prover::query::{Commitments, PolynomialOptions, Prover, VariableNames};
use fold_dcs_prover::table::{Encoding, Sheet};
use fold_dcs_prover::{Polynomial, SetupSource};
use fold_dcs_verifier::Commitment;

use super::files::{InFile, open_within};
use super::logs::{StateOption, is_stored_log};
use super::progress::observer;
use super::table_flags::TableFlags;

#[derive(clap::Args)]
#[command(next_help_heading = "The input")]
pub(super) struct Input {
    /// A table (.csv, .tsv), a stored log, or a polynomial as text (.poly) such as 3*x1^2*x2 - x3 + 7
    #[arg(value_name = "INPUT")]
    pub(super) path: PathBuf,
    #[command(flatten)]
    pub(super) state: StateOption,
    /// Its encoding, such as windows-1251 or shift_jis [default: Unicode, or else windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// It is a polynomial, although its name does not end in .poly, as `-` does not
    #[arg(long)]
    polynomial: bool,
    #[command(flatten)]
    pub(super) shape: ShapeOptions,
    /// The variables' names in order, such as x,y,z or x0.. [default: x1..]
    #[arg(long, value_name = "LIST")]
    names: Option<VariableNames>,
    #[command(flatten)]
    table: TableFlags,
}

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "A polynomial")]
pub(super) struct ShapeOptions {
    /// Its number of variables [default: what it uses]
    #[arg(long, value_name = "N")]
    variables: Option<u8>,
    /// The bound on its degree in each variable [default: what it uses]
    #[arg(long, value_name = "D")]
    degree: Option<u8>,
}

impl ShapeOptions {
    pub(super) fn require_none(self) -> Result<()> {
        ensure!(
            self.variables.is_none() && self.degree.is_none(),
            "--variables and --degree are for a polynomial; a table's follow from its rows"
        );
        Ok(())
    }

    /// These flags with their gaps filled from a shape that is fixed already.
    pub(super) fn agreeing_with(self, variables: u8, degree: u8) -> Result<Self> {
        ensure!(
            self.variables.is_none_or(|given| given == variables)
                && self.degree.is_none_or(|given| given == degree),
            "it is for --variables {variables} --degree {degree}"
        );
        Ok(Self {
            variables: Some(variables),
            degree: Some(degree),
        })
    }

    pub(super) fn of_commitment(self, commitment: &Commitment) -> Result<Self> {
        self.agreeing_with(commitment.variables(), commitment.degree())
    }
}

impl Input {
    pub(super) fn files(&self) -> [Option<&PathBuf>; 2] {
        [Some(&self.path), self.state.path.as_ref()]
    }

    pub(super) fn is_polynomial(&self) -> bool {
        let ending = self.path.extension().unwrap_or_default();
        self.polynomial || ending.eq_ignore_ascii_case("poly")
    }

    /// The prover of a stored log's rows, if the input is one.
    pub(super) fn log(&self, setup: &SetupSource) -> Result<Option<Prover>> {
        if !is_stored_log(&self.path) {
            ensure!(self.state.path.is_none(), "--state is for a stored log");
            return Ok(None);
        }
        self.shape.require_none()?;
        ensure!(
            self.table == TableFlags::default()
                && self.encoding.is_none()
                && self.names.is_none()
                && !self.polynomial,
            "the flags for reading a table or a polynomial do not apply to a stored log"
        );
        let snapshot = self.state.snapshot(&self.path)?;
        snapshot.prover(setup.clone()).map(Some).in_file(&self.path)
    }

    pub(super) fn polynomial(
        &self,
        shape: ShapeOptions,
        setup: &SetupSource,
    ) -> Result<Polynomial> {
        self.table.require_none()?;
        let mut options = PolynomialOptions::default();
        (options.variables, options.degree) = (shape.variables, shape.degree);
        (options.names, options.encoding) = (self.names.clone(), self.encoding);
        options.observer = observer(Some(&self.path));
        let file = open_within(&self.path, Polynomial::MAX_BYTES)?;
        Polynomial::read(file, &options, setup).in_file(&self.path)
    }

    pub(super) fn sheet(
        &self,
        setup: &SetupSource,
        earlier: Option<&Commitments>,
    ) -> Result<Sheet> {
        self.shape.require_none()?;
        ensure!(
            self.names.is_none(),
            "--names is for a polynomial, whose file ends in .poly or comes with --polynomial"
        );
        let (path, options) = (&self.path, self.table.options().encoding(self.encoding));
        let mut options = options.observed_by(observer(Some(path)));
        if let Some(earlier) = earlier {
            options = earlier.read_options(options);
        }
        let sheet = Sheet::read(open_within(path, Sheet::MAX_BYTES)?, &options).in_file(path)?;
        setup.check_fits(&sheet).in_file(path)?;
        Ok(sheet)
    }
}
