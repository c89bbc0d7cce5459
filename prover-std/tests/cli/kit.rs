//! Judging another verifier, and tracing this one.
#![cfg(unix)]

use serde_json::{Value, json};

use crate::folder::{Folder, in_repository};

fn case(file: &str, name: &str) -> Value {
    let text = std::fs::read(in_repository("test-vectors").join(file)).unwrap();
    let cases: Vec<Value> = serde_json::from_slice(&text).unwrap();
    cases.into_iter().find(|case| case["name"] == name).unwrap()
}

/// A valid case and then an invalid one, with an adapter that runs `script` on each `$line`.
fn with_adapter(script: &str) -> Folder {
    let folder = Folder::new();
    let cases = [
        case("more/receipts.json", "day"),
        case("malformed.json", "off-subgroup-round"),
    ];
    folder.write("cases.json", json!(cases).to_string());
    folder.write(
        "adapter",
        format!("echo >> starts; while read -r line; do {script}; done"),
    );
    folder
}

fn replying(first: &str, second: &str) -> Folder {
    with_adapter(&format!(
        "case $line in *receipt*) {first};; *) {second};; esac"
    ))
}

const RUN: &str = "vectors run cases.json --timeout 5 --json -- sh adapter";
const ACCEPT: &str = r#"echo '{"verdict":"accept"}'"#;
const REJECT: &str = r#"echo '{"verdict":"reject"}'"#;
const SKIP: &str = r#"echo '{"verdict":"unsupported"}'"#;

#[test]
fn a_verifier_passes_if_some_case_is_right_and_none_is_wrong() {
    let folder = replying(ACCEPT, REJECT);
    assert_eq!(folder.run(RUN).done().json()["right"], 2);
    assert_eq!(folder.read("starts").len(), 1);
    assert_eq!(replying(SKIP, REJECT).run(RUN).done().json()["skipped"], 1);
    assert_eq!(
        replying(SKIP, SKIP).run(RUN).rejected().json()["wrong"],
        json!([])
    );
    folder
        .run("vectors run -- ./absent")
        .refused("./absent could not be started");
}

#[test]
fn false_accepts_come_first_with_the_rule_that_they_break() {
    let folder = replying(REJECT, ACCEPT);
    assert_eq!(
        folder.run(RUN).rejected().json()["wrong"],
        json!(["off-subgroup-round", "day"])
    );
    let report = folder.run("vectors run cases.json -- sh adapter");
    report
        .rejected()
        .says("A point lies in the subgroup of order r.");
    assert!(
        report
            .output
            .starts_with("FALSE ACCEPT: cases.json: \"off-subgroup-round\"")
    );
}

#[test]
fn a_failure_costs_one_case_and_names_its_cause() {
    for (failure, cause, starts) in [
        ("exit 3", "exit status: 3", 2),
        ("kill -9 $$", "SIGKILL", 2),
        ("read -r more", "no reply came within 5s", 2),
        (
            &format!("echo hello; {ACCEPT}"),
            "\"hello\" is not a reply",
            2,
        ),
        (r#"echo '["accept",null,null]'"#, "is not a reply", 2),
        ("exec cat /dev/zero", "is not a reply", 2),
        (r#"echo '{"verdict":"yes"}'"#, "\"yes\" is not a verdict", 2),
        (
            r#"echo '{"verdict":"accept","after":"00"}'"#,
            "its `after` differs",
            1,
        ),
    ] {
        let folder = replying(failure, REJECT);
        let report = folder.run(RUN).rejected().json();
        assert_eq!(
            (&report["right"], &report["wrong"]),
            (&json!(1), &json!(["day"]))
        );
        let reason = report["mistakes"][0]["reason"].as_str().unwrap();
        assert!(reason.contains(cause), "{reason}");
        assert_eq!(folder.read("starts").len(), starts, "{failure}");
    }
}

#[test]
fn a_subclaim_and_the_kind_of_rejection_are_compared() {
    let mut external = case("factors.json", "external-compact");
    let folder = with_adapter("cat reply");
    let cases = json!([external, case("malformed.json", "mu-0")]);
    folder.write("cases.json", cases.to_string());
    let wrong = |reply: &Value| {
        folder.write("reply", format!("{reply}\n"));
        folder.run(RUN).json()["wrong"].clone()
    };
    assert_eq!(wrong(&external), json!(["mu-0"]));
    external["subclaim"]["digest"] = "00".into();
    assert_eq!(wrong(&external), json!(["mu-0", "external-compact"]));
    assert_eq!(
        wrong(&json!({ "verdict": "malformed" })),
        json!(["external-compact"])
    );
    assert_eq!(
        wrong(&json!({ "verdict": "sum" })),
        json!(["external-compact", "mu-0"])
    );
}

#[test]
fn the_whole_suite_is_built_in_and_no_request_gives_the_answer_away() {
    let folder = with_adapter(&format!("printf '%s\\n' \"$line\" >> requests; {SKIP}"));
    let report = folder
        .run("vectors run --timeout 600 --json -- sh adapter")
        .json();
    let requests = String::from_utf8(folder.read("requests")).unwrap();
    assert_eq!(report["skipped"], requests.lines().count());
    let shapes = requests.lines().map(|line| {
        let request: serde_json::Map<_, _> = serde_json::from_str(line).unwrap();
        let mut fields = Vec::from_iter(request.keys().map(String::as_str));
        fields.sort_unstable();
        format!(
            "{}: {}",
            request["kind"].as_str().unwrap(),
            fields.join(" ")
        )
    });
    assert_eq!(
        Vec::from_iter(std::collections::BTreeSet::from_iter(shapes)),
        [
            "certificate: certificate commitment degree key kind variables",
            "evaluation: key kind point proof values",
            "proof: key kind proof statement",
            "receipt: batch key kind receipt state",
            "totals: key kind proof ranges statement totals",
        ]
    );
}
