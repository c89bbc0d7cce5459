//! A proof passes for one claim about one table, and for nothing else.

use crate::folder::Folder;
use crate::queries::SALES;

/// The order of the scalar field, without its last three digits, 513.
const R_START: &str = "52435875175126190479447740508185965837690552500527637822603658699938581184";

#[test]
fn any_other_claim_is_rejected() {
    let folder = Folder::with_table(SALES);
    let query = "--sum price*qty --rows 1..4 --context nonce";
    folder.assert_answer(query, "34.95");
    let claim = format!("{query} --value 34.95");
    for (part, other) in [
        ("34.95", "34.96"),
        ("34.95", "-34.95"),
        ("34.95", "3.495"),
        ("34.95", "3495"),
        ("34.95", "34.9500000000000000000000001"),
        ("1..4", "1..5"),
        ("1..4", "0..4"),
        ("--rows 1..4", ""),
        ("nonce", "Nonce"),
        ("--context nonce", ""),
        // These two have the same true answer.
        ("price*qty", "net"),
    ] {
        let answer = folder.verify(&(claim.replace(part, other) + " --json"));
        assert_ne!(answer.rejected().json()["verdict"], "accept");
    }
}

#[test]
fn a_proof_about_another_table_is_rejected() {
    let rows: Vec<_> = (1..=16).map(|row| row.to_string()).collect();
    let table = |rows: &[String]| format!("a\n{}\n", rows.join("\n"));
    let folder = Folder::with_table(table(&rows));
    let reversed: Vec<_> = rows.iter().rev().cloned().collect();
    for (other, answer) in [(&rows[..8], "36"), (&rows[..15], "120"), (&reversed, "136")] {
        folder.write("t.csv", table(other));
        assert_eq!(folder.prove("--sum a"), answer);
        let claim = format!("--sum a --value {answer}");
        folder.verify(&claim).rejected();
    }
}

#[test]
fn the_scale_and_the_row_count_come_from_the_commitment_file() {
    // Each of these has the same points as the pinned table.
    let folder = Folder::with_table("a\n0.1\n0.2\n0.3\n");
    for (table, query, answer) in [
        ("a\n1\n2\n3\n", "--sum a", "6"),
        ("a\n0.1\n0.2\n0.3\n0\n", "--sum a+0.1", "1"),
    ] {
        folder.write("t.csv", table);
        assert_eq!(folder.prove(query), answer);
        let claim = format!("{query} --value {answer}");
        folder.verify(&claim).rejected();
    }
}

#[test]
fn an_answer_that_is_only_right_modulo_r_is_rejected() {
    let folder = Folder::with_table("a\n1\n2\n");
    folder.assert_answer("--sum a", "3");
    for value in [format!("{R_START}516"), format!("-{R_START}510")] {
        let answer = folder.verify(&format!("--sum a --value {value}"));
        answer.rejected().says("out of bounds");
    }
}

#[test]
fn a_query_that_could_wrap_is_refused_by_both_sides() {
    // r/2 is 2.6e76.
    let folder = Folder::with_table("a,b\n1e38,1e-40\n-1e38,0\n1e38,0\n");
    folder.assert_answer("--sum a*a --rows 0..2", &format!("2{}", "0".repeat(76)));
    for query in [
        "--sum a*a".into(),
        "--sum a+b".into(),
        "--every 3*a*a=0".into(),
        format!("--every {R_START}513=0"),
        format!("--sum {R_START}513"),
    ] {
        let cause = "wrap around the field";
        let proving = folder.run(&format!("prove t.csv {query} --proof proof"));
        proving.refused(cause);
        folder.verify(&format!("{query} --value 0")).refused(cause);
    }
    folder.write("t.csv", format!("a\n{R_START}514\n"));
    let answer = folder.run("commit t.csv -o t.commit");
    answer.refused("passes the limit of 76 digits");
}

#[test]
fn verify_takes_no_statement_beside_a_commitment() {
    let folder = Folder::with_table(SALES);
    folder.prove("--sum qty --statement statement");
    let alone = "verify --statement statement --proof proof";
    let answer = folder.run(alone);
    answer
        .done()
        .says("is 17")
        .says("only as good as its source");
    // Ignoring one of these would let a user think that it had been checked.
    for flag in [
        "--commitment t.commit",
        "--value 18",
        "--sum price",
        "--every qty=0",
        "--rows 0..1",
        "--context nonce",
        "--domain 0,2",
        "--variables 9",
        "--degree-key key",
    ] {
        let answer = folder.run(&format!("{alone} {flag}"));
        answer.refused("cannot be used with");
    }
    folder.verify("--sum qty").refused("a sum needs --value");
    let valued = folder.verify("--every qty=0 --value 17");
    valued.refused("--every takes no --value");
}

#[test]
fn damaged_messages_are_malformed_and_their_file_is_named() {
    let folder = Folder::with_table(SALES);
    folder.prove("--sum qty --statement statement");
    folder.done("key -o key");
    for name in ["key", "statement", "proof"] {
        let whole = folder.read(name);
        for damaged in [
            &whole[..0],
            &whole[..whole.len() - 1],
            &[&whole, &b"\n"[..]].concat(),
        ] {
            folder.write(name, damaged);
            let answer = folder.run("verify --key key --statement statement --proof proof --json");
            answer.rejected().says(&format!("{name}: malformed"));
            assert_eq!(answer.json()["verdict"], "malformed");
        }
        folder.write(name, whole);
    }
    let absent = folder.run("verify --statement statement --proof absent");
    absent.refused("absent: ");
}
