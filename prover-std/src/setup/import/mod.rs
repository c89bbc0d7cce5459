//! Reading other projects' ceremony files, which are trusted only once checked.

mod arrays;
mod check;
mod json;
mod points;
mod ptau;
mod text;

use std::io::{BufReader, Read, Seek, SeekFrom};

use arrays::Layout;

use super::error::Fault;
use super::format;
use super::powers::Stream;
use crate::progress::Observer;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const UNKNOWN: &str = "not a ceremony's file: expected a Midnight SRS, a powers-of-tau response or \
                       challenge, a snarkjs .ptau file, c-kzg's trusted_setup.txt or the Ethereum \
                       ceremony's JSON";

/// Tells the format by its first bytes, and gives 2^`wanted` powers or all, which are checked
/// as they are read.
pub(super) fn read<'a>(
    mut input: impl Read + Seek + 'a,
    wanted: Option<u8>,
    observer: &Observer,
) -> Result<Stream<'a>, Fault> {
    let length = input.seek(SeekFrom::End(0))?;
    input.rewind()?;
    let mut start = Vec::new();
    input.by_ref().take(256).read_to_end(&mut start)?;
    let body = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&start);
    input.seek(SeekFrom::Start((start.len() - body.len()) as u64))?;

    // It takes two powers to check [τ]₂.
    let checked = wanted.map(|log_size| log_size.max(1));
    let stream = match (Layout::by_first_power(&start), body.trim_ascii_start()) {
        // These go first, because the hash that they may start with can look like anything.
        (Some(layout), _) => layout.read(BufReader::new(input), length, checked)?,
        _ if start.starts_with(ptau::MAGIC) => ptau::read(BufReader::new(input), length, checked)?,
        _ if start.starts_with(format::MAGIC) => format::Reader::open(input)?.stream(checked)?,
        (
            _,
            [0xff, 0xfe, ..]
            | [0xfe, 0xff, ..]
            | [b'{' | b'0'..=b'9', 0, ..]
            | [0, b'{' | b'0'..=b'9', ..],
        ) => {
            return Err(Fault::invalid(
                "the file is in UTF-16, which no ceremony publishes: an editor or a shell has \
                 changed it; download it again, or save it as UTF-8",
            ));
        }
        (_, [b'{', ..]) => json::read(input, length, checked, observer)?,
        (_, [b'0'..=b'9', ..]) => text::read(BufReader::new(input), checked)?,
        // Its first power is wrong, or its curve, and reading it says which.
        _ => Layout::by_length(length)
            .ok_or_else(|| Fault::invalid(UNKNOWN))?
            .read(BufReader::new(input), length, checked)?,
    };
    let mut stream = check::checked(stream, observer)?;
    if wanted == Some(0) {
        (stream.log_size, stream.g1) = (0, Box::new(stream.g1.take(1)));
    }
    Ok(stream)
}
