//! Does nothing. Its size is taken off that of `minimal` and its like.

#![no_std]
#![no_main]

#[board::entry]
fn main() -> ! {
    board::exit(0)
}
