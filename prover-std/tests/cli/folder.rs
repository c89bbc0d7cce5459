//! A scratch folder to run commands in, and what they answer.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_fold-dcs");

/// A path from the top of the repository.
pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

pub fn sample(name: &str) -> PathBuf {
    in_repository("prover-std/tests/samples").join(name)
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `t.csv` and its commitment file, `t.commit`.
    pub fn with_table(table: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("t.csv", table);
        folder.done("commit t.csv -o t.commit");
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&self.read(name)).unwrap()
    }

    /// Compares a file with its copy in `tests/snapshots`, which `UPDATE_SNAPSHOTS=1` rewrites.
    #[track_caller]
    pub fn assert_snapshot(&self, file: &str, name: &str) {
        let path = in_repository(&format!("prover-std/tests/snapshots/{name}.snap"));
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&path, self.read(file)).unwrap();
        }
        assert_eq!(self.text(file), fs::read_to_string(path).unwrap(), "{name}");
    }

    /// Copies a file in, under its own name.
    pub fn take(&self, path: &Path) {
        let contents = fs::read(path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
        self.write(path.file_name().unwrap().to_str().unwrap(), contents);
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// Runs `fold-dcs` with arguments quoted as for a shell.
    pub fn run(&self, arguments: &str) -> Answer {
        let words = shlex::split(arguments).unwrap();
        self.answer(Command::new(BINARY).args(words), arguments)
    }

    /// Runs a command that must succeed.
    #[track_caller]
    pub fn done(&self, arguments: &str) -> Answer {
        let answer = self.run(arguments);
        answer.done();
        answer
    }

    /// Runs a script, with `fold-dcs` on its path.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Answer {
        let folder = Path::new(BINARY).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        self.answer(shell.args(["-c", script]).env("PATH", path), script)
    }

    pub fn answer(&self, command: &mut Command, name: &str) -> Answer {
        let output = command.current_dir(&self.0).output().unwrap();
        Answer {
            command: name.chars().take(300).collect(),
            status: output.status.code(),
            output: String::from_utf8(output.stdout).unwrap(),
            errors: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Proves a query about `t.csv` into `proof`, and returns the answer.
    #[track_caller]
    pub fn prove(&self, query: &str) -> String {
        let proved = self.run(&format!("prove t.csv {query} --proof proof --json"));
        proved.done().json()["sum"].as_str().unwrap().into()
    }

    /// Checks `proof` against `t.commit`.
    pub fn verify(&self, query_and_value: &str) -> Answer {
        self.run(&format!(
            "verify --commitment t.commit --proof proof {query_and_value}"
        ))
    }

    /// Checks that a query has this answer, and that its proof is accepted.
    #[track_caller]
    pub fn assert_answer(&self, query: &str, answer: &str) {
        assert_eq!(self.prove(query), answer, "{query}");
        self.verify(&format!("{query} --value {answer}")).done();
    }
}

#[derive(Debug)]
pub struct Answer {
    pub command: String,
    /// Absent if a signal ended the command.
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

impl Answer {
    #[track_caller]
    pub fn exits_with(&self, status: i32) -> &Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn done(&self) -> &Self {
        self.exits_with(0)
    }

    #[track_caller]
    pub fn rejected(&self) -> &Self {
        self.exits_with(1)
    }

    /// Wrong usage or unreadable input, for this cause.
    #[track_caller]
    pub fn refused(&self, cause: &str) -> &Self {
        self.exits_with(2).warns(cause)
    }

    #[track_caller]
    pub fn says(&self, words: &str) -> &Self {
        assert!(self.output.contains(words), "no {words:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn warns(&self, words: &str) -> &Self {
        assert!(self.errors.contains(words), "no {words:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("{self:#?}"))
    }
}
