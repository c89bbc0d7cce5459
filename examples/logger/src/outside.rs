//! The flash chip and the link to the server. On the emulator each request is a line of text, which
//! `cargo xtask demo` answers. A real device has drivers here, and must authenticate the link.

use board::{Hex, println};

pub fn read_slot(slot: usize, bytes: &mut [u8]) {
    println!("read {slot} {}", bytes.len());
    reply(bytes);
}

/// Power may fail anywhere in this, and leave any bytes in the slot.
pub fn replace_slot(slot: usize, bytes: &[u8]) {
    println!("erase {slot}");
    reply(&mut []);
    println!("write {slot} {}", Hex(bytes));
    reply(&mut []);
}

/// Sends a batch, and returns the receipt. It is empty if none came in time.
pub fn send_batch<'a>(log: u32, state: &[u8], batch: &[u8], space: &'a mut [u8]) -> &'a [u8] {
    println!("append {log} {} {}", Hex(state), Hex(batch));
    reply(space)
}

/// Fills in the server's total for each of a log's first days, and returns its proof.
pub fn ask_totals<'a>(log: u32, state: &[u8], totals: &mut [i64], space: &'a mut [u8]) -> &'a [u8] {
    println!("totals {log} {} {}", Hex(state), totals.len());
    reply(bytemuck::cast_slice_mut(totals));
    reply(space)
}

/// The next message. The emulator stops if there is none, or it does not fit.
pub fn reply(mut space: &mut [u8]) -> &[u8] {
    board::read_field(&mut space).unwrap_or_else(|| board::exit(1))
}
