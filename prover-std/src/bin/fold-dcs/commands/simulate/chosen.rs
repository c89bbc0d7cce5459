//! The field that `--field` names.
//!
//! [`ff::Field`] hands its constructors no context, so the order is set once for the whole process.
//! That suits a command, and is why this type is no part of the library.

use std::sync::OnceLock;

use anyhow::{Context, Result, ensure};
use ff::Field;

use super::order::Order;
use super::traits::implement_field;

static ORDER: OnceLock<Order> = OnceLock::new();

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ChosenField(u32);

impl ChosenField {
    /// Must come before any arithmetic.
    pub(crate) fn choose(order: u64) -> Result<()> {
        let checked = u32::try_from(order).ok().and_then(Order::new);
        let checked = checked.with_context(|| {
            format!("{order} is neither a prime below 2^31 nor a power of two from 2 to 256")
        })?;
        ensure!(
            *ORDER.get_or_init(|| checked) == checked,
            "another field was chosen already"
        );
        Ok(())
    }

    /// Numbered as in `SmallField::new`, but never reduced.
    pub(crate) fn new(number: u32) -> Option<Self> {
        (number < Self::order().get()).then_some(Self(number))
    }

    /// An element whose multiplicative order is exactly `size`, if there is one.
    pub(crate) fn root_of_unity(size: u32) -> Option<Self> {
        let units = Self::order().get() - 1;
        if !units.is_multiple_of(size) {
            return None;
        }
        let divisors = (1..=size.isqrt()).filter(|&divisor| size.is_multiple_of(divisor));
        let proper: Vec<u32> = divisors
            .flat_map(|divisor| [divisor, size / divisor])
            .filter(|&divisor| divisor < size)
            .collect();
        let is_primitive = |&root: &Self| {
            let is_one = |&exponent: &u32| root.pow_vartime([exponent.into()]) == Self::ONE;
            !proper.iter().any(is_one)
        };
        (1..=units)
            .map(|number| Self(number).pow_vartime([(units / size).into()]))
            .find(is_primitive)
    }

    fn order() -> Order {
        *ORDER.get().expect("`choose` comes first")
    }
}

implement_field!([] ChosenField);
