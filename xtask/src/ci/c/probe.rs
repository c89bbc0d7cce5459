//! Runs vectors through the C interface on the Cortex-M4, and holds it to the header's figures.

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use super::{HEADER, guest};
use crate::{
    prover::Table,
    shell::sh,
    vectors::{self, Case, Subject},
};

/// The dearest vectors that have no external polynomial, and some of each kind and form.
const CASES: [&str; 14] = [
    "bench/",
    "limits/",
    "generated/worst/worst-points",
    "generated/worst/worst-points-and-degree",
    "more/hints/mu16-compact-hinted",
    "more/hints/mu16-zeromorph-hinted",
    "more/hints/mu16-compact-no-ordinates",
    "more/receipts/day",
    "more/receipts/extremes-hinted",
    "more/receipts/ceremony",
    "more/receipts/three-columns-hinted",
    "more/totals/31-days",
    "more/totals/base-with-a-row-range",
    "more/totals/hinted",
];
/// In the order of `struct worst` in probe.c.
const STACKS: [&str; 4] = ["VERIFY", "VERIFY_HINTED", "PREPARE_KEY", "TASK"];
const LONGEST_STEP: u32 = 600_000;

pub fn keeps_its_figures(table: &Table, library: &Path) -> Result<()> {
    let (mut cases, mut input) = (vectors::all()?, Vec::new());
    cases.retain(|case| CASES.iter().any(|selection| case.is_in(selection)));
    // C has no subclaims.
    cases.retain(|case| case.subject != Subject::Proof || case.result.is_none());
    cases.iter().for_each(|case| encode(case, &mut input));
    input.extend([0; 8]);
    fs::write(table.folder.join("cases.bin"), input)?;

    let (answer, _) = guest::run(table, "probe.c", &[library], None)?;
    let numbers = answer.split_whitespace().map(str::parse);
    let numbers: Vec<u32> = numbers.collect::<Result<_, _>>()?;
    let (statuses, [stacks @ .., step]) = numbers.split_last_chunk::<5>().context("no figures")?;
    ensure!(statuses.len() == cases.len(), "it answered {answer}");
    for (Case { name, verdict, .. }, status) in cases.iter().zip(statuses) {
        let is_right = matches!((verdict.as_str(), status), ("accept", 0) | ("opening", 7));
        ensure!(is_right, "{name} got the status {status}");
    }
    println!(
        "{} cases; the longest step took {step} instructions, and the stacks {STACKS:?} {stacks:?} bytes",
        cases.len()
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

/// As `run` in probe.c reads a case.
fn encode(case: &Case, input: &mut Vec<u8>) {
    let (mut claim, mut items) = (case.statement.clone(), case.rows.clone());
    let kind: u64 = match case.subject {
        Subject::Totals => {
            // A range, and the low 64 bits of its total.
            items = Vec::from_iter(case.rows.chunks(48).flat_map(|row| row[..24].to_vec()));
            3
        }
        Subject::Receipt => {
            claim.splice(..0, *b"FDC1");
            claim.extend(&Sha256::digest(&claim)[..11]);
            4
        }
        _ if case.is_hinted() => 2,
        _ => 1,
    };
    input.extend(kind.to_le_bytes());
    for field in [&case.key, &claim, &items, &case.proof] {
        input.extend((field.len() as u64).to_le_bytes());
        input.extend(field);
        input.resize(input.len().next_multiple_of(8), 0);
    }
}
