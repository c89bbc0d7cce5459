//! snarkjs's `.ptau`: numbered sections, with coordinates in little-endian Montgomery form.

use std::io::{Read, Seek, SeekFrom};

use blstrs::{G1Affine, G2Affine};

use super::points::{decoded, take};
use crate::setup::error::Fault;
use crate::setup::powers::{Stream, choose_size, within_limit};

pub(super) const MAGIC: &[u8; 4] = b"ptau";
/// snarkjs writes 7 sections, or 11 after `prepare phase2`.
const MAX_SECTIONS: u32 = 64;
/// The modulus of BLS12-381's base field, lowest limb first.
const MODULUS: [u64; 6] = [
    0xb9fe_ffff_ffff_aaab,
    0x1eab_fffe_b153_ffff,
    0x6730_d2a0_f6b0_f624,
    0x6477_4b84_f385_12bf,
    0x4b1b_a7b6_434b_acd7,
    0x1a01_11ea_397f_e69a,
];
const BN254_LOWEST_LIMB: u64 = 0x3c20_8c16_d87c_fd47;

type Coordinate = [u8; 48];

#[derive(Clone, Copy)]
struct Section {
    start: u64,
    length: u64,
}

pub(super) fn read<'a>(
    mut file: impl Read + Seek + 'a,
    length: u64,
    wanted: Option<u8>,
) -> Result<Stream<'a>, Fault> {
    let input = &mut file;
    let [header, g1, g2] = find_sections(input, length)?;
    input.seek(SeekFrom::Start(header.start))?;
    let held = read_header(input)?;
    if g1.length != 96 * ((2 << held) - 1) || g2.length != 192 << held {
        return Err(Fault::Invalid(format!(
            "the .ptau header claims 2^{held} powers, but its sections have other sizes"
        )));
    }
    let log_size = choose_size(wanted, held)?;

    input.seek(SeekFrom::Start(g2.start))?;
    let g2 = [decode_g2(&take(input)?), decode_g2(&take(input)?)];
    input.seek(SeekFrom::Start(g1.start))?;
    decoded(log_size, g2, move || take(&mut file), decode_g1)
}

/// Sections 1 to 3: the header, and the powers in G1 and in G2.
fn find_sections(input: &mut (impl Read + Seek), file_length: u64) -> Result<[Section; 3], Fault> {
    let _magic: [u8; 4] = take(input)?;
    let version = u32::from_le_bytes(take(input)?);
    if version != 1 {
        return Err(Fault::Invalid(format!(
            "version {version} of the .ptau format is unknown"
        )));
    }
    let mut found = [None; 3];
    for _ in 0..u32::from_le_bytes(take(input)?).min(MAX_SECTIONS) {
        let (id, length) = (
            u32::from_le_bytes(take(input)?),
            u64::from_le_bytes(take(input)?),
        );
        let start = input.stream_position()?;
        let end = start.checked_add(length).filter(|&end| end <= file_length);
        let end = end.ok_or_else(|| {
            Fault::Invalid(format!("the .ptau file is truncated in section {id}"))
        })?;
        if let 1..=3 = id {
            found[id as usize - 1] = Some(Section { start, length });
        }
        if let [Some(header), Some(g1), Some(g2)] = found {
            return Ok([header, g1, g2]);
        }
        input.seek(SeekFrom::Start(end))?;
    }
    Err(Fault::invalid(
        "the .ptau file lacks one of sections 1 to 3, which hold the powers",
    ))
}

/// Checks the curve, and gives the logarithm of the number of powers.
fn read_header(input: &mut impl Read) -> Result<u8, Fault> {
    let (size, modulus) = (u32::from_le_bytes(take(input)?), limbs(&take(input)?));
    if (size, modulus) != (48, MODULUS) {
        let curve = match (size, modulus[0]) {
            (32, BN254_LOWEST_LIMB) => "BN254 (which snarkjs calls bn128)",
            _ => "an unknown curve",
        };
        return Err(Fault::Invalid(format!(
            "wrong curve: the ceremony is on {curve}, not BLS12-381"
        )));
    }
    match u32::from_le_bytes(take(input)?) {
        0 => Err(Fault::invalid("a ceremony needs at least two powers")),
        log_size => within_limit(log_size),
    }
}

fn limbs(bytes: &Coordinate) -> [u64; 6] {
    std::array::from_fn(|index| u64::from_le_bytes(bytes.as_chunks().0[index]))
}

/// `blst` keeps field elements in the same form, so they need only be in range.
fn coordinate(bytes: &[u8], index: usize) -> Option<[u64; 6]> {
    Some(limbs(&bytes.as_chunks().0[index]))
        .filter(|limbs| limbs.iter().rev().lt(MODULUS.iter().rev()))
}

fn decode_g1(bytes: &[u8; 96]) -> Option<G1Affine> {
    let mut point = G1Affine::default();
    let raw = point.as_mut();
    (raw.x.l, raw.y.l) = (coordinate(bytes, 0)?, coordinate(bytes, 1)?);
    bool::from(point.is_on_curve()).then_some(point)
}

fn decode_g2(bytes: &[u8; 192]) -> Option<G2Affine> {
    let mut point = G2Affine::default();
    let raw = point.as_mut();
    for (index, part) in raw.x.fp.iter_mut().chain(&mut raw.y.fp).enumerate() {
        part.l = coordinate(bytes, index)?;
    }
    bool::from(point.is_on_curve()).then_some(point)
}
