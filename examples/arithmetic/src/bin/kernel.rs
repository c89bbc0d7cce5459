//! Holds the kernel that this core gets to big integers and to `bls12_381`.
//!
//! It reads a seed and a count, each a `u32`, and prints how many pairs of operands it checked. At
//! the first wrong result, it prints the routine and its operands, and fails.

#![no_std]
#![no_main]

#[path = "../../../../curve/tests/arithmetic/kernel.rs"]
mod kernel;
#[allow(dead_code)]
#[path = "../../../../curve/tests/arithmetic/operands.rs"]
mod operands;
#[path = "../../../../curve/tests/arithmetic/words.rs"]
mod words;

#[board::entry]
fn main() -> ! {
    let read = || u32::from_le_bytes(board::read_array().expect("a seed and a count"));
    let (seed, pairs) = (read(), read());
    kernel::check(seed, pairs);
    words::check(seed, pairs);
    board::println!("{pairs}");
    board::exit(0)
}
