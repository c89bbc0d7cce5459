//! The Rust and C that `constants` writes check the same statements as `verify` does.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use fold_dcs_prover::SetupSource;
use fold_dcs_prover::log::{Form, receipt};
use fold_dcs_prover::query::{Commitments, Query};
use fold_dcs_verifier::{Log, PreparedKey, Proof, ReferenceKey, integer};

use crate::folder::{Folder, sample};
use crate::formats::with_samples;
use crate::queries::SALES;

#[path = "../snapshots/any_rows.snap"]
mod any_rows;
#[path = "../snapshots/every_row.snap"]
mod every_row;
#[path = "../snapshots/listed_domain.snap"]
mod listed_domain;
#[path = "../snapshots/listed_rows.snap"]
mod listed_rows;
#[path = "../snapshots/log_rows.snap"]
mod log_rows;
#[path = "../snapshots/log_totals.snap"]
mod log_totals;
#[path = "../snapshots/per_two.snap"]
mod per_two;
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
            "--commitment sales-v1.commit --sum 'price + 1' --any-rows --context day-1",
        ),
        (
            "every_row",
            "--commitment sales-v1.commit --every 'net + tax = gross'",
        ),
        (
            "listed_domain",
            "--commitment cubic-v1.commit --domain 0,1,5",
        ),
        (
            "listed_rows",
            "--commitment sales-v1.commit --sum qty --rows 3.. --rows 0..4",
        ),
        (
            "per_two",
            "--commitment sales-v1.commit --sum 'price + 1' --any-rows --per 2 --decimals 3",
        ),
        (
            "log_rows",
            "--log-column a --log-column b:1 --sum 'b^4' --any-rows --decimals 5",
        ),
        (
            "log_totals",
            "--log-column a --log-column b:1 --sum 'a + b + 1' --any-totals",
        ),
    ] {
        folder.done(&format!("constants {flags} -o new.rs"));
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
    folder.done("prove f.poly --domain 0,1,5 --proof proof");
    let proof = &folder.read("proof");
    let verify = |total| listed_domain::verify(key, integer(total), proof);
    assert_eq!(
        released_listed_domain::verify(key, integer(1539), proof),
        Ok(())
    );
    assert_eq!(verify(1539), Ok(()));
    assert!(verify(1540).is_err());
}

#[test]
fn rust_takes_hints_and_steps() {
    let folder = Folder::with_table(SALES);
    folder.prove("--sum 'price + 1' --rows 2..3 --context day-1 --hints");
    let proof = &folder.read("proof");
    assert_eq!(any_rows::verify_hinted(&KEY, 2..3, -25, proof), Ok(()));
    assert!(any_rows::verify_hinted(&KEY, 2..3, -26, proof).is_err());
    assert!(any_rows::verify(&KEY, 2..3, -25, proof).is_err());
    assert!(any_rows::cost(2..3, -25, proof).is_ok());
    let tied_to = |nonce| any_rows::verify_hinted_with_context(&KEY, 2..3, -25, nonce, proof);
    assert_eq!((tied_to(b"day-1"), tied_to(b"day-2").ok()), (Ok(()), None));

    for (total, is_true) in [(-25, true), (-26, false)] {
        let mut check = pin!(any_rows::verify_in_steps(
            &KEY,
            2..3,
            total,
            Proof::hinted(proof).unwrap()
        ));
        let mut polls =
            std::iter::repeat_with(|| check.as_mut().poll(&mut Context::from_waker(Waker::noop())));
        assert!(polls.next().unwrap().is_pending());
        let verdict = polls.find(Poll::is_ready).unwrap();
        assert_eq!(verdict == Poll::Ready(Ok(())), is_true);
    }
}

#[test]
fn rust_checks_many_totals_in_the_decimals_asked_for() {
    let folder = Folder::with_table(SALES);
    folder.done("prove t.csv --sum qty --rows 3.. --rows 0..4 --proof proof");
    let verify = |totals: &[u8]| listed_rows::verify(&KEY, totals, &folder.read("proof"));
    assert_eq!(verify(&[10, 10]), Ok(()));
    assert!(
        [&[10, 11][..], &[10], &[10, 10, 0]]
            .map(verify)
            .iter()
            .all(Result::is_err)
    );

    let prove = "prove t.csv --sum 'price + 1' --per 2 --hints --proof proof";
    folder.done(&format!("{prove} --rows 2.."));
    let verify =
        |rows, totals: &[i64]| per_two::verify_hinted(&KEY, rows, totals, &folder.read("proof"));
    assert_eq!(verify(2..5, &[10_750, 1100]), Ok(()));
    for totals in [&[1075, 110][..], &[10_750, 1101], &[10_750], &[]] {
        assert!(verify(2..5, totals).is_err(), "{totals:?}");
    }
    // A row of zeros leaves the commitments as they are, but the constant counts on it.
    folder.write("t.csv", SALES.to_owned() + "x,0,0,0,0,0,0");
    folder.done(&format!("{prove} --rows 2.."));
    assert!(verify(2..6, &[10_750, 2100]).is_err());

    let constants = "constants --commitment t.commit -o new.rs";
    for (flags, cause) in [
        ("--sum price --decimals 1", "the answer needs 2 decimals"),
        ("--sum price --decimals 41", "beyond 40"),
        ("--every 'net = 1' --decimals 2", "--decimals is for --sum"),
        ("--sum price --any-totals --per 2", "--any-totals takes no"),
    ] {
        folder.run(&format!("{constants} {flags}")).refused(cause);
    }
}

