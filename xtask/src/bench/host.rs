//! Runs the jobs of benchmarks/host, each in a process of its own.

use std::{env::consts, fs, path::PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::cmd;

use crate::shell::{processors, scratch, sh};

pub struct Host {
    /// Holds the programs, and the files that the jobs pass to each other.
    folder: PathBuf,
}

impl Host {
    pub fn build() -> Result<Self> {
        let host = Self {
            folder: scratch("bench")?,
        };
        host.compile("--manifest-path benchmarks/host/Cargo.toml")?;
        Ok(host)
    }

    /// The `fold-dcs` command, which the `csv` job runs.
    pub fn build_command(&self) -> Result<()> {
        self.compile("--package fold-dcs-prover --bin fold-dcs")
    }

    fn compile(&self, what: &str) -> Result<()> {
        let (what, folder) = (what.split(' '), &self.folder);
        Ok(cmd!(
            sh(),
            "cargo build --quiet --release {what...} --target-dir {folder}"
        )
        .run()?)
    }

    pub fn run(&self, job: &str, log_rows: u8) -> Result<Value> {
        eprintln!("  {job}, 2^{log_rows} rows");
        let (folder, log_rows) = (&self.folder, log_rows.to_string());
        let output = cmd!(
            sh(),
            "{folder}/release/host-bench {job} {log_rows} {folder}"
        )
        .read()?;
        Ok(serde_json::from_str(&output)?)
    }
}

/// The number at a path such as `/prove/cpu` in a job's report.
pub fn figure(report: &Value, path: &str) -> Result<f64> {
    let number = report.pointer(path).and_then(Value::as_f64);
    number.with_context(|| format!("a job's report has no {path}"))
}

/// What the times were measured on.
pub fn machine() -> Result<String> {
    let details = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = details
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "))
        .map_or(consts::ARCH, |(_, model)| model);
    let cores = processors();
    let version = cmd!(sh(), "rustc --version").read()?;
    let version = version.split(' ').nth(1).unwrap_or_default();
    Ok(format!(
        "Measured on {cores} cores of {model}, with Rust {version}."
    ))
}
