//! Sums of products and their domains, written for people.

use bigdecimal::{BigDecimal, One, Signed};
use fold_dcs_verifier::Domain;

use crate::table::exact::nearest_zero;
use crate::words::quoted;

/// Such as `price*qty - 2*fee`, from each term's coefficient and the names of its factors.
pub(crate) fn sum_of_products(
    terms: impl IntoIterator<Item = (BigDecimal, Vec<String>)>,
) -> String {
    let mut text = String::new();
    for (coefficient, mut factors) in terms {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if factors.is_empty() || !coefficient.abs().is_one() {
            factors.insert(0, coefficient.abs().normalized().to_plain_string());
        }
        text += &factors.join("*");
    }
    if text.is_empty() { "0".into() } else { text }
}

pub(crate) fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && (name.chars()).all(|next| next.is_ascii_alphanumeric() || next == '_')
}

/// A column's name, in quotes unless it is a plain word.
pub(crate) fn column(name: &str) -> String {
    if is_word(name) {
        name.into()
    } else {
        quoted(name)
    }
}

/// Such as `{0, 1}^16`.
pub(crate) fn grid(domain: &Domain<'_>, variables: u8) -> String {
    let set = if let Some(offset) = domain.coset_offset() {
        let (size, offset) = (domain.size(), nearest_zero(&offset));
        format!("(the coset of size {size} and offset {offset})")
    } else if let Some(elements) = domain.elements() {
        let elements = elements.map(|element| nearest_zero(&element).to_string());
        format!("{{{}}}", Vec::from_iter(elements).join(", "))
    } else {
        "{0, 1}".into()
    };
    format!("{set}^{variables}")
}

/// A statement's context, as text if it is text.
pub(crate) fn context(bytes: &[u8]) -> String {
    str::from_utf8(bytes).map_or_else(|_| format!("0x{}", hex::encode(bytes)), quoted)
}
