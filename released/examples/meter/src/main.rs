//! The meter, on a Cortex-M4.

#![no_std]
#![no_main]

#[board::entry]
fn main() -> ! {
    meter::serve(meter::check)
}
