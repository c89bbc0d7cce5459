//! A cursor over untrusted bytes. Running out is an error that names the field.

use crate::error::{Error, Fault, Part};

#[derive(Clone)]
pub struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes }
    }

    pub fn bytes(&mut self, count: usize, part: Part) -> Result<&'a [u8], Error> {
        let (taken, rest) = self
            .rest
            .split_at_checked(count)
            .ok_or(part.is(Fault::Truncated))?;
        self.rest = rest;
        Ok(taken)
    }

    pub fn array<const N: usize>(&mut self, part: Part) -> Result<&'a [u8; N], Error> {
        let (taken, rest) = self
            .rest
            .split_first_chunk()
            .ok_or(part.is(Fault::Truncated))?;
        self.rest = rest;
        Ok(taken)
    }

    pub fn u8(&mut self, part: Part) -> Result<u8, Error> {
        self.array(part).copied().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self, part: Part) -> Result<u16, Error> {
        self.array(part).copied().map(u16::from_le_bytes)
    }

    pub fn u64(&mut self, part: Part) -> Result<u64, Error> {
        self.array(part).copied().map(u64::from_le_bytes)
    }

    pub fn magic(&mut self, magic: &[u8; 4], part: Part) -> Result<(), Error> {
        part.require(self.array(part)? == magic, Fault::Unknown)
    }

    /// Runs `read`, and returns the bytes that it took as well.
    pub fn spanned<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<(T, &'a [u8]), Error> {
        let before = self.rest;
        let value = read(self)?;
        let taken = before.len().saturating_sub(self.rest.len());
        Ok((value, before.get(..taken).unwrap_or_default()))
    }

    pub const fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// Checks that `last` ended the input.
    pub fn finish(&self, last: Part) -> Result<(), Error> {
        last.require(self.rest.is_empty(), Fault::FollowedBySpareBytes)
    }
}
