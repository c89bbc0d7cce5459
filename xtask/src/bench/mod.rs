//! `cargo xtask bench`: measures every figure of docs/performance.md, and writes it there.

mod blocks;
mod chart;
mod curve;
mod device;
mod enclave;
mod host;
mod page;
mod prover;

use std::{process::ExitCode, time::Instant};

use anyhow::{Context, Result};
use pico_args::Arguments;

use crate::Job;

const PARTS: &[Job] = &[
    ("device", device::cases),
    ("peers", device::against_peers),
    ("stages", device::profile),
    ("cores", device::cores),
    ("builds", device::builds),
    ("host", enclave::against_blst),
    ("proofs", blocks::prove_again),
    ("blocks", blocks::against_variables),
    ("products", blocks::for_products),
    ("prover", prover::against_peers),
    ("growth", prover::growth),
];

pub fn main(arguments: Arguments) -> Result<ExitCode> {
    for (name, measure) in crate::chosen("part", PARTS, arguments)? {
        eprintln!("bench {name}");
        let start = Instant::now();
        measure().with_context(|| format!("bench {name}"))?;
        eprintln!("bench {name} took {} s", start.elapsed().as_secs());
    }
    Ok(ExitCode::SUCCESS)
}
