//! Runs the `fold-dcs` command on a table, as a user would.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::{Cmd, cmd};

use crate::{
    ci, install,
    shell::{root, scratch, sh, sh_in},
    vectors::{self, Case},
};

/// The project's own table, relative to the checkout's root.
pub const READINGS: &str = "examples/data/readings.csv";

/// Builds `fold-dcs`, and returns its path.
pub fn build() -> Result<PathBuf> {
    Ok(build_programs()?.join("fold-dcs"))
}

/// Builds the host's programs, and returns their folder. With the whole workspace and an example
/// selected, Cargo picks the same features as for the tests, so no dependency is built twice.
pub fn build_programs() -> Result<PathBuf> {
    // blst is written in C and assembly.
    install::program("cc", "gcc")?;
    let build = cmd!(sh(), "cargo build --locked --workspace --target-dir target");
    build.args(["--bin=fold-dcs", "--example=cases"]).run()?;
    Ok(root().join("target/debug"))
}

/// Fails unless the checkout's generated `file` is the same as the `fresh` one.
pub fn is_current(file: &str, fresh: &Path) -> Result<()> {
    ensure!(
        sh().read_file(file)? == sh().read_file(fresh)?,
        "{file} is out of date; replace it with {}",
        fresh.display()
    );
    Ok(())
}

/// A table and its commitment file, in a folder of their own.
pub struct Table {
    program: PathBuf,
    source: PathBuf,
    /// The folder of a setup and its key, in place of the built-in ceremony.
    setup: Option<PathBuf>,
    pub folder: PathBuf,
}

/// The answer to a query, as an exact decimal, and its proof.
pub struct Proved {
    pub sum: String,
    pub proof: Vec<u8>,
}

impl Table {
    /// Commits to `source` with the `fold-dcs` at `program`, on the built-in ceremony or on a new
    /// setup of 2^`log_size` powers.
    pub fn commit(program: &Path, source: impl AsRef<Path>, log_size: Option<u8>) -> Result<Self> {
        let mut table = Self::at(program, source.as_ref())?;
        if let Some(size) = log_size {
            let make = format!("setup --log-size {size} -o own.setup");
            table.fold_dcs(&make).read()?;
            table.setup = Some(table.folder.clone());
            table.with_setup("key -o own.key").read()?;
        }
        table.committed()
    }

    /// Commits to another file on the same setup.
    pub fn commit_another(&self, source: &Path) -> Result<Self> {
        let mut table = Self::at(&self.program, source)?;
        table.setup.clone_from(&self.setup);
        table.committed()
    }

    fn at(program: &Path, source: &Path) -> Result<Self> {
        // Steps of CI run side by side, so each has its own folder.
        let step = env::var(ci::STEP).unwrap_or_default();
        let stem = source.file_stem().unwrap_or_default().display();
        let name = format!("tables/{step}/{stem}");
        // `fold-dcs` refuses to replace an earlier run's setup.
        fs::remove_dir_all(scratch(&name)?)?;
        Ok(Self {
            program: program.to_owned(),
            source: root().join(source),
            setup: None,
            folder: scratch(&name)?,
        })
    }

    fn committed(self) -> Result<Self> {
        let commit = self.with_setup("commit -o table.commit");
        commit.arg(&self.source).read()?;
        Ok(self)
    }

    /// `fold-dcs` with these words, in the table's folder.
    pub fn fold_dcs(&self, words: &str) -> Cmd<'static> {
        sh_in(&self.folder)
            .cmd(&self.program)
            .args(words.split(' '))
    }

    fn with_setup(&self, words: &str) -> Cmd<'static> {
        self.fold_dcs(words).args(self.own("setup"))
    }

    /// The option that names the table's own setup or key, if it has one.
    fn own(&self, kind: &str) -> Option<String> {
        let folder = self.setup.as_ref()?.display();
        Some(format!("--{kind}={folder}/own.{kind}"))
    }

    pub fn prove(&self, options: &[&str]) -> Result<Proved> {
        let prove = self.with_setup("prove --json --proof made.proof");
        let report: Value = serde_json::from_str(&prove.arg(&self.source).args(options).read()?)?;
        let sum = report["sum"].as_str().context("`prove` printed no sum")?;
        Ok(Proved {
            sum: sum.to_owned(),
            proof: fs::read(self.folder.join("made.proof"))?,
        })
    }

    /// The claim that `query` gives `value`, built from the commitment file alone. The case's
    /// verdict is the host's.
    pub fn case(&self, query: &[&str], value: &str, proof: &[u8]) -> Result<Case> {
        let vector = self.folder.join("case.json");
        fs::write(self.folder.join("offered.proof"), proof)?;
        fs::write(&vector, "")?;
        let verify = self
            .fold_dcs("verify --commitment table.commit --proof offered.proof --vector case.json")
            .args(self.own("key"))
            .args(query)
            .args(["--value", value])
            .ignore_status();
        let output = verify.output()?;
        ensure!(
            matches!(output.status.code(), Some(0 | 1)),
            "`{verify}` failed: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        let case = vectors::read(&vector)?.pop().context("there is no case")?;
        ensure!(
            output.status.success() == (case.verdict == "accept"),
            "`{verify}` has an exit status that contradicts its verdict"
        );
        Ok(Case {
            name: format!("{} = {value}", query.join(" ")),
            ..case
        })
    }

    /// Writes constants for totals of `column` over any rows, and returns the file's path.
    pub fn constants(&self, column: &str, file: &str) -> Result<PathBuf> {
        let words = "constants --commitment table.commit --any-rows";
        let options = ["--sum", column, "--prefix", column, "-o", file];
        self.fold_dcs(words).args(options).read()?;
        Ok(self.folder.join(file))
    }
}
