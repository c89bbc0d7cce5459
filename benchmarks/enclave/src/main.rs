//! Takes a key, a statement and its plain proof, another and its hinted proof, and the first one's
//! curve work, each in hex. Prints the CPU microseconds of blst, a prepared key, `verify` and hints.

mod peer;

use std::{env, hint::black_box, time::Duration};

use cpu_time::ThreadTime;
use fold_dcs_verifier::{PreparedKey, Statement, verify};

const ROUNDS: usize = 200;

fn main() {
    let decode = |text| hex::decode(text).expect("hex");
    let arguments: Vec<_> = env::args().skip(1).map(decode).collect();
    let [key, statement, proof, other, hinted, curve_work] = &arguments[..] else {
        panic!("there are six arguments");
    };
    let prepared = &PreparedKey::from_bytes(key).expect("a valid key");
    let parsed = |bytes| Statement::from_bytes(black_box(bytes)).expect("a valid statement");
    let (tau, terms) = curve_work.split_first_chunk().expect("a point");
    let tau = &peer::prepare(tau);
    let mut falsified = terms.to_vec();
    falsified[0] ^= 1;
    assert!(!peer::check(tau, &falsified));

    let jobs: [&dyn Fn() -> bool; 4] = [
        &|| peer::check(tau, terms),
        &|| parsed(statement).verify(prepared, proof).is_ok(),
        &|| verify(key, statement, proof).is_ok(),
        &|| parsed(other).verify_hinted(prepared, hinted).is_ok(),
    ];
    // The jobs take turns, and the least time of each counts, so that other load matters little.
    let mut least = [Duration::MAX; 4];
    for _ in 0..ROUNDS {
        for (job, least) in jobs.iter().zip(&mut least) {
            let start = ThreadTime::now();
            assert!(job());
            *least = start.elapsed().min(*least);
        }
    }
    println!("{:?}", least.map(|time| time.as_micros()));
}
