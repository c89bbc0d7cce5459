//! A zero-check: that left × right = product on every row, not merely in total.
//!
//! `cargo run --example zero_check`

use std::error::Error;

use fold_dcs_prover::{Options, Polynomial, ProveError, Setup, commit, prove};
use fold_dcs_verifier::{Commitment, Factor, ReferenceKey, Statement, Term, integer};

/// (left·right − product) times a random weight for each row. It adds up to 0 only if every row does.
const TERMS: [Term<'static>; 2] = [
    Term::new(integer(1), &[0, 1, 3]),
    Term::new(integer(-1), &[2, 3]),
];

fn factors([left, right, product]: [Commitment; 3]) -> [Factor; 4] {
    [
        Factor::Committed(left),
        Factor::Committed(right),
        Factor::Committed(product),
        Factor::RandomWeights,
    ]
}

fn main() -> Result<(), Box<dyn Error>> {
    let setup = Setup::ethereum();
    let column = |rows: [i128; 4]| Polynomial::from_table(rows.map(integer).to_vec());
    let (left, right) = (column([2, 3, -5, 7]), column([10, 10, 4, 0]));
    let pinned = |product: &Polynomial| -> Result<_, ProveError> {
        Ok(factors([
            commit(&setup, &left)?,
            commit(&setup, &right)?,
            commit(&setup, product)?,
        ]))
    };

    let product = column([20, 30, -20, 0]);
    let factors = pinned(&product)?;
    let statement = Statement::new(2, &factors, &TERMS, integer(0))?;
    let proof = prove(
        &setup,
        &statement,
        &[&left, &right, &product],
        &Options::default(),
    )?;
    statement.verify(&ReferenceKey::from_bytes(&setup.key())?, &proof)?;
    println!("every row holds, by a proof of {} bytes", proof.len());

    // Two errors that cancel in a plain sum do not cancel under the weights.
    let wrong = column([21, 29, -20, 0]);
    let factors = pinned(&wrong)?;
    let statement = Statement::new(2, &factors, &TERMS, integer(0))?;
    let refusal = prove(
        &setup,
        &statement,
        &[&left, &right, &wrong],
        &Options::default(),
    );
    assert_eq!(refusal, Err(ProveError::FalseClaim));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
