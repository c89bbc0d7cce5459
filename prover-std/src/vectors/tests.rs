use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::check::{Checked, check};
use super::file::Vectors;
use super::format::Case;
use super::own::generate;
use super::suite::rules;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../test-vectors")
}

fn all_cases() -> Vec<Case> {
    let files = Vectors::built_in().into_iter();
    files.flat_map(|(_, vectors)| vectors.0).collect()
}

fn vector_files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(_) if path.ends_with("schema") => vec![],
        Ok(entries) => entries
            .flat_map(|entry| vector_files(entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter((path.extension() == Some("json".as_ref())).then_some(path)),
    }
}

#[test]
fn every_case_gets_its_verdict_and_every_recipe_gives_its_bytes() {
    let cases = all_cases();
    let checked = cases
        .iter()
        .map(|case| check(case).unwrap_or_else(|error| panic!("{}: {error}", case.name)));
    let reproduced = checked.filter(|&checked| checked == Checked::Reproduced);
    assert_eq!((cases.len(), reproduced.count()), (388, 121));
}

#[test]
fn every_file_is_built_in() {
    let built_in = Vectors::built_in()
        .into_iter()
        .map(|(path, _)| folder().join(path));
    assert_eq!(
        BTreeSet::from_iter(built_in),
        BTreeSet::from_iter(vector_files(folder()))
    );
}

#[test]
fn every_rejected_case_names_its_rule_and_every_rule_has_a_case() {
    let cases = all_cases();
    let rejected = cases.iter().filter(|case| case.verdict != "accept");
    let named = rejected.map(|case| (case.rule.as_deref().expect(&case.name), &*case.verdict));
    let rules = rules().map(|rule| (rule.name, rule.verdict));
    let (named, rules) = (BTreeSet::from_iter(named), BTreeSet::from_iter(rules));
    assert_eq!(
        Vec::from_iter(named.symmetric_difference(&rules)),
        [&("", ""); 0]
    );
}

#[test]
fn the_generated_files_are_up_to_date() {
    for (path, text) in generate() {
        let stored = fs::read_to_string(folder().join("generated").join(path)).unwrap_or_default();
        assert!(
            stored.lines().eq(text.lines()),
            "{path} is stale: run `fold-dcs vectors generate test-vectors/generated`"
        );
    }
}

#[test]
fn each_kind_of_disagreement_is_named() {
    let cases = all_cases();
    let complaint = |name: &str, spoil: &dyn Fn(&mut Value)| {
        let mut case = json!(cases.iter().find(|case| case.name == name));
        spoil(&mut case);
        let checked = check(&serde_json::from_value(case).unwrap());
        checked.unwrap_err().to_string()
    };
    let spoiling = |name| {
        move |pointer: &str, value: Value, expected: &str| {
            let set = |case: &mut Value| *case.pointer_mut(pointer).unwrap() = value.clone();
            let found = complaint(name, &set);
            assert!(found.contains(expected), "{pointer}: {found}");
        }
    };
    let plain = spoiling("mu4-d1-coset-compact");
    let verdicts = "expected \"sum\", but the reference back end answers \"accept\"";
    plain("/verdict", json!("sum"), verdicts);
    plain("/prover/setup/seed", json!("other"), "another key");
    let first = "/prover/polynomials/0";
    plain(first, json!("x1"), "polynomial 0 has another commitment");
    plain(first, json!("x1 +"), "polynomial 0: line 1");
    plain(
        "/prover/polynomials",
        json!([]),
        "more or fewer polynomials",
    );
    plain(
        "/prover/opening",
        json!("zeromorph"),
        "differs from byte 4 on",
    );
    spoiling("first-row")("/after", json!("00"), "another state");
    let worked = spoiling("worked-counting-compact");
    worked(
        "/trace/challenges/0/value",
        json!("00"),
        "the trace differs",
    );
    let external = spoiling("external-compact");
    external("/subclaim/digest", json!("00"), "another subclaim");
    external("/subclaim", Value::Null, "another subclaim");
    let huge = complaint("mu32-compact", &|case| {
        case["prover"] = json!({
            "setup": {"seed": ""}, "polynomials": ["1"], "opening": "compact", "blocks": [16, 8, 4, 2, 1],
        });
    });
    assert!(huge.contains("2^32 entries; the limit is 2^20"), "{huge}");
}
