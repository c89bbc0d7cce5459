//! The inner product of two committed vectors.
//!
//! `cargo run --example inner_product`

use std::error::Error;

use fold_dcs_prover::{Options, Polynomial, Scalar, Setup, commit, prove};
use fold_dcs_verifier::{Factor, ReferenceKey, Statement, Term, integer};

fn main() -> Result<(), Box<dyn Error>> {
    let setup = Setup::ethereum();
    let key = ReferenceKey::from_bytes(&setup.key())?;
    let prices = Polynomial::from_table((1..=1000).map(Scalar::from).collect());
    let quantities = Polynomial::from_table((1..=1000).rev().map(Scalar::from).collect());

    // The verifier pins these once, and they serve every later proof.
    let factors = [commit(&setup, &prices)?, commit(&setup, &quantities)?].map(Factor::Committed);
    let terms = [Term::new(integer(1), &[0, 1])];
    let claim = |total| Statement::new(prices.variables(), &factors, &terms, integer(total));

    // The prover sends the total and the proof.
    let total = (1..=1000).map(|price| price * (1001 - price)).sum();
    let proof = prove(
        &setup,
        &claim(total)?,
        &[&prices, &quantities],
        &Options::default(),
    )?;

    claim(total)?.verify(&key, &proof)?;
    assert!(claim(total + 1)?.verify(&key, &proof).is_err());
    println!(
        "the inner product is {total}, by a proof of {} bytes",
        proof.len()
    );
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
