//! Every vector on every target, with the table in docs/targets.md, and two smaller chips.

use anyhow::{Result, ensure};

use crate::{
    emulator::{self, FAULT, push_field},
    firmware::Firmware,
    harness::{self, Backend, Harness, Variant},
    target::Target,
    vectors::{self, Case, bench},
};

const ACCEPTED: Option<i32> = Some(0);
const REJECTED: Option<i32> = Some(1);

const M33_WITH_DSP: Variant = Variant {
    backend: Backend::AssumeDsp,
    ..Variant::on(Target::CORTEX_M33)
};

pub fn conformance() -> Result<()> {
    let (cases, bench) = (vectors::all()?, bench()?);
    let mut table = String::from(
        "| target | compact | Zeromorph | stack | worst stack | flash |\n|---|--:|--:|--:|--:|--:|\n",
    );
    // The `cortex-m4` step has the default build.
    let others = Target::ALL
        .into_iter()
        .filter(|target| *target != Target::CORTEX_M4);
    for variant in others.map(Variant::on).chain([M33_WITH_DSP]) {
        let device = Harness::build(variant)?;
        let answers = device.check(&cases)?;
        let worst_stack = answers.iter().map(|answer| answer.verifying.stack).max();
        let [compact, zeromorph] = bench.each_ref().map(|wanted| {
            let index = cases.iter().position(|case| case.name == wanted.name);
            &answers[index.expect("it is one of them")].verifying
        });
        let feature = match variant.backend {
            Backend::AssumeDsp => ", `assume-dsp`",
            _ => "",
        };
        table += &format!(
            "| `{}`{feature} | {:.1} M | {:.1} M | {} | {} | {} |\n",
            variant.target,
            compact.instructions as f64 / 1e6,
            zeromorph.instructions as f64 / 1e6,
            compact.stack,
            worst_stack.unwrap_or_default(),
            device.flash,
        );
    }
    print!("\n{table}");
    Ok(())
}

/// The micro:bit as it is sold, with 16 KB of RAM and 256 KB of flash.
pub fn microbit() -> Result<()> {
    const STOCK: [&str; 2] = ["nrf51-soc.sram-size=0x4000", "nrf51-soc.flash-size=0x40000"];
    let firmware = minimal(Variant::on(Target::CORTEX_M0), &["board/stock-microbit"])?;
    for mut case in bench()? {
        let honest = status(&firmware, &STOCK, &case)?;
        // The sign of the last point, which only the pairing check can find wrong.
        let flags = case.proof.len() - 48;
        case.proof[flags] ^= 0x20;
        let altered = status(&firmware, &STOCK, &case)?;
        ensure!(
            (honest, altered) == (ACCEPTED, REJECTED),
            "{} ended with {honest:?}, and with {altered:?} when altered",
            case.name
        );
        println!(
            "{}: accepted in 16 KB, and rejected when altered",
            case.name
        );
    }
    Ok(())
}

/// The DSP extension is optional on a Cortex-M33, so only `assume-dsp` may need it.
pub fn m33_without_dsp() -> Result<()> {
    let [case, _] = bench()?;
    for (variant, expected) in [
        (Variant::on(Target::CORTEX_M33), ACCEPTED),
        (M33_WITH_DSP, FAULT),
    ] {
        let found = status(&minimal(variant, &[])?, &["iotkit.CPU0_DSP=false"], &case)?;
        ensure!(found == expected, "{variant:?} ended with {found:?}");
    }
    println!("without the DSP extension the default build verifies, and `assume-dsp` faults");
    Ok(())
}

fn minimal(variant: Variant, more_features: &[&str]) -> Result<Firmware> {
    let features = [&variant.features(), more_features].concat();
    Firmware::build(variant.target, harness::FOLDER, ["minimal"], &features).map(|[only]| only)
}

/// How `minimal` ends on a board with these properties changed.
fn status(firmware: &Firmware, properties: &[&str], case: &Case) -> Result<Option<i32>> {
    let mut qemu = emulator::command_for(firmware)?;
    qemu.args(properties.iter().flat_map(|property| ["-global", property]));
    let mut input = Vec::new();
    push_field(&mut input, &case.statement);
    push_field(&mut input, &case.proof);
    Ok(emulator::execute(qemu, &input)?.status)
}
