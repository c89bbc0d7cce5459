//! Answers the queries of the curve's tests with the assembly, a line each. It is never told what is
//! expected.

#![no_std]
#![no_main]

#[path = "../../../../curve/tests/arithmetic/query.rs"]
mod query;

use crate::query::answer;
use fold_dcs_verifier::PreparedKey;

#[board::entry]
fn main() -> ! {
    while let Some(query) = board::read_field(&mut &mut [0; 4096][..]) {
        board::println!("{:?}", answer::<PreparedKey>(query));
    }
    board::exit(0)
}
