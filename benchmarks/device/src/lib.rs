//! Runs a library on the curve work of one proof, and prints its verdict and its RAM.
//!
//! The input is one field: \[τ\]₂, the generator's scalar, and then each point with its scalar. With L
//! for their sum and W for the last point, the question is whether e(L, \[1\]₂) = e(W, \[τ\]₂).

#![no_std]

mod heap;

use board::{Gauge, println};

/// The sum, still encoded.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    /// Little-endian, as is every scalar.
    pub generator_scalar: &'a [u8; 32],
    points: &'a [[u8; 48 + 32]],
}

impl<'a> Terms<'a> {
    /// Each compressed point, with its scalar.
    pub fn points(self) -> impl Iterator<Item = (&'a [u8; 48], &'a [u8; 32])> {
        let split = |term: &'a [u8; 80]| term.first_chunk().zip(term.last_chunk());
        self.points.iter().filter_map(split)
    }
}

/// Only `check` is counted, but what `prepare` returns counts as RAM: no peer can keep it in flash.
pub fn run<K>(prepare: fn(&[u8; 96]) -> Option<K>, check: fn(K, Terms<'_>) -> Option<bool>) -> ! {
    let mut space = [0; 8192];
    let input = board::read_field(&mut &mut space[..]).expect("one field");
    let (tau, input) = input.split_first_chunk().expect("a key");
    let (generator_scalar, points) = input.split_first_chunk().expect("a scalar");
    let terms = Terms {
        generator_scalar,
        points: points.as_chunks().0,
    };

    heap::start();
    let (gauge, key) = (Gauge::calibrate(), prepare(tau).expect("a valid key"));
    heap::reset_peak();
    let (holds, usage) = gauge.measure(|| check(key, terms));
    println!("{} {}", holds == Some(true), usage.stack + heap::peak());
    board::exit(0)
}
