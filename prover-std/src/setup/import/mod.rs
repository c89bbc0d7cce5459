//! Reading other projects' ceremony files, which are trusted only once checked.

mod check;
mod json;
mod points;
mod ptau;
mod text;

use std::io::{BufReader, Read, Seek, SeekFrom};

use super::error::Fault;
use super::format;
use super::powers::Powers;
use crate::progress::Observer;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Tells the format by its first bytes, reads 2^`wanted` powers or all, and checks them.
pub(super) fn read(
    mut input: impl Read + Seek,
    wanted: Option<u8>,
    observer: &Observer,
) -> Result<Powers, Fault> {
    let length = input.seek(SeekFrom::End(0))?;
    input.rewind()?;
    let mut start = Vec::new();
    input.by_ref().take(256).read_to_end(&mut start)?;
    let body = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&start);
    input.seek(SeekFrom::Start((start.len() - body.len()) as u64))?;

    // It takes two powers to check [τ]₂.
    let checked = wanted.map(|log_size| log_size.max(1));
    let mut powers = match body.trim_ascii_start() {
        _ if start.starts_with(ptau::MAGIC) => {
            ptau::read(BufReader::new(input), length, checked, observer)?
        }
        _ if start.starts_with(format::MAGIC) => {
            format::Reader::open(input)?.powers(checked, observer)?
        }
        [0xff, 0xfe, ..]
        | [0xfe, 0xff, ..]
        | [b'{' | b'0'..=b'9', 0, ..]
        | [0, b'{' | b'0'..=b'9', ..] => {
            return Err(Fault::invalid(
                "the file is in UTF-16, which no ceremony publishes: an editor or a shell has \
                 changed it; download it again, or save it as UTF-8",
            ));
        }
        [b'{', ..] => json::read(input, length, checked, observer)?,
        [b'0'..=b'9', ..] => text::read(BufReader::new(input), checked, observer)?,
        _ => {
            return Err(Fault::invalid(
                "not a ceremony's file: expected c-kzg's trusted_setup.txt, the Ethereum \
                 ceremony's JSON or a snarkjs .ptau file",
            ));
        }
    };
    check::powers(&powers, observer)?;
    if wanted == Some(0) {
        powers.g1.truncate(1);
    }
    Ok(powers)
}
