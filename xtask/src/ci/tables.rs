//! Tables of a real size, from the CSV file to the emulated Cortex-M4's answer.

use std::{fs, path::Path};

use anyhow::{Result, ensure};

use crate::{
    harness::{Harness, Variant},
    prover::{self, Proved, Table},
    shell::{public_folder, scratch},
};

/// A query with its true answer, and a value and a range of rows that are close but false.
struct Trial<'a> {
    query: &'a [&'a str],
    opening: &'a str,
    right: &'a str,
    wrong: &'a str,
    other_rows: &'a str,
}

const RAIN: Trial = Trial {
    query: &["--sum", "precipitation"],
    opening: "compact",
    right: "4426",
    wrong: "4426.1",
    other_rows: "2..1461",
};
const WEATHER: [Trial; 4] = [
    RAIN,
    Trial {
        opening: "zeromorph",
        ..RAIN
    },
    Trial {
        query: &["--sum", "precipitation*wind"],
        right: "18945.52",
        wrong: "18945.51",
        ..RAIN
    },
    Trial {
        query: &["--sum", "precipitation", "--rows", "31..60"],
        right: "92.3",
        wrong: "92.4",
        other_rows: "31..61",
        ..RAIN
    },
];
const POWER: Trial = Trial {
    query: &["--sum", "\"Sonstige Konventionelle [MWh]\""],
    opening: "compact",
    right: "95042",
    wrong: "95043",
    other_rows: "0..35615",
};

pub fn published() -> Result<()> {
    let folder = public_folder()?.join("csv");
    let weather = folder.join("seattle-weather.csv");
    examine(&weather, None, (",10.9,", ",10.8,"), &WEATHER)?;
    let grid = folder.join("smard_lu_2024.csv");
    examine(&grid, Some(16), (";3,0;0,0;", ";3,0;0,25;"), &[POWER])
}

pub fn million_rows() -> Result<()> {
    const LOG_ROWS: u8 = 20;
    let numbers = || (0..1_u64 << LOG_ROWS).map(|row| row * row % 1009);
    let path = scratch("tables")?.join("million.csv");
    let cells: String = numbers().map(|number| format!("{number}\n")).collect();
    fs::write(&path, format!("count\n{cells}"))?;
    let sum: u64 = numbers().sum();
    let claim = Trial {
        query: &["--sum", "count"],
        opening: "compact",
        right: &sum.to_string(),
        wrong: &(sum + 1).to_string(),
        other_rows: "2..1048576",
    };
    examine(&path, Some(LOG_ROWS), ("\n4\n", "\n5\n"), &[claim])
}

/// Each proof must pass on the host and the device, and fail on both with another value, another
/// range, or the table that `edit` makes by changing one cell.
fn examine(file: &Path, log_size: Option<u8>, edit: (&str, &str), claims: &[Trial]) -> Result<()> {
    let table = Table::commit(&prover::build()?, file, log_size)?;
    let edited = table.folder.join("edited.csv");
    let text = fs::read_to_string(file)?;
    fs::write(&edited, text.replacen(edit.0, edit.1, 1))?;
    let edited = table.commit_another(&edited)?;

    let mut cases = Vec::new();
    for claim in claims {
        let Trial { query, right, .. } = *claim;
        let Proved { sum, proof } =
            table.prove(&[query, &["--opening", claim.opening]].concat())?;
        ensure!(sum == right, "{query:?} gives {sum}, not {right}");
        println!("{} gives {sum}, {}", query.join(" "), claim.opening);
        let other_rows = [&query[..2], &["--rows", claim.other_rows]].concat();
        for (is_true, case) in [
            (true, table.case(query, right, &proof)?),
            (false, table.case(query, claim.wrong, &proof)?),
            (false, table.case(&other_rows, right, &proof)?),
            (false, edited.case(query, right, &proof)?),
        ] {
            let is_accepted = case.verdict == "accept";
            ensure!(is_accepted == is_true, "{}: {}", case.name, case.verdict);
            cases.push(case);
        }
    }
    Harness::build(Variant::DEFAULT)?.check(&cases).map(drop)
}
