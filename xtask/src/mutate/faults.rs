//! The ways to get one instruction wrong, each as another instruction of the same length.
//!
//! A carry that is set wrongly and one that is not taken are the same fault, so each carry is
//! dropped once, where it is taken.

/// What goes wrong, and the instruction that does it.
pub type Fault<Instruction = u32> = (&'static str, Instruction);

// The macro `harmless` takes these names.
/// The carry is dropped.
const DROPS: &str = "carry";
/// A bit that is counted elsewhere is not cleared.
const KEEPS: &str = "uncleared";
// When a branch is taken.
const NEVER: &str = "never";
const ALWAYS: &str = "always";
const INVERTED: &str = "inverted";
/// A branch is no longer taken for equal operands.
const BOUNDARY: &str = "equality";

/// The instruction that `code` starts with: its length in bytes, and its faults as bytes.
pub fn at(code: &[u8], is_thumb: bool) -> Option<(usize, Vec<Fault<Vec<u8>>>)> {
    let half = |at: usize| {
        Some(u32::from(u16::from_le_bytes(
            *code.get(at..)?.first_chunk()?,
        )))
    };
    let first = half(0)?;
    let (length, faults) = match is_thumb {
        true if first < 0xe800 => (2, narrow_thumb(first)),
        true => {
            // Arm writes the first half of an instruction as the high one.
            let faults = wide_thumb(first << 16 | half(2)?).into_iter();
            (
                4,
                faults
                    .map(|(what, word)| (what, word.rotate_left(16)))
                    .collect(),
            )
        }
        false if first & 3 != 3 => (2, compressed_risc_v(first)),
        false => (4, risc_v(half(2)? << 16 | first)),
    };
    let as_bytes = |(what, word): Fault| (what, word.to_le_bytes()[..length].to_vec());
    Some((length, faults.into_iter().map(as_bytes).collect()))
}

/// The condition HS. HI is 6 more.
const HIGHER_OR_SAME: u32 = 2;

fn narrow_thumb(word: u32) -> Vec<Fault> {
    const NOP: u32 = 0xbf00;
    let three_operands = (word >> 3 & 7) << 6 | (word & 7) << 3 | word & 7;
    match word {
        // ADCS and SBCS become ADDS and SUBS.
        0x4140..0x4180 => vec![(DROPS, 0x1800 | three_operands)],
        0x4180..0x41c0 => vec![(DROPS, 0x1a00 | three_operands)],
        // A conditional branch.
        0xd000..0xde00 => {
            let always = 0xe000 | word as i8 as u32 & 0x7ff;
            let boundary = (word >> 8 & 15 == HIGHER_OR_SAME).then(|| (BOUNDARY, word + (6 << 8)));
            [(NEVER, NOP), (ALWAYS, always)]
                .into_iter()
                .chain(boundary)
                .collect()
        }
        // IT, for one instruction.
        _ if word & 0xff0f == 0xbf08 => vec![(ALWAYS, NOP), (INVERTED, word ^ 0x10)],
        _ => vec![],
    }
}

fn wide_thumb(word: u32) -> Vec<Fault> {
    const NOP: u32 = 0xf3af_8000;
    let with_operation = |operation: u32| word & !(15 << 21) | operation << 21;
    let is_arithmetic = word >> 25 == 0x75 || word & 0xfa00_8000 == 0xf000_0000;
    let condition = word >> 22 & 15;
    match word >> 21 & 15 {
        // ADC and SBC become ADD and SUB.
        0b1010 if is_arithmetic => vec![(DROPS, with_operation(0b1000))],
        0b1011 if is_arithmetic => vec![(DROPS, with_operation(0b1101))],
        // RRX becomes LSR.
        _ if word & 0xffef_70f0 == 0xea4f_0030 => vec![(DROPS, word ^ 0x60)],
        // UMAAL becomes UMULL.
        _ if word & 0xfff0_00f0 == 0xfbe0_0060 => vec![(DROPS, word ^ 0x0040_0060)],
        // BIC of the lowest bit.
        _ if word & 0xffe0_f0ff == 0xf020_0001 => vec![(KEEPS, word ^ 1)],
        // A conditional branch. No kernel is so long that the offset's high bits differ from its sign.
        _ if word & 0xf800_d000 == 0xf000_8000 && condition < 14 => {
            let always = word & !(15 << 22) | ((word >> 26 & 1) * (15 << 22)) | 0x3800;
            let boundary = (condition == HIGHER_OR_SAME).then(|| (BOUNDARY, word + (6 << 22)));
            [(NEVER, NOP), (ALWAYS, always)]
                .into_iter()
                .chain(boundary)
                .collect()
        }
        _ => vec![],
    }
}

fn compressed_risc_v(word: u32) -> Vec<Fault> {
    // C.BEQZ and C.BNEZ become C.NOP, or each other.
    if word & 0xc003 == 0xc001 {
        vec![(NEVER, 1), (INVERTED, word ^ 0x2000)]
    } else if word & 0xfc7f == 0x9879 {
        // C.ANDI with −2.
        vec![(KEEPS, word | 4)]
    } else {
        vec![]
    }
}

fn risc_v(word: u32) -> Vec<Fault> {
    const NOP: u32 = 0x13;
    const OPERANDS: u32 = 0x01ff_8000;
    if word & 0xfe00_707f == 0x3033 {
        // SLTU compares zero with itself.
        vec![(DROPS, word & !OPERANDS)]
    } else if word & 0xfff0_707f == 0x01f0_5013 {
        // SRLI by 31 shifts zero.
        vec![(DROPS, word & !0xf_8000)]
    } else if word & 0xfff0_707f == 0xffe0_7013 {
        // ANDI with −2.
        vec![(KEEPS, word | 1 << 20)]
    } else if word & 0x7f == 0x63 {
        // A branch becomes BEQ of zero with itself. BGEU becomes BLTU with its operands swapped.
        let (plain, swapped) = (
            word & !OPERANDS & !0x7000,
            (word >> 5 & 0xf_8000) | (word & 0xf_8000) << 5,
        );
        let boundary = (word >> 12 & 7 == 7).then_some((BOUNDARY, plain | swapped | 0x6000));
        [(NEVER, NOP), (ALWAYS, plain)]
            .into_iter()
            .chain(boundary)
            .collect()
    } else {
        vec![]
    }
}
