//! A setup whose powers are loaded only when, and as far as, they are needed.

use std::fs::File;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use blstrs::G1Affine;

use super::{Fault, Origin, Setup, SetupError, format, key_of, read_file};
use crate::progress::Observer;

/// A [`Setup`] whose size and key are known at once, and whose powers are loaded on demand.
///
/// A small table then costs little with a large file. Clones share the powers.
#[derive(Clone, Debug)]
pub struct SetupSource {
    /// It stays open, since a pipe cannot be opened again and a name can pass to another file.
    file: Option<Arc<OpenFile>>,
    log_size: u8,
    origin: Origin,
    key: [u8; 100],
    pub(crate) observer: Observer,
    loaded: Arc<Mutex<Option<Arc<Setup>>>>,
}

#[derive(Debug)]
struct OpenFile {
    path: PathBuf,
    file: Mutex<File>,
}

impl OpenFile {
    fn read<T>(&self, read: impl FnOnce(&File) -> Result<T, Fault>) -> Result<T, SetupError> {
        let file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        read(&file).map_err(|fault| fault.in_file(&self.path))
    }
}

impl SetupSource {
    /// The built-in ceremony, as in [`Setup::ethereum`].
    pub fn ethereum() -> Self {
        let mut bytes = [0; 96];
        let text = "b5bfd7dd8cdeb128843bc287230af38926187075cbfbefa81009a2ce615ac53d\
                    2914e5870cb452d2afaaab24f3499f72185cbfee53492714734429b7b38608e2\
                    3926c911cceceac9a36851477ba4c60b087041de621000edc98edada20c1def2";
        hex::decode_to_slice(text, &mut bytes).expect("96 bytes of hex");
        Self::new(None, 12, Origin::Ceremony, key_of(&bytes))
    }

    /// A file that [`Setup::save`] wrote. Only its header and its length are checked here.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SetupError> {
        Self::from_file(read_file(path.as_ref(), Ok)?, path)
    }

    /// As [`open`](Self::open), for a file that is open already. Errors call it `name`.
    pub fn from_file(file: File, name: impl AsRef<Path>) -> Result<Self, SetupError> {
        let (path, file) = (name.as_ref().into(), file.into());
        let file = Arc::new(OpenFile { path, file });
        file.read(|open| {
            let header = format::Reader::open(open)?;
            let key = key_of(&header.tau_g2.to_compressed());
            Ok(Self::new(
                Some(file.clone()),
                header.log_size,
                header.origin,
                key,
            ))
        })
    }

    fn new(file: Option<Arc<OpenFile>>, log_size: u8, origin: Origin, key: [u8; 100]) -> Self {
        Self {
            file,
            log_size,
            origin,
            key,
            observer: Observer::default(),
            loaded: Arc::default(),
        }
    }

    /// Reports the progress of loading, and of all work with the powers that are loaded later.
    #[must_use]
    pub fn observed_by(self, observer: Observer) -> Self {
        Self { observer, ..self }
    }

    /// Whether a file that starts with these bytes is meant as a setup.
    pub fn recognises(start: &[u8]) -> bool {
        start.starts_with(format::MAGIC)
    }

    /// The setup has 2^`log_size` powers.
    pub fn log_size(&self) -> u8 {
        self.log_size
    }

    /// Where its secret came from.
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// The verifier's key.
    pub fn key(&self) -> [u8; 100] {
        self.key
    }

    /// Checks the whole file for damage, in constant memory.
    pub fn check(&self) -> Result<(), SetupError> {
        let check = |file: &File| {
            let stream = format::Reader::open(file)?.stream(None)?;
            let mut powers = stream.observed_by(&self.observer, "checking the setup").g1;
            powers.try_for_each(|point| point.map(drop))
        };
        self.file.iter().try_for_each(|file| file.read(check))
    }

    /// Some of its powers, in time that does not depend on where they lie. They may be damaged.
    pub(crate) fn window(&self, range: Range<u64>) -> Result<Vec<G1Affine>, SetupError> {
        match &self.file {
            Some(file) => file.read(|file| format::Reader::open(file)?.window(range)),
            None => Ok(self.load(self.log_size)?.powers()
                [range.start as usize..range.end as usize]
                .into()),
        }
    }

    /// At least the first 2^`log_size` powers, or all if there are fewer.
    pub fn load(&self, log_size: u8) -> Result<Arc<Setup>, SetupError> {
        let log_size = log_size.min(self.log_size);
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(setup) = loaded.as_ref().filter(|setup| setup.log_size() >= log_size) {
            return Ok(setup.clone());
        }
        let setup = match &self.file {
            Some(file) => {
                file.read(|file| Setup::load_from(file, Some(log_size), &self.observer))?
            }
            None => Setup::ethereum().observed_by(self.observer.clone()),
        };
        Ok(loaded.insert(Arc::new(setup)).clone())
    }
}

impl From<Setup> for SetupSource {
    fn from(setup: Setup) -> Self {
        let source = Self::new(None, setup.log_size(), setup.0.origin, setup.key());
        Self {
            observer: setup.observer().clone(),
            loaded: Arc::new(Mutex::new(Some(Arc::new(setup)))),
            ..source
        }
    }
}

#[test]
fn the_quick_key_is_the_ceremonys() {
    assert_eq!(SetupSource::ethereum().key(), Setup::ethereum().key());
}
