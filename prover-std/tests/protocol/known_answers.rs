//! The prover's hints are those of the vectors, byte for byte.

use fold_dcs_prover::add_hints;
use fold_dcs_verifier::Statement;
use fold_dcs_verifier::hazmat::without_hints;
use serde_json::Value;

fn cases(name: &str) -> Vec<Value> {
    let path = format!(
        "{}/../test-vectors/more/{name}.json",
        env!("CARGO_MANIFEST_DIR")
    );
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn bytes(value: &Value) -> Vec<u8> {
    hex::decode(value.as_str().unwrap()).unwrap()
}

#[test]
fn hints_are_the_ones_that_the_protocol_names() {
    let mut others = Vec::new();
    for case in cases("hints")
        .iter()
        .filter(|case| case["verdict"] == "accept")
    {
        let [key, statement, proof] = ["key", "statement", "proof"].map(|name| bytes(&case[name]));
        let statement = Statement::from_bytes(&statement).unwrap();
        let plain = without_hints(&proof).unwrap();
        if add_hints(&key, &statement, plain).unwrap() != proof {
            others.push(case["name"].as_str().unwrap().to_owned());
        }
        assert!(add_hints(&key, &statement, &plain[..plain.len() - 1]).is_err());
    }
    // These two are accepted, but are not what a prover sends.
    assert_eq!(
        others,
        ["mu16-compact-no-ordinates", "another-valid-witness"]
    );
}
