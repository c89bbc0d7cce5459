//! Every vector on every emulated core, and the other ways to build the verifier.

use anyhow::Result;

use super::{budgets, stack};
use crate::{
    harness::{Backend, Harness, Variant},
    shell::all,
    target::Target,
    vectors::{self, Case},
};

pub fn cortex_m4() -> Result<()> {
    let (device, mut cases) = (Harness::build(Variant::DEFAULT)?, vectors::all()?);
    cases.extend(heavier(&cases)?);
    let blocking = device.clone().counting_cycles().check(&cases)?;
    let stepping = device.clone().in_steps().check(&cases)?;
    all([
        budgets::cycles(&cases, &blocking),
        budgets::cost_bound(&cases, &blocking),
        budgets::steps(&cases, &stepping),
        budgets::size(&device, &cases, &blocking),
        stack::hold(&device, &blocking, &stepping),
    ])
}

/// Inputs that are dearer than any vector of their kind. They are false, but take all the work.
fn heavier(cases: &[Case]) -> Result<Vec<Case>> {
    /// The magic, the witness, and a count of no ordinates.
    const HINTS: usize = 4 + 288 + 1;
    let [batch, totals, hinted] = vectors::named([
        "more/receipts/extremes",
        "more/totals/31-days",
        "more/hints/mu16-compact-no-ordinates",
    ])?;
    let failing = |case: &Case, change: &str, verdict: &str| Case {
        name: format!("{}, {change}", case.name),
        verdict: verdict.to_owned(),
        result: None,
        ..case.clone()
    };
    let longer = [(batch, "opening"), (totals, "sum")].map(|(case, verdict)| Case {
        rows: case.rows.repeat(100),
        ..failing(&case, "100 times over", verdict)
    });
    let largest = cases
        .iter()
        .filter(|case| case.is_in("limits/") || case.is_in("generated/worst/"));
    let with_hints = largest.map(|case| Case {
        proof: [&hinted.proof[..HINTS], &case.proof].concat(),
        ..failing(case, "with another proof's witness", "opening")
    });
    Ok(with_hints.chain(longer).collect())
}

pub fn other_cores() -> Result<()> {
    let cases = vectors::all()?;
    let others = Target::ALL
        .into_iter()
        .filter(|target| *target != Target::CORTEX_M4);
    all(others
        .map(Variant::on)
        .chain([Variant::M33_WITH_DSP])
        .map(|variant| {
            let device = Harness::build(variant)?;
            let answers = device.check(&cases)?;
            let deepest = stack::deepest(&cases, &answers);
            let stepping = device.clone().in_steps().check(&deepest)?;
            all([
                budgets::other_core(&device),
                budgets::size(&device, &cases, &answers),
                stack::hold(&device, &answers, &stepping),
            ])
        }))
}

/// The slow back ends meet every vector on the host, so a few suffice here.
pub fn variants() -> Result<()> {
    let (default, cases) = (Variant::DEFAULT, vectors::headline()?);
    let with_backend = |backend| Variant { backend, ..default };
    let with_only = |openings| Variant {
        openings,
        ..default
    };
    // Each build with what it must refuse. `bls12_381` alone cannot check a hint's witness.
    let variants = [
        (with_backend(Backend::Portable), None),
        (with_backend(Backend::Reference), Some("hinted")),
        (with_only(&["compact"]), Some("zeromorph")),
        (with_only(&["zeromorph"]), Some("compact")),
    ];
    all(variants.map(|(variant, left_out)| {
        println!("with {}", variant.features().join(", "));
        let expected = cases.clone().map(|case| match left_out {
            Some(word) if case.name.contains(word) => Case {
                verdict: "unsupported".to_owned(),
                ..case
            },
            _ => case,
        });
        Harness::build(variant)?.check(&expected).map(drop)
    }))
}
