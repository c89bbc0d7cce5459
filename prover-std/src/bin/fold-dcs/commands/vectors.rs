//! `fold-dcs vectors`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use fold_dcs_prover::vectors::{Checked, Vectors, generate};
use fold_dcs_prover::words::{counted, quoted};
use serde_json::json;

use crate::files::{InFile, open, write_all};
use crate::progress::observer;
use crate::report::Report;

/// Check conformance vectors, or write the project's own
#[derive(clap::Subcommand)]
#[command(after_help = "Examples:
  fold-dcs vectors check test-vectors/*.json
  fold-dcs vectors generate test-vectors/generated")]
pub(crate) enum Command {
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
            Self::Check { files } => check_files(&files),
            Self::Generate { folder } => write_files(&folder),
        }
    }
}

fn check_files(paths: &[PathBuf]) -> Result<Report> {
    let read = |path: &PathBuf| Vectors::read(open(path)?).in_file(path);
    let files = paths.iter().map(read).collect::<Result<Vec<_>>>()?;
    let (mut text, mut failures, mut cases, mut reproduced) = (String::new(), Vec::new(), 0, 0);
    let observer = observer(None);
    for (path, vectors) in paths.iter().zip(files) {
        for (name, outcome) in vectors.check(&observer) {
            cases += 1;
            reproduced += usize::from(outcome == Ok(Checked::Reproduced));
            if let Err(reason) = outcome {
                let file = path.display().to_string();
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
