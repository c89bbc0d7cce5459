//! What the choice of blocks costs the prover and the device.

use std::{fs, path::PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

use super::{
    host::{Host, figure, machine},
    page::{Table, millions, publish},
};
use crate::{
    harness::{Harness, Variant},
    shell::scratch,
    vectors,
};

/// A job of benchmarks/host that writes a vector file, and its most variables.
type Proofs = (&'static str, u8);
const SUMS: Proofs = ("sums", 20);
const PRODUCTS: Proofs = ("products", 16);
const HEADINGS: [&str; 4] = ["rounds", "proof bytes", "points", "modelled cycles"];

/// A case of a job that writes a vector file, with the cells under [`HEADINGS`].
struct Proof {
    name: String,
    report: Value,
    cells: [String; 4],
}

fn saved((job, _): Proofs) -> Result<PathBuf> {
    Ok(scratch("bench")?.join(format!("{job}.json")))
}

fn prove(proofs @ (job, log_rows): Proofs) -> Result<()> {
    let reports = Host::build()?.run(job, log_rows)?;
    Ok(fs::write(saved(proofs)?, reports.to_string())?)
}

pub fn prove_again() -> Result<()> {
    [SUMS, PRODUCTS].into_iter().try_for_each(prove)
}

/// Proving takes minutes, and a change to the verifier changes no proof, so they are kept.
fn verify(proofs: Proofs) -> Result<Vec<Proof>> {
    let file = saved(proofs)?;
    if !file.exists() {
        prove(proofs)?;
    }
    let reports: Value = serde_json::from_slice(&fs::read(&file)?)?;
    let cases = vectors::read(&file)?;
    let answers = Harness::build(Variant::DEFAULT)?
        .counting_cycles()
        .check(&cases)?;
    let reports = reports.as_array().context("the job gave no cases")?;
    let proofs = cases.into_iter().zip(answers).zip(reports);
    let proofs = proofs.map(|((case, answer), report)| Proof {
        cells: [
            report["rounds"].to_string(),
            case.proof.len().to_string(),
            answer.points.to_string(),
            millions(answer.cycles()),
        ],
        name: case.name,
        report: report.clone(),
    });
    Ok(proofs.collect())
}

pub fn against_variables() -> Result<()> {
    let mut table = Table::new("μ, blocks", HEADINGS);
    for proof in verify(SUMS)? {
        table.row(proof.name, proof.cells);
    }
    publish("blocks", table)
}

pub fn for_products() -> Result<()> {
    let headings = HEADINGS.into_iter().chain(["prover, units"]);
    let mut table = Table::new("product, blocks", headings);
    for proof in verify(PRODUCTS)? {
        let units = format!("{:.1}", figure(&proof.report, "/units")?);
        table.row(proof.name, proof.cells.into_iter().chain([units]));
    }
    publish("products", format!("{table}\n{}", machine()?))
}
