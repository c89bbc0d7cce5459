//! The one place where a file's bytes become text.

use std::io::Read;
use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::error::{Result, TableError};
use crate::progress::Observer;

/// A text encoding. It is parsed from a name such as `windows-1251` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = TableError;

    fn from_str(name: &str) -> Result<Self> {
        let known = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).map(Self);
        known.ok_or_else(|| TableError::Encoding("this is not the name of an encoding".into()))
    }
}

impl Serialize for Encoding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.name().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Encoding {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(de::Error::custom)
    }
}

pub(crate) const MIB: u64 = 1 << 20;

/// All of a reader's text, unless it has more than `limit` bytes.
pub(crate) fn read_text(
    reader: impl Read,
    limit: u64,
    given: Option<Encoding>,
    observer: &Observer,
) -> Result<String> {
    let mut bytes = Vec::new();
    if reader.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        let message = format!("the file passes the limit of {} MiB", limit / MIB);
        return Err(TableError::TooLarge(message));
    }
    bytes.shrink_to_fit();
    decode(bytes, given.map(|given| given.0), observer)
}

/// A byte-order mark decides, then `given`, then what the bytes look like.
fn decode(
    bytes: Vec<u8>,
    given: Option<&'static encoding_rs::Encoding>,
    observer: &Observer,
) -> Result<String> {
    let mut text = match &bytes[..] {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(TableError::Encoding(
                "this is a workbook or an archive, not text; save it as CSV".into(),
            ));
        }
        [0x1f, 0x8b, ..] => {
            return Err(TableError::Encoding(
                "this file is compressed; unpack it first".into(),
            ));
        }
        [0xff, 0xfe, 0, 0, rest @ ..] => utf_32(rest, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, rest @ ..] => utf_32(rest, u32::from_be_bytes)?,
        _ => {
            let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
            match marked.or(given).or_else(|| unmarked_utf_16(&bytes)) {
                Some(encoding) if encoding != UTF_8 => strictly(encoding, &bytes)?,
                known => {
                    match String::from_utf8(bytes) {
                        Ok(text) => text,
                        Err(error) if known.is_some() => {
                            return Err(TableError::Encoding(format!(
                                "byte {} is not valid UTF-8",
                                error.utf8_error().valid_up_to()
                            )));
                        }
                        Err(error) => {
                            observer.warn("the file is not Unicode, so it is read as windows-1252 (--encoding)");
                            strictly(WINDOWS_1252, error.as_bytes())?
                        }
                    }
                }
            }
        }
    };
    // Marks that tools leave at either end: a second byte-order mark, and DOS's end of file.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.bytes().take(4096).any(|byte| byte == 0) {
        return Err(TableError::Encoding(
            "this is not a text file: it holds a zero byte".into(),
        ));
    }
    Ok(text)
}

fn strictly(encoding: &'static encoding_rs::Encoding, bytes: &[u8]) -> Result<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    Ok(text
        .ok_or_else(|| TableError::Encoding(format!("the file is not valid {}", encoding.name())))?
        .into_owned())
}

/// Digits and delimiters put a zero in every other byte of UTF-16.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| {
        start
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    let is_wide = even.abs_diff(odd) * 8 > start.len();
    is_wide.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn utf_32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units
        .iter()
        .map(|&four| char::from_u32(unit(four)))
        .collect();
    text.filter(|_| rest.is_empty())
        .ok_or_else(|| TableError::Encoding("the file is not valid UTF-32".into()))
}
