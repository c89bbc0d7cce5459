//! The conformance kit, as the author of another verifier would use it.

use std::{fs, path::PathBuf};

use anyhow::{Result, ensure};
use serde_json::Value;
use xshell::cmd;

use crate::{
    c_library::{self, DEFAULT_FEATURES},
    install, prover,
    shell::{root, scratch, sh, works},
    vectors::json_files,
};

/// C has no evaluations, certificates or subclaims, and its types rule out two malformed inputs.
const MOST_SKIPPED: u64 = 45;

pub fn schema_and_adapter() -> Result<()> {
    install::packages(&["python3-jsonschema", "libjansson-dev", "libssl-dev"])?;
    let folder = scratch("kit")?;
    let validate = |files: &[PathBuf]| {
        let instances = files
            .iter()
            .map(|file| format!("--instance={}", file.display()));
        let schema = "test-vectors/schema/vectors.schema.json";
        cmd!(
            sh(),
            "/usr/bin/python3 -m jsonschema {instances...} {schema}"
        )
        .quiet()
    };
    validate(&json_files(&root().join("test-vectors"))?).run()?;
    let without_a_proof = folder.join("invalid.json");
    let case = r#"[{"name": "", "verdict": "accept", "key": "", "statement": ""}]"#;
    fs::write(&without_a_proof, case)?;
    ensure!(
        !works(validate(&[without_a_proof])),
        "the schema takes a case with no proof"
    );

    let (library, adapter) = (folder.join("libfold_dcs.a"), folder.join("adapter"));
    c_library::build(&c_library::host()?, DEFAULT_FEATURES, &library)?;
    cmd!(
        sh(),
        "cc -Wall -Wextra -Werror -I c/include examples/c/adapter.c {library}"
    )
    .args(["-ljansson", "-lcrypto", "-o"])
    .arg(&adapter)
    .run()?;
    let fold_dcs = prover::build()?;
    let run = cmd!(sh(), "{fold_dcs} vectors run --json -- {adapter}");
    let report: Value = serde_json::from_str(&run.ignore_status().read()?)?;
    println!("{report:#}");
    let is_whole = report["skipped"]
        .as_u64()
        .is_some_and(|count| count <= MOST_SKIPPED);
    ensure!(
        report["wrong"] == Value::Array(vec![]) && is_whole,
        "the C library does not conform"
    );
    Ok(())
}
