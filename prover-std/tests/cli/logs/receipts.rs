//! Making and checking receipts, with nothing stored.

use std::fs;

use fold_dcs_verifier::Log;
use serde_json::Value;

use super::{Server, empty, encoded};
use crate::folder::{Folder, in_repository, sample};

const FILES: &str = "--state state --batch batch --receipt receipt";

fn cases() -> Vec<Value> {
    serde_json::from_slice(&fs::read(in_repository("test-vectors/more/receipts.json")).unwrap())
        .unwrap()
}

fn bytes(case: &Value, field: &str) -> Vec<u8> {
    hex::decode(case[field].as_str().unwrap()).unwrap()
}

#[test]
fn every_vector_gets_its_verdict_and_only_an_accepted_one_a_new_state() {
    for case in cases() {
        let folder = Folder::new();
        for field in ["key", "state", "batch", "receipt"] {
            folder.write(field, bytes(&case, field));
        }
        let answer = folder.run(&format!("verify --key key {FILES} -o state --json"));
        assert_eq!(
            answer.json()["verdict"],
            case["verdict"],
            "{}",
            case["name"]
        );
        let is_accepted = case["verdict"] == "accept";
        answer.exits_with(if is_accepted { 0 } else { 1 });
        assert_eq!(
            folder.read("state"),
            bytes(&case, if is_accepted { "after" } else { "state" })
        );
    }
}

#[test]
fn receipts_are_those_of_the_vectors() {
    let folder = Folder::new();
    folder
        .run("setup --log-size 11 --insecure-seed public -o setup")
        .done();
    let mut cases = cases();
    cases.retain(|case| case["setup"].is_object());
    assert_eq!(cases.len(), 12);
    for case in cases {
        let receipt = bytes(&case, "receipt");
        folder.write("state", bytes(&case, "state"));
        folder.write("batch", bytes(&case, "batch"));
        let setup = if case["setup"]["seed"].is_string() {
            "--setup setup"
        } else {
            ""
        };
        let hints = if receipt.starts_with(b"FDH1") {
            "--hints"
        } else {
            ""
        };
        folder
            .run(&format!("append {setup} {FILES} {hints}"))
            .done();
        assert_eq!(folder.read("receipt"), receipt, "{}", case["name"]);
    }
}

#[test]
fn a_receipt_reads_only_the_powers_under_its_batch() {
    let server = Server::new(5, "--column a");
    let (folder, append) = (&server.folder, format!("append --setup setup {FILES}"));
    server.post(&server.append(&empty(1), &[7; 14]), &[1, 2, 3]);
    let whole = folder.read("setup");
    // A header of 134 bytes, and a checksum of 32 after each power of two of points.
    let place = |power: usize| 134 + 96 * power + 32 * (power.ilog2() as usize + 1);
    let (start, end) = (place(14), place(18));

    let mut setup = whole.clone();
    setup[134..start].fill(0xff);
    setup[end..].fill(0xff);
    folder.write("setup", setup);
    folder.run(&append).done();
    folder
        .run(&format!("verify --key key {FILES}"))
        .done()
        .says("has 17 rows");

    for power in 14..18 {
        let (mut broken, mut swapped) = (whole.clone(), whole.clone());
        broken[place(power) + 50] ^= 1;
        swapped.copy_within(place(1)..place(1) + 96, place(power));
        for setup in [broken, swapped] {
            folder.write("setup", setup);
            folder.run(&append).refused("the setup is damaged");
        }
    }
}

#[test]
fn a_bad_request_is_refused_by_its_file_and_gets_no_receipt() {
    let server = Server::new(3, "--column a --column b");
    let (folder, device) = (&server.folder, server.append(&empty(2), &[1, 2]));
    let (state, row) = (device.state(), &encoded(&[3, 4])[..]);
    let mut off_curve = state.to_vec();
    off_curve[state.len() - 1] ^= 1;
    for (state, batch, cause) in [
        (
            state,
            &[][..],
            "batch: a batch is one or more rows of 16 bytes each, but this has 0",
        ),
        (state, &row[..8], "but this has 8 bytes"),
        (state, b"3,4\n", "but this has 4 bytes"),
        (&state[1..], row, "state: malformed"),
        (device.stored(), row, "state: malformed"),
        (&off_curve, row, "state: malformed"),
    ] {
        folder.write("state", state);
        folder.write("batch", batch);
        folder
            .run(&format!("append --setup setup {FILES}"))
            .refused(cause);
    }
    server.post(&device, &[3, 4]);
    folder
        .run(&format!("append {FILES}"))
        .refused("another setup");
    folder
        .run("append --state state --batch batch --receipt batch")
        .refused("would replace");
    assert!(!folder.path("receipt").exists());
    folder.write("batch", "1250,0\n131000,1\n");
    folder
        .run(&format!("append --setup setup {FILES}"))
        .done()
        .warns("looks like text");

    folder
        .run("verify --state state --receipt receipt")
        .refused("--batch");
    folder
        .run(&format!("verify {FILES} --proof receipt"))
        .refused("cannot be used with");
    folder
        .run("verify --statement state --proof batch -o out")
        .refused("cannot be used with");
}

#[test]
fn the_first_formats_still_open() {
    let folder = Folder::new();
    for name in ["state", "stored", "batch", "receipt", "hinted-receipt"] {
        folder.write(name, fs::read(sample(&format!("log-v1.{name}"))).unwrap());
    }
    let device = Log::from_stored(&folder.read("stored")).unwrap();
    assert_eq!((device.columns(), device.rows()), (2, 5));
    for receipt in ["receipt", "hinted-receipt"] {
        folder
            .run(&format!(
                "verify --state state --batch batch --receipt {receipt} -o after"
            ))
            .done();
        assert_eq!(folder.read("after"), device.state());
        let replayed = folder.run(&format!(
            "verify --state after --batch batch --receipt {receipt}"
        ));
        replayed.rejected().says("receipt is not for this state");
    }
    for (name, kind, rows) in [("state", "log-state", 3), ("stored", "stored-log-state", 5)] {
        let json = folder.run(&format!("inspect {name} --json")).done().json();
        assert_eq!((&json["kind"], &json["rows"]), (&kind.into(), &rows.into()));
    }
    for name in ["receipt", "hinted-receipt"] {
        folder
            .run(&format!("inspect {name}"))
            .done()
            .says("for a log of 2 columns");
    }

    folder.take(&sample("log-v1.db"));
    folder.run("log export log-v1.db -o rows.csv").done();
    assert_eq!(
        folder.text("rows.csv"),
        "energy,peak\n1.250,0\n1.310,1\n-0.980,1\n0.004,0\n2.000,1\n"
    );
    let repeated =
        folder.run("append --log log-v1.db --state state --batch batch --receipt again --json");
    assert_eq!(repeated.done().json()["request"], "repeated");
    assert_eq!(folder.read("again"), folder.read("receipt"));
}
