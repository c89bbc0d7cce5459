//! What a path names, once its symbolic links are followed.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;
/// These work on every system, as they do in a shell, even where `/dev` is missing.
const STANDARD_STREAMS: [&str; 3] = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

/// One spelling of what a path names, whether or not a file is there yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// A descriptor that the process was started with, as `/dev/stdout` and `/dev/fd/1` name 1.
    Descriptor(u32),
    /// An absolute path with no symbolic link in it.
    Path(PathBuf),
}

impl Place {
    /// Follows the symbolic links from `path`, even if the last one dangles.
    ///
    /// # Errors
    ///
    /// If the file's folder does not exist, or the links form a loop.
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            if let Some(number) = STANDARD_STREAMS
                .iter()
                .position(|name| path == Path::new(name))
            {
                return Ok(Self::Descriptor(number as u32));
            }
            let absolute = std::path::absolute(&path)?;
            let is_folder = absolute.as_os_str().as_encoded_bytes().ends_with(b"/");
            let parts = absolute
                .parent()
                .zip(absolute.file_name())
                .filter(|_| !is_folder);
            let (folder, name) = parts.ok_or_else(|| {
                io::Error::new(ErrorKind::InvalidInput, "this is not a file's name")
            })?;
            let folder = fs::canonicalize(folder).map_err(|error| {
                io::Error::new(
                    error.kind(),
                    format!("its folder cannot be opened: {error}"),
                )
            })?;
            let lists_descriptors = |list| fs::canonicalize(list).is_ok_and(|list| list == folder);
            if let Some(Ok(number)) = name.to_str().map(str::parse)
                && ["/dev/fd", "/proc/self/fd"]
                    .into_iter()
                    .any(lists_descriptors)
            {
                return Ok(Self::Descriptor(number));
            }
            match fs::read_link(folder.join(name)) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::Path(folder.join(name))),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

/// A standard stream as a file that shares its position. Opening it by name would start afresh.
#[cfg(not(windows))]
pub(super) fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
pub(super) fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}
