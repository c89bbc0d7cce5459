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
    // No vector has a batch both long and wide, which makes the longest steps of a receipt.
    let [mut long] = vectors::named(["more/receipts/extremes"])?;
    (long.name, long.rows) = ("a long batch".to_owned(), long.rows.repeat(100));
    (long.verdict, long.result) = ("opening".to_owned(), None);
    cases.push(long);

    let blocking = device.clone().counting_cycles().check(&cases)?;
    let stepping = device.clone().in_steps().check(&cases)?;
    all([
        budgets::cycles(&cases, &blocking),
        budgets::steps(&cases, &stepping),
        budgets::size(&device, &cases, &blocking),
        stack::hold(&device, &blocking, &stepping),
    ])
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
    let with_backend = |backend| (Variant { backend, ..default }, None);
    let without = |left_out, openings| {
        (
            Variant {
                openings,
                ..default
            },
            Some(left_out),
        )
    };
    let variants = [
        with_backend(Backend::Portable),
        with_backend(Backend::Reference),
        without("zeromorph", &["compact"]),
        without("compact", &["zeromorph"]),
    ];
    all(variants.map(|(variant, left_out)| {
        println!("with {}", variant.features().join(", "));
        let expected = cases.clone().map(|case| match left_out {
            Some(opening) if case.name.contains(opening) => Case {
                verdict: "unsupported".to_owned(),
                ..case
            },
            _ => case,
        });
        Harness::build(variant)?.check(&expected).map(drop)
    }))
}
