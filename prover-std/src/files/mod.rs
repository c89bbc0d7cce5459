//! Files as Unix users expect them.
//!
//! An output replaces its file whole or not at all, through any symbolic link, and keeps its owner
//! and mode where it can. `/dev/stdin`, `/dev/stdout` and `/dev/stderr` are the process's streams as
//! they stand. Every `load` and `save` in this crate works this way.

mod output;
mod place;
mod temporary;

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use output::Output;
pub use place::Place;
pub use temporary::discard_and_exit;

/// Opens a file to read.
pub fn open(path: &Path) -> io::Result<File> {
    match Place::of(path) {
        Ok(Place::Descriptor(0)) => place::duplicate(io::stdin()),
        _ => File::open(path),
    }
}

/// Goes back to where an input started, after `read` has been taken from it, and lets it be read in
/// any order. A pipe is copied to a file without a name in the system's temporary folder.
pub fn rewound(mut file: File, read: &[u8]) -> io::Result<File> {
    if file.stream_position().ok() != Some(read.len() as u64) {
        let copy = tempfile::tempfile()
            .and_then(|mut copy| io::copy(&mut read.chain(file), &mut copy).map(|_| copy));
        file = copy.map_err(|error| {
            let folder = std::env::temp_dir();
            io::Error::new(
                error.kind(),
                format!("copying it to {}: {error}", folder.display()),
            )
        })?;
    }
    file.rewind().map(|()| file)
}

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
    let mut outputs = Vec::new();
    for &(path, bytes) in files {
        outputs.push((
            path,
            bytes,
            Output::create(path).map_err(|cause| at(path, cause))?,
        ));
    }
    // What a stream has taken cannot be taken back, so streams go last.
    outputs.sort_by_key(|(.., output)| matches!(output, Output::Stream(_)));
    for (path, bytes, output) in &outputs {
        output
            .fill(|out| out.write_all(bytes))
            .map_err(|cause| at(path, cause))?;
    }
    (outputs.into_iter())
        .try_for_each(|(path, _, output)| output.finish().map_err(|cause| at(path, cause)))
}

/// Replaces `path` with what `write` produces, or leaves it as it was.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let output = Output::create(path)?;
    output.fill(write)?;
    output.finish()
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::io::ErrorKind;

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
