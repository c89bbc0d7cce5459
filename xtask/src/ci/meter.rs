//! The meter, and the conversation that each version of it must get right.

use std::{fs, process::Command};

use anyhow::{Context, Result, ensure};

use super::panics;
use crate::{
    emulator,
    firmware::Firmware,
    prover::{self, READINGS, Table},
    shell::root,
    target::Target,
};

const CONSTANTS: &str = "examples/meter/src/energy.rs";
const IN_THE_WITNESS: usize = 50;

/// The forms of proof that a meter accepts.
#[derive(PartialEq)]
pub enum Takes {
    Plain,
    Either,
}

pub fn in_rust() -> Result<()> {
    let table = readings()?;
    prover::is_current(CONSTANTS, &table.constants("energy", "energy.rs")?)?;
    let [meter] = Firmware::build(Target::CORTEX_M4, "examples/meter", ["meter"], &[])?;
    examine(on_serial_port(&meter)?, &table, Takes::Either)?;
    panics::forbid(&meter)
}

pub fn readings() -> Result<Table> {
    Table::commit(&prover::build()?, READINGS, None)
}

pub fn on_serial_port(firmware: &Firmware) -> Result<Command> {
    let mut qemu = emulator::command_for(firmware)?;
    qemu.args(["-serial", "stdio"]);
    Ok(qemu)
}

/// Puts true, false and garbled requests to a meter, and checks each answer.
pub fn examine(meter: Command, table: &Table, takes: Takes) -> Result<()> {
    let prove = |rows: &str| -> Result<String> {
        let proved = table.prove(&["--sum", "energy", "--rows", rows])?;
        Ok(hex::encode(proved.proof))
    };
    let (morning, day, nothing) = (prove("24..48")?, prove("0..96")?, prove("5..5")?);
    let mut hinted = table
        .prove(&["--sum=energy", "--rows=24..48", "--hints"])?
        .proof;
    let sound_hints = hex::encode(&hinted);
    hinted[IN_THE_WITNESS] ^= 1;
    let watt_hours = watt_hours()?;
    let total: i64 = watt_hours[24..48].iter().sum();
    let day_total: i64 = watt_hours.iter().sum();
    let (cut_short, last_digit) = morning.split_at(morning.len() - 2);
    let altered = format!("{cut_short}{:02x}", u8::from_str_radix(last_digit, 16)? ^ 1);

    let script = [
        (true, format!("24 48 {total} {morning}")),
        (false, format!("24 48 {} {morning}", total + 1)),
        (false, format!("24 48 -{total} {morning}")),
        (false, format!("24 49 {total} {morning}")),
        (false, format!("48 24 {total} {morning}")),
        (false, format!("0 97 {day_total} {day}")),
        (false, format!("24 48 {total} {altered}")),
        (false, format!("24 48 {total} {cut_short}")),
        (false, format!("24 48 {total} {morning}0")),
        (false, format!("24 48 {total} {morning} 1")),
        (false, format!("24 48 {} {morning}", "9".repeat(40))),
        (false, format!("24 48 {total} {}", "00".repeat(1540))),
        (
            takes == Takes::Either,
            format!("24 48 {total} {sound_hints}"),
        ),
        (false, format!("24 48 {} {sound_hints}", total + 1)),
        (false, format!("24 48 {total} {}", hex::encode(hinted))),
        (false, "hello".to_owned()),
        (true, format!("5 5 0 {nothing}")),
        (true, format!("0 96 {day_total} {}\r", day.to_uppercase())),
    ];
    let requests = script.each_ref().map(|(_, request)| request.as_str());
    for ((is_true, request), answer) in script.iter().zip(emulator::converse(meter, &requests)?) {
        println!("{request:24.24}  {answer}");
        let expected = if *is_true { "accepted" } else { "rejected: " };
        ensure!(answer.starts_with(expected), "that answer is wrong");
    }
    Ok(())
}

/// The column `energy`, read without the prover. It is the second, and has three decimals.
pub fn watt_hours() -> Result<Vec<i64>> {
    let parse = |row: &str| {
        let cell = row.split(',').nth(1).context("a row is too short")?;
        Ok(cell.replace('.', "").parse()?)
    };
    let text = fs::read_to_string(root().join(READINGS))?;
    text.lines().skip(1).map(parse).collect()
}
