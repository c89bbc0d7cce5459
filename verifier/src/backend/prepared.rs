//! A key with its Miller loop's lines worked out, and the bytes that it is stored as.

use core::fmt;
use core::pin::Pin;
use core::task::{Context, Poll};

use fold_dcs_curve::lines::{Lines, Refusal, Tracing};

use super::stored::{Checksum, are_canonical, take, take_pair};
use super::{KeyBytes, split_key};
use crate::error::{Error, Fault, Part};
use crate::steps::{finish, yielding};

const MAGIC: [u8; 4] = *b"FDL1";
const LINES_START: usize = MAGIC.len() + size_of::<KeyBytes>();

/// A key for the tuned back end, which is made for 32-bit cores.
///
/// It takes 7 KB, so firmware should keep it in flash: write it with `fold-dcs key --prepared`, and
/// read it with [`include_prepared_key!`](crate::include_prepared_key). A key that arrives at run
/// time is prepared on the device, in a [`KeySlot`].
///
/// # Layout
///
/// It is aligned to four bytes and has no padding. On a little-endian target, its memory is exactly
/// the bytes of [`to_prepared`](Self::to_prepared), which `docs/protocol.md` describes.
#[derive(Clone)]
#[repr(C)]
pub struct PreparedKey {
    magic: [u8; 4],
    pub(super) encoded: KeyBytes,
    pub(super) lines: Lines,
    checksum: u32,
}

const _: () = assert!(size_of::<PreparedKey>() == PreparedKey::PREPARED_LENGTH);

impl PreparedKey {
    /// The length of a prepared key, in bytes.
    pub const PREPARED_LENGTH: usize = 6_828;

    /// Reads and prepares the 100 bytes that `fold-dcs key` writes.
    ///
    /// Returning 7 KB can cost twice that in stack. [`KeySlot::prepare`] works in place.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] unless they hold a point of G2's subgroup other than the identity.
    pub fn from_bytes(key: &[u8]) -> Result<Self, Error> {
        let mut slot = KeySlot::new();
        slot.prepare(key)?;
        Ok(slot.0)
    }

    /// The bytes that `fold-dcs key --prepared` writes. Every later release will read them.
    #[must_use]
    pub fn to_prepared(&self) -> [u8; Self::PREPARED_LENGTH] {
        let mut bytes = [0; Self::PREPARED_LENGTH];
        let mut places = bytes.iter_mut();
        let mut write = |piece: &[u8]| {
            for (byte, place) in piece.iter().zip(&mut places) {
                *place = *byte;
            }
        };
        self.write_body(&mut write);
        write(&self.checksum.to_le_bytes());
        bytes
    }

    /// Checks the version, the length and the checksum of prepared bytes.
    ///
    /// That catches damage, not forgery: the lines are not worked out again, and false ones can make
    /// false proofs pass. Prepared bytes must come from someone you trust, as any key must.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] says which of them is wrong.
    pub const fn check_prepared(bytes: &[u8]) -> Result<(), Error> {
        let fault = match (bytes.first_chunk(), bytes.split_last_chunk()) {
            (Some(magic), _) if u32::from_le_bytes(*magic) != u32::from_le_bytes(MAGIC) => {
                return Err(Part::KeyMagic.is(Fault::Unknown));
            }
            _ if bytes.len() < Self::PREPARED_LENGTH => Fault::Truncated,
            _ if bytes.len() > Self::PREPARED_LENGTH => Fault::FollowedBySpareBytes,
            (_, Some((body, checksum)))
                if Checksum::START.after(body).0 == u32::from_le_bytes(*checksum)
                    && are_canonical(body.split_at(LINES_START).1) =>
            {
                return Ok(());
            }
            _ => Fault::Damaged,
        };
        Err(Part::PreparedKey.is(fault))
    }

    /// Reads the bytes of [`to_prepared`](Self::to_prepared), at compile time if you like.
    ///
    /// # Errors
    ///
    /// As [`check_prepared`](Self::check_prepared), which also says what is taken on trust.
    pub const fn from_prepared(bytes: &[u8]) -> Result<Self, Error> {
        if let Err(error) = Self::check_prepared(bytes) {
            return Err(error);
        }
        let KeySlot(mut key) = KeySlot::new();
        let mut rest = bytes;
        key.magic = take(&mut rest);
        key.encoded = take(&mut rest);
        key.lines.start.x = take_pair(&mut rest);
        key.lines.start.y = take_pair(&mut rest);
        let mut slopes: &mut [_] = &mut key.lines.slopes;
        while let [slope, later @ ..] = slopes {
            *slope = take_pair(&mut rest);
            slopes = later;
        }
        key.checksum = u32::from_le_bytes(take(&mut rest));
        Ok(key)
    }

    /// Whether this was prepared from `key`, the 100 bytes that `fold-dcs key` writes.
    ///
    /// With another key every proof fails its opening. To catch that at build time, write
    /// `const _: () = assert!(PREPARED.is_for(&KEY));`.
    #[must_use]
    pub const fn is_for(&self, key: &[u8; 100]) -> bool {
        let (mut own, mut other) = (self.encoded.as_slice(), key.as_slice());
        while let ([a, own_rest @ ..], [b, other_rest @ ..]) = (own, other)
            && *a == *b
        {
            (own, other) = (own_rest, other_rest);
        }
        own.is_empty()
    }

