//! Tests the gateway and the partition: a caller with a floating-point mode of its own, and with
//! bad pointers. Its last read must end in a fault.

#![no_std]
#![no_main]
#![allow(unsafe_code)]

use core::arch::asm;

use board::Register;

// SAFETY: this is the core's FPDSCR.
const DEFAULT_FPSCR: Register = unsafe { Register::at(0xe000_ef3c) };
const SECURE_FLASH: *const u8 = 0x1000_0000 as _;
const SECURE_RAM: *const u8 = 0x3800_0000 as _;
const LAST_OWN_BYTE: *const u8 = 0x283f_ffff as _;

#[board::entry]
fn main() -> ! {
    let own = b"no request".as_ptr();
    let fpscr_after_a_call = || {
        let _ = caller::ask(own, 10);
        let fpscr: u32;
        // SAFETY: it only reads the register.
        unsafe { asm!("vmrs {}, fpscr", out(reg) fpscr) };
        fpscr
    };
    // SAFETY, for both: this program computes nothing in floating point.
    DEFAULT_FPSCR.write(0x0040_0000);
    unsafe { asm!("msr control, {}", "isb", in(reg) 0) };
    board::println!("FPSCR with the FPU unused: {:08x}", fpscr_after_a_call());
    unsafe { asm!("vmsr fpscr, {}", in(reg) 0x03c0_0000) };
    board::println!("FPSCR with the FPU in use: {:08x}", fpscr_after_a_call());

    for (name, address, length) in [
        ("own memory", own, 10),
        ("secure flash", SECURE_FLASH, 10),
        ("secure RAM", SECURE_RAM, 10),
        ("past the end", LAST_OWN_BYTE, 2),
        ("too long", own, usize::MAX),
    ] {
        let reason = caller::ask(address, length).err();
        board::println!("{name}: {}", reason.unwrap_or("accepted"));
    }
    // SAFETY: a read changes nothing, and the hardware should stop this one.
    let byte = unsafe { SECURE_FLASH.read_volatile() };
    board::println!("read {byte} from secure flash");
    board::exit(0)
}
