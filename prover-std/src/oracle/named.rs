//! H as `--domain` names it, in the field that `--field` names.

use anyhow::{Context, Result, bail, ensure};
use bigdecimal::num_bigint::Sign;
use bls12_381::Scalar;
use ff::Field;

use super::domain::SummationSet;
use super::error::in_range;
use super::field::ChosenField;
use crate::query::Set;
use crate::table::exact::nearest_zero;

impl SummationSet<ChosenField> {
    /// A coset is multiplicative if its size divides `order` − 1, and additive if it divides `order`.
    pub(crate) fn named(set: &Set, order: u64) -> Result<Self> {
        let element = |integer: &Scalar| {
            let (sign, size) = nearest_zero(integer).into_parts();
            let element = u32::try_from(&size).ok().and_then(ChosenField::new);
            let signed = element.map(|x| if sign == Sign::Minus { -x } else { x });
            signed.with_context(|| {
                let (integer, last) = (nearest_zero(integer), order - 1);
                format!("{integer} is outside the field, whose elements are 0 to {last}")
            })
        };
        let elements = match *set {
            Set::Hypercube => vec![ChosenField::ZERO, ChosenField::ONE],
            Set::Listed(ref integers) => integers.iter().map(element).collect::<Result<_>>()?,
            Set::Coset { size, ref offset } => {
                let offset = element(offset)?;
                let listed = usize::try_from(size).unwrap_or(usize::MAX);
                in_range("the size of a coset", listed, Self::MAX_COSET)?;
                if let Some(generator) = ChosenField::root_of_unity(size as u32) {
                    ensure!(
                        offset != ChosenField::ZERO,
                        "a multiplicative coset needs an offset other than 0"
                    );
                    return Ok(Self::multiplicative_coset(generator, offset)?);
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
        };
        Ok(Self::new(elements)?)
    }
}