    fn write_body(&self, write: &mut dyn FnMut(&[u8])) {
        write(&self.magic);
        write(&self.encoded);
        let Lines { start, slopes } = &self.lines;
        for pair in [&start.x, &start.y].into_iter().chain(slopes) {
            for element in [&pair.re, &pair.im] {
                write(element.0.map(u32::to_le_bytes).as_flattened());
            }
        }
    }
}

/// Puts a file that `fold-dcs key --prepared` wrote into the program, as a [`PreparedKey`].
///
/// The path is relative to the source file, as for [`include_bytes!`]. A file that
/// [`PreparedKey::check_prepared`] refuses fails the build.
///
/// ```
/// # macro_rules! include_prepared_key {
/// #     ($path:literal) => { fold_dcs_verifier::include_prepared_key!(
/// #         concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/version-1.prepared")) };
/// # }
/// static KEY: fold_dcs_verifier::PreparedKey = include_prepared_key!("device.prepared");
/// ```
#[macro_export]
macro_rules! include_prepared_key {
    ($path:expr) => {
        const {
            match $crate::PreparedKey::from_prepared(::core::include_bytes!($path)) {
                ::core::result::Result::Ok(key) => key,
                ::core::result::Result::Err(_) => ::core::panic!(
                    "this is not a prepared key, or is damaged: write it with `fold-dcs key --prepared`"
                ),
            }
        }
    };
}

/// Room for one [`PreparedKey`], to prepare a key on the device with no copy on the stack.
///
/// It has the layout of a `PreparedKey` and starts as all zeros, so a static one takes no flash.
///
/// ```
/// use fold_dcs_verifier::{Error, KeySlot, Statement};
///
/// fn check(slot: &mut KeySlot, key: &[u8], statement: &Statement, proof: &[u8])
/// -> Result<(), Error> {
///     statement.verify(slot.prepare(key)?, proof)
/// }
/// ```
#[repr(transparent)]
pub struct KeySlot(PreparedKey);

impl KeySlot {
    /// An empty slot.
    #[must_use]
    #[inline(always)]
    pub const fn new() -> Self {
        Self(PreparedKey {
            magic: [0; 4],
            encoded: [0; size_of::<KeyBytes>()],
            lines: Lines::ZERO,
            checksum: 0,
        })
    }

    /// Prepares the 100 bytes that `fold-dcs key` writes, in place of any key that was here.
    ///
    /// # Errors
    ///
    /// As [`PreparedKey::from_bytes`]. The slot is then empty.
    #[inline(never)]
    pub fn prepare(&mut self, key: &[u8]) -> Result<&PreparedKey, Error> {
        let mut preparation = self.start_preparing(key);
        finish(|| preparation.step())
    }

    /// As [`prepare`](Self::prepare), a step at a time. The slot is empty until the last.
    pub const fn start_preparing<'s, 'k>(&'s mut self, key: &'k [u8]) -> Preparation<'s, 'k> {
        self.0.magic = [0; 4];
        Preparation {
            slot: Some(&mut self.0),
            key,
            tracing: Tracing::NEW,
        }
    }

    /// The key that was last prepared here, unless that failed.
    #[must_use]
    pub fn key(&self) -> Option<&PreparedKey> {
        (self.0.magic == MAGIC).then_some(&self.0)
    }
}

/// A key that is being prepared. Like [`Steps`](crate::Steps), it is stepped or awaited.
#[must_use = "the key is not prepared until a step is ready"]
pub struct Preparation<'s, 'k> {
    /// `None` once it has given its result.
    slot: Option<&'s mut PreparedKey>,
    key: &'k [u8],
    tracing: Tracing,
}

impl<'s> Preparation<'s, '_> {
    /// Does a little more, and at the end gives what [`KeySlot::prepare`] would.
    pub fn step(&mut self) -> Poll<Result<&'s PreparedKey, Error>> {
        let prepared = self.slot.take().ok_or(Error::Finished)?;
        let (encoded, point) = split_key(self.key)?;
        let tracing = self
            .tracing
            .step(point, &mut prepared.lines)
            .map_err(|refusal| {
                Part::KeyPoint.is(match refusal {
                    Refusal::Identity => Fault::Identity,
                    Refusal::Invalid => Fault::InvalidPoint,
                })
            })?;
        if tracing.is_pending() {
            self.slot = Some(prepared);
            return Poll::Pending;
        }
        (prepared.magic, prepared.encoded) = (MAGIC, *encoded);
        let mut checksum = Checksum::START;
        prepared.write_body(&mut |piece| checksum = checksum.after(piece));
        prepared.checksum = checksum.0;
        Poll::Ready(Ok(prepared))
    }
}

impl<'s> Future for Preparation<'s, '_> {
    type Output = Result<&'s PreparedKey, Error>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        yielding(self.step(), context)
    }
}

impl Default for KeySlot {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for KeySlot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("KeySlot").field(&self.key()).finish()
    }
}

impl fmt::Debug for PreparedKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PreparedKey")
            .field("encoded", &self.encoded)
            .finish_non_exhaustive()
    }
}
