//! From a request's text to the verdict on it.

use core::{fmt, ops::Range};

use fold_dcs_verifier::{Error, PreparedKey, include_prepared_key};

use crate::energy;

static KEY: PreparedKey = include_prepared_key!(concat!(env!("OUT_DIR"), "/key"));

/// This also caps the work that one request can cause.
const LONGEST_PROOF: usize = 1024;

/// Why a total was not accepted.
pub enum Refusal {
    /// The line is not a request.
    Unreadable,
    /// The proof does not show the total.
    Unproved(Error),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable => f.write_str("expected FIRST END TOTAL PROOF"),
            Self::Unproved(error) => error.fmt(f),
        }
    }
}

/// Checks a request against the pinned column.
///
/// # Errors
///
/// A [`Refusal`] unless the total is proved.
pub fn check(line: &[u8]) -> Result<(), Refusal> {
    let space = &mut [0; LONGEST_PROOF];
    let (rows, total, proof) = parse(line, space).ok_or(Refusal::Unreadable)?;
    energy::verify(&KEY, rows, total.into(), proof).map_err(Refusal::Unproved)
}

fn parse<'a>(line: &[u8], space: &'a mut [u8]) -> Option<(Range<u64>, i64, &'a [u8])> {
    let mut words = line
        .split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty());
    let rows = number(words.next()?)?..number(words.next()?)?;
    let total = number(words.next()?)?;
    let proof = unhex(words.next()?, space)?;
    words.next().is_none().then_some((rows, total, proof))
}

/// The `hex` crate would link a bounds check, and this firmware has no panic.
fn unhex<'a>(digits: &[u8], space: &'a mut [u8]) -> Option<&'a [u8]> {
    let (pairs, []) = digits.as_chunks::<2>() else {
        return None;
    };
    let bytes = space.get_mut(..pairs.len())?;
    for (byte, pair) in bytes.iter_mut().zip(pairs) {
        let [high, low] = pair.map(|digit| char::from(digit).to_digit(16));
        *byte = (high? << 4 | low?) as u8;
    }
    Some(bytes)
}

fn number<T: core::str::FromStr>(word: &[u8]) -> Option<T> {
    str::from_utf8(word).ok()?.parse().ok()
}
