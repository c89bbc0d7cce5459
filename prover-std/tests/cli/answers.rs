//! From a table's cells to an accepted answer, no digit is lost.

use bigdecimal::num_bigint::BigInt;
use fastrand::Rng;
use fold_dcs_prover::query::{Commitments, Prover, Query};
use fold_dcs_prover::table::{ReadOptions, Table};
use fold_dcs_prover::{Options, Setup};

use crate::folder::Folder;

/// The expected values are integers, in units of ten to the minus this.
const FINEST: u32 = 12;

#[test]
fn a_large_value_is_accepted_in_a_column_with_many_decimals() {
    let folder = Folder::with_table("v\n7922816251533193472\n0.0000000001\n");
    folder.assert_answer("--sum v --rows 0..1", "7922816251533193472");
    folder.assert_answer("--sum v", "7922816251533193472.0000000001");
}

/// `integer` over 10^`decimals`, with all those decimals and one more, as no thousands have.
fn written(integer: &BigInt, decimals: u32) -> String {
    let digits = format!("{:0>1$}", integer.magnitude(), decimals as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals as usize);
    let sign = if *integer < BigInt::ZERO { "-" } else { "" };
    format!("{sign}{whole}.{fraction:0<4}")
}

/// A cell and its value. Many are near a power of two, where carries go wrong.
fn cell(random: &mut Rng) -> (String, BigInt) {
    let size = match random.bool() {
        true => (1 << random.u32(..80)) + random.i128(-1..=1),
        false => random.i128(0..1 << 80) >> random.u32(..80),
    };
    let digits = BigInt::from(if random.bool() { size } else { -size });
    let decimals = random.u32(..=FINEST) * random.u32(..2);
    let text = match random.bool() {
        true => written(&digits, decimals),
        false => format!("{digits}e-{decimals}"),
    };
    (text, digits * BigInt::from(10).pow(FINEST - decimals))
}

#[test]
fn the_true_answer_is_accepted_however_it_is_written_and_its_neighbours_are_not() {
    let setup = Setup::insecure_from_seed("answers", 4).unwrap();
    let key = setup.key();
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let cells = Vec::from_iter((0..random.usize(1..=7)).map(|_| [cell(random), cell(random)]));
        let lines = String::from_iter(cells.iter().map(|[a, b]| format!("{},{}\n", a.0, b.0)));
        let table = Table::read(format!("a,b\n{lines}").as_bytes(), &ReadOptions::default());
        let prover = Prover::commit(setup.clone(), table.unwrap()).unwrap();

        let unit = &BigInt::from(10).pow(FINEST);
        type Formula<'a> = &'a dyn Fn(&BigInt, &BigInt) -> BigInt;
        let (expression, value): (_, Formula<'_>) = match seed % 3 {
            0 => ("a", &|a, _| a * unit),
            1 => ("a - 0.25*b + 3", &|a, b| {
                a * unit - b * unit / 4 + 3 * unit * unit
            }),
            _ => ("a*b", &|a, b| a * b),
        };
        let first = random.usize(..cells.len());
        let (mut query, mut per) = (Query::sum(expression).rows(first as u64..), cells.len());
        if random.bool() {
            per = random.usize(1..=3);
            query = query.per(per as u64);
        }
        let total =
            |rows: &[[(String, BigInt); 2]]| rows.iter().map(|[a, b]| value(&a.1, &b.1)).sum();
        let totals: Vec<BigInt> = cells[first..].chunks(per).map(total).collect();

        let answer = prover.prove(&query, &Options::default()).unwrap();
        let file = Commitments::read(prover.commitments().to_json().as_bytes()).unwrap();
        let question = file.question(&query).unwrap();
        let verify = |texts: Vec<String>| {
            let values = Vec::from_iter(texts.iter().map(|text| text.parse().unwrap()));
            question
                .verify(&key, &values, answer.proof())
                .map_err(|error| error.verdict())
        };
        let texts = |totals: &[BigInt]| {
            Vec::from_iter(totals.iter().map(|total| written(total, 2 * FINEST)))
        };
        assert_eq!(verify(texts(&totals)), Ok(()), "seed {seed}");
        let shown = answer.values().iter().map(ToString::to_string);
        assert_eq!(verify(shown.collect()), Ok(()), "seed {seed}");
        for error in [
            1.into(),
            -BigInt::from(10).pow(2 * FINEST - question.decimals()),
        ] {
            let mut wrong = totals.clone();
            wrong[random.usize(..totals.len())] += error;
            assert!(matches!(verify(texts(&wrong)), Err(Some(_))), "seed {seed}");
        }
    }
}
