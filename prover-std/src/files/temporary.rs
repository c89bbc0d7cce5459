//! A file that takes its name only when it is complete, and is otherwise gone.
//!
//! On Linux it has no name while it is written, so not even a kill leaves it behind. Elsewhere, and
//! on file systems that cannot do that, it has a hidden name that [`discard_and_exit`] removes.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::Builder;

/// The hidden names that exist now.
static NAMES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn names() -> MutexGuard<'static, Vec<PathBuf>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes every unfinished output, and calls `exit` before another can be made. A program that
/// ends on a signal does so from an ordinary thread, not from the signal's handler.
pub fn discard_and_exit(exit: impl FnOnce()) {
    let names = names();
    names.iter().for_each(|name| drop(fs::remove_file(name)));
    exit();
}

pub(super) struct Temporary {
    pub(super) file: File,
    name: Option<PathBuf>,
}

impl Temporary {
    pub(super) fn beside(target: &Path) -> io::Result<Self> {
        match nameless::create(folder_of(target)) {
            Some(file) => Ok(Self { file, name: None }),
            None => Self::named(folder_of(target)),
        }
    }

    fn named(folder: &Path) -> io::Result<Self> {
        // Opened here, because `tempfile` would make the file private and name it in errors.
        let (file, name) = with_hidden_name(folder, |name| File::create_new(name))?;
        let name = Some(name);
        Ok(Self { file, name })
    }

    /// Renames the file over `target`, and syncs the folder so that a power cut cannot undo that.
    pub(super) fn persist(mut self, target: &Path) -> io::Result<()> {
        let folder = folder_of(target);
        let name = match self.name.take() {
            Some(name) => name,
            None => with_hidden_name(folder, |name| nameless::link(&self.file, name))?.1,
        };
        fs::rename(self.name.insert(name), target)?;
        // Not every system can open a folder or sync one, and a folder may be write-only.
        match File::open(folder).map_or(Ok(()), |folder| folder.sync_all()) {
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::InvalidInput | ErrorKind::Unsupported
                ) =>
            {
                Ok(())
            }
            result => result,
        }
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if let Some(name) = &self.name {
            // After a rename there is nothing left to remove.
            let _ = fs::remove_file(name);
            names().retain(|other| other != name);
        }
    }
}

fn folder_of(target: &Path) -> &Path {
    target.parent().unwrap_or(target)
}

fn with_hidden_name<T>(
    folder: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, PathBuf)> {
    let mut names = names();
    let made = Builder::new()
        .prefix(".fold-dcs-")
        .suffix(".tmp")
        .make_in(folder, make)?;
    let (made, name) = made.keep()?;
    names.push(name.clone());
    Ok((made, name))
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, OFlags, linkat, open};

    use super::{File, Path, io};

    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, 0o666.into()).ok()?);
        Path::new(&in_proc(&file)).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(
            CWD,
            in_proc(file),
            CWD,
            name,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }

    fn in_proc(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::{ErrorKind, File, Path, io};

    pub fn create(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(ErrorKind::Unsupported.into())
    }
}

#[test]
fn a_hidden_name_is_listed_until_it_is_dropped_or_renamed() {
    let folder = tempfile::tempdir().unwrap();
    let is_ours = |name: &&PathBuf| name.starts_with(&folder) && name.exists();
    let listed = || names().iter().filter(is_ours).count();
    let [dropped, kept] = [(); 2].map(|()| Temporary::named(folder.path()).unwrap());
    assert_eq!(listed(), 2);
    drop(dropped);
    kept.persist(&folder.path().join("kept")).unwrap();
    assert_eq!(listed(), 0);
    let left = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    assert_eq!(Vec::from_iter(left), ["kept"]);
}
