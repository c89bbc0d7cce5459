//! One task prepares a key and verifies, while another keeps a deadline and feeds a watchdog.

#![no_std]
#![no_main]

mod chip;
#[path = "../../meter/src/energy.rs"]
mod energy;

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use board::println;
use embassy_executor::Spawner;
use embassy_time::{Duration, Instant, Timer};
use fold_dcs_verifier::{Error, KeySlot, PreparedKey, Proof};

/// A real device gets this from the server. It is the one that docs/firmware.md makes.
const PROOF: &[u8] = include_bytes!("../morning.proof");

const PERIOD: Duration = Duration::from_millis(15);
/// One step of 600,000 instructions, and one tick of the clock.
const DEADLINE_MS: u32 = 11;
const WATCHDOG: Duration = Duration::from_millis(30);

static WORST_DELAY_MS: AtomicU32 = AtomicU32::new(0);

/// Stands for the device's real work, such as sampling or a control loop.
#[embassy_executor::task]
async fn control() {
    let mut due = Instant::now();
    loop {
        WORST_DELAY_MS.fetch_max(due.elapsed().as_millis() as u32, Relaxed);
        chip::feed_watchdog();
        due += PERIOD;
        Timer::at(due).await;
    }
}

async fn check(key: &PreparedKey, watt_hours: i128) -> Result<(), Error> {
    let answer = energy::Answer::new(24..48, watt_hours)?;
    let (statement, proof) = (answer.statement()?, Proof::plain(PROOF));
    if cfg!(feature = "blocking") {
        statement.verify_proof(key, proof)
    } else {
        statement.start_verifying(key, proof).await
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    chip::start(WATCHDOG);
    let task = control().expect("it is spawned once");
    // Otherwise the executor may take a second step before it turns to this task.
    task.metadata().set_priority(1);
    spawner.spawn(task);

    let mut slot = KeySlot::new();
    let key = slot.start_preparing(&energy::KEY).await;
    let key = key.expect("the pinned key is sound");
    for watt_hours in [3353, 3354] {
        let start = Instant::now();
        match check(key, watt_hours).await {
            Ok(()) => println!(
                "{watt_hours} Wh: accepted, in {} ms",
                start.elapsed().as_millis()
            ),
            Err(error) => println!("{watt_hours} Wh: {error}"),
        }
    }

    Timer::after(PERIOD).await;
    let (delay, bites) = (
        WORST_DELAY_MS.load(Relaxed),
        chip::WATCHDOG_BITES.load(Relaxed),
    );
    let outcome = if delay <= DEADLINE_MS {
        "kept"
    } else {
        "missed"
    };
    println!("the deadline of {DEADLINE_MS} ms was {outcome}: the longest delay was {delay} ms");
    println!("the watchdog ran out {bites} times");
    board::exit(u8::from(delay > DEADLINE_MS || bites > 0))
}
