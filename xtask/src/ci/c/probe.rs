//! Runs vectors through the C interface on the Cortex-M4, and holds it to the header's figures.

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::{HEADER, guest};
use crate::{prover::Table, shell::sh};

/// Each file, with what the names of its chosen cases contain: the dearest, and some of each kind.
const CASES: [(&str, &[&str]); 6] = [
    ("bench", &["mu16"]),
    ("limits", &[""]),
    ("generated/worst", &["worst-points"]),
    ("more/hints", &["mu16", "mu4-compact"]),
    ("more/receipts", &["first-row"]),
    (
        "more/totals",
        &["31-days-other", "base-with-a-row-range", "hinted"],
    ),
];
/// In the order of `struct worst` in probe.c.
const STACKS: [&str; 4] = ["VERIFY", "VERIFY_HINTED", "PREPARE_KEY", "TASK"];
const LONGEST_STEP: u32 = 600_000;

pub fn keeps_its_figures(table: &Table, library: &Path) -> Result<()> {
    let (mut input, mut expected) = (Vec::new(), Vec::new());
    for (file, names) in CASES {
        let text = sh().read_file(format!("test-vectors/{file}.json"))?;
        for case in serde_json::from_str::<Vec<Value>>(&text)? {
            let name = case["name"].to_string();
            if names.iter().any(|part| name.contains(part)) && case["subclaim"].is_null() {
                encode(&case, &mut input)?;
                expected.push((name, status(&case["verdict"])));
            }
        }
    }
    input.extend([0; 8]);
    fs::write(table.folder.join("cases.bin"), input)?;

    let (answer, _) = guest::run(table, "probe.c", &[library], None)?;
    let numbers = answer.split_whitespace().map(str::parse);
    let numbers: Vec<u32> = numbers.collect::<Result<_, _>>()?;
    let (statuses, [stacks @ .., step]) = numbers.split_last_chunk::<5>().context("no figures")?;
    ensure!(statuses.len() == expected.len(), "it answered {answer}");
    for ((name, codes), status) in expected.iter().zip(statuses) {
        ensure!(codes.contains(status), "{name} got the status {status}");
    }
    println!(
        "{} cases; the longest step took {step} instructions, and the stacks {STACKS:?} {stacks:?} bytes",
        expected.len()
    );
    ensure!(*step <= LONGEST_STEP, "that step is too long");
    let header = sh().read_file(HEADER)?;
    for (name, used) in STACKS.iter().zip(stacks) {
        let start = format!("#define FOLD_DCS_STACK_{name} ");
        let limit = header.lines().find_map(|line| line.strip_prefix(&start));
        ensure!(
            *used <= limit.context(start)?.parse()?,
            "FOLD_DCS_STACK_{name} is too small"
        );
    }
    Ok(())
}

fn status(verdict: &Value) -> &'static [u32] {
    match verdict.as_str() {
        Some("accept") => &[0],
        Some("sum") => &[5],
        Some("consistency") => &[6],
        Some("opening") => &[7],
        _ => &[3, 4],
    }
}

/// As `run` in probe.c reads a case.
fn encode(case: &Value, input: &mut Vec<u8>) -> Result<()> {
    let bytes = |text: &Value| hex::decode(text.as_str().unwrap_or_default());
    let field = |name: &str| bytes(&case[name]);
    let (kind, fields): (u64, _) = if let Some(ranges) = case["ranges"].as_array() {
        let mut totals = Vec::new();
        for (index, range) in ranges.iter().enumerate() {
            let ends: [u64; 2] = serde_json::from_value(range.clone())?;
            totals.extend(ends.map(u64::to_le_bytes).as_flattened());
            // The chosen cases have no negative total.
            totals.extend(bytes(&case["totals"][index])?.iter().take(8));
        }
        (3, [field("statement")?, totals, field("proof")?])
    } else if case["receipt"].is_string() {
        (4, [field("state")?, field("batch")?, field("receipt")?])
    } else {
        let proof = field("proof")?;
        let kind = if proof.starts_with(b"FDH1") { 2 } else { 1 };
        (kind, [field("statement")?, Vec::new(), proof])
    };
    input.extend(kind.to_le_bytes());
    for field in [field("key")?].iter().chain(&fields) {
        input.extend((field.len() as u64).to_le_bytes());
        input.extend(field);
        input.resize(input.len().next_multiple_of(8), 0);
    }
    Ok(())
}
