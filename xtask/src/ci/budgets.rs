//! Ceilings, each just above what is reached. Counts repeat exactly with one compiler; the margin
//! is for other compilers. Lower a ceiling when its figure falls.

use std::fs;

use anyhow::{Context, Result, bail, ensure};

use crate::{
    harness::{Answer, Harness, Variant},
    prover::{self, Proved, Table},
    shell::{all, scratch, sh},
    target::Target,
    vectors::{self, Case},
};

const COMPACT: &str = "bench/mu16-compact";
const COMPACT_HINTED: &str = "more/hints/mu16-compact-hinted";

/// Some cases, and the modelled cycles that each may take on the Cortex-M4.
const CYCLES: [(&str, u64); 6] = [
    (COMPACT, 22_000_000),
    (COMPACT_HINTED, 14_100_000),
    ("bench/mu16-zeromorph", 43_400_000),
    ("more/hints/mu16-zeromorph-hinted", 31_000_000),
    ("limits/", 105_000_000),
    ("", 230_000_000),
];

/// The modelled cycles of `mu16-compact`, plain and hinted, on the cores without UMAAL.
const OTHER_CORES: [(Target, [u64; 2]); 3] = [
    (Target::CORTEX_M0, [178_000_000, 116_500_000]),
    (Target::CORTEX_M3, [77_000_000, 50_100_000]),
    (Target::RISC_V, [70_000_000, 45_700_000]),
];

/// In instructions on the Cortex-M4.
const LONGEST_STEP: u64 = 600_000;

/// In bytes on the Cortex-M4. Every other core may take a tenth more.
const FLASH: u64 = 63_488;
const HINTED_FLASH: u64 = 60_416;
const COMPACT_STACK: u64 = 6_272;

/// Each case with the device's answer to it.
type Pairs<'a> = Vec<(&'a Case, &'a Answer)>;

fn select<'a>(cases: &'a [Case], answers: &'a [Answer], keep: impl Fn(&Case) -> bool) -> Pairs<'a> {
    cases
        .iter()
        .zip(answers)
        .filter(|(case, _)| keep(case))
        .collect()
}

/// The case with the largest figure, and that figure.
fn worst(pairs: Pairs<'_>, figure: impl Fn(&Answer) -> u64) -> Result<(&str, u64)> {
    let figures = pairs
        .iter()
        .map(|(case, answer)| (&*case.name, figure(answer)));
    figures
        .max_by_key(|pair| pair.1)
        .context("a budget applies to no case")
}

pub fn cycles(cases: &[Case], answers: &[Answer]) -> Result<()> {
    let of = |name| {
        worst(
            select(cases, answers, |case| case.is_in(name)),
            Answer::cycles,
        )
    };
    let mut outcomes = Vec::new();
    for (selection, ceiling) in CYCLES {
        let (name, cycles) = of(selection)?;
        outcomes.push(within(
            &format!("modelled cycles of {name}"),
            cycles,
            ceiling,
        ));
    }
    for (receipt, proof) in [
        ("more/receipts/day", COMPACT),
        ("more/receipts/day-hinted", COMPACT_HINTED),
    ] {
        let label = format!("modelled cycles of {receipt}, against {proof}");
        outcomes.push(within(&label, of(receipt)?.1, of(proof)?.1));
    }
    all(outcomes)
}

