//! `fold-dcs vectors`.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, process};

use anyhow::{Context, Result};
use fold_dcs_prover::vectors::{Checked, Judgement, Mistake, Subject, Vectors, generate};
use fold_dcs_prover::words::{counted, quoted};
use serde_json::json;

use crate::files::{InFile, open_within, write_all};
use crate::progress::observer;
use crate::report::Report;

/// Judge another verifier by the conformance vectors, check vectors, or write the project's own
#[derive(clap::Subcommand)]
#[command(after_help = "Examples:
  fold-dcs vectors run -- ./my-verifier
  fold-dcs vectors check test-vectors/*.json
  fold-dcs vectors generate test-vectors/generated")]
pub(crate) enum Command {
    /// Judge another verifier, which answers each line of JSON with one
    #[command(after_help = "Examples:
  fold-dcs vectors run -- ./my-verifier
  fold-dcs vectors run test-vectors/forged.json -- python3 verifier.py")]
    Run {
        /// A JSON list of cases [default: the whole suite, which is built in]
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// How long to wait for each reply
        #[arg(long, value_name = "SECONDS", default_value_t = 20)]
        #[arg(value_parser = clap::value_parser!(u64).range(1..))]
        timeout: u64,
        /// The verifier and its arguments, which no shell reads
        #[arg(value_name = "COMMAND", last = true, required = true)]
        command: Vec<OsString>,
    },
    /// Verify each case, and prove it again if it says how
    #[command(after_help = "Example:
  fold-dcs vectors check test-vectors/*.json")]
    Check {
        /// A JSON list of cases
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Write the project's own vector files
    #[command(after_help = "Example:
  fold-dcs vectors generate test-vectors/generated")]
    Generate {
        /// The folder, which is made if need be
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        match self {
            Self::Run {
                files,
                timeout,
                command,
            } => judge(&files, &command, Duration::from_secs(timeout)),
            Self::Check { files } => check_files(&files),
            Self::Generate { folder } => write_files(&folder),
        }
    }
}

fn read_files(paths: &[PathBuf]) -> Result<Vec<(Cow<'_, str>, Vectors)>> {
    let files = paths.iter().map(|path| {
        let vectors = Vectors::read(open_within(path, Vectors::MAX_BYTES)?).in_file(path)?;
        Ok((path.to_string_lossy(), vectors))
    });
    files.collect()
}

fn judge(paths: &[PathBuf], words: &[OsString], patience: Duration) -> Result<Report> {
    let mut files = read_files(paths)?;
    if files.is_empty() {
        files.extend(
            Vectors::built_in()
                .into_iter()
                .map(|(path, cases)| (path.into(), cases)),
        );
    }
    let (program, arguments) = words.split_first().context("there is no command")?;
    let mut command = process::Command::new(program);
    command.args(arguments);
    let mut subject = Subject::start(command, patience)
        .with_context(|| format!("{} could not be started", program.display()))?;
    let judgement = subject.judge(&files, &observer(None));

    let Judgement {
        right,
        skipped,
        wrong,
        ..
    } = &judgement;
    let (mut text, mut mistakes) = (String::new(), Vec::new());
    for Mistake {
        file,
        name,
        is_false_accept,
        reason,
        tests,
        ..
    } in wrong
    {
        let label = if *is_false_accept {
            "FALSE ACCEPT"
        } else {
            "wrong"
        };
        text += &format!("{label}: {file}: {}: {reason}\n  {tests}\n", quoted(name));
        mistakes.push(json!({
            "file": file, "name": name, "false_accept": is_false_accept, "reason": reason, "tests": tests,
        }));
    }
    text += &format!("{right} right, {} wrong, {skipped} skipped.", wrong.len());
    let names = Vec::from_iter(wrong.iter().map(|mistake| &mistake.name));
    let json = json!({ "right": right, "skipped": skipped, "wrong": names, "mistakes": mistakes });
    Ok(match judgement.passed() {
        true => Report::done(text, json),
        false => Report::rejected(text, json),
    })
}

fn check_files(paths: &[PathBuf]) -> Result<Report> {
    let (mut text, mut failures, mut cases, mut reproduced) = (String::new(), Vec::new(), 0, 0);
    let observer = observer(None);
    for (file, vectors) in read_files(paths)? {
        for (name, outcome) in vectors.check(&observer) {
            cases += 1;
            reproduced += usize::from(outcome == Ok(Checked::Reproduced));
            if let Err(reason) = outcome {
                text += &format!("{file}: {}: {reason}\n", quoted(name));
                failures.push(json!({ "file": file, "name": name, "reason": reason }));
            }
        }
    }
    text += &format!(
        "{} of {} passed, {reproduced} of them with the proof reproduced byte for byte.",
        cases - failures.len(),
        counted(cases as u64, "case")
    );
    let json = json!({ "cases": cases, "reproduced": reproduced, "failures": failures });
    Ok(match failures.is_empty() {
        true => Report::done(text, json),
        false => Report::rejected(text, json),
    })
}

fn write_files(folder: &Path) -> Result<Report> {
    fs::create_dir_all(folder).in_file(folder)?;
    let generated = generate();
    let paths = Vec::from_iter(generated.iter().map(|(name, _)| folder.join(name)));
    for inner in paths.iter().filter_map(|path| path.parent()) {
        fs::create_dir_all(inner).in_file(inner)?;
    }
    let files = paths.iter().zip(&generated);
    let files = files.map(|(path, (_, text))| (path.as_path(), text.as_bytes()));
    write_all(&Vec::from_iter(files))?;
    let names = Vec::from_iter(paths.iter().map(|path| path.display().to_string()));
    let text = format!("Wrote {}.", names.join(", "));
    Ok(Report::done(text, json!({ "files": names })))
}
