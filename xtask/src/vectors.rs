//! Reads vector files.

#[allow(dead_code, reason = "a device needs no recipe for a prover")]
#[path = "../../prover-std/src/vectors/format.rs"]
mod format;

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};

use self::format::Hex;
use crate::shell::root;

/// What a case asks the device to check. examples/harness/src/bin/vectors.rs has the same numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Proof = 0,
    /// The key is a degree key, the statement is the variables, the degree and the commitment,
    /// and the proof is the certificate.
    Certificate = 1,
    /// The statement is the variables, the point, and each commitment, degree and value.
    Evaluations = 2,
    /// The statement is a log's state, and the rows are the batch.
    Receipt = 3,
    /// The statement is the base, and each row is a range with its total.
    Totals = 4,
    /// A proof, put to the one call that also prepares the key.
    ProofOnce = 5,
}

/// A question for the device, with the answer that it should give.
#[derive(Clone)]
pub struct Case {
    pub name: String,
    pub subject: Subject,
    pub key: Vec<u8>,
    pub statement: Vec<u8>,
    pub proof: Vec<u8>,
    pub rows: Vec<u8>,
    pub verdict: String,
    /// A subclaim or a log's new state, as the firmware prints it.
    pub result: Option<String>,
}

impl Case {
    /// Its name without that of its file.
    pub fn own_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }

    /// Whether `selection` is its name, or else is empty or a file or folder that holds it.
    pub fn is_in(&self, selection: &str) -> bool {
        let is_many = selection.is_empty() || selection.ends_with('/');
        self.name == selection || is_many && self.name.starts_with(selection)
    }

    pub fn is_hinted(&self) -> bool {
        self.proof.starts_with(b"FDH1")
    }
}

/// Every case of the project's vector files, each named after its file.
pub fn all() -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    let folder = root().join("test-vectors");
    for file in json_files(&folder)? {
        let stem = file.strip_prefix(&folder)?.with_extension("");
        cases.extend(read(&file)?.into_iter().map(|case| Case {
            name: format!("{}/{}", stem.display(), case.name),
            ..case
        }));
    }
    Ok(cases)
}

/// `mu16-compact` and `mu16-zeromorph`, and then their hinted forms.
pub fn headline() -> Result<[Case; 4]> {
    named([
        "bench/mu16-compact",
        "bench/mu16-zeromorph",
        "more/hints/mu16-compact-hinted",
        "more/hints/mu16-zeromorph-hinted",
    ])
}

/// The cases with these names, as [`all`] gives them.
pub fn named<const N: usize>(names: [&str; N]) -> Result<[Case; N]> {
    let cases = all()?;
    let found = names.map(|name| cases.iter().find(|case| case.name == name).cloned());
    ensure!(
        found.iter().all(Option::is_some),
        "one of the vectors {names:?} is missing"
    );
    Ok(found.map(|case| case.expect("all were found")))
}

pub fn json_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.ends_with("schema") {
            continue;
        } else if path.is_dir() {
            files.extend(json_files(&path)?);
        } else if path.extension().is_some_and(|ending| ending == "json") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

pub fn read(file: &Path) -> Result<Vec<Case>> {
    let parse = || -> Result<_> {
        let cases: Vec<format::Case> = serde_json::from_slice(&fs::read(file)?)?;
        let convert = |case: &format::Case| for_device(case).context(case.name.clone());
        cases.iter().map(convert).collect()
    };
    parse().with_context(|| format!("cannot read {}", file.display()))
}

fn for_device(case: &format::Case) -> Result<Case> {
    let mut rows = Vec::new();
    let (subject, statement, proof) = if let Some(Hex(certificate)) = &case.certificate {
        let mut pinned = vec![
            *need(&case.variables, "variables")?,
            *need(&case.degree, "degree")?,
        ];
        pinned.extend(&need(&case.commitment, "commitment")?.0);
        (Subject::Certificate, pinned, certificate)
    } else if let Some(Hex(receipt)) = &case.receipt {
        rows.extend(&need(&case.batch, "batch")?.0);
        (
            Subject::Receipt,
            need(&case.state, "state")?.0.clone(),
            receipt,
        )
    } else if let Some(values) = &case.values {
        let point = need(&case.point, "point")?;
        let mut claim = vec![u8::try_from(point.len()).context("`point` is too long")?];
        claim.extend(joined(point));
        for entry in values {
            claim.extend([&entry.commitment.0[..], &[entry.degree], &entry.value.0].concat());
        }
        (Subject::Evaluations, claim, &need(&case.proof, "proof")?.0)
    } else {
        let mut subject = Subject::Proof;
        if case.ranges.is_some() || case.totals.is_some() {
            let (ranges, totals) = (need(&case.ranges, "ranges")?, need(&case.totals, "totals")?);
            ensure!(
                ranges.len() == totals.len(),
                "it must have one total for each range"
            );
            for ((first, end), Hex(total)) in ranges.iter().zip(totals) {
                ensure!(total.len() == 32, "a total must have 32 bytes");
                rows.extend([&first.to_le_bytes(), &end.to_le_bytes(), &total[..]].concat());
            }
            subject = Subject::Totals;
        }
        let statement = need(&case.statement, "statement")?.0.clone();
        (subject, statement, &need(&case.proof, "proof")?.0)
    };
    let subclaim = case.subclaim.as_ref().map(|subclaim| {
        let [point, values] =
            [&subclaim.point, &subclaim.values].map(|list| hex::encode(joined(list)));
        let digest = hex::encode(&subclaim.digest.0);
        format!("point={point} values={values} digest={digest}")
    });
    Ok(Case {
        name: case.name.clone(),
        subject,
        key: case.key.0.clone(),
        statement,
        proof: proof.clone(),
        rows,
        verdict: case.verdict.clone(),
        result: subclaim.or(case.after.as_ref().map(|state| hex::encode(&state.0))),
    })
}

fn need<'a, T>(field: &'a Option<T>, name: &str) -> Result<&'a T> {
    field
        .as_ref()
        .with_context(|| format!("`{name}` is missing"))
}

fn joined(list: &[Hex]) -> Vec<u8> {
    list.iter().flat_map(|item| item.0.clone()).collect()
}
