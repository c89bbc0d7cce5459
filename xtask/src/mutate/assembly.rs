//! Mutates a kernel in assembly, by changing one instruction in a copy of its test firmware.

use std::{collections::BTreeSet, fs, process::Command, sync::Mutex};

use anyhow::{Context, Result, ensure};
use object::{LittleEndian, Object, ObjectSection, ObjectSymbol, read::elf::ElfFile32};

use super::{FULL, Round, SEED, faults, passes};
use crate::{
    emulator,
    firmware::Firmware,
    shell::{in_parallel, processors, scratch},
    target::Target,
};

/// What the name of each of a kernel's routines starts with.
const ROUTINE: &str = concat!("fold_dcs_", env!("CARGO_PKG_VERSION"), "_");
/// The label that a kernel's macro `harmless` leaves, beside the reason why a fault cannot matter.
const HARMLESS: &str = "fold_dcs_harmless_";
/// Most mutants fail or hang at once, so a short run with little patience comes first.
const ROUNDS: [Round; 2] = [
    Round {
        pairs: 128,
        seconds: 2,
    },
    FULL,
];

/// An instruction's address, and the name of a fault in it.
type Place = (u64, String);

struct Mutant {
    name: String,
    place: Place,
    /// Where `bytes` go in the file.
    offset: usize,
    bytes: Vec<u8>,
}

pub fn run(target: Target) -> Result<()> {
    let [original] = &Firmware::build(target, "examples/arithmetic", ["kernel"], &[])?;
    let image = &fs::read(&original.path)?;
    let (mut mutants, mut harmless) = mutants(original, image)?;
    let count = mutants.len();
    ensure!(
        count > 0,
        "the firmware for {target} has no kernel in assembly"
    );
    for round in ROUNDS {
        mutants = survivors(original, image, mutants, round)?;
        println!(
            "{target}: {} of {count} mutants survive {} pairs",
            mutants.len(),
            round.pairs
        );
    }

    let mut problems = Vec::new();
    for Mutant { name, place, .. } in &mutants {
        if !harmless.remove(place) {
            problems.push(format!("no test notices {name}"));
        }
    }
    for (address, what) in harmless {
        problems.push(format!(
            "`{what}` at {address:#x} is marked harmless, but is not"
        ));
    }
    let (left, path) = (mutants.len(), original.path.display());
    ensure!(problems.is_empty(), "in {path}:\n{}", problems.join("\n"));
    println!(
        "{target}: {} of {count} mutants are caught, and {left} are marked harmless",
        count - left
    );
    Ok(())
}

/// Every mutant, and the places that are marked harmless.
fn mutants(firmware: &Firmware, image: &[u8]) -> Result<(Vec<Mutant>, BTreeSet<Place>)> {
    let elf = ElfFile32::<LittleEndian>::parse(image).map_err(anyhow::Error::msg)?;
    let text = elf.section_by_name(".text").context("there is no code")?;
    let (text_offset, _) = text.file_range().context("the code is not in the file")?;
    let harmless = elf.symbols().filter_map(|symbol| {
        let (what, _) = symbol
            .name()
            .ok()?
            .strip_prefix(HARMLESS)?
            .split_once('_')?;
        Some((symbol.address() & !1, what.to_owned()))
    });

    let (mut mutants, is_thumb) = (Vec::new(), firmware.target != Target::RISC_V);
    for function in firmware.code()?.functions {
        let Some(routine) = function.name.strip_prefix(ROUTINE) else {
            continue;
        };
        let mut address = function.start;
        while address < function.start + function.size {
            let offset = (address - text.address() + text_offset) as usize;
            let (length, faults) =
                faults::at(&image[offset..], is_thumb).context("the code ends")?;
            mutants.extend(faults.into_iter().map(|(what, bytes)| Mutant {
                name: format!("the fault `{what}` at {address:#x}, after `{routine}`"),
                place: (address, what.to_owned()),
                offset,
                bytes,
            }));
            address += length as u64;
        }
    }
    Ok((mutants, harmless.collect()))
}

/// Those that pass the kernel's test on so many pairs of operands.
fn survivors(
    original: &Firmware,
    image: &[u8],
    mutants: Vec<Mutant>,
    round: Round,
) -> Result<Vec<Mutant>> {
    let input = &[SEED, round.pairs].map(u32::to_le_bytes).concat();
    let passes = |qemu: &Command| passes(qemu, input, round.seconds);
    ensure!(
        passes(&emulator::command_for(original)?)?,
        "the kernel fails its test with no mutation"
    );

    let (target, queue) = (original.target, Mutex::new(mutants.into_iter()));
    let next = || queue.lock().expect("nothing panics with the lock").next();
    let found = in_parallel(0..processors(), |worker| {
        let path = scratch("mutants")?.join(format!("{target}-{worker}"));
        let (copy, mut survivors) = (Firmware { target, path }, Vec::new());
        let qemu = &emulator::command_for(&copy)?;
        while let Some(mutant) = next() {
            let mut image = image.to_vec();
            image[mutant.offset..][..mutant.bytes.len()].copy_from_slice(&mutant.bytes);
            fs::write(&copy.path, image)?;
            if passes(qemu).with_context(|| format!("testing {}", mutant.name))? {
                survivors.push(mutant);
            }
        }
        Ok(survivors)
    })?;
    let mut survivors: Vec<_> = found.into_iter().flatten().collect();
    survivors.sort_by_key(|mutant| mutant.offset);
    Ok(survivors)
}
