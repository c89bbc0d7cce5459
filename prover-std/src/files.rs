//! Writing files so that a killed command or a full disk leaves the old ones whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

/// Why a file could not be written.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
#[non_exhaustive]
pub struct WriteError {
    /// The file.
    pub path: PathBuf,
    /// What the system reported.
    pub cause: io::Error,
}

/// Writes files that belong together. None is replaced until all are complete on disk.
pub fn write_all(files: &[(&Path, &[u8])]) -> Result<(), WriteError> {
    let at = |path: &Path, cause| WriteError {
        path: path.into(),
        cause,
    };
    let mut staged = Vec::new();
    for &(path, bytes) in files {
        let file = stage(path, |out| out.write_all(bytes));
        staged.push((path, file.map_err(|cause| at(path, cause))?));
    }
    (staged.into_iter())
        .try_for_each(|(path, file)| file.put_in_place().map_err(|cause| at(path, cause)))
}

/// Replaces `path` with what `write` produces, or leaves it as it was.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    stage(path, write)?.put_in_place()
}

/// A file that is complete on disk but not yet under its name. Dropping it deletes it.
///
/// For outputs that belong together, stage them all before putting any in place.
#[must_use]
struct Staged(Option<(NamedTempFile, PathBuf)>);

/// Writes the new content of `path` to a hidden file beside it.
///
/// A device or a pipe, such as `/dev/stdout`, cannot be replaced and is written at once.
fn stage(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<Staged> {
    let (target, permissions) = match fs::metadata(path) {
        Ok(old) if !old.is_file() => {
            return fill(&File::create(path)?, write).map(|()| Staged(None));
        }
        Ok(old) if old.permissions().readonly() => {
            return Err(io::Error::new(
                ErrorKind::PermissionDenied,
                "the file is read-only",
            ));
        }
        // Through a symbolic link, it is the file that is replaced and not the link.
        Ok(old) => (fs::canonicalize(path)?, Some(old.permissions())),
        Err(error) if error.kind() == ErrorKind::NotFound => (std::path::absolute(path)?, None),
        Err(error) => return Err(error),
    };
    // Opened here, because `tempfile` would make the file private and name it in errors.
    let temporary = Builder::new()
        .prefix(".fold-dcs-")
        .suffix(".tmp")
        .make_in(target.parent().unwrap_or(&target), |path| {
            File::create_new(path)
        })?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    fill(temporary.as_file(), write)?;
    temporary.as_file().sync_all()?;
    Ok(Staged(Some((temporary, target))))
}

impl Staged {
    /// Renames the file over the old one, in one step.
    fn put_in_place(self) -> io::Result<()> {
        if let Some((temporary, target)) = self.0 {
            temporary.persist(target)?;
        }
        Ok(())
    }
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    write(&mut writer)?;
    writer.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder_with_old_file() -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("file");
        fs::write(&path, "old").unwrap();
        (folder, path)
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let (folder, path) = folder_with_old_file();
        let result = write_atomically(&path, |out| {
            out.write_all(&[7; 100_000])?;
            assert_eq!(fs::read(&path)?, b"old", "what a kill would leave");
            Err(ErrorKind::StorageFull.into())
        });
        assert_eq!(result.unwrap_err().kind(), ErrorKind::StorageFull);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    fn a_staged_file_appears_only_when_put_in_place() {
        let (folder, path) = folder_with_old_file();
        let staged = stage(&path, |out| out.write_all(b"new")).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old");
        staged.put_in_place().unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_survive() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let (folder, path) = folder_with_old_file();
        let link = folder.path().join("link");
        symlink(&path, &link).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        write_atomically(&link, |out| out.write_all(b"new")).unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(
            fs::metadata(&path).unwrap().permissions().mode() & 0o777,
            0o640
        );

        fs::set_permissions(&path, fs::Permissions::from_mode(0o440)).unwrap();
        assert!(write_atomically(&path, |out| out.write_all(b"newer")).is_err());
        assert_eq!(fs::read(&path).unwrap(), b"new");
    }
}
