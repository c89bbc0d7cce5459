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
        folder.done(&format!("verify --key ethereum-v1.key {files} {claim}"));
    }
    folder.done("verify --statement sum-v1.statement --proof sum-v1.proof");
    folder.done("verify --commitment cubic-v1.commit --degree-key cubic-v1.key");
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
    let tells = |name, kind: &str, words| {
        folder.done(&format!("inspect {name}")).says(words);
        let json = folder.run(&format!("inspect {name} --json")).json();
        assert_eq!(json["kind"], kind);
    };
    tells("setup-v1.bin", "setup", "A setup of 2^");
    tells("bounded-v1.bin", "bounded-setup", "A bounded setup");
    tells("ethereum-v1.key", "key", "the built-in ceremony");
    tells("cubic-v1.key", "degree-key", "3 in all");
    tells("sum-v1.statement", "statement", "1 on rows 0..5");
    let (column, header) = (
        "fee: 3 decimals, within ±1",
        "3 variables, with the compact opening",
    );
    tells("sales-v1.commit", "commitments", column);
    tells("sum-v1.proof", "proof", header);
}

#[test]
fn an_edited_commitment_file_is_read_exactly_or_refused() {
    let folder = with_samples();
    let text = folder.text("sales-v1.commit");
    let verify = |bytes: &[u8]| {
        folder.write("edited", bytes);
        let claim = PROOFS[0].1;
        folder.run(&format!(
            "verify --commitment edited --proof sum-v1.proof {claim}"
        ))
    };
    let resaved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let wide = Vec::from_iter(resaved.encode_utf16().flat_map(u16::to_le_bytes));
    verify(&wide).done();
    let edit = |part: &str, edited: &str| verify(text.replacen(part, edited, 1).as_bytes());
    edit("\"version\": 1", "\"version\": 2").refused("a newer fold-dcs");
    edit("\"rows\": 5", "\"rows\": 0").refused("\"rows\" is not from 1");
    edit("\"rows\": 5", "\"rows\": 5, \"rows\": 4").refused("duplicate field");
    edit("\"rows\": 5", "\"rows\": 5, \"offset\": 4").refused("unknown field");
    edit("\"scale\": 2", "\"scale\": 4000000000").refused("\"scale\" is above");
    edit("\"bound\": \"", "\"bound\": \"-").refused("\"bound\" is not a whole number");
    edit("\"commitment\": \"", "\"commitment\": \"00").refused("96 hex digits");
    edit("\"tax\"", "\"qty\"").refused("could be column 2");
}

#[test]
fn a_hinted_proof_is_told_from_a_plain_one() {
    let (folder, (_, claim)) = (with_samples(), PROOFS[1]);
    let verify = format!("verify --commitment sales-v1.commit {claim} --proof");
    folder.done(&format!("{verify} hinted-v1.proof"));
    for (name, has_hints) in [("hinted", true), ("rows", false)] {
        let inspected = folder.run(&format!("inspect {name}-v1.proof --json"));
        assert_eq!(inspected.json()["hints"], has_hints);
    }

    folder.write("t.csv", crate::queries::SALES);
    folder.prove("--sum price --rows 1..3 --context day-1 --hints --statement statement");
    let mut proof = folder.read("proof");
    assert_eq!(proof, folder.read("hinted-v1.proof"));
    folder.done("verify --statement statement --proof proof");
    proof[100] ^= 1;
    folder.write("proof", proof);
    folder
        .run(&format!("{verify} proof"))
        .rejected()
        .says("opening");
}
