//! The bytes of a message: its number, compressed points, and scalars. Nothing stores them.
//!
//! Messages are numbered from 0 in the order sent, so the prover's are even.

use bls12_381::Scalar;
use blstrs::G1Affine;

const POINT: usize = 48;
const SCALAR: usize = 32;

/// Why a party did not take a message. Except after [`Unsendable`](Self::Unsendable), the party is
/// as it was, and still waits for the right one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MessageError {
    /// It was repeated, reflected or sent early. Messages count from 0, in both directions together.
    #[error("message {number} is out of turn: message {expected} is next")]
    #[non_exhaustive]
    OutOfTurn {
        /// The number that it bears.
        number: u8,
        /// The number that is due.
        expected: u8,
    },
    /// It came after the last one.
    #[error("a message is out of turn: the conversation is over")]
    Finished,
    /// It is too long or too short, perhaps because the parties were set up differently.
    #[error(
        "the message is too {}: it has {length} bytes, and {expected} are due",
        if length > expected { "long" } else { "short" }
    )]
    #[non_exhaustive]
    WrongLength {
        /// Its bytes.
        length: usize,
        /// The bytes that are due.
        expected: usize,
    },
    /// It holds something other than a point of G1's subgroup, or a scalar below r.
    #[error("the message is malformed: there is no valid {what} at byte {offset}")]
    #[non_exhaustive]
    Malformed {
        /// "point" or "scalar".
        what: &'static str,
        /// Where that starts, from 0.
        offset: usize,
    },
    /// The prover's own strategy gave polynomials that cannot be committed to in this round.
    #[error("the prover's strategy gave the wrong number of polynomials, or one of a wrong shape")]
    Unsendable,
}

/// The shape of the message that is due.
#[derive(Clone, Copy)]
pub(super) struct Due {
    /// A run has at most 32 + 6 rounds, so this does not overflow.
    pub(super) number: u8,
    pub(super) points: usize,
    pub(super) scalars: usize,
}

#[derive(Default)]
pub(super) struct Message {
    pub(super) points: Vec<G1Affine>,
    pub(super) scalars: Vec<Scalar>,
}

impl Due {
    pub(super) fn length(self) -> usize {
        1 + POINT * self.points + SCALAR * self.scalars
    }

    pub(super) fn read(self, bytes: &[u8]) -> Result<Message, MessageError> {
        if let Some(&number) = bytes.first().filter(|&&number| number != self.number) {
            let expected = self.number;
            return Err(MessageError::OutOfTurn { number, expected });
        }
        require_length(bytes, self.length())?;
        let first_scalar = 1 + POINT * self.points;
        let point = |bytes: &[u8; POINT]| G1Affine::from_compressed(bytes).into();
        let scalar = |bytes: &[u8; SCALAR]| Scalar::from_bytes(bytes).into();
        Ok(Message {
            points: decode(&bytes[..first_scalar], 1, "point", point)?,
            scalars: decode(bytes, first_scalar, "scalar", scalar)?,
        })
    }
}

impl Message {
    pub(super) fn of_scalars(scalars: Vec<Scalar>) -> Self {
        let points = Vec::new();
        Self { points, scalars }
    }

    pub(super) fn to_bytes(&self, number: u8) -> Vec<u8> {
        let points = self.points.iter().flat_map(G1Affine::to_compressed);
        let scalars = self.scalars.iter().flat_map(Scalar::to_bytes);
        [number].into_iter().chain(points).chain(scalars).collect()
    }
}

pub(super) fn require_length(bytes: &[u8], expected: usize) -> Result<(), MessageError> {
    match bytes.len() {
        length if length == expected => Ok(()),
        length => Err(MessageError::WrongLength { length, expected }),
    }
}

fn decode<T, const N: usize>(
    bytes: &[u8],
    start: usize,
    what: &'static str,
    one: impl Fn(&[u8; N]) -> Option<T>,
) -> Result<Vec<T>, MessageError> {
    let items = bytes[start..]
        .as_chunks()
        .0
        .iter()
        .zip((start..).step_by(N));
    items
        .map(|(item, offset)| one(item).ok_or(MessageError::Malformed { what, offset }))
        .collect()
}
