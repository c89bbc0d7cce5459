//! A public ceremony's file, turned into a setup file without holding either in memory.

use std::io;
use std::path::{Path, PathBuf};

use super::powers::{Origin, Stream};
use super::{Fault, SetupError, format, import, key_of, read_file};
use crate::files;
use crate::progress::Observer;

/// A ceremony's file, in any format that [`Setup::import`](super::Setup::import) takes.
///
/// [`save`](Self::save) reads, checks and writes a stretch of powers at a time, so its memory does
/// not grow with the size.
#[must_use]
pub struct Ceremony {
    path: PathBuf,
    stream: Stream<'static>,
}

impl Ceremony {
    /// Tells the format, and finds the first 2^`log_size` powers, or all. They are not checked yet.
    pub fn open(
        path: impl AsRef<Path>,
        log_size: Option<u8>,
        observer: &Observer,
    ) -> Result<Self, SetupError> {
        let path = path.as_ref().to_owned();
        let stream = read_file(&path, |file| import::read(file, log_size, observer))?;
        Ok(Self { path, stream })
    }

    /// Checks the powers and writes them as a setup file, which [`Setup::load`](super::Setup::load)
    /// reads. If one is wrong, an older file at `path` stays whole, and no new one is left.
    pub fn save(self, path: impl AsRef<Path>) -> Result<(), SetupError> {
        let path = path.as_ref();
        let written = files::write_atomically(path, |out| format::write(self.stream, out));
        written.map_err(|error| match io::Error::downcast::<Fault>(error) {
            Ok(fault) => fault.in_file(&self.path),
            Err(error) => Fault::Io(error).in_file(path),
        })
    }

    /// The setup will have 2^`log_size` powers.
    pub fn log_size(&self) -> u8 {
        self.stream.log_size
    }

    /// Where its secret came from: a ceremony, unless the file is a setup of ours that says otherwise.
    pub fn origin(&self) -> Origin {
        self.stream.origin
    }

    /// The verifier's key, which only a successful [`save`](Self::save) shows to fit the powers.
    pub fn key(&self) -> [u8; 100] {
        key_of(&self.stream.tau_g2.to_compressed())
    }
}
