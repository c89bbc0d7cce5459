//! What a verifier pins: commitments with their shapes, and the file that holds them.

mod contents;
mod file;

pub(crate) use contents::{Data, Pinned, PinnedColumn, fingerprint};
