//! The one way in: a request is copied into secure memory, and only then checked.

use core::arch::{asm, global_asm};

use crate::contract::{ACCEPTED, BAD_BUFFER, Gateway, REJECTED};

// Stable Rust has no ABI for a secure entry, so this is what a compiler would emit for one. On
// the way out it overwrites every register that `check` need not have preserved.
//
// The secure world's first floating-point instruction would reset FPSCR before it could be read.
// Setting CONTROL.SFPA prevents that. Putting CONTROL back lets a caller that has not used the
// FPU yet start from its own defaults.
global_asm!(
    ".fpu fpv5-sp-d16",
    ".section .gateway, \"ax\"",
    ".thumb_func",
    "gateway:",
    "    sg",
    "    b.w   enter",
    // All 32 bytes are callable, so whatever else lay in them could read as another `sg`.
    ".balign 32, 0",
    ".section .text.enter, \"ax\"",
    ".thumb_func",
    "enter:",
    "    mrs   r2, control",
    "    orr   r3, r2, #{SFPA}",
    "    msr   control, r3",
    "    isb",
    "    vmrs  r3, fpscr",
    // r12 only keeps the stack aligned to 8.
    "    push  {{r2, r3, r12, lr}}",
    // The caller must not choose how secure code rounds.
    "    movs  r3, #0",
    "    vmsr  fpscr, r3",
    "    bl    {check}",
    "    pop   {{r2, r3, r12, lr}}",
    "    vmsr  fpscr, r3",
    ".irp register, d0, d1, d2, d3, d4, d5, d6, d7",
    "    vmov  \\register, lr, lr",
    ".endr",
    "    msr   control, r2",
    "    isb",
    ".irp register, r1, r2, r3, r12",
    "    mov   \\register, lr",
    ".endr",
    "    msr   apsr_nzcvq, lr",
    "    bxns  lr",
    check = sym check,
    SFPA = const 1 << 3,
);

const _: Gateway = check;

extern "C" fn check(line: *const u8, length: usize) -> u32 {
    // On the stack, so that a call from a non-secure interrupt gets a copy of its own.
    let mut copy = [0; meter::LONGEST_LINE];
    let Some(copy) = copy.get_mut(..length) else {
        return BAD_BUFFER;
    };
    // The verifier reads its input more than once. Were it left in the caller's memory, an
    // interrupt or DMA could change it between the hashing and the use.
    for (offset, byte) in copy.iter_mut().enumerate() {
        let source = line.wrapping_add(offset);
        if !caller_may_read(source) {
            return BAD_BUFFER;
        }
        // SAFETY: it is non-secure memory, in which nothing of this program lives.
        *byte = unsafe { source.read_volatile() };
    }
    match meter::check(copy) {
        // A product would act here, where the other world cannot skip the check.
        Ok(()) => ACCEPTED,
        Err(_) => REJECTED,
    }
}

fn caller_may_read(address: *const u8) -> bool {
    const NON_SECURE_AND_READABLE: u32 = 1 << 20;
    let access: u32;
    // SAFETY: it only asks what the other world may do at an address.
    unsafe { asm!("tta {}, {}", out(reg) access, in(reg) address, options(nostack)) };
    access & NON_SECURE_AND_READABLE != 0
}
