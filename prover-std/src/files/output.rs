//! One output: a file that is replaced whole or not at all, or a stream that is written as it is.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::place::{Place, duplicate};
use super::temporary::Temporary;

/// Dropping it before [`finish`](Self::finish) leaves an old file as it was, and nothing else.
#[must_use]
pub(super) enum Output {
    Replacement(Temporary, PathBuf),
    /// A device, a pipe or a descriptor.
    Stream(File),
}

impl Output {
    pub(super) fn create(path: &Path) -> io::Result<Self> {
        let target = match Place::of(path)? {
            Place::Path(target) => target,
            Place::Descriptor(1) => return duplicate(io::stdout()).map(Self::Stream),
            Place::Descriptor(2) => return duplicate(io::stderr()).map(Self::Stream),
            // Whoever opened it has already emptied it, or means to keep what it holds.
            Place::Descriptor(_) => {
                return File::options().append(true).open(path).map(Self::Stream);
            }
        };
        let old = match fs::metadata(path) {
            Ok(old) if !old.is_file() => return File::create(path).map(Self::Stream),
            Ok(old) if old.permissions().readonly() => {
                return Err(io::Error::new(
                    ErrorKind::PermissionDenied,
                    "the file is read-only",
                ));
            }
            Ok(old) => Some(old),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let temporary = Temporary::beside(&target)?;
        old.iter().for_each(|old| inherit(&temporary.file, old));
        Ok(Self::Replacement(temporary, target))
    }

    /// Writes all of the content. That of a replacement is then on disk, but not yet under its name.
    pub(super) fn fill(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let (Self::Replacement(Temporary { file, .. }, _) | Self::Stream(file)) = self;
        let mut writer = BufWriter::new(file);
        write(&mut writer)?;
        writer.flush()?;
        match self {
            Self::Replacement(..) => file.sync_all(),
            Self::Stream(_) => Ok(()),
        }
    }

    pub(super) fn finish(self) -> io::Result<()> {
        match self {
            Self::Replacement(temporary, target) => temporary.persist(&target),
            Self::Stream(_) => Ok(()),
        }
    }
}

/// Copies the group, the owner and the mode, as far as the user and the file system may.
fn inherit(file: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Any member may keep the group, but only root may keep another's ownership.
        let _ = fchown(file, None, Some(old.gid()));
        let _ = fchown(file, Some(old.uid()), None);
    }
    let _ = file.set_permissions(old.permissions());
}
