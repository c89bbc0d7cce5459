#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(not(feature = "assembly"), forbid(unsafe_code))]
// The modules are public for the tests, which also run as firmware.
#![allow(missing_docs)]

pub mod digits;
mod encoding;
pub mod field;
pub mod g1;
pub mod generators;
mod kernel;
pub mod lines;
pub mod pairing;
mod parameter;
mod scalar;
pub mod sum;

pub use kernel::Kernel;
