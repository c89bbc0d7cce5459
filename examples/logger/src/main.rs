//! A meter that keeps 120 bytes in place of its readings. It sends each day's to a server that it
//! does not trust, and later checks the server's daily totals. `cargo xtask demo` runs it.

#![no_std]
#![no_main]

mod energy;
mod outside;
mod record;
mod sensor;

use board::{Gauge, Usage, println};
use fold_dcs_verifier::{Error, Fault, Log, Part, PreparedKey, Proof};
use record::Record;
use sensor::ROWS_IN_A_DAY;

static KEY: PreparedKey = energy::prepared_key!(concat!(env!("OUT_DIR"), "/key"));

/// What the built-in setup serves. The device decides when a log is full: if it took the server's
/// word, the server could make it roll over twice, and so forget a log.
const MOST_ROWS: u32 = 4095;
const DAY: u32 = ROWS_IN_A_DAY as u32;
const LONGEST_PROOF: usize = 2048;
const NO_SUCH_ROWS: Error = Error::Malformed {
    part: Part::LogRows,
    fault: Fault::OutOfRange,
};

#[board::entry]
fn main() -> ! {
    let gauge = Gauge::calibrate();
    let Some(mut record) = Record::load() else {
        println!("both slots are damaged");
        board::exit(1)
    };
    loop {
        // These orders stand for the device's clock, and for its owner.
        println!("ready");
        let outcome = match *outside::reply(&mut [0; 3]) {
            [b'D', today] => catch_up(&mut record, today.into(), &gauge),
            [b'A', log, days] => audit(&record, log.into(), days.into(), &gauge),
            _ => board::exit(1),
        };
        match outcome {
            Ok(usage) => println!("accepted {}", usage.stack),
            Err(error) => println!("rejected {error}"),
        }
    }
}

/// Logs every day before `today`. After an error or a power cut, it goes on where it left off.
fn catch_up(record: &mut Record, today: u32, gauge: &Gauge) -> Result<Usage, Error> {
    let mut usage = Usage::default();
    loop {
        if record.unsent > 0 {
            usage = hand_over(record, gauge)?;
        } else if record.days < today {
            take_readings(record)?;
        } else {
            return Ok(usage);
        }
        record.save();
    }
}

/// The batch is saved before it is sent, so that a repeated request is the same request.
fn take_readings(record: &mut Record) -> Result<(), Error> {
    if record.logs == 0 || Log::from_stored(&record.current)?.rows() + DAY > MOST_ROWS {
        record.previous = record.current;
        record.current.copy_from_slice(Log::empty(1)?.stored());
        record.logs += 1;
    }
    (record.batch, record.unsent) = (sensor::readings(record.days), DAY);
    record.days += 1;
    Ok(())
}

fn hand_over(record: &mut Record, gauge: &Gauge) -> Result<Usage, Error> {
    let (log, space) = (Log::from_stored(&record.current)?, &mut [0; LONGEST_PROOF]);
    let batch = bytemuck::cast_slice(&record.batch);
    let receipt = Proof::hinted(outside::send_batch(record.logs, log.state(), batch, space))?;
    let (grown, usage) = gauge.measure(|| log.append(&KEY, &record.batch, receipt));
    record.current.copy_from_slice(grown?.stored());
    record.unsent = 0;
    Ok(usage)
}

/// Checks a total for each of the first `days` of the current log, or of the one before it.
fn audit(record: &Record, number: u32, days: usize, gauge: &Gauge) -> Result<Usage, Error> {
    let stored = match record.logs.checked_sub(number) {
        Some(0) => &record.current,
        Some(1) => &record.previous,
        _ => return Err(NO_SUCH_ROWS),
    };
    let (log, space) = (Log::from_stored(stored)?, &mut [0; LONGEST_PROOF]);
    let claimed = &mut [0; (MOST_ROWS / DAY) as usize];
    let claimed = claimed.get_mut(..days).ok_or(NO_SUCH_ROWS)?;
    let proof = outside::ask_totals(number, log.state(), claimed, space);

    // The ranges and the commitment are the device's own. Only the totals are the server's.
    let totals = claimed.iter().enumerate().map(|(day, &total)| {
        let first = (day * ROWS_IN_A_DAY) as u64;
        (first..first + u64::from(DAY), i128::from(total))
    });
    let (verdict, usage) = gauge.measure(|| energy::verify_hinted(&KEY, &log, totals, proof));
    verdict.map(|()| usage)
}
