//! The price of each Thumb instruction, by the table in docs/performance.md. The bit patterns are
//! those of the ARMv7-M Architecture Reference Manual, chapter A5.

/// A core's timings, with no wait states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    M0Plus,
    M3,
    M4,
    /// RISC-V cores differ too much for one table, so each instruction counts as one.
    Instructions,
}

enum Kind {
    /// The register loaded, and a mask of those that form its address.
    Load {
        into: u16,
        address: u16,
    },
    Store {
        has_index: bool,
    },
    /// Its price on the Cortex-M3, whose multiplier is narrow.
    Multiply(u32),
    Call,
    Fixed(u32),
}

impl Model {
    /// The cycles that a branch adds if it is taken.
    pub fn taken_branch(self) -> u64 {
        match self {
            Self::Instructions => 0,
            Self::M0Plus => 1,
            Self::M3 | Self::M4 => 2,
        }
    }

    /// The cycles of the first `instructions` of `code`, with no branch taken.
    pub fn price(self, code: &[u8], instructions: u64) -> u64 {
        if self == Self::Instructions {
            return instructions;
        }
        let mut halves = code.as_chunks().0.iter().copied().map(u16::from_le_bytes);
        let mut half = || halves.next().unwrap_or_default();
        let (is_m0, mut just_loaded, mut cycles) = (self == Self::M0Plus, None, 0);
        for _ in 0..instructions {
            let kind = match half() {
                first @ 0xe800.. => wide(first, half()),
                only => narrow(only),
            };
            let previous = just_loaded.take();
            cycles += u64::from(match kind {
                Kind::Load { into, address } => {
                    just_loaded = Some(into);
                    let overlaps = previous.is_some_and(|register| address >> register & 1 == 0);
                    if overlaps && !is_m0 { 1 } else { 2 }
                }
                Kind::Store { has_index } if has_index || is_m0 => 2,
                Kind::Multiply(price) if self == Self::M3 => price,
                Kind::Call if is_m0 => 2,
                Kind::Fixed(price) => price,
                _ => 1,
            });
        }
        cycles
    }
}

fn transfer(is_load: bool, into: u16, base: u16, index: Option<u16>) -> Kind {
    let address = 1 << base | index.map_or(0, |index| 1 << index);
    let has_index = index.is_some();
    if is_load {
        Kind::Load { into, address }
    } else {
        Kind::Store { has_index }
    }
}

fn narrow(bits: u16) -> Kind {
    const SP: u16 = 13;
    const PC: u16 = 15;
    let (register, is_load) = (|at: u16| bits >> at & 7, bits & 0x0800 != 0);
    match bits >> 8 {
        0x48..=0x4f => transfer(true, register(8), PC, None),
        0x50..=0x5f => transfer(bits >= 0x5600, register(0), register(3), Some(register(6))),
        0x60..=0x8f => transfer(is_load, register(0), register(3), None),
        0x90..=0x9f => transfer(is_load, register(8), SP, None),
        // PUSH and POP, then STM and LDM.
        0xb4 | 0xb5 | 0xbc | 0xbd => Kind::Fixed(1 + (bits & 0x1ff).count_ones()),
        0xc0..=0xcf => Kind::Fixed(1 + (bits & 0xff).count_ones()),
        _ => Kind::Fixed(1),
    }
}

fn wide(first: u16, second: u16) -> Kind {
    let base = first & 15;
    match first >> 4 {
        // LDM and STM; then exclusive accesses and table branches; then LDRD and STRD.
        0xe80..=0xe9f if first & 0x40 == 0 => Kind::Fixed(1 + second.count_ones()),
        0xe84 | 0xe85 | 0xe8c | 0xe8d => Kind::Fixed(1),
        0xe80..=0xe9f => Kind::Fixed(3),
        // VMOV of two registers; then VLDR and VSTR, of one word or two; then VLDM and VSTM.
        0xec4 | 0xec5 => Kind::Fixed(2),
        0xed0..=0xedf if first & 0x20 == 0 => Kind::Fixed(2 + u32::from(second >> 8 & 1)),
        0xec0..=0xedf => Kind::Fixed(1 + u32::from(second & 0xff)),
        0xf00..=0xf7f if second & 0xd000 == 0xd000 => Kind::Call,
        0xf80..=0xf9f => {
            let has_index = first & 0x80 == 0 && base != 15 && second & 0x0fc0 == 0;
            let index = has_index.then_some(second & 15);
            transfer(first & 0x10 != 0, second >> 12, base, index)
        }
        // MLA and MLS; SMULL and UMULL; SMLAL and UMLAL; the divisions.
        0xfb0 if second >> 12 != 15 => Kind::Multiply(2),
        0xfb8 | 0xfba => Kind::Multiply(5),
        0xfbc | 0xfbe => Kind::Multiply(7),
        0xfb9 | 0xfbb => Kind::Fixed(7),
        _ => Kind::Fixed(1),
    }
}

#[cfg(test)]
mod tests {
    use super::Model;

    #[test]
    fn instructions_cost_what_the_table_says() {
        // The encodings are the GNU assembler's. The prices are for the M4, the M3 and the M0+.
        for (text, code, prices) in [
            ("adds r0, r1", "4018", &[1, 1, 1][..]),
            ("ldr r0, [r1]; ldr r2, [sp, #4]", "0868019a", &[3, 3, 4]),
            ("ldr r0, [r1]; ldrb r2, [r3, r0]", "08681a5c", &[4, 4, 4]),
            (
                "ldr r8, [r1]; ldr r2, [r8, #4]",
                "d1f80080d8f80420",
                &[4, 4],
            ),
            ("str r0, [r1, #4]", "4860", &[1, 1, 2]),
            (
                "str r0, [r1, r2]; str r8, [r1, r2]",
                "885041f80280",
                &[4, 4],
            ),
            ("str r8, [r1], #4", "41f8048b", &[1, 1]),
            ("ldrd r0, r1, [r2]", "d2e90001", &[3, 3]),
            (
                "push {r4-r7, lr}; ldm r0!, {r1, r2}",
                "f0b506c8",
                &[9, 9, 9],
            ),
            ("stm r0, {r1-r12}", "80e8fe1f", &[13, 13]),
            (
                "umull r0, r1, r2, r3; umlal r0, r1, r2, r3",
                "a2fb0301e2fb0301",
                &[2, 12],
            ),
            (
                "mla r0, r1, r2, r3; mul r8, r1, r2",
                "01fb023001fb02f8",
                &[2, 3],
            ),
            ("udiv r0, r1, r2", "b1fbf2f0", &[7, 7]),
            ("bl .", "fff7feff", &[1, 1, 2]),
            (
                "umaal r0, r1, r2, r3; vmov s0, r1",
                "e2fb630100ee101a",
                &[2],
            ),
            (
                "vmov r0, r1, s0, s1; vldr s0, [r0]; vpush {d8}",
                "51ec100a90ed000a2ded028b",
                &[7],
            ),
        ] {
            let (code, count) = (hex::decode(code).unwrap(), text.split(';').count() as u64);
            let found =
                [Model::M4, Model::M3, Model::M0Plus].map(|model| model.price(&code, count));
            assert_eq!(found[..prices.len()], *prices, "{text}");
        }
    }
}
