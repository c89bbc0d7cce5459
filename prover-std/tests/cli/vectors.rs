//! Checking, generating and exporting vector files.

use std::fs;

use serde_json::json;

use crate::folder::{Folder, in_repository};

#[test]
fn an_exported_proof_is_a_vector_with_its_verdict() {
    let folder = Folder::with_table("a\n1\n2\n3\n");
    folder.prove("--sum a --statement statement");
    folder.verify("--sum a --value 6 --vector true.json").done();
    folder
        .verify("--sum a --value 7 --vector false.json")
        .rejected();
    let case = &folder.json("true.json")[0];
    assert_eq!(case["verdict"], "accept");
    assert_eq!(case["statement"], hex::encode(folder.read("statement")));
    assert_ne!(folder.json("false.json")[0]["verdict"], "accept");
    let checked = folder.run("vectors check true.json false.json");
    checked.done().says("2 of 2 cases passed");
}

#[test]
fn a_case_that_disagrees_is_named() {
    let folder = Folder::new();
    folder.take(&in_repository("test-vectors/single.json"));
    let mut cases = json!(folder.json("single.json").as_array().unwrap()[..2]);
    cases[1]["verdict"] = "opening".into();
    folder.write("cases.json", cases.to_string());
    let report = folder
        .run("vectors check cases.json --json")
        .rejected()
        .json();
    assert_eq!(report["reproduced"], 1);
    assert_eq!(report["failures"][0]["name"], cases[1]["name"]);

    for (text, cause) in [
        ("[]", "no cases"),
        ("[{}]", "missing field `name` at line 1"),
    ] {
        folder.write("cases.json", text);
        folder.run("vectors check cases.json").refused(cause);
    }
}

#[test]
fn external_polynomials_leave_a_subclaim_and_no_plain_acceptance() {
    let folder = Folder::new();
    folder.take(&in_repository("test-vectors/factors.json"));
    let cases = folder.json("factors.json");
    let mut cases = cases.as_array().unwrap().iter();
    let case = cases.find(|case| case["subclaim"].is_object()).unwrap();
    for part in ["key", "statement", "proof"] {
        folder.write(part, hex::decode(case[part].as_str().unwrap()).unwrap());
    }
    let verify = "verify --key key --statement statement --proof proof";
    let answer = folder.run(verify);
    answer.done().warns("nothing is proved until");
    assert!(answer.output.starts_with("Reduced to a subclaim"));
    let answer = folder.run(&format!("{verify} --json"));
    assert_eq!(answer.json()["subclaim"], case["subclaim"]);
}

#[test]
fn generate_writes_the_files_that_are_kept() {
    let folder = Folder::new();
    let report = folder.done("vectors generate generated --json").json();
    let files = report["files"].as_array().unwrap();
    assert!(files.len() > 1);
    for name in files.iter().map(|name| name.as_str().unwrap()) {
        let kept = fs::read(in_repository("test-vectors").join(name)).unwrap();
        assert!(folder.read(name) == kept, "{name} differs");
    }
}
