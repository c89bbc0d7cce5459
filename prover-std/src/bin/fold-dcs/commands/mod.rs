//! One file for each command: its flags, and the steps that it takes.

pub(super) mod append;
pub(super) mod commit;
pub(super) mod completions;
pub(super) mod constants;
pub(super) mod inspect;
mod inspect_log;
pub(super) mod key;
pub(super) mod log;
pub(super) mod prove;
mod receipt;
pub(super) mod setup;
pub(super) mod simulate;
pub(super) mod vectors;
pub(super) mod verify;
