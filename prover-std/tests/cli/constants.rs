//! The Rust and C that `constants` writes check the same statements as `verify` does.

use fold_dcs_verifier::{PreparedKey, ReferenceKey, integer};

use crate::folder::{Folder, sample};
use crate::formats::with_samples;
use crate::queries::SALES;

#[path = "../snapshots/any_rows.snap"]
mod any_rows;
#[path = "../snapshots/every_row.snap"]
mod every_row;
#[path = "../snapshots/listed_domain.snap"]
mod listed_domain;
#[path = "../samples/any_rows.rs"]
mod released_any_rows;
#[path = "../samples/every_row.rs"]
mod released_every_row;
#[path = "../samples/listed_domain.rs"]
mod released_listed_domain;

static KEY: PreparedKey = any_rows::prepared_key!("../samples/ethereum-v1.prepared");

#[test]
fn the_snapshots_are_what_the_command_writes() {
    let folder = with_samples();
    for (name, flags) in [
        (
            "any_rows",
            "sales-v1.commit --sum 'price + 1' --any-rows --context day-1",
        ),
        ("every_row", "sales-v1.commit --every 'net + tax = gross'"),
        ("listed_domain", "cubic-v1.commit --domain 0,1,5"),
    ] {
        folder
            .run(&format!("constants --commitment {flags} -o new.rs"))
            .done();
        folder.assert_snapshot("new.rs", name);
    }
}

#[test]
fn rust_accepts_true_claims_only() {
    let key = &ReferenceKey::from_bytes(&any_rows::KEY).unwrap();
    let folder = Folder::with_table(SALES);
    folder.prove("--sum 'price + 1' --rows 2..3 --context day-1");
    let proof = &folder.read("proof");
    assert_eq!((any_rows::ROWS, any_rows::DECIMALS), (5, 2));
    assert_eq!(any_rows::verify(key, 2..3, -25, proof), Ok(()));
    assert_eq!(released_any_rows::verify(&KEY, 2..3, -25, proof), Ok(()));
    assert!(any_rows::cost(2..3, -25, proof).is_ok());
    assert!(any_rows::cost(2..3, -25, &proof[1..]).is_err());
    let tied_to = |nonce| any_rows::verify_with_context(key, 2..3, -25, nonce, proof);
    assert_eq!((tied_to(b"day-1"), tied_to(b"day-2").ok()), (Ok(()), None));
    assert!(any_rows::verify(key, 2..3, 25, proof).is_err());
    assert!(any_rows::verify(key, 2..4, -25, proof).is_err());

    // With zeros in place of the padding, a prover can count the constant on rows that do not exist.
    folder.write("t.csv", SALES.to_owned() + "x,0,0,0,0,0,0");
    assert_eq!(
        folder.prove("--sum 'price + 1' --rows 4..6 --context day-1"),
        "2.1"
    );
    assert!(any_rows::verify(key, 4..6, 210, &folder.read("proof")).is_err());

    let every = std::fs::read(sample("every-v1.proof")).unwrap();
    assert_eq!(every_row::verify(key, &every), Ok(()));
    assert_eq!(released_every_row::verify(key, &every), Ok(()));
    assert!(every_row::verify(key, proof).is_err());

    folder.write("f.poly", "3*x1^2*x2 - x3 + 7");
    folder
        .run("prove f.poly --domain 0,1,5 --proof proof")
        .done();
    let proof = &folder.read("proof");
    let verify = |total| listed_domain::verify(key, integer(total), proof);
    assert_eq!(
        released_listed_domain::verify(key, integer(1539), proof),
        Ok(())
    );
    assert_eq!(verify(1539), Ok(()));
    assert!(verify(1540).is_err());
}

#[cfg(unix)]
#[test]
fn c_builds_the_statement_that_the_prover_proved() {
    const PROGRAM: &str = r#"
        #include <stdio.h>
        #include <stdlib.h>
        #include "sales.h"

        int main(int count, char **words) {
            uint8_t statement[SALES_STATEMENT_SIZE];
            if (count != 4) return 2;
            if (!sales_statement(statement, atoi(words[1]), atoi(words[2]), atoll(words[3]))) return 1;
            fwrite(SALES_KEY, 1, sizeof SALES_KEY, stdout);
            fwrite(statement, 1, sizeof statement, stdout);
            return 0;
        }
    "#;
    let folder = Folder::with_table("a,b\n-9223372036854775808,1\n1,-1\n9223372036854775807,1\n");
    let query = "--sum a*b --context day-1";
    let constants =
        format!("constants --commitment t.commit {query} --any-rows --prefix sales -o sales.h");
    folder
        .run(&constants)
        .done()
        .warns("could pass the 64 bits");
    folder.run("key -o key").done();
    folder.write("main.c", PROGRAM);
    folder
        .shell("cc -std=c99 -pedantic -Wall -Wextra -Werror main.c -o main")
        .done();
    for (first, end) in [(0, 1), (1, 2), (2, 3), (0, 3), (3, 3)] {
        let total = folder.prove(&format!(
            "{query} --rows {first}..{end} --statement statement"
        ));
        folder
            .shell(&format!("./main {first} {end} {total} > built"))
            .done();
        let expected = [folder.read("key"), folder.read("statement")].concat();
        assert_eq!(folder.read("built"), expected, "{total}");
    }
    folder.shell("./main 0 4 0").rejected();
    folder.shell("./main 2 1 0").rejected();
}
