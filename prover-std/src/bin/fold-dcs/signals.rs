//! Removing unfinished outputs when a signal ends the command.

use std::{mem, ptr, thread};

use fold_dcs_prover::files::discard_and_exit;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// The command still ends by the signal. If the watch cannot start, signals act as they did.
pub(super) fn watch() {
    let _ = thread::Builder::new().stack_size(64 << 10).spawn(|| {
        let ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter();
        if let Ok(mut signals) = Signals::new(ending.filter(|&signal| !is_ignored(signal))) {
            for signal in &mut signals {
                discard_and_exit(|| drop(emulate_default_handler(signal)));
            }
        }
    });
}

/// As `nohup` leaves SIGHUP. A handler would undo that.
#[allow(unsafe_code)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
