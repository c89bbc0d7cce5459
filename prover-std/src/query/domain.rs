//! The set H, as `--domain` writes it.

use std::str::FromStr;

use bls12_381::Scalar;
use fold_dcs_verifier::Domain;

use crate::table::exact::{residue, unsigned};
use crate::words::excerpt;

/// The set that each variable of a polynomial runs over. It is parsed from `0,1,5` or from
/// `coset:SIZE:OFFSET`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Set {
    /// 0 and 1.
    #[default]
    Hypercube,
    /// These elements, in rising order.
    Listed(Vec<Scalar>),
    /// A multiple of a group of roots of 1.
    Coset {
        /// The number of roots.
        size: u64,
        /// What they are multiplied by.
        offset: Scalar,
    },
}

impl Set {
    pub(super) fn as_domain(&self) -> Domain<'_> {
        match self {
            Self::Hypercube => Domain::hypercube(),
            Self::Listed(elements) => Domain::list(elements),
            Self::Coset { size, offset } => Domain::coset(*size, *offset),
        }
    }
}

/// A list may come in any order, and `0,1` is the default, so that one set gives one statement.
impl FromStr for Set {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(coset) = text.strip_prefix("coset:") {
            let (size, offset) = coset.split_once(':').ok_or("expected coset:SIZE:OFFSET")?;
            let fault = |_| "the coset's size is not a whole number";
            let (size, offset) = (size.trim().parse().map_err(fault)?, element(offset)?);
            return Ok(Self::Coset { size, offset });
        }
        let list = text.trim().trim_start_matches('{').trim_end_matches('}');
        let mut elements: Vec<_> = Result::from_iter(list.split(',').map(element))?;
        elements.sort_by_cached_key(unsigned);
        if let Some(pair) = elements.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("{} is listed twice", unsigned(&pair[0])));
        }
        Ok(match elements == [Scalar::zero(), Scalar::one()] {
            true => Self::Hypercube,
            false => Self::Listed(elements),
        })
    }
}

fn element(text: &str) -> Result<Scalar, String> {
    let integer = text.trim().replace('−', "-").parse().ok();
    let scalar = integer.as_ref().and_then(residue);
    scalar.ok_or_else(|| format!("{} is not an integer between -r and r", excerpt(text)))
}
