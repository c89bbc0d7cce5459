//! Reading files within limits, and writing them without losing any.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
pub(super) use fold_dcs_prover::files::write_all;
use fold_dcs_prover::query::Commitments;

use super::report::warn;

/// Above any key, statement or proof that is well formed.
pub(super) const MAX_MESSAGE_BYTES: u64 = 1 << 20;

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

/// Every file that a command reads is opened here, but for setups.
pub(super) fn open(path: &Path) -> Result<File> {
    File::open(path).in_file(path)
}

/// As [`open`], but a file that is longer than `limit` is refused without being read.
pub(super) fn open_within(path: &Path, limit: u64) -> Result<File> {
    let file = open(path)?;
    let (name, mib) = (path.display(), limit >> 20);
    ensure!(
        file.metadata().in_file(path)?.len() <= limit,
        "{name}: the file passes the limit of {mib} MiB"
    );
    Ok(file)
}

/// A key, statement or proof. Of an overlong one, enough is read for the verifier to refuse it.
pub(super) fn read_message(path: &Path) -> Result<Vec<u8>> {
    let (mut start, mut bytes) = (open(path)?.take(MAX_MESSAGE_BYTES), Vec::new());
    start.read_to_end(&mut bytes).in_file(path)?;
    Ok(bytes)
}

pub(super) fn read_commitments(path: &Path) -> Result<Commitments> {
    Commitments::read(open(path)?).in_file(path)
}

/// As [`read_commitments`], for a command that has no setup file to be warned by.
pub(super) fn read_commitments_to_trust(path: &Path) -> Result<Commitments> {
    let pinned = read_commitments(path)?;
    if pinned.is_insecure() {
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
