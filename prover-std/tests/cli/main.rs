//! The `fold-dcs` command, run as a user runs it.

mod answers;
mod bounded;
mod constants;
mod dialects;
mod files;
mod folder;
mod formats;
mod help;
mod kit;
mod library;
#[cfg(target_os = "linux")]
mod limits;
mod logs;
#[cfg(unix)]
mod manual;
mod polynomials;
mod public;
mod queries;
mod setups;
mod soundness;
mod totals;
#[cfg(unix)]
mod unix;
mod vectors;
