//! Reading files within limits, and writing them without losing any.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fold_dcs_prover::files::{self, Place, WriteError};
use fold_dcs_prover::query::Commitments;

use super::report::{leave_stdout_to_data, warn};

/// Above any key, statement or proof that is well formed.
pub(super) const MAX_MESSAGE_BYTES: u64 = 1 << 20;

pub(super) const INSECURE: &str =
    "this setup was made from a seed, so anyone can forge proofs for it";

/// The name that the library knows an input by: `-` is standard input.
pub(super) fn input(path: &Path) -> &Path {
    dash_as("/dev/stdin", path)
}

/// The name that the library knows an output by: `-` is standard output.
pub(super) fn output(path: &Path) -> &Path {
    dash_as("/dev/stdout", path)
}

fn dash_as<'a>(stream: &'a str, path: &'a Path) -> &'a Path {
    if path.as_os_str() == "-" {
        Path::new(stream)
    } else {
        path
    }
}

/// How a report on an output starts.
pub(super) fn wrote(path: &Path) -> String {
    format!("Wrote {}", dash_as("to standard output", path).display())
}

/// Puts a file's name before an error.
pub(super) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T, E: Into<anyhow::Error>> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(Into::into)
            .with_context(|| input(path).display().to_string())
    }
}

/// Every file that a command reads is opened here, but for setups.
pub(super) fn open(path: &Path) -> Result<File> {
    files::open(input(path)).in_file(path)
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
    read_start(&open(path)?).in_file(path)
}

pub(super) fn read_start(file: &File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(MAX_MESSAGE_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) fn read_commitments(path: &Path) -> Result<Commitments> {
    Commitments::read(open(path)?).in_file(path)
}

/// As [`read_commitments`], for a command that has no setup file to be warned by.
pub(super) fn read_commitments_to_trust(path: &Path) -> Result<Commitments> {
    read_commitments(path).inspect(|pinned| warn_if_insecure(pinned.is_insecure(), path))
}

pub(super) fn warn_if_insecure(is_insecure: bool, path: &Path) {
    if is_insecure {
        warn(format!("{}: {INSECURE}", input(path).display()));
    }
}

/// Writes files that belong together. None is replaced until all are complete on disk.
pub(super) fn write_all(outputs: &[(&Path, &[u8])]) -> Result<(), WriteError> {
    let outputs = outputs.iter().map(|&(path, bytes)| (output(path), bytes));
    files::write_all(&Vec::from_iter(outputs))
}

/// Refuses, before any work, an output that has no folder or would replace another of the files,
/// and a standard stream that is named twice. If an output is standard output, the report is not.
pub(super) fn check_outputs(
    outputs: &[Option<&PathBuf>],
    inputs: &[Option<&PathBuf>],
) -> Result<()> {
    let outputs = Vec::from_iter(outputs.iter().flatten().map(|path| output(path)));
    let inputs = Vec::from_iter(inputs.iter().flatten().map(|path| input(path)));
    let naming = |paths: &[&Path], descriptor| {
        let places = paths.iter().filter_map(|path| Place::of(path).ok());
        places
            .filter(|place| *place == Place::Descriptor(descriptor))
            .count()
    };
    if naming(&outputs, 1) > 0 {
        leave_stdout_to_data();
    }
    ensure!(
        naming(&outputs, 1) <= 1,
        "only one output can go to standard output"
    );
    ensure!(
        naming(&inputs, 0) <= 1,
        "only one input can come from standard input"
    );

    let mut others = Vec::from_iter(inputs.into_iter().map(|path| (path, "reads")));
    for output in outputs {
        ensure!(
            !output.is_dir(),
            "{}: this is a folder; name a file to write",
            output.display()
        );
        let place = Place::of(output).in_file(output)?;
        for (other, verb) in &others {
            let is_same = match output.exists() {
                // A device or a pipe is written to, not replaced.
                true => {
                    output.is_file()
                        && other.is_file()
                        && same_file::is_same_file(output, other).unwrap_or(false)
                }
                false => Place::of(other).is_ok_and(|other| other == place),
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
