//! Splits the instructions of one verification into stages.
//!
//! It reads a key, a statement and a proof, and verifies twice: once as any firmware would, and once
//! with a back end that records the curve work and then does it a stage at a time. It prints a line
//! for each stage, and last that work in hexadecimal, as benchmarks/device reads it.

#![no_std]
#![no_main]

use core::hint::black_box;

use board::{Gauge, Hex, print, println, read_field};
use fold_dcs_curve::field::element::Fr;
use fold_dcs_curve::g1::Point;
use fold_dcs_curve::lines::{self, Lines};
use fold_dcs_curve::pairing::{check, fp12::Fp12};
use fold_dcs_verifier::hazmat::{Backend, PointSum};
use fold_dcs_verifier::{Error, Key, PreparedKey, Statement};
use heapless::Vec;

/// A sum that is not worked out. Its last point is the equation's witness.
#[derive(Clone, Default)]
struct Terms {
    points: Vec<([u8; 48], Fr), 66>,
    generator_scalar: Fr,
}

impl PointSum for Terms {
    type Scalar = Fr;
    type Point = Self;

    fn empty() -> Self {
        Self::default()
    }

    fn add(&mut self, point: &[u8; 48], scalar: &Fr, _: &mut Self) -> bool {
        self.points.push((*point, *scalar)).is_ok()
    }

    fn total(&mut self, generator_scalar: &Fr, total: &mut Self) {
        self.generator_scalar = *generator_scalar;
        total.clone_from(self);
    }
}

struct Recorder<'a> {
    gauge: &'a Gauge,
    key: &'a [u8; 100],
    /// The instructions of the whole verification.
    whole: u64,
}

impl Key for Recorder<'_> {}

impl Backend for Recorder<'_> {
    type Scalar = Fr;
    type Point = Terms;
    type Sum = Terms;

    fn identity() -> Terms {
        Terms::default()
    }

    fn generator() -> Terms {
        Terms {
            generator_scalar: Fr::from(1),
            ..Terms::default()
        }
    }

    fn decode(_: &[u8]) -> Result<Self, Error> {
        Err(Error::Unsupported)
    }

    fn encoded(&self) -> &[u8; 100] {
        self.key
    }

    fn pairings_agree(&self, terms: &Terms, _: &Terms) -> bool {
        let tau = self.key.last_chunk().expect("a key ends in its point");
        let holds = self.print_stages(terms, tau);
        print!("{}{}", Hex(tau), Hex(&terms.generator_scalar.encode()));
        for (point, scalar) in &terms.points {
            print!("{}{}", Hex(point), Hex(&scalar.encode()));
        }
        println!();
        holds
    }
}

impl Recorder<'_> {
    fn print_stages(&self, terms: &Terms, tau: &[u8; 96]) -> bool {
        let count = |work: &mut dyn FnMut()| self.gauge.measure(work).1.instructions;
        let mut lines = Lines::ZERO;
        lines::prepare(tau, &mut lines).expect("the key is valid");
        let mut sum = fold_dcs_curve::sum::Buckets::EMPTY;
        let [mut left, mut witness] = [Point::IDENTITY; 2];
        let (mut product, mut holds) = (Fp12::one(), false);

        let points = || terms.points.iter();
        let decoding = count(&mut || {
            assert!(points().all(|(point, _)| black_box(&mut witness).decode_unchecked(point)))
        });
        let adding = count(&mut || {
            assert!(points().all(|(point, scalar)| sum.add(point, scalar, &mut witness)))
        });
        let total = count(&mut || sum.total(&terms.generator_scalar, &mut left));
        let miller = count(&mut || check::miller_loop(&mut product, &left, &witness, &lines));
        let exponentiation = count(&mut || holds = check::exponentiates_to_one(&mut product));

        let others = self.whole - adding - total - miller - exponentiation;
        println!("{others} parsing, hashing and scalars");
        println!("{decoding} decompressing points");
        println!("{} subgroup tests and multiples", adding - decoding);
        println!("{total} the generator's multiple and the total");
        println!("{miller} Miller loop");
        println!("{exponentiation} final exponentiation");
        holds
    }
}

#[board::entry]
fn main() -> ! {
    let mut space = &mut [0; 4096][..];
    let [key, statement, proof] = [(); 3].map(|()| read_field(&mut space).expect("three fields"));
    let (gauge, key) = (
        &Gauge::calibrate(),
        &PreparedKey::from_bytes(key).expect("a valid key"),
    );
    let statement = || Statement::from_bytes(statement);
    let (verdict, usage) = gauge.measure(|| statement()?.verify(key, proof));
    let recorder = Recorder {
        gauge,
        key: key.encoded(),
        whole: usage.instructions,
    };
    board::exit(
        verdict
            .and_then(|()| statement()?.verify(&recorder, proof))
            .is_err()
            .into(),
    )
}
