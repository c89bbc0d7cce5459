//! H as `--domain` names it, in the field that `--field` names or in BLS12-381's scalars.

use anyhow::{Context, Result, bail, ensure};
use ff::Field;
use fold_dcs_prover::Scalar;
use fold_dcs_prover::oracle::SummationSet;
use fold_dcs_prover::query::Set;
use fold_dcs_prover::table::Decimal;

use super::chosen::ChosenField;

pub(super) fn scalar_set(set: &Set) -> Result<SummationSet<Scalar>> {
    Ok(match *set {
        Set::Hypercube => SummationSet::new([Scalar::ZERO, Scalar::ONE]),
        Set::Listed(ref elements) => SummationSet::new(elements.iter().copied()),
        Set::Coset { size, offset } => SummationSet::coset(size.try_into()?, offset),
        _ => bail!("this kind of set cannot be simulated"),
    }?)
}

/// A coset is multiplicative if its size divides `order` − 1, and additive if it divides `order`.
pub(super) fn summation_set(set: &Set, order: u64) -> Result<SummationSet<ChosenField>> {
    let element = |integer: &Scalar| {
        let (integer, last) = (Decimal::from(*integer), order - 1);
        let element = integer.to_integer(0).and_then(|signed| {
            let size = ChosenField::new(signed.unsigned_abs().try_into().ok()?)?;
            Some(if signed < 0 { -size } else { size })
        });
        element.with_context(|| {
            format!("{integer} is outside the field, whose elements are 0 to {last}")
        })
    };
    let elements = match *set {
        Set::Hypercube => vec![ChosenField::ZERO, ChosenField::ONE],
        Set::Listed(ref integers) => integers.iter().map(element).collect::<Result<_>>()?,
        Set::Coset { size, ref offset } => {
            let offset = element(offset)?;
            let limit = SummationSet::<ChosenField>::MAX_COSET as u64;
            ensure!(
                (1..=limit).contains(&size),
                "the size of a coset must be from 1 to {limit}, not {size}"
            );
            if let Some(generator) = ChosenField::root_of_unity(size as u32) {
                ensure!(
                    offset != ChosenField::ZERO,
                    "a multiplicative coset needs an offset other than 0"
                );
                return Ok(SummationSet::multiplicative_coset(generator, offset)?);
            }
            if !order.is_multiple_of(size) {
                bail!(
                    "no coset has {size} elements: the size must divide {} for a \
                         multiplicative one, or {order} for an additive one",
                    order - 1
                );
            }
            // The numbers below a divisor of the order are an additive subgroup.
            let subgroup = (0..size as u32).filter_map(ChosenField::new);
            subgroup.map(|member| offset + member).collect()
        }
        _ => bail!("this kind of set cannot be simulated"),
    };
    Ok(SummationSet::new(elements)?)
}
