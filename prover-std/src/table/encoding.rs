//! The one place where a file's bytes become text.

use anyhow::{Context, Result, bail};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) struct Decoded {
    pub(crate) text: String,
    /// The file is not Unicode and no encoding was given, so Windows-1252 was assumed.
    pub(crate) is_guess: bool,
}

/// A byte-order mark decides, then `given`, then what the bytes look like.
pub(crate) fn decode(bytes: Vec<u8>, given: Option<&'static Encoding>) -> Result<Decoded> {
    let mut is_guess = false;
    let mut text = match &bytes[..] {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            bail!("this is a workbook or an archive, not text; save it as CSV")
        }
        [0x1f, 0x8b, ..] => bail!("this file is compressed; unpack it first"),
        [0xff, 0xfe, 0, 0, rest @ ..] => utf_32(rest, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, rest @ ..] => utf_32(rest, u32::from_be_bytes)?,
        _ => {
            let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
            match marked.or(given).or_else(|| unmarked_utf_16(&bytes)) {
                Some(encoding) if encoding != UTF_8 => strictly(encoding, &bytes)?,
                known => match String::from_utf8(bytes) {
                    Ok(text) => text,
                    Err(error) if known.is_some() => {
                        bail!(
                            "byte {} is not valid UTF-8",
                            error.utf8_error().valid_up_to()
                        )
                    }
                    Err(error) => {
                        is_guess = true;
                        strictly(WINDOWS_1252, error.as_bytes())?
                    }
                },
            }
        }
    };
    // Marks that tools leave at either end: a second byte-order mark, and DOS's end of file.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.bytes().take(4096).any(|byte| byte == 0) {
        bail!("this is not a text file: it holds a zero byte");
    }
    Ok(Decoded { text, is_guess })
}

fn strictly(encoding: &'static Encoding, bytes: &[u8]) -> Result<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    Ok(text
        .with_context(|| format!("the file is not valid {}", encoding.name()))?
        .into_owned())
}

/// Digits and delimiters put a zero in every other byte of UTF-16.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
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
        .context("the file is not valid UTF-32")
}
