//! Tables for the two generators, which `build.rs` computes with this crate's own code.

use super::digits::CLASSES;
use super::field::{Fp, Fp2};
use super::lines::{Lines, TwistPoint};

/// The lines of \[1\]₂.
pub static G2_LINES: Lines = include!(concat!(env!("OUT_DIR"), "/g2_lines.rs"));

/// Each digit class's representative times \[1\]₁, \[2³²\]₁, \[|z|\]₁ and \[2³²·|z|\]₁, as X/Z and
/// Y/Z.
pub static G1_MULTIPLES: [[[Fp; 2]; CLASSES]; 4] =
    include!(concat!(env!("OUT_DIR"), "/g1_multiples.rs"));
