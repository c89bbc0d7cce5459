//! The verifier on the emulated cores.

use anyhow::Result;

use super::{
    chart::{self, Panel},
    curve::{ARKWORKS, Peer, ZKCRYPTO},
    page::{Table, kibibytes, millions, publish},
};
use crate::{
    harness::{Answer, Backend, Harness, Variant, least_program},
    target::Target,
    vectors::{self, headline},
};

/// The start of the names of each row's cases. A row with several has the most of each figure.
const ROWS: [&str; 10] = [
    "bench/mu16-compact",
    "more/hints/mu16-compact-hinted",
    "bench/mu16-zeromorph",
    "more/hints/mu16-zeromorph-hinted",
    "bench/inner-product-mu20-compact",
    "more/receipts/day",
    "more/receipts/day-hinted",
    "more/totals/31-days",
    "limits/",
    "generated/worst/",
];

/// Each core, with a typical chip and its clock in MHz.
const CORES: [(&str, Variant, &str, u64); 6] = [
    ("Cortex-M0+", Variant::on(Target::CORTEX_M0), "RP2040", 133),
    ("Cortex-M3", Variant::on(Target::CORTEX_M3), "STM32F103", 72),
    ("Cortex-M4", Variant::DEFAULT, "nRF52840", 64),
    ("Cortex-M33", Variant::on(Target::CORTEX_M33), "RP2350", 150),
    (
        "Cortex-M33, `assume-dsp`",
        Variant::M33_WITH_DSP,
        "RP2350",
        150,
    ),
    (
        "RV32IMAC, in instructions",
        Variant::on(Target::RISC_V),
        "ESP32-C6",
        160,
    ),
];

fn counting(variant: Variant) -> Result<Harness> {
    Ok(Harness::build(variant)?.counting_cycles())
}

pub fn cases() -> Result<()> {
    let harness = counting(Variant::DEFAULT)?;
    let headings = [
        "bytes",
        "points",
        "instructions",
        "modelled cycles",
        "stack",
    ];
    let (mut table, all) = (Table::new("case", headings), vectors::all()?);
    for row in ROWS {
        let cases: Vec<_> = all.iter().filter(|case| case.is_in(row)).cloned().collect();
        let answers = harness.check(&cases)?;
        let most = |of: fn(&Answer) -> u64| answers.iter().map(of).max().unwrap_or(0);
        let bytes = cases.iter().map(|case| case.proof.len()).max();
        let cells = [
            bytes.unwrap_or(0).to_string(),
            // A receipt has no `Cost`.
            match most(|answer| answer.points) {
                0 => String::new(),
                points => points.to_string(),
            },
            millions(most(|answer| answer.verifying.instructions)),
            millions(most(Answer::cycles)),
            kibibytes(most(|answer| answer.verifying.stack)),
        ];
        match row.strip_suffix('/') {
            Some(file) => table.row(format!("the most of each in `{file}.json`"), cells),
            None => table.row(format!("`{}`", cases[0].own_name()), cells),
        }
    }
    publish("device", table)
}

pub fn cores() -> Result<()> {
    let cases = headline()?;
    let headings = [
        "compact",
        "hinted",
        "Zeromorph",
        "hinted",
        "arkworks, compact",
        "stack",
        "flash",
    ];
    let mut table = Table::new("core, and a typical clock", headings);
    for (core, variant, chip, megahertz) in CORES {
        let harness = counting(variant)?;
        let answers = harness.check(&cases)?;
        let [theirs, _] = Peer::build(ARKWORKS, variant.target)?.measure(&cases[0])?;
        let timed = [0, 2, 1, 3].map(|case| {
            let cycles = answers[case].cycles();
            format!(
                "{}, {} ms",
                millions(cycles),
                cycles.div_ceil(megahertz * 1000)
            )
        });
        let others = [
            compared(theirs, answers[0].cycles()),
            kibibytes(answers[0].verifying.stack),
            kibibytes(harness.flash),
        ];
        let label = format!("{core}, {megahertz} MHz ({chip})");
        table.row(label, timed.into_iter().chain(others));
    }
    publish("cores", table)
}

