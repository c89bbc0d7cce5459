//! The Ethereum ceremony as JSON: the whole transcript, or the consensus specification's extract.
//!
//! The transcript is a quarter of a gigabyte, nearly all of it witnesses, so it is streamed and
//! left as soon as enough powers have been seen.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufReader, Read};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::points::{decoded, decompress_g1, decompress_g2, from_hex, log_size_of};
use crate::progress::{Observer, Progress};
use crate::setup::error::Fault;
use crate::setup::powers::{Stream, choose_size, within_limit};

/// The parser holds a name or a point in memory, and the nesting of whatever it skips.
const MAX_TEXT: usize = 1 << 16;
/// The largest are the four witnesses, each under a quarter of the transcript.
const MAX_SKIPPED: usize = 96 << 20;

/// Takes the first set that has 2^`wanted` powers, or else the largest.
pub(super) fn read(
    input: impl Read,
    length: u64,
    wanted: Option<u8>,
    observer: &Observer,
) -> Result<Stream<'static>, Fault> {
    let enough = wanted
        .map(|log_size| within_limit(log_size.into()))
        .transpose()?;
    let budget = Cell::new(MAX_TEXT);
    let mut search = Search {
        enough: enough.map_or(u64::MAX, |log_size| 1 << log_size),
        budget: &budget,
        g1: Vec::new(),
        g2: Vec::new(),
        saw_lagrange: false,
    };
    let progress = observer.start(
        "searching the transcript",
        length.try_into().unwrap_or(usize::MAX),
    );
    let input = BufReader::new(Metered {
        input,
        budget: &budget,
        progress,
    });
    let outcome = (&mut search).deserialize(&mut serde_json::Deserializer::from_reader(input));
    if let (Err(error), false) = (outcome, search.is_done()) {
        return Err(Fault::Invalid(format!(
            "cannot read the ceremony's JSON: {error}"
        )));
    }

    let [one, tau] = search.g2[..] else {
        return Err(Fault::invalid(if search.saw_lagrange {
            "wrong basis: the JSON has G1 in the Lagrange basis only; `g1_monomial` and \
             `g2_monomial` are needed"
        } else {
            "the JSON has no powers in both G1 and G2: expected `transcripts` with `powersOfTau`, \
             or `g1_monomial` and `g2_monomial`"
        }));
    };
    let log_size = choose_size(wanted, log_size_of(search.g1.len() as u64)?)?;
    let mut g1 = search.g1.into_iter();
    let next = move || Ok(g1.next().expect("the size was chosen to fit"));
    decoded(
        log_size,
        [&one, &tau].map(decompress_g2),
        next,
        decompress_g1,
    )
}

/// Walks the document, and keeps the largest set of powers so far.
struct Search<'a> {
    enough: u64,
    budget: &'a Cell<usize>,
    g1: Vec<[u8; 48]>,
    g2: Vec<[u8; 96]>,
    saw_lagrange: bool,
}

impl Search<'_> {
    fn is_done(&self) -> bool {
        self.g1.len() as u64 >= self.enough
    }
}

impl<'de> DeserializeSeed<'de> for &mut Search<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Search<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("transcripts or powers of tau")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        let (mut g1, mut g2, budget) = (Vec::new(), Vec::new(), self.budget);
        while let Some(name) = fields.next_key::<String>()? {
            match name.as_str() {
                "transcripts" | "powersOfTau" => fields.next_value_seed(&mut *self)?,
                "G1Powers" | "g1_monomial" => {
                    g1 = fields.next_value_seed(Points {
                        keep: self.enough,
                        budget,
                    })?
                }
                "G2Powers" | "g2_monomial" => {
                    g2 = fields.next_value_seed(Points { keep: 2, budget })?
                }
                other => {
                    self.saw_lagrange |= other == "g1_lagrange";
                    budget.set(MAX_SKIPPED);
                    fields.next_value::<IgnoredAny>()?;
                }
            }
            budget.set(MAX_TEXT);
            if g2.len() == 2 && g1.len() > self.g1.len() {
                (self.g1, self.g2) = (std::mem::take(&mut g1), std::mem::take(&mut g2));
            }
            if self.is_done() {
                // An error is serde's only way to stop early.
                return Err(de::Error::custom("enough powers"));
            }
        }
        Ok(())
    }
}

/// The first `keep` of a list of points in hex.
struct Points<'a, const N: usize> {
    keep: u64,
    budget: &'a Cell<usize>,
}

impl<'de, const N: usize> DeserializeSeed<'de> for Points<'_, N> {
    type Value = Vec<[u8; N]>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de, const N: usize> Visitor<'de> for Points<'_, N> {
    type Value = Vec<[u8; N]>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list of points in hex")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut points = Vec::new();
        while let Some(text) = items.next_element::<String>()? {
            self.budget.set(MAX_TEXT);
            if (points.len() as u64) < self.keep {
                let describe = |fault| de::Error::custom(format!("the point {fault}"));
                points.try_reserve(1).map_err(de::Error::custom)?;
                points.push(from_hex(text.as_bytes()).map_err(describe)?);
            }
        }
        Ok(points)
    }
}

/// Reports progress, and fails once the budget is spent. The visitors renew it after each value.
struct Metered<'a, R> {
    input: R,
    budget: &'a Cell<usize>,
    progress: Progress,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        let left = self.budget.get().checked_sub(count);
        self.budget
            .set(left.ok_or_else(|| io::Error::other("a value is too long"))?);
        self.progress.advance(count);
        Ok(count)
    }
}
