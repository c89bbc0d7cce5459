//! The data that `commit` and `prove` work on: a table, or a polynomial as text.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use encoding_rs::Encoding;
use fold_dcs_verifier::Commitment;

use super::files::{InFile, MIB, read_within};
use super::report::warn;
use super::source::Source;
use crate::prove::polynomial::{Polynomial, check_shape};
use crate::table::encoding::decode;
use crate::table::expression::Monomial;
use crate::table::expression::{VariableNames, parse_polynomial, parse_polynomial_in};
use crate::table::{Contents, Table, TableOptions, variables_for};

const MAX_TABLE_BYTES: u64 = 4096 * MIB;
const MAX_POLYNOMIAL_BYTES: u64 = 256 * MIB;

#[derive(clap::Args)]
#[command(next_help_heading = "The input")]
pub(super) struct Input {
    /// A table (.csv, .tsv), or a polynomial as text (.poly) such as 3*x1^2*x2 - x3 + 7
    #[arg(value_name = "INPUT")]
    pub(super) path: PathBuf,
    /// Its encoding, such as windows-1251 or shift_jis [default: Unicode, or else windows-1252]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub(super) shape: ShapeOptions,
    /// The variables' names in order, such as x,y,z or x0.. [default: x1..]
    #[arg(long, value_name = "LIST")]
    names: Option<VariableNames>,
    #[command(flatten)]
    table: TableOptions,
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

fn parse_encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or("this is not the name of an encoding")
}

impl Input {
    pub(super) fn is_polynomial(&self) -> bool {
        self.path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("poly"))
    }

    fn text(&self, limit: u64) -> Result<String> {
        let decoded = decode(read_within(&self.path, limit)?, self.encoding).in_file(&self.path)?;
        if decoded.is_guess {
            self.warn("the file is not Unicode, so it is read as windows-1252 (--encoding)");
        }
        Ok(decoded.text)
    }

    fn warn(&self, message: &str) {
        warn(format!("{}: {message}", self.path.display()));
    }

    /// The polynomial, which is refused before its table is allocated if the setup is too small.
    pub(super) fn polynomial(&self, shape: ShapeOptions, source: &Source) -> Result<Polynomial> {
        ensure!(
            self.table == TableOptions::default(),
            "each of --delimiter, --decimal, --header-line, --footer and --missing is for a table"
        );
        let text = self.text(MAX_POLYNOMIAL_BYTES)?;
        let read = || -> Result<_> {
            let monomials = match &self.names {
                Some(names) => parse_polynomial_in(&text, &mut |name| names.position(name))?,
                None => parse_polynomial(&text)?,
            };
            let (variables, degree) = least_shape(&monomials);
            let (variables, degree) = (
                shape.variables.unwrap_or(variables),
                shape.degree.unwrap_or(degree),
            );
            source.require(check_shape(variables.into(), degree)?)?;
            Ok(Polynomial::from_monomials(variables, degree, &monomials)?)
        };
        read().in_file(&self.path)
    }

    pub(super) fn table(&self) -> Result<Table<'_>> {
        self.shape.require_none()?;
        ensure!(
            self.names.is_none(),
            "--names is for a polynomial, whose file ends in .poly"
        );
        Table::new(self.text(MAX_TABLE_BYTES)?, &self.table).in_file(&self.path)
    }

    /// The columns at the positions `wanted`, or else all that hold numbers. They are refused
    /// before they are allocated if the setup is too small.
    pub(super) fn columns(
        &self,
        table: &Table<'_>,
        wanted: Option<&[usize]>,
        source: &Source,
    ) -> Result<Contents> {
        let read = || {
            if let Some(rows) = table.rows_above(1 << source.summary.log_size)? {
                source.require(variables_for(rows as u64))?;
            }
            wanted.map_or_else(|| table.read_numeric(), |wanted| table.read(wanted))
        };
        let contents = read().in_file(&self.path)?;
        contents
            .warnings
            .iter()
            .for_each(|message| self.warn(message));
        Ok(contents)
    }
}

/// The fewest variables and the lowest degree that hold these monomials.
fn least_shape(monomials: &[Monomial]) -> (u8, u8) {
    let powers = monomials.iter().flat_map(|monomial| &monomial.powers);
    powers.fold((1, 1), |(variables, degree), &(variable, exponent)| {
        (variables.max(variable + 1), degree.max(exponent))
    })
}
