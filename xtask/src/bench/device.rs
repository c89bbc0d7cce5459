//! The verifier on the emulated Cortex-M4.

use anyhow::{Context, Result};

use super::{
    cases::{HEADLINE, headline, read},
    chart::{self, Panel},
    curve::{self, Peer},
    page::{Table, kibibytes, millions, publish},
};
use crate::harness::{Answer, Backend, Harness, Variant};

pub fn cases() -> Result<()> {
    let harness = Harness::build(Variant::DEFAULT)?;
    let mut table = Table::new("case", ["proof bytes", "points", "instructions", "stack"]);
    let cases = read("bench.json")?;
    for (case, answer) in cases.iter().zip(harness.check(&cases)?) {
        let cells = [
            case.proof.len().to_string(),
            answer.points.to_string(),
            millions(answer.verifying.instructions),
            kibibytes(answer.verifying.stack),
        ];
        table.row(format!("`{}`", case.name), cells);
    }
    for file in ["limits.json", "generated/worst.json"] {
        let cases = read(file)?;
        let answers = harness.check(&cases)?;
        let most = |of: fn(&Answer) -> u64| answers.iter().map(of).max().unwrap_or(0);
        let bytes = cases.iter().map(|case| case.proof.len()).max();
        let cells = [
            bytes.unwrap_or(0).to_string(),
            most(|answer| answer.points).to_string(),
            millions(most(|answer| answer.verifying.instructions)),
            kibibytes(most(|answer| answer.verifying.stack)),
        ];
        table.row(format!("the most of each in `{file}`"), cells);
    }
    publish("device", table)
}

pub fn builds() -> Result<()> {
    let with_openings = |openings| Variant {
        openings,
        ..Variant::DEFAULT
    };
    let with_backend = |backend| Variant {
        backend,
        ..Variant::DEFAULT
    };
    let [compact, zeromorph] = HEADLINE;
    let mut table = Table::new("build", ["case", "instructions", "stack", "flash"]);
    let mut preparing = None;
    for (build, variant, name) in [
        ("default", Variant::DEFAULT, compact),
        ("compact opening only", with_openings(&["compact"]), compact),
        ("Zeromorph only", with_openings(&["zeromorph"]), zeromorph),
        ("no assembly", with_backend(Backend::Portable), compact),
        (
            "reference back end",
            with_backend(Backend::Reference),
            compact,
        ),
    ] {
        let harness = Harness::build(variant)?;
        let answer = harness.check(&[headline(name)?])?.remove(0);
        preparing.get_or_insert(answer.preparing.clone());
        let cells = [
            format!("`{name}`"),
            millions(answer.verifying.instructions),
            kibibytes(answer.verifying.stack),
            kibibytes(harness.flash),
        ];
        table.row(build, cells);
    }
    let preparing = preparing.context("no build was measured")?;
    let key = format!(
        "Preparing a key on the device instead takes {} instructions, once, and {} of stack.",
        millions(preparing.instructions),
        kibibytes(preparing.stack)
    );
    publish("builds", format!("{table}\n{key}"))
}

pub fn against_peers() -> Result<()> {
    let harness = Harness::build(Variant::DEFAULT)?;
    let answers = harness.check(&[headline(HEADLINE[0])?, headline(HEADLINE[1])?])?;
    let mut rows = vec![Peer {
        library: "Fold-DCS, the whole verifier".to_owned(),
        instructions: [0, 1].map(|case| answers[case].verifying.instructions),
        ram: answers[0].verifying.stack,
        flash: harness.flash,
    }];
    rows.extend(curve::peers()?);

    let mut table = Table::new("library", ["compact", "Zeromorph", "RAM, compact", "flash"]);
    // Our own figures have their tables already.
    for peer in &rows[1..] {
        let instructions = [0, 1].map(|case| {
            let (theirs, ours) = (peer.instructions[case], rows[0].instructions[case]);
            format!("{} ({:.1}×)", millions(theirs), theirs as f64 / ours as f64)
        });
        let sizes = [peer.ram, peer.flash].map(kibibytes);
        table.row(&peer.library, [instructions, sizes].concat());
    }
    publish("peers", table)?;

    let panel = |title, unit: f64, value: fn(&Peer) -> u64| Panel {
        title,
        values: rows.iter().map(|row| value(row) as f64 / unit).collect(),
    };
    let panels = [
        panel("instructions, millions", 1e6, |row| row.instructions[0]),
        panel("RAM, KiB", 1024.0, |row| row.ram),
        panel("flash, KiB", 1024.0, |row| row.flash),
    ];
    let libraries: Vec<_> = rows.iter().map(|row| &*row.library).collect();
    let title = "A compact proof about 2^16 rows, on an emulated Cortex-M4 (less is better)";
    chart::draw("device", title, &libraries, &panels)
}
