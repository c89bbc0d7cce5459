//! Lines in and answers out, on the serial port.

use core::fmt::{Display, Write};

use board::Uart;

/// The most bytes in a request.
pub const LONGEST_LINE: usize = 2112;

/// Says `ready`, then answers each line with `accepted`, or `rejected:` and the reason.
pub fn serve<E: Display>(check: impl Fn(&[u8]) -> Result<(), E>) -> ! {
    let (mut uart, mut buffer) = (Uart::open(), [0; LONGEST_LINE]);
    // Writing to this port cannot fail.
    let _ = writeln!(uart, "ready");
    loop {
        let _ = match read_line(&mut uart, &mut buffer).map(&check) {
            Some(Ok(())) => writeln!(uart, "accepted"),
            Some(Err(reason)) => writeln!(uart, "rejected: {reason}"),
            None => writeln!(uart, "rejected: the line is too long"),
        };
    }
}

/// The next line that is not empty. One that does not fit is read to its end, and dropped.
fn read_line<'a>(uart: &mut Uart, buffer: &'a mut [u8]) -> Option<&'a [u8]> {
    let mut length = 0_usize;
    loop {
        match uart.read() {
            b'\r' | b'\n' if length == 0 => {}
            b'\r' | b'\n' => return buffer.get(..length),
            byte => {
                if let Some(slot) = buffer.get_mut(length) {
                    *slot = byte;
                }
                length = length.saturating_add(1);
            }
        }
    }
}
