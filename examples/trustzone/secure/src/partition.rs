//! Gives the non-secure world its memory and the serial port, and starts it. All else is secure.

use core::{arch::asm, ops::Range};

use board::Register;

use crate::contract::{GATEWAY, NON_SECURE_FLASH, NON_SECURE_RAM};

// SAFETY: these are registers of the core, and of the AN505's security controller.
const SAU_CONTROL: Register = unsafe { Register::at(0xe000_edd0) };
const SAU_REGION: Register = unsafe { Register::at(0xe000_edd8) };
const SAU_BASE: Register = unsafe { Register::at(0xe000_eddc) };
const SAU_LIMIT: Register = unsafe { Register::at(0xe000_ede0) };
const NON_SECURE_COPROCESSORS: Register = unsafe { Register::at(0xe000_ed8c) };
const FPU_CONTEXT_CONTROL: Register = unsafe { Register::at(0xe000_ef34) };
const NON_SECURE_VECTORS: Register = unsafe { Register::at(0xe002_ed08) };
const CALLABLE_MEMORIES: Register = unsafe { Register::at(0x5008_0014) };
const NON_SECURE_PERIPHERALS: Register = unsafe { Register::at(0x5008_0084) };

const SSRAM_1_CONTROLLER: usize = 0x5800_7000;
const SSRAM_3_CONTROLLER: usize = 0x5800_9000;
const UART: Range<u32> = 0x4020_0000..0x4020_1000;

const ENABLED: u32 = 1;
const CALLABLE: u32 = 2;
const CODE_MEMORY: u32 = 1;
const UART_0: u32 = 1 << 5;
const FPU: u32 = 0b11 << 10;
/// TS, CLRONRETS and CLRONRET: an interrupt shows the other world none of the FPU's registers.
const FPU_IS_SECRET: u32 = 0b111 << 26;

unsafe extern "C" {
    /// Where static data ends, and so where the stack must stop.
    static __sheap: u32;
}

pub fn divide() {
    let regions = [
        (NON_SECURE_FLASH, ENABLED),
        (NON_SECURE_RAM, ENABLED),
        (UART, ENABLED),
        (GATEWAY, ENABLED | CALLABLE),
    ];
    for (number, (addresses, flags)) in (0..).zip(regions) {
        SAU_REGION.write(number);
        SAU_BASE.write(addresses.start);
        SAU_LIMIT.write((addresses.end - 32) | flags);
    }
    SAU_CONTROL.write(ENABLED);
    CALLABLE_MEMORIES.write(CODE_MEMORY);
    NON_SECURE_PERIPHERALS.write(UART_0);
    NON_SECURE_COPROCESSORS.write(FPU);
    FPU_CONTEXT_CONTROL.write(FPU_CONTEXT_CONTROL.read() | FPU_IS_SECRET);
    hand_over(SSRAM_1_CONTROLLER, NON_SECURE_FLASH);
    hand_over(SSRAM_3_CONTROLLER, 0..NON_SECURE_RAM.len() as u32);
}

/// Marks these offsets of a memory as non-secure in its protection controller.
fn hand_over(controller: usize, offsets: Range<u32>) {
    // SAFETY: they are the controller's registers, and nothing of this program is handed over.
    let [block_size, index, bits] =
        [0x14, 0x18, 0x1c].map(|offset| unsafe { Register::at(controller + offset) });
    // A word has a bit for each of 32 blocks, and a block is 32 << `block_size` bytes.
    let shift = block_size.read() + 10;
    for word in offsets.start >> shift..offsets.end >> shift {
        index.write(word);
        bits.write(u32::MAX);
    }
}

pub fn start_non_secure() -> ! {
    NON_SECURE_VECTORS.write(NON_SECURE_FLASH.start);
    // SAFETY: the jump leaves the secure state for good; clearing bit 0 is what makes it do so.
    // The stack limit turns calls nested too deep into a fault, and the seal stops the other world
    // from "returning" to whatever lies on this stack.
    unsafe {
        asm!(
            "msr  msplim, r1",
            "push {{r2}}",
            "push {{r2}}",
            "dsb",
            "isb",
            "ldrd r1, r0, [r0]",
            "msr  msp_ns, r1",
            "bic  r0, r0, #1",
            "bxns r0",
            in("r0") NON_SECURE_FLASH.start,
            in("r1") (&raw const __sheap as usize).next_multiple_of(8),
            in("r2") 0xfef5_eda5_u32,
            options(noreturn),
        )
    }
}
