//! Other people's vectors. They are no part of the project; `docs/arithmetic.md` says where they
//! come from.

use std::{env, fs, path::PathBuf};

use bls12_381::Scalar;
use serde_json::Value;

use super::json::{bytes, text};
use super::{Answer, Query, Suite, eip2537, truth};
use crate::operands::Operands;

/// What to say when [`public_suites`] finds none.
pub const SKIPPED: &str = "other people's vectors are absent (see docs/arithmetic.md)";

/// `None` if their folder is absent. A folder that lacks a file is an error.
#[must_use]
pub fn public_suites() -> Option<Vec<Suite>> {
    let named = env::var_os("FOLD_DCS_PUBLIC_VECTORS").map(PathBuf::from);
    let usual = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../shared/public");
    let folder = named.or(usual.is_dir().then_some(usual))?;
    let read = |name: &str| {
        let path = folder.join(name);
        fs::read(&path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
    };
    let list = |name: &str| -> Vec<Value> {
        serde_json::from_slice(&read(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    };
    let eip =
        |title, file, convert: fn(&Value) -> _| Suite::new(title, list(file).iter().map(convert));
    Some(vec![
        kzg(&list("verify_kzg_proof.json"), &read("trusted_setup.txt")),
        decoding(&list("point_deserialization.json")),
        multiples(&read("g1_compressed_valid_test_vectors.dat")),
        eip(
            "EIP-2537 sums",
            "eip2537/msm_G1_bls.subset.json",
            eip2537::sum,
        ),
        eip(
            "EIP-2537 invalid sums",
            "eip2537/fail-msm_G1_bls.json",
            eip2537::sum,
        ),
        eip(
            "EIP-2537 pairings",
            "eip2537/pairing_check_bls.json",
            eip2537::pairing,
        ),
        eip(
            "EIP-2537 invalid pairings",
            "eip2537/fail-pairing_check_bls.json",
            eip2537::pairing,
        ),
    ])
}

/// A proof π that p(z) = y says e(C + z·π − y·\[1\]₁, \[1\]₂) = e(π, \[τ\]₂).
fn kzg(cases: &[Value], setup: &[u8]) -> Suite {
    // Two counts, 4096 points of G1 and [1]₂ come first.
    let line = str::from_utf8(setup)
        .expect("text")
        .lines()
        .nth(2 + 4096 + 1);
    let tau = hex::decode(line.expect("a whole setup")).expect("hexadecimal");
    let cases = cases.iter().map(|case| {
        let little_endian = |name| bytes(&case[name]).into_iter().rev().collect();
        let proof = bytes(&case["proof"]);
        let mut query = Query::new()
            .plus(&bytes(&case["commitment"]), Scalar::one())
            .against(&proof, &tau);
        query.terms.push([proof, little_endian("z")]);
        query.generator_scalar = little_endian("y");
        query.expect(
            case["output"].as_bool().map_or(Answer::Malformed, truth),
            text(&case["name"]),
        )
    });
    Suite::whole("KZG proofs", cases)
}

fn decoding(cases: &[Value]) -> Suite {
    let cases = cases.iter().map(|case| {
        let (point, is_g1) = (bytes(&case["input"]), case["group"] == "G1");
        let expected = match case["output"].as_bool() {
            Some(true) if !is_g1 && point[0] == 0xc0 => Answer::IdentityKey,
            Some(true) => Answer::True,
            _ => Answer::Malformed,
        };
        let query = if is_g1 {
            Query::of_g1(&point)
        } else {
            Query::of_g2(&point)
        };
        query.expect(
            expected,
            format!("{} {}", text(&case["group"]), text(&case["name"])),
        )
    });
    Suite::whole("point decoding", cases)
}

/// Point i is \[i\]₁. A random scalar on both sides tests the multiplication as well.
fn multiples(points: &[u8]) -> Suite {
    let mut operands = Operands::new(6);
    let cases = points.chunks(48).zip(0..).map(|(point, index)| {
        let scalar = operands.scalar();
        let query = Query::new()
            .plus(point, scalar)
            .less_generator(scalar * Scalar::from(index));
        query.expect(Answer::True, format!("{index}*G"))
    });
    Suite::whole("multiples of the generator", cases)
}
