//! What surrounds the emulated meter: its flash chip, its link, and a hand on its power.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};

use super::server::Server;
use crate::{
    cycles::Counter,
    emulator::{self, Running},
    firmware::Firmware,
};

const ERASED: u8 = 0xff;
/// Little more than a record, so that an erase that is cut short leaves part of one.
const SLOT_BYTES: usize = 1280;
/// Far more requests than an order needs, however much goes wrong.
const MOST_REQUESTS: usize = 500;

/// What goes wrong with one request.
#[derive(Clone, Copy, PartialEq)]
enum Fault {
    CutBefore,
    CutHalfWay,
    CutAfter,
    CutAfterTheReply,
    ReceiptLost,
    ReceiptDamaged,
}
use Fault::*;

/// On a bad day, each request meets these in turn as it is repeated.
const FLASH_FAULTS: &[Fault] = &[CutBefore, CutHalfWay, CutAfter];
const LINK_FAULTS: &[Fault] = &[
    CutBefore,
    CutAfter,
    ReceiptLost,
    ReceiptDamaged,
    CutAfterTheReply,
];

/// The meter's verdict: the bytes of stack that it took to accept, or why it did not.
pub type Verdict = Result<usize, String>;

pub struct Rig {
    firmware: Firmware,
    /// Dropping this is a power cut: the emulator's RAM is gone, and only `flash` is left.
    meter: Option<(Running, Counter)>,
    flash: [[u8; SLOT_BYTES]; 2],
    pub server: Server,
    pub power_cuts: usize,
    pub spoilt_receipts: usize,
    /// The length of the last receipt or proof.
    pub proof_bytes: usize,
}

impl Rig {
    pub fn new(firmware: Firmware, server: Server) -> Self {
        Self {
            firmware,
            meter: None,
            flash: [[ERASED; SLOT_BYTES]; 2],
            server,
            power_cuts: 0,
            spoilt_receipts: 0,
            proof_bytes: 0,
        }
    }

    /// Gives the meter an order, again after each fault, and serves it until it has a verdict.
    pub fn order(&mut self, order: &[u8], is_bad_day: bool) -> Result<Verdict> {
        let (mut tries, mut is_spoilt) = (HashMap::<String, usize>::new(), false);
        for _ in 0..MOST_REQUESTS {
            let line = self.powered()?.0.hear()?;
            let words: Vec<&str> = line.split(' ').collect();
            let faults = match words[0] {
                "erase" | "write" if is_bad_day => FLASH_FAULTS,
                "append" if is_bad_day => LINK_FAULTS,
                _ => &[],
            };
            let earlier = tries.entry(line.clone()).or_default();
            let fault = faults.get(*earlier).copied();
            *earlier += 1;
            if is_spoilt {
                ensure!(words[0] == "rejected", "the meter took a spoilt receipt");
                is_spoilt = false;
                continue;
            }
            match words[..] {
                ["accepted", stack] => return Ok(Ok(stack.parse()?)),
                ["rejected", ..] => return Ok(Err(words[1..].join(" "))),
                ["ready"] => self.say(order)?,
                _ if fault == Some(CutBefore) => {}
                _ => self.serve(&words, fault)?,
            }
            match fault {
                None => {}
                Some(ReceiptLost | ReceiptDamaged) => {
                    is_spoilt = true;
                    self.spoilt_receipts += 1;
                }
                Some(_) => {
                    self.meter = None;
                    self.power_cuts += 1;
                }
            }
        }
        bail!("the meter never finished")
    }

    fn serve(&mut self, request: &[&str], fault: Option<Fault>) -> Result<()> {
        let reach = |length| {
            if fault == Some(CutHalfWay) {
                length / 2
            } else {
                length
            }
        };
        let mut reply = match *request {
            ["read", slot, length] => {
                self.flash[slot.parse::<usize>()?][..length.parse()?].to_vec()
            }
            ["erase", slot] => {
                self.flash[slot.parse::<usize>()?][..reach(SLOT_BYTES)].fill(ERASED);
                Vec::new()
            }
            ["write", slot, bytes] => {
                let (slot, bytes) = (&mut self.flash[slot.parse::<usize>()?], hex::decode(bytes)?);
                // Writing to flash only clears bits.
                let written = slot.iter_mut().zip(&bytes).take(reach(bytes.len()));
                written.for_each(|(cell, byte)| *cell &= byte);
                Vec::new()
            }
            ["append", log, state, batch] => {
                self.server
                    .append(log, &hex::decode(state)?, &hex::decode(batch)?)?
            }
            ["totals", log, state, days] => {
                let proof = self
                    .server
                    .prove(log, &hex::decode(state)?, days.parse()?)?;
                let totals = self
                    .server
                    .totals
                    .iter()
                    .flat_map(|total| total.to_le_bytes());
                self.say(&Vec::from_iter(totals))?;
                proof
            }
            _ => bail!("the meter said: {}", request.join(" ")),
        };
        if matches!(request[0], "append" | "totals") {
            self.proof_bytes = reply.len();
        }
        match fault {
            Some(CutHalfWay | CutAfter) => return Ok(()),
            Some(ReceiptLost) => reply.clear(),
            // This byte is in the hints, so only the pairing check can tell.
            Some(ReceiptDamaged) => reply[50] ^= 1,
            _ => {}
        }
        self.say(&reply)
    }

    /// The modelled cycles of the meter's last check.
    pub fn cycles(&mut self) -> Result<u64> {
        let profiles = self.powered()?.1.profiles()?;
        Ok(profiles.last().context("it has checked nothing")?.cycles())
    }

    /// Switches the meter on, if it is off.
    fn powered(&mut self) -> Result<&mut (Running, Counter)> {
        match &mut self.meter {
            Some(meter) => Ok(meter),
            off => {
                let mut qemu = emulator::command_for(&self.firmware)?;
                let counter = Counter::attach(&mut qemu, &self.firmware)?;
                Ok(off.insert((Running::start(&mut qemu)?, counter)))
            }
        }
    }

    fn say(&mut self, message: &[u8]) -> Result<()> {
        let mut field = Vec::new();
        emulator::push_field(&mut field, message);
        self.powered()?.0.say(&field)
    }
}
