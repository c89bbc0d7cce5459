//! What the choice of blocks costs the prover and the device.

use std::fs;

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

const MOST_VARIABLES: u8 = 20;
const PRODUCT_VARIABLES: u8 = 16;
const HEADINGS: [&str; 4] = ["rounds", "proof bytes", "points", "modelled cycles"];

/// A case of a job that writes a vector file, with the cells under [`HEADINGS`].
struct Proof {
    name: String,
    report: Value,
    cells: [String; 4],
}

fn prove_and_verify(host: &Host, job: &str, log_rows: u8) -> Result<Vec<Proof>> {
    let (reports, file) = (
        host.run(job, log_rows)?,
        scratch("bench")?.join("cases.json"),
    );
    fs::write(&file, reports.to_string())?;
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
    let proofs = prove_and_verify(&Host::build()?, "sums", MOST_VARIABLES)?;
    let mut table = Table::new("μ, blocks", HEADINGS);
    for proof in proofs {
        table.row(proof.name, proof.cells);
    }
    publish("blocks", table)
}

pub fn for_products() -> Result<()> {
    let host = Host::build()?;
    let headings = HEADINGS.into_iter().chain(["prover, units"]);
    let mut table = Table::new("product, blocks", headings);
    for proof in prove_and_verify(&host, "products", PRODUCT_VARIABLES)? {
        let units = format!("{:.1}", figure(&proof.report, "/units")?);
        table.row(proof.name, proof.cells.into_iter().chain([units]));
    }
    publish("products", format!("{table}\n{}", machine()?))
}
