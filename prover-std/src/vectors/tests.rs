use std::fs;
use std::path::{Path, PathBuf};

use super::check::{Checked, Vectors, check};
use super::format::Case;
use super::own::generate;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../test-vectors")
}

fn cases_in(folder: &Path) -> Vec<Case> {
    let files = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let read = |file| Vectors::read(fs::File::open(file).unwrap()).unwrap().0;
    files
        .filter(|file| file.extension() == Some("json".as_ref()))
        .flat_map(read)
        .collect()
}

fn count_reproduced(cases: &[Case]) -> usize {
    let checked = cases
        .iter()
        .map(|case| check(case).unwrap_or_else(|error| panic!("{}: {error}", case.name)));
    checked
        .filter(|&checked| checked == Checked::Reproduced)
        .count()
}

#[test]
fn every_known_answer_gets_its_verdict_and_every_recipe_gives_its_bytes() {
    let cases = cases_in(&folder());
    assert_eq!((cases.len(), count_reproduced(&cases)), (214, 94));
}

#[test]
fn the_generated_files_are_up_to_date_and_get_their_verdicts() {
    let folder = folder().join("generated");
    for (path, text) in generate() {
        let stored = fs::read_to_string(folder.join(path)).unwrap_or_default();
        assert!(
            stored.lines().eq(text.lines()),
            "{path} is stale: run `fold-dcs vectors generate test-vectors/generated`"
        );
    }
    assert_eq!(count_reproduced(&cases_in(&folder)), 15);
}

#[test]
fn each_kind_of_disagreement_is_named() {
    let cases = cases_in(&folder());
    let complaint = |name: &str, spoil: &dyn Fn(&mut serde_json::Value)| {
        let mut case = serde_json::to_value(cases.iter().find(|case| case.name == name)).unwrap();
        spoil(&mut case);
        check(&serde_json::from_value(case).unwrap())
            .unwrap_err()
            .to_string()
    };
    let plain = "mu4-d1-coset-compact";
    for (name, pointer, value, expected) in [
        (
            plain,
            "/verdict",
            "sum".into(),
            "expected \"sum\", but the reference back end answers \"accept\"",
        ),
        (plain, "/prover/setup/seed", "other".into(), "another key"),
        (
            plain,
            "/prover/polynomials/0",
            "x1".into(),
            "polynomial 0 has another commitment",
        ),
        (
            plain,
            "/prover/polynomials/0",
            "x1 +".into(),
            "polynomial 0: line 1",
        ),
        (
            plain,
            "/prover/polynomials",
            serde_json::json!([]),
            "more or fewer polynomials",
        ),
        (
            plain,
            "/prover/opening",
            "zeromorph".into(),
            "differs from byte 4 on",
        ),
        (
            "external-compact",
            "/subclaim/digest",
            "00".into(),
            "another subclaim",
        ),
        (
            "external-compact",
            "/subclaim",
            serde_json::Value::Null,
            "another subclaim",
        ),
    ] {
        let found = complaint(name, &|case| {
            *case.pointer_mut(pointer).unwrap() = value.clone()
        });
        assert!(found.contains(expected), "{pointer}: {found}");
    }
    let huge = complaint("mu32-compact", &|case| {
        case["prover"] = serde_json::json!({
            "setup": {"seed": ""}, "polynomials": ["1"], "opening": "compact", "blocks": [16, 8, 4, 2, 1],
        });
    });
    assert!(huge.contains("2^32 entries; the limit is 2^20"), "{huge}");
}