pub fn builds() -> Result<()> {
    let [compact, zeromorph, hinted, _] = &headline()?;
    let [receipt, totals] = &vectors::named(["more/receipts/day", "more/totals/31-days"])?;
    let default = Variant::DEFAULT;
    let with_openings = |openings| Variant {
        openings,
        ..default
    };
    let with_backend = |backend| Variant { backend, ..default };
    let no_lto = Variant {
        setting: Some("profile.firmware.lto=false"),
        ..default
    };
    let mut table = Table::new("build", ["case", "modelled cycles", "stack", "flash"]);
    for (build, variant, case) in [
        ("default", default, compact),
        ("calling only `verify_hinted`", default, hinted),
        ("calling only `Log::append`", default, receipt),
        ("calling only `Totals::verify`", default, totals),
        ("compact opening only", with_openings(&["compact"]), compact),
        ("Zeromorph only", with_openings(&["zeromorph"]), zeromorph),
        ("no link-time optimisation", no_lto, compact),
        ("no assembly", with_backend(Backend::Portable), compact),
        (
            "reference back end",
            with_backend(Backend::Reference),
            compact,
        ),
    ] {
        let harness = counting(variant)?;
        let answer = harness.check(std::slice::from_ref(case))?.remove(0);
        let cells = [
            format!("`{}`", case.own_name()),
            millions(answer.cycles()),
            kibibytes(answer.verifying.stack),
            kibibytes(harness.flash_of(least_program(case))?),
        ];
        table.row(build, cells);
    }
    let preparing = &counting(default)?.check(std::slice::from_ref(compact))?[0].preparing;
    let key = format!(
        "Preparing a key on the device instead takes {} modelled cycles, once, and {} of stack.",
        millions(preparing.profile.cycles()),
        kibibytes(preparing.stack)
    );
    publish("builds", format!("{table}\n{key}"))
}

pub fn against_peers() -> Result<()> {
    let (harness, cases) = (counting(Variant::DEFAULT)?, headline()?);
    let ours = harness.check(&cases)?;
    let mut bars = Vec::new();
    for (name, case) in [("Fold-DCS, hinted", 2), ("Fold-DCS, plain", 0)] {
        let (answer, flash) = (&ours[case], harness.flash_of(least_program(&cases[case]))?);
        bars.push((
            name.to_owned(),
            [answer.cycles(), answer.verifying.stack, flash],
        ));
    }
    // Our own figures have their tables already.
    let mut table = Table::new("library", ["compact", "Zeromorph", "RAM, compact", "flash"]);
    for library in [ARKWORKS, ZKCRYPTO] {
        let peer = Peer::build(library, Target::CORTEX_M4)?;
        let ([compact, ram], [zeromorph, _]) = (peer.measure(&cases[0])?, peer.measure(&cases[1])?);
        let cells = [
            compared(compact, ours[0].cycles()),
            compared(zeromorph, ours[1].cycles()),
            kibibytes(ram),
            kibibytes(peer.flash),
        ];
        table.row(&peer.name, cells);
        bars.push((peer.name, [compact, ram, peer.flash]));
    }
    publish("peers", table)?;

    let panel = |title, unit: f64, column: usize| Panel {
        title,
        values: bars.iter().map(|bar| bar.1[column] as f64 / unit).collect(),
    };
    let panels = [
        panel("modelled cycles, millions", 1e6, 0),
        panel("RAM, KiB", 1024.0, 1),
        panel("flash, KiB", 1024.0, 2),
    ];
    let libraries: Vec<_> = bars.iter().map(|bar| &*bar.0).collect();
    let title = "A compact proof about 2^16 rows, on an emulated Cortex-M4 (less is better)";
    chart::draw("device", title, &libraries, &panels)
}

pub fn profile() -> Result<()> {
    let answers = counting(Variant::DEFAULT)?.check(&headline()?[..1])?;
    publish("stages", answers[0].verifying.profile.table(90))
}

fn compared(theirs: u64, ours: u64) -> String {
    format!("{} ({:.1}×)", millions(theirs), theirs as f64 / ours as f64)
}