#[test]
fn rust_asks_about_the_log_that_it_is_given() {
    let grow = |log: &Log, cells: &[i64]| {
        let batch = Vec::from_iter(cells.iter().flat_map(|cell| cell.to_le_bytes()));
        let receipt = receipt(&SetupSource::ethereum(), log.state(), &batch, Form::Plain).unwrap();
        log.append(&KEY, cells, Proof::plain(receipt.bytes()))
            .unwrap()
    };
    let log = &grow(&Log::empty(2).unwrap(), &[1, 25, 2, -5, 3, 10]);
    let other = &grow(&Log::empty(2).unwrap(), &[1, 25, 2, -5, 3, 11]);
    // A log's columns are those of the table with the same integers.
    let folder = Folder::with_table("a,b\n1,2.5\n2,-0.5\n3,1\n");

    assert_eq!(folder.prove("--sum 'b^4' --rows 1..3"), "1.0625");
    let verify = |log, total| log_rows::verify(&KEY, log, 1..3, total, &folder.read("proof"));
    assert_eq!(verify(log, 106_250), Ok(()));
    assert!(verify(log, 106_251).is_err() && verify(other, 106_250).is_err());
    // Three times 2^252 is below r/2, and four times is not.
    assert_eq!(log_rows::MAX_ROWS, 3);
    folder.write("t.csv", folder.text("t.csv") + "0,0\n");
    folder.prove("--sum 'b^4' --rows 1..3");
    let longer = &grow(log, &[0, 0]);
    assert!(verify(longer, 106_250).is_err());

    folder.done("prove t.csv --sum 'a + b + 1' --per 2 --proof proof");
    let verify = |log, last| {
        log_totals::verify(
            &KEY,
            log,
            [(0..2, 70), (2..4, last)].into_iter(),
            &folder.read("proof"),
        )
    };
    assert_eq!(verify(longer, 60), Ok(()));
    assert!(verify(longer, 61).is_err() && verify(log, 60).is_err());
}

#[cfg(unix)]
#[test]
fn c_gives_each_total_its_range() {
    const PROGRAM: &str = r#"
        #include <stdio.h>
        #include "listed.h"
        #include "log.h"
        #include "per.h"

        int main(void) {
            uint8_t base[PER_STATEMENT_SIZE];
            fold_dcs_total out[4];
            const int64_t totals[] = {-120, 30, 7};
            if (per_totals(out, 2, 6, totals, 2) || per_totals(out, 2, 5, totals, 1)) return 1;
            if (per_totals(out, 2, 5, totals + 1, 2) || listed_totals(out, totals, 3)) return 1;
            if (!per_totals(out, 2, 5, totals, 2) || !listed_totals(out + 2, totals, 2)) return 1;
            for (int i = 0; i < 4; i++) {
                printf("%d..%d:%d ", (int)out[i].first, (int)out[i].end, (int)out[i].total);
            }
            if (!per_statement(base)) return 1;
            for (size_t i = 0; i < sizeof base; i++) printf("%02x", base[i]);
            return 0;
        }
    "#;
    let folder = Folder::with_table(SALES);
    for (name, flags) in [
        (
            "listed",
            "--commitment t.commit --sum qty --rows 3.. --rows 0..4",
        ),
        (
            "per",
            "--commitment t.commit --sum price --any-rows --per 2 --decimals 3",
        ),
        ("log", "--log-column a --sum a --per 96"),
    ] {
        folder.done(&format!("constants {flags} --prefix {name} -o {name}.h"));
    }
    folder.write("main.c", PROGRAM);
    folder.take(&crate::folder::in_repository("c/include/fold_dcs.h"));
    let answer =
        folder.shell("cc -std=c99 -pedantic -Wall -Wextra -Werror main.c -o main && ./main");
    let commitments = Commitments::read(&folder.read("t.commit")[..]).unwrap();
    let question = commitments.question(&Query::sum("price").per(5)).unwrap();
    let base = hex::encode(question.assertion(&[Default::default()]).unwrap().statement);
    assert_eq!(
        answer.done().output,
        format!("2..4:-12 4..5:3 3..5:-120 0..4:30 {base}")
    );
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
    folder.done(&constants).warns("could pass the 64 bits");
    folder.done("key -o key");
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
