//! Counts the instructions and the stack that a closure takes.

use core::{cell::Cell, hint::black_box};

use crate::{clock, stack::Painted};

const CALIBRATION_TURNS: u32 = 1_000_000;

/// What a piece of work took.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// Instructions, not cycles, to within one tick of the board's timer (40 on a Cortex-M4).
    pub instructions: u64,
    /// The most of them between two calls of [`Gauge::end_step`], or the start or the end.
    pub longest_step: u64,
    /// Bytes of stack.
    pub stack: usize,
    /// Which of the gauge's measurements this was, from 1. The host finds its cycles by that.
    pub serial: u32,
}

/// The board's timer, calibrated in instructions.
pub struct Gauge {
    /// The micro:bit ticks every 62.5 instructions.
    instructions_in_two_ticks: u32,
    measurements: Cell<u32>,
    /// In ticks: when the last step ended, and the longest so far.
    steps: Cell<(u32, u32)>,
}

impl Gauge {
    /// Times a loop of known length. It needs the emulator's `-icount shift=0`.
    #[must_use]
    pub fn calibrate() -> Self {
        clock::start();
        clock::spin(CALIBRATION_TURNS);
        let ticks = clock::ticks();
        let expected = 4 * CALIBRATION_TURNS;
        let instructions_in_two_ticks = (expected + ticks / 2) / ticks;
        assert!(
            (instructions_in_two_ticks * ticks).abs_diff(expected) <= 2 * instructions_in_two_ticks,
            "the timer does not follow the instruction count"
        );
        Self {
            instructions_in_two_ticks,
            measurements: Cell::new(0),
            steps: Cell::default(),
        }
    }

    /// Runs `work` once. Pass its inputs through [`black_box`] if the compiler could know them.
    pub fn measure<T>(&self, work: impl FnOnce() -> T) -> (T, Usage) {
        let (mut work, mut result) = (Some(work), None);
        let usage = self.run(&mut || result = work.take().map(|work| work()));
        (result.expect("the work ran"), usage)
    }

    /// Tells the measurement under way that its work has given control back.
    pub fn end_step(&self) {
        let ((last, longest), now) = (self.steps.get(), clock::ticks());
        self.steps.set((now, longest.max(now - last)));
    }

    /// Opaque to the compiler, so that all of `work`'s frames lie below this one.
    #[inline(never)]
    fn run(&self, work: &mut dyn FnMut()) -> Usage {
        let work = black_box(work);
        let painted = Painted::below_caller();
        self.measurements.set(self.measurements.get() + 1);
        self.steps.take();
        board_mark();
        // Restarting makes the count independent of what ran before.
        clock::start();
        work();
        self.end_step();
        board_mark();
        let instructions = |ticks| u64::from(ticks) * u64::from(self.instructions_in_two_ticks) / 2;
        let (ticks, longest) = self.steps.get();
        Usage {
            serial: self.measurements.get(),
            stack: painted.used(),
            instructions: instructions(ticks),
            longest_step: instructions(longest),
        }
    }
}

/// The emulator's cycle counter watches this function's address.
#[allow(unsafe_code)]
#[inline(never)]
#[unsafe(no_mangle)]
extern "C" fn board_mark() {
    black_box("mark");
}
