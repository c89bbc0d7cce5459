//! Reading files within limits, and writing them without losing any.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::report::warn;
use crate::file::stage;
use crate::query::commitments::Pinned;
use crate::table::encoding::decode;

pub(super) const MIB: u64 = 1 << 20;

/// Above any key, statement or proof that is well formed.
pub(super) const MAX_MESSAGE_BYTES: u64 = MIB;

const MAX_COMMITMENT_FILE_BYTES: u64 = 16 * MIB;

pub(super) const INSECURE: &str =
    "this setup was made from a seed, so anyone can forge proofs for it";

/// Puts a file's name before an error.
pub(super) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T, E: Into<anyhow::Error>> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(Into::into)
            .with_context(|| path.display().to_string())
    }
}

fn read_start(file: File, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(
        file.metadata()?
            .len()
            .min(most)
            .try_into()
            .unwrap_or(usize::MAX),
    )?;
    file.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A key, statement or proof. Of an overlong one, enough is read for the verifier to refuse it.
pub(super) fn read_message(path: &Path) -> Result<Vec<u8>> {
    File::open(path)
        .and_then(|file| read_start(file, MAX_MESSAGE_BYTES))
        .in_file(path)
}

/// A whole file, unless it is longer than `limit`.
pub(super) fn read_within(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let read = || {
        let too_long = format!("the file passes the limit of {} MiB", limit / MIB);
        let file = File::open(path)?;
        ensure!(file.metadata()?.len() <= limit, too_long);
        // A pipe has no length to ask for.
        let bytes = read_start(file, limit + 1)?;
        ensure!(bytes.len() as u64 <= limit, too_long);
        Ok(bytes)
    };
    read().in_file(path)
}

/// Text that this program wrote, and that an editor or a shell may have saved again.
pub(super) fn read_text(path: &Path, limit: u64) -> Result<String> {
    Ok(decode(read_within(path, limit)?, None).in_file(path)?.text)
}

pub(super) fn read_commitments(path: &Path) -> Result<Pinned> {
    Pinned::from_json(&read_text(path, MAX_COMMITMENT_FILE_BYTES)?).in_file(path)
}

/// As [`read_commitments`], for a command that has no setup file to be warned by.
pub(super) fn read_commitments_to_trust(path: &Path) -> Result<Pinned> {
    let pinned = read_commitments(path)?;
    if pinned.is_insecure {
        warn(format!("{}: {INSECURE}", path.display()));
    }
    Ok(pinned)
}

/// Refuses, before any work, an output that has no folder or would replace another of the files.
pub(super) fn check_outputs(
    outputs: &[Option<&PathBuf>],
    inputs: &[Option<&PathBuf>],
) -> Result<()> {
    let mut others: Vec<_> = inputs
        .iter()
        .flatten()
        .map(|path| (path, "reads"))
        .collect();
    for output in outputs.iter().flatten() {
        ensure!(
            !output.is_dir(),
            "{}: this is a folder; name a file to write",
            output.display()
        );
        let place = place_of(output).in_file(output)?;
        for (other, verb) in &others {
            let is_same = match output.exists() {
                // A device or a pipe is written to, not replaced.
                true => {
                    output.is_file()
                        && other.is_file()
                        && same_file::is_same_file(output, other).unwrap_or(false)
                }
                false => place_of(other).is_ok_and(|other| other == place),
            };
            ensure!(
                !is_same,
                "{}: this output would replace {}, which the command also {verb}; choose another name",
                output.display(),
                other.display()
            );
        }
        others.push((output, "writes"));
    }
    Ok(())
}

/// One spelling of where a file is or would be.
fn place_of(path: &Path) -> Result<PathBuf> {
    let path = std::path::absolute(path)?;
    let (folder, name) = path
        .parent()
        .zip(path.file_name())
        .context("this is not a file's name")?;
    Ok(fs::canonicalize(folder)
        .context("its folder cannot be opened")?
        .join(name))
}

/// Writes files that belong together. None is replaced until all are complete on disk.
pub(super) fn write_all(files: &[(&Path, &[u8])]) -> Result<()> {
    let staged = files
        .iter()
        .map(|&(path, bytes)| Ok((path, stage(path, |out| out.write_all(bytes)).in_file(path)?)));
    let staged = staged.collect::<Result<Vec<_>>>()?;
    staged
        .into_iter()
        .try_for_each(|(path, file)| file.put_in_place().in_file(path))
}
