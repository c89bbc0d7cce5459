//! A server's use of a table, from its file to the code that a device checks answers with.
//!
//! `cargo run -p fold-dcs-prover --example table -- FILE.csv COLUMN` prints the column's sum.

use std::error::Error;
use std::fs::File;
use std::process::ExitCode;
use std::{env, thread};

use fold_dcs_prover::query::{Commitments, ConstantsOptions, Prover, Query};
use fold_dcs_prover::table::{ReadOptions, Sheet};
use fold_dcs_prover::{Event, Observer, Options, Setup};

fn main() -> ExitCode {
    let outcome = match &Vec::from_iter(env::args().skip(1))[..] {
        [path, column] => serve(path, column),
        _ => Err("usage: table FILE.csv COLUMN".into()),
    };
    let outcome = outcome.inspect_err(|error| eprintln!("error: {error}"));
    outcome.map_or(ExitCode::from(2), |()| ExitCode::SUCCESS)
}

fn serve(path: &str, column: &str) -> Result<(), Box<dyn Error>> {
    let options = ReadOptions::default().observed_by(Observer::new(|event| {
        if let Event::Warning(doubt) = event {
            eprintln!("warning: {doubt}");
        }
    }));
    // `Table::read` takes every column of numbers, and `Table::new` takes numbers from memory.
    let table = Sheet::read(File::open(path)?, &options)?.table(&[column])?;
    let rows = table.rows();

    // Verifiers must trust whoever makes a setup, so import a ceremony for a large table in use.
    let setup = match rows {
        ..=4096 => Setup::ethereum(),
        _ => Setup::random(rows.next_power_of_two().ilog2() as u8)?,
    };
    let key = setup.key();
    let prover = Prover::commit(setup, table)?;
    let commitment_file = prover.commitments().to_json();

    // One commitment serves any number of queries, on any threads.
    let whole = Query::sum(format!("\"{}\"", column.replace('"', "\"\"")));
    let queries = [whole.clone(), whole.rows(0..rows / 2).context("request 2")];
    let (prover, options) = (&prover, &Options::default());
    let answers = thread::scope(|scope| {
        let ask = |query| scope.spawn(move || prover.prove(query, options));
        let threads = queries.each_ref().map(ask);
        threads.map(|thread| thread.join().expect("proving does not panic"))
    });

    // A verifier has the key and the commitment file, and asks its own questions.
    let commitments = Commitments::read(commitment_file.as_bytes())?;
    let answers = answers.into_iter().collect::<Result<Vec<_>, _>>()?;
    for (query, answer) in queries.iter().zip(&answers) {
        (commitments.question(query)?).verify(&key, answer.values(), answer.proof())?;
        eprintln!("Accepted: {}", answer.in_words());
    }
    let constants = commitments.constants(&key, &queries[0], &ConstantsOptions::rust())?;
    eprintln!("Firmware pins {} bytes of Rust.", constants.code.len());

    println!("{}", answers[0].values()[0]);
    Ok(())
}
