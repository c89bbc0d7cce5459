//! `cargo xtask demo`: a meter on the emulated Cortex-M4 audits its own readings.

mod rig;
#[path = "../../../examples/logger/src/sensor.rs"]
mod sensor;
mod server;

use std::{ops::Range, process::ExitCode};

use anyhow::{Error, Result, bail, ensure};
use pico_args::Arguments;
use rig::Rig;
use server::{Server, kilowatt_hours};

use crate::{firmware::Firmware, target::Target};

const MONTH: u8 = 31;
/// The days that fit the built-in setup's 4,095 rows.
const FULL: u8 = 42;
/// The first has blank flash, the second is an ordinary day, and the third rolls over.
const BAD_DAYS: [u8; 3] = [0, 1, FULL];

pub fn main(arguments: Arguments) -> Result<ExitCode> {
    ensure!(arguments.finish().is_empty(), "demo takes no arguments");
    show().map(|()| ExitCode::SUCCESS)
}

pub fn show() -> Result<()> {
    eprintln!("Building the firmware and the server. The first time, this takes a few minutes.");
    let server = Server::new()?;
    server.check_constants()?;
    let [firmware] = Firmware::build(Target::CORTEX_M4, "examples/logger", ["logger"], &[])?;
    let flash = firmware.size()?.flash;
    let rig = &mut Rig::new(firmware, server);

    println!(
        "\n1. A meter takes 96 readings a day, and sends them to a server that it does not trust."
    );
    println!("   It checks each receipt, and then keeps 120 bytes in place of all its readings.");
    log_days(rig, 0..MONTH)?;
    holds(rig, "1", 0..MONTH)?;

    println!("\n2. After {MONTH} days, it asks for every day's total, and gets one proof.");
    audit(rig)?;

    println!(
        "\n3. The server adds one watt-hour to a reading of day 3, and proves its new totals."
    );
    rig.server.altered_row = Some(2 * sensor::ROWS_IN_A_DAY + 40);
    let Err(reason) = rig.order(&[b'A', 1, MONTH], false)? else {
        bail!("the meter accepted the totals of an altered log");
    };
    println!(
        "   It claims {}.\n   Rejected: {reason}.",
        first_totals(rig)
    );
    ensure!(
        reason.contains("fails the"),
        "the proof was not well formed"
    );
    rig.server.altered_row = None;

    println!(
        "\n4. After {FULL} days the log is full. The meter starts another, and keeps the old state."
    );
    log_days(rig, MONTH..FULL + 2)?;
    holds(rig, "1", 0..FULL)?;
    holds(rig, "2", FULL..FULL + 2)?;
    println!("   It can still audit the first month.");
    audit(rig)?;

    println!("\nThe firmware takes {flash} bytes of flash, and no heap. It is examples/logger.");
    println!("The server's logs are in {}.", rig.server.folder.display());
    Ok(())
}

fn log_days(rig: &mut Rig, days: Range<u8>) -> Result<()> {
    let mut stack = 0;
    (rig.power_cuts, rig.spoilt_receipts) = (0, 0);
    for day in days {
        let verdict = rig.order(&[b'D', day + 1], BAD_DAYS.contains(&day))?;
        stack = verdict.map_err(Error::msg)?;
    }
    println!("   A receipt {}.", cost(rig, stack)?);
    println!(
        "   Power was cut {} times, at every step of an exchange, and {} receipts were lost or damaged.",
        rig.power_cuts, rig.spoilt_receipts
    );
    Ok(())
}

fn holds(rig: &Rig, log: &str, days: Range<u8>) -> Result<()> {
    let made = Vec::from_iter(days.flat_map(|day| sensor::readings(day.into())));
    ensure!(
        rig.server.rows(log)? == made,
        "log {log} lost, doubled or changed a row"
    );
    println!(
        "   Log {log} on the server holds its {} readings, each once.",
        made.len()
    );
    Ok(())
}

fn audit(rig: &mut Rig) -> Result<()> {
    let stack = rig.order(&[b'A', 1, MONTH], false)?.map_err(Error::msg)?;
    let true_totals = (0..MONTH).map(|day| sensor::readings(day.into()).iter().sum());
    ensure!(
        rig.server.totals == Vec::<i64>::from_iter(true_totals),
        "a wrong total was accepted"
    );
    println!(
        "   Accepted: {}.\n   The proof {}.",
        first_totals(rig),
        cost(rig, stack)?
    );
    Ok(())
}

fn first_totals(rig: &Rig) -> String {
    let shown = rig.server.totals.iter().take(4);
    let shown = Vec::from_iter(shown.map(|&total| kilowatt_hours(total)));
    format!("{} kWh, and {} more", shown.join(", "), MONTH - 4)
}

fn cost(rig: &mut Rig, stack: usize) -> Result<String> {
    let (bytes, millions) = (rig.proof_bytes, rig.cycles()? as f64 / 1e6);
    Ok(format!(
        "has {bytes} bytes. Checking it takes {millions:.1} million modelled cycles and {stack} bytes of stack"
    ))
}
