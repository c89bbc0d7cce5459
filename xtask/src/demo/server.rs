//! The server: the `fold-dcs` command, and a stored log for each of the meter's logs.

use std::{fs, ops::Range, path::PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::Cmd;

use super::sensor::ROWS_IN_A_DAY;
use crate::{
    prover::{self, is_current},
    shell::{scratch, sh_in},
};

const ROWS_IN_A_STATE: Range<usize> = 5..9;

pub struct Server {
    program: PathBuf,
    pub folder: PathBuf,
    /// A row that it reports one watt-hour too high, with a proof that is true of such a table.
    pub altered_row: Option<usize>,
    /// The daily totals that it last sent, in watt-hours.
    pub totals: Vec<i64>,
    /// The log and the rows of the last state that came with a batch.
    progress: (u32, u32),
}

impl Server {
    pub fn new() -> Result<Self> {
        fs::remove_dir_all(scratch("demo")?)?;
        Ok(Self {
            program: prover::build()?,
            folder: scratch("demo")?,
            altered_row: None,
            totals: Vec::new(),
            progress: (0, 0),
        })
    }

    fn fold_dcs(&self, words: &str) -> Cmd<'static> {
        sh_in(&self.folder)
            .cmd(&self.program)
            .args(words.split(' '))
    }

    /// The firmware's generated code must be what the command writes today.
    pub fn check_constants(&self) -> Result<()> {
        let query = "--log-column energy:3 --sum energy --any-totals";
        self.fold_dcs(&format!("constants {query} -o energy.rs"))
            .read()?;
        is_current(
            "examples/logger/src/energy.rs",
            &self.folder.join("energy.rs"),
        )
    }

    /// Stores a batch, and returns its receipt.
    pub fn append(&mut self, log: &str, state: &[u8], batch: &[u8]) -> Result<Vec<u8>> {
        // Made-up readings can be taken again, which would hide that a power cut had lost a state.
        let progress = (
            log.parse()?,
            u32::from_le_bytes(state[ROWS_IN_A_STATE].try_into()?),
        );
        ensure!(
            progress >= self.progress,
            "the meter went back to an earlier state"
        );
        self.progress = progress;
        if !self.folder.join(format!("{log}.db")).exists() {
            self.fold_dcs(&format!("log create {log}.db --column energy:3"))
                .read()?;
        }
        fs::write(self.folder.join("state"), state)?;
        fs::write(self.folder.join("batch"), batch)?;
        let files = "--state state --batch batch --receipt receipt";
        self.fold_dcs(&format!("append --log {log}.db {files} --hints"))
            .read()?;
        Ok(fs::read(self.folder.join("receipt"))?)
    }

    /// Works out `totals` for a log's first days, and returns their proof.
    pub fn prove(&mut self, log: &str, state: &[u8], days: usize) -> Result<Vec<u8>> {
        fs::write(self.folder.join("state"), state)?;
        let mut source = format!("{log}.db --state state");
        if let Some(row) = self.altered_row {
            let mut rows = self.rows(log)?;
            rows[row] += 1;
            let cells = rows
                .iter()
                .map(|&cell| format!("{}\n", kilowatt_hours(cell)));
            fs::write(
                self.folder.join("altered.csv"),
                format!("energy\n{}", String::from_iter(cells)),
            )?;
            source = "altered.csv --decimal point".to_owned();
        }
        let query = format!(
            "--sum energy --per {ROWS_IN_A_DAY} --rows 0..{}",
            days * ROWS_IN_A_DAY
        );
        let prove = format!("prove {source} {query} --hints --proof proof --json");
        let report: Value = serde_json::from_str(&self.fold_dcs(&prove).read()?)?;
        let sums: Vec<String> = serde_json::from_value(report["sums"].clone())?;
        self.totals = sums
            .iter()
            .map(|sum| watt_hours(sum))
            .collect::<Result<_>>()?;
        Ok(fs::read(self.folder.join("proof"))?)
    }

    /// All that a log holds, in watt-hours.
    pub fn rows(&self, log: &str) -> Result<Vec<i64>> {
        self.fold_dcs(&format!("log export {log}.db -o rows.csv"))
            .read()?;
        let text = fs::read_to_string(self.folder.join("rows.csv"))?;
        text.lines().skip(1).map(watt_hours).collect()
    }
}

pub fn kilowatt_hours(watt_hours: i64) -> String {
    format!("{}.{:03}", watt_hours / 1000, watt_hours % 1000)
}

fn watt_hours(text: &str) -> Result<i64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    ensure!(fraction.len() <= 3, "{text} has too many decimals");
    let digits = format!("{whole}{fraction:0<3}");
    digits
        .parse()
        .with_context(|| format!("{text} is no number"))
}
