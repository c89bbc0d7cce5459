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

/// What `verify --trace --json` says of a case, given its `parts` as files.
fn traced(case: &Value, parts: &[&str]) -> Value {
    let (folder, mut command) = (Folder::new(), String::from("verify --trace --json"));
    for part in parts {
        folder.write(part, hex::decode(case[part].as_str().unwrap()).unwrap());
        command += &format!(" --{part} {part}");
    }
    folder.run(&command).json()
}

fn column(list: &Value, field: &str) -> Vec<String> {
    let entries = list.as_array().unwrap().iter();
    entries
        .map(|entry| entry[field].as_str().unwrap().into())
        .collect()
}

const PROOF: &[&str] = &["key", "statement", "proof"];

#[test]
fn a_trace_has_the_final_point_that_other_implementations_found() {
    let case = case("factors.json", "external-compact");
    let challenges = &traced(&case, PROOF)["challenges"];
    let named = column(challenges, "name")
        .into_iter()
        .zip(column(challenges, "value"));
    let point = named.filter(|(name, _)| name == "alpha" || name == "beta");
    assert_eq!(
        json!(Vec::from_iter(point.map(|(_, value)| value))),
        case["subclaim"]["point"]
    );
}

#[test]
fn a_trace_goes_as_far_as_the_verifier_got() {
    let whole = "folded_sum folded_sum sum_left sum_right consistency_left consistency_right \
                 pairing_left pairing_right";
    for (check, length) in [("sum", 4), ("consistency", 6), ("opening", 8)] {
        let case = case(
            "forged.json",
            &format!("false-sum-caught-by-{check}-mu4-compact"),
        );
        let report = traced(&case, PROOF);
        let (names, values) = (
            column(&report["derived"], "name"),
            column(&report["derived"], "value"),
        );
        assert_eq!(report["verdict"], check);
        assert!(whole.split(' ').take(length).eq(&names), "{names:?}");
        let sides = values[2..].chunks(2).map(|pair| pair[0] == pair[1]);
        assert_eq!(sides.take_while(|&agree| agree).count(), length / 2 - 2);
    }
    let malformed = traced(&case("malformed.json", "key-short"), PROOF);
    assert_eq!(malformed["challenges"], json!([]));
}

#[test]
fn receipts_and_many_totals_are_traced_too() {
    let receipt = traced(
        &case("more/receipts.json", "day-hinted"),
        &["key", "state", "batch", "receipt"],
    );
    assert_eq!(column(&receipt["challenges"], "name"), ["rho", "s"]);

    let folder = Folder::with_table("a\n1\n2\n3\n");
    folder
        .run("prove t.csv --sum a --per 2 --proof proof")
        .done();
    let report = folder.verify("--sum a --per 2 --value 3 --value 3 --trace");
    assert!(
        report
            .done()
            .says("\nAccepted")
            .output
            .starts_with("lambda ")
    );
}
