//! A meter that keeps 48 bytes in place of a day's readings, and checks a server's totals.
//!
//! The serial port carries one request a line, `FIRST END TOTAL PROOF`: the rows from `FIRST` to
//! before `END`, their energy in watt-hours, and the proof in hexadecimal.

#![no_std]

mod energy;
mod request;
mod serial;

pub use request::{Refusal, check};
pub use serial::{LONGEST_LINE, serve};
