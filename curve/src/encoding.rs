//! The flags and the first coordinate of a compressed point, in either group.

use super::field::Fp;

const COMPRESSED: u8 = 0x80;
const IDENTITY: u8 = 0x40;
const UPPER_HALF: u8 = 0x20;

pub enum Compressed {
    Identity,
    Finite {
        /// From the first 48 bytes: x in G1, and its imaginary part in G2.
        leading: Fp,
        /// Whether y is the greater of the two roots.
        is_upper_half: bool,
    },
}

impl Compressed {
    /// `None` unless the flags and the coordinate are canonical.
    #[inline(never)]
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let (&first, rest) = bytes.split_first()?;
        if first & (COMPRESSED | IDENTITY) == COMPRESSED {
            Some(Self::Finite {
                leading: Fp::decode(bytes.first_chunk()?, u32::MAX >> 3)?,
                is_upper_half: first & UPPER_HALF != 0,
            })
        } else {
            (first == COMPRESSED | IDENTITY && rest.iter().all(|&byte| byte == 0))
                .then_some(Self::Identity)
        }
    }

    pub fn write(&self) -> [u8; 48] {
        let (mut bytes, flags) = match self {
            Self::Identity => ([0; 48], IDENTITY),
            Self::Finite {
                leading,
                is_upper_half,
            } => (big_endian(leading), UPPER_HALF * u8::from(*is_upper_half)),
        };
        bytes[0] |= COMPRESSED | flags;
        bytes
    }
}

/// What [`Fp::decode`] reads.
pub fn big_endian(element: &Fp) -> [u8; 48] {
    let mut bytes = [0; 48];
    for (bytes, limb) in bytes
        .as_chunks_mut()
        .0
        .iter_mut()
        .rev()
        .zip(element.integer())
    {
        *bytes = limb.to_be_bytes();
    }
    bytes
}
