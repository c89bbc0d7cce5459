//! What a chip's HAL would give: Embassy's clock, and a watchdog. These are the MPS2 AN386's.
#![allow(unsafe_code)]

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use board::Register;
use cortex_m_rt::exception;
use embassy_time::Duration;
use systick_timer::SystickDriver;

const CLOCK_HZ: u64 = 25_000_000;

// SAFETY: these are the watchdog's registers on the board.
const WATCHDOG_LOAD: Register = unsafe { Register::at(0x4000_8000) };
const WATCHDOG_CONTROL: Register = unsafe { Register::at(0x4000_8008) };
const WATCHDOG_CLEAR: Register = unsafe { Register::at(0x4000_800c) };

embassy_time_driver::time_driver_impl!(
    static CLOCK: SystickDriver<4> = SystickDriver::new_default(CLOCK_HZ)
);

/// How often the watchdog has run out. A real one would reset the chip.
pub static WATCHDOG_BITES: AtomicU32 = AtomicU32::new(0);

pub fn start(watchdog: Duration) {
    if let Some(mut core) = cortex_m::Peripherals::take() {
        CLOCK.start(&mut core.SYST);
    }
    WATCHDOG_LOAD.write((watchdog.as_millis() * CLOCK_HZ / 1000) as u32);
    WATCHDOG_CONTROL.write(1);
}

pub fn feed_watchdog() {
    WATCHDOG_CLEAR.write(1);
}

#[exception]
fn SysTick() {
    CLOCK.systick_interrupt();
}

#[exception]
unsafe fn NonMaskableInt() {
    WATCHDOG_BITES.fetch_add(1, Relaxed);
    feed_watchdog();
}