/// The bound that docs/firmware.md gives callers, read from its example.
pub fn cost_bound(cases: &[Case], answers: &[Answer]) -> Result<()> {
    let guide = sh().read_file("docs/firmware.md")?;
    let example = guide.split_once("let base = ").map(|(_, rest)| rest);
    let words = example.unwrap_or_default().split([' ', ';']);
    let numbers = words.filter_map(|word| word.replace('_', "").parse::<u64>().ok());
    let [hinted, plain, point, operation] = numbers.take(4).collect::<Vec<_>>()[..] else {
        bail!("docs/firmware.md has no cost bound");
    };
    all([(false, plain), (true, hinted)].map(|(is_hinted, base)| {
        let bound =
            |answer: &Answer| base + point * answer.points + operation * answer.scalar_operations;
        let (case, tightest) = select(cases, answers, |case| case.is_hinted() == is_hinted)
            .into_iter()
            .filter(|(_, answer)| answer.scalar_operations > 0)
            .max_by_key(|(_, answer)| (answer.cycles() << 24) / bound(answer))
            .context("no case has a cost")?;
        let label = format!("the cost bound, at its tightest ({})", case.name);
        within(&label, tightest.cycles(), bound(tightest))
    }))
}

pub fn steps(cases: &[Case], answers: &[Answer]) -> Result<()> {
    let (name, longest) = worst(select(cases, answers, |_| true), Answer::longest_step)?;
    within(&format!("the longest step ({name})"), longest, LONGEST_STEP)
}

pub fn size(device: &Harness, cases: &[Case], answers: &[Answer]) -> Result<()> {
    let tenths = if device.variant.target == Target::CORTEX_M4 {
        10
    } else {
        11
    };
    let compact = select(cases, answers, |case| {
        [COMPACT, COMPACT_HINTED].contains(&&*case.name)
    });
    let (name, stack) = worst(compact, |answer| answer.verifying.stack)?;
    all([
        ("flash", device.flash, FLASH),
        (
            "flash, hinted only",
            device.flash_of("hinted")?,
            HINTED_FLASH,
        ),
        (&format!("stack of {name}"), stack, COMPACT_STACK),
    ]
    .map(|(label, bytes, ceiling)| within(label, bytes, ceiling * tenths / 10)))
}

pub fn other_core(device: &Harness) -> Result<()> {
    let Some((_, ceilings)) = OTHER_CORES
        .iter()
        .find(|core| core.0 == device.variant.target)
    else {
        return Ok(());
    };
    let cases = vectors::named([COMPACT, COMPACT_HINTED])?;
    let answers = device.clone().counting_cycles().check(&cases)?;
    all([0, 1].map(|form| {
        let label = format!("modelled cycles of {}", cases[form].name);
        within(&label, answers[form].cycles(), ceilings[form])
    }))
}

/// A month of daily totals, against one day's total in a table as long and with the same blocks.
pub fn many_totals() -> Result<()> {
    let [month] = vectors::named(["more/totals/31-days"])?;
    // A proof starts with its magic, its opening, and the number and sizes of its blocks.
    let blocks = &month.proof[6..][..month.proof[5].into()];
    let blocks: Vec<_> = blocks.iter().map(u8::to_string).collect();
    let path = scratch("tables")?.join("month.csv");
    let cells: String = (0..31 * 96)
        .map(|row| format!("{}\n", row * row % 1009))
        .collect();
    fs::write(&path, format!("energy\n{cells}"))?;
    let table = Table::commit(&prover::build()?, &path, None)?;
    let query = ["--sum", "energy", "--rows", "96..192"];
    let Proved { sum, proof } =
        table.prove(&[&query[..], &["--blocks", &blocks.join(",")]].concat())?;
    let day = table.case(&query, &sum, &proof)?;
    ensure!(day.verdict == "accept", "one day's total was not accepted");

    let answers = Harness::build(Variant::DEFAULT)?
        .counting_cycles()
        .check(&[month, day])?;
    let label = "modelled cycles of 31 totals, against 1.3 times those of one";
    within(label, answers[0].cycles(), answers[1].cycles() * 13 / 10)
}

/// Prints a figure beside its ceiling, and fails if it is above.
pub fn within(label: &str, figure: u64, ceiling: u64) -> Result<()> {
    println!("{figure:11} of {ceiling:11}  {label}");
    ensure!(figure > 0, "{label}: nothing was measured");
    ensure!(
        figure <= ceiling,
        "{label}: {figure} is over the {ceiling} allowed"
    );
    Ok(())
}
