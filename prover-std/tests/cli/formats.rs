//! Files that version 1 wrote, which every later release must read, and mean the same by.

use std::fs;

use crate::folder::{Folder, sample};

/// Each proof's name, with the claim that it proves about `sales-v1.commit`.
const PROOFS: [(&str, &str); 3] = [
    ("sum", "--sum '2*fee - price*qty + 1' --value -32.99"),
    (
        "rows",
        "--sum price --rows 1..3 --context day-1 --value 1.85",
    ),
    ("every", "--every 'net + tax = gross'"),
];

pub fn with_samples() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(sample("")).unwrap() {
        folder.take(&entry.unwrap().path());
    }
    folder
}

#[test]
fn old_proofs_verify_against_an_old_commitment_file() {
    let folder = with_samples();
    for (name, claim) in PROOFS {
        let files = format!("--commitment sales-v1.commit --proof {name}-v1.proof");
        folder
            .run(&format!("verify --key ethereum-v1.key {files} {claim}"))
            .done();
    }
    folder
        .run("verify --statement sum-v1.statement --proof sum-v1.proof")
        .done();
    folder
        .run("verify --commitment cubic-v1.commit --degree-key cubic-v1.key")
        .done();
}

#[test]
fn the_same_table_still_gives_the_same_file() {
    let folder = Folder::with_table(crate::queries::SALES);
    folder.take(&sample("sales-v1.commit"));
    assert_eq!(folder.text("t.commit"), folder.text("sales-v1.commit"));
}

#[test]
fn inspect_tells_every_kind_of_file() {
    let folder = with_samples();
    for (name, kind, words) in [
        ("setup-v1.bin", "setup", "A setup of 2^"),
        ("bounded-v1.bin", "bounded-setup", "A bounded setup"),
        ("ethereum-v1.key", "key", "the built-in ceremony"),
        ("cubic-v1.key", "degree-key", "3 in all"),
        (
            "sales-v1.commit",
            "commitments",
            "fee: 3 decimals, within ±1",
        ),
        ("sum-v1.statement", "statement", "1 on rows 0..5"),
        (
            "sum-v1.proof",
            "proof",
            "3 variables, with the compact opening",
        ),
    ] {
        folder.run(&format!("inspect {name}")).done().says(words);
        assert_eq!(
            folder.run(&format!("inspect {name} --json")).json()["kind"],
            kind
        );
    }
}

#[test]
fn an_edited_commitment_file_is_read_exactly_or_refused() {
    let folder = with_samples();
    let text = folder.text("sales-v1.commit");
    let verify = |bytes: &[u8]| {
        folder.write("edited", bytes);
        folder.run(&format!(
            "verify --commitment edited --proof sum-v1.proof {}",
            PROOFS[0].1
        ))
    };
    let resaved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    verify(&Vec::from_iter(
        resaved.encode_utf16().flat_map(u16::to_le_bytes),
    ))
    .done();
    for (part, edited, cause) in [
        ("\"version\": 1", "\"version\": 2", "a newer fold-dcs"),
        ("\"rows\": 5", "\"rows\": 0", "\"rows\" is not from 1"),
        ("\"rows\": 5", "\"rows\": 5, \"rows\": 4", "duplicate field"),
        ("\"rows\": 5", "\"rows\": 5, \"offset\": 4", "unknown field"),
        (
            "\"scale\": 2",
            "\"scale\": 4000000000",
            "\"scale\" is above",
        ),
        (
            "\"bound\": \"",
            "\"bound\": \"-",
            "\"bound\" is not a whole number",
        ),
        (
            "\"commitment\": \"",
            "\"commitment\": \"00",
            "96 hex digits",
        ),
        ("\"tax\"", "\"qty\"", "could be column 2"),
    ] {
        verify(text.replacen(part, edited, 1).as_bytes()).refused(cause);
    }
}

#[test]
fn a_hinted_proof_is_told_from_a_plain_one() {
    let (folder, (_, claim)) = (with_samples(), PROOFS[1]);
    let verify = format!("verify --commitment sales-v1.commit {claim} --proof");
    folder.run(&format!("{verify} hinted-v1.proof")).done();
    for (name, has_hints) in [("hinted", true), ("rows", false)] {
        let inspected = folder.run(&format!("inspect {name}-v1.proof --json"));
        assert_eq!(inspected.json()["hints"], has_hints);
    }

    folder.write("t.csv", crate::queries::SALES);
    folder.prove("--sum price --rows 1..3 --context day-1 --hints --statement statement");
    let mut proof = folder.read("proof");
    assert_eq!(proof, folder.read("hinted-v1.proof"));
    folder
        .run("verify --statement statement --proof proof")
        .done();
    proof[100] ^= 1;
    folder.write("proof", proof);
    folder
        .run(&format!("{verify} proof"))
        .rejected()
        .says("opening");
}
