//! `fold-dcs vectors`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::cli::files::{InFile, MIB, read_text, write_all};
use crate::cli::report::Report;
use crate::progress::Progress;
use crate::vectors::{Case, Checked, check, generate};
use crate::words::counted;
use crate::words::quoted;

const MAX_VECTOR_FILE_BYTES: u64 = 256 * MIB;

/// Check conformance vectors, or write the project's own
#[derive(clap::Subcommand)]
#[command(after_help = "Examples:
  fold-dcs vectors check test-vectors/*.json
  fold-dcs vectors generate test-vectors/generated")]
pub(in crate::cli) enum Command {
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
    pub(in crate::cli) fn run(self) -> Result<Report> {
        match self {
            Self::Check { files } => check_files(&files),
            Self::Generate { folder } => write_files(&folder),
        }
    }
}

fn read_cases(path: &Path) -> Result<Vec<Case>> {
    let text = read_text(path, MAX_VECTOR_FILE_BYTES)?;
    let read = || {
        let cases: Vec<Case> = serde_json::from_str(&text)
            .context("not a list of cases with a name, key, statement, proof and verdict")?;
        ensure!(!cases.is_empty(), "there are no cases");
        Ok(cases)
    };
    read().in_file(path)
}

fn check_files(paths: &[PathBuf]) -> Result<Report> {
    let mut cases = Vec::new();
    for path in paths {
        cases.extend(read_cases(path)?.into_iter().map(|case| (path, case)));
    }
    let progress = Progress::start("checking the vectors", cases.len());
    let (mut text, mut failures, mut reproduced) = (String::new(), Vec::<Value>::new(), 0);
    for (path, case) in &cases {
        match check(case) {
            Ok(checked) => reproduced += usize::from(checked == Checked::Reproduced),
            Err(cause) => {
                let (file, reason) = (path.display().to_string(), cause.to_string());
                text += &format!("{file}: {}: {reason}\n", quoted(&case.name));
                failures.push(json!({ "file": file, "name": case.name, "reason": reason }));
            }
        }
        progress.advance(1);
    }
    text += &format!(
        "{} of {} passed, {reproduced} of them with the proof reproduced byte for byte.",
        cases.len() - failures.len(),
        counted(cases.len() as u64, "case")
    );
    let json = json!({ "cases": cases.len(), "reproduced": reproduced, "failures": failures });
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
