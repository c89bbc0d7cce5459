//! `fold-dcs inspect`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use fold_dcs_prover::files::rewound;
use fold_dcs_prover::log::StoredLog;
use fold_dcs_prover::query::{Commitments, Description, fingerprint};
use fold_dcs_prover::vectors::opening_name;
use fold_dcs_prover::words::counted;
use fold_dcs_prover::{BoundedSetup, Origin, SetupSource};
use fold_dcs_verifier::hazmat::without_hints;
use fold_dcs_verifier::{PreparedKey, ProofHeader, ReferenceKey, Statement};
use serde_json::{Value, json};

use super::inspect_log as log;
use crate::files::{InFile, MAX_MESSAGE_BYTES, input, open, read_start, warn_if_insecure};
use crate::report::Report;
use crate::source::watched;

/// Say what a setup, key, commitment file, statement, proof or log's file holds
#[derive(clap::Args)]
#[command(after_help = "Example:
  fold-dcs inspect sales.commit")]
pub(crate) struct Command {
    /// The file; its kind is told from its contents
    file: PathBuf,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let (path, file) = (input(&self.file), open(&self.file)?);
        let start = read_start(&file).in_file(path)?;
        let whole = |file| rewound(file, &start).in_file(path);
        let (kind, (text, mut json)) = match &start[..] {
            start if SetupSource::recognises(start) => ("setup", setup(whole(file)?, path)?),
            start if BoundedSetup::recognises(start) => {
                ("bounded-setup", bounded_setup(whole(file)?, path)?)
            }
            start if StoredLog::recognises(start) => ("log", log::stored_log(path).in_file(path)?),
            start if log::is_receipt(start) => ("receipt", log::receipt(start).in_file(path)?),
            [b'F', b'D', b'A', ..] => ("log-state", log::state(&start).in_file(path)?),
            [b'F', b'D', b'C', ..] => {
                ("stored-log-state", log::stored_state(&start).in_file(path)?)
            }
            [b'F', b'D', b'D', ..] => ("degree-key", degree_key(&start).in_file(path)?),
            [b'F', b'D', b'L', ..] => ("prepared-key", prepared_key(&start).in_file(path)?),
            [b'F', b'D', b'K', ..] => ("key", key(&start).in_file(path)?),
            [b'F', b'D', b'S', ..] => ("statement", statement(&start).in_file(path)?),
            [b'F', b'D', b'P' | b'H', ..] => ("proof", proof(&start).in_file(path)?),
            start if is_json_object(start) => {
                ("commitments", commitments(start.chain(file), path)?)
            }
            _ => bail!(
                "{}: this is no setup, key, commitment file, statement or proof, and no log, state or receipt",
                path.display()
            ),
        };
        json["kind"] = kind.into();
        Ok(Report::done(text, json))
    }
}

/// Byte-order marks and the zeros of wide encodings are passed over.
fn is_json_object(start: &[u8]) -> bool {
    start.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'{')
}

/// The line that tells which setup a file belongs to.
pub(super) fn key_line(key_fingerprint: [u8; 32]) -> String {
    let mut line = format!("Key SHA-256: {}", hex::encode(key_fingerprint));
    if key_fingerprint == fingerprint(&SetupSource::ethereum().key()) {
        line += " (the built-in ceremony)";
    }
    line
}

/// Adds to a file's description the key that it holds or belongs to.
fn with_key(text: &str, mut json: Value, key: &[u8]) -> (String, Value) {
    json["key"] = hex::encode(key).into();
    (format!("{text}\n{}", key_line(fingerprint(key))), json)
}

fn setup(file: File, path: &Path) -> Result<(String, Value)> {
    let setup = watched(SetupSource::from_file(file, path)?, path);
    setup.check()?;
    let (log_size, key) = (setup.log_size(), setup.key());
    let (word, origin) = match setup.origin() {
        Origin::Ceremony => ("ceremony", "imported from a ceremony"),
        Origin::InsecureSeed => ("insecure-seed", "made from a seed, and insecure"),
        _ => ("random", "made on one machine, which verifiers must trust"),
    };
    let text = format!("A setup of 2^{log_size} powers, {origin}");
    let json = json!({ "log_size": log_size, "origin": word });
    Ok(with_key(&text, json, &key))
}

fn key(bytes: &[u8]) -> Result<(String, Value)> {
    ReferenceKey::from_bytes(bytes)?;
    Ok(with_key("A verifier's key", json!({}), bytes))
}

fn prepared_key(bytes: &[u8]) -> Result<(String, Value)> {
    PreparedKey::check_prepared(bytes)?;
    // The plain key follows the magic. A device takes the rest on trust, so it is worked out here.
    let key = &bytes[4..104];
    ensure!(
        PreparedKey::from_bytes(key)?.to_prepared() == bytes,
        "this prepared key was not made from the key that it names"
    );
    Ok(with_key("A prepared key", json!({}), key))
}

fn bounded_setup(file: File, path: &Path) -> Result<(String, Value)> {
    let bounded = BoundedSetup::from_file(file, path)?;
    let Description { text, json, .. } = Description::of_degree_key(&bounded.degree_key())?;
    let text = format!("A bounded setup for {text}");
    Ok(with_key(&text, json, &bounded.setup_key()))
}

fn degree_key(bytes: &[u8]) -> Result<(String, Value)> {
    let Description { text, json, .. } = Description::of_degree_key(bytes)?;
    Ok((format!("A degree key for {text}"), json))
}

fn statement(bytes: &[u8]) -> Result<(String, Value)> {
    let Description { text, json, .. } = Description::of_statement(&Statement::from_bytes(bytes)?);
    Ok((format!("A statement that {text}"), json))
}

fn proof(bytes: &[u8]) -> Result<(String, Value)> {
    ensure!(
        (bytes.len() as u64) < MAX_MESSAGE_BYTES,
        "no proof is this long"
    );
    let plain = without_hints(bytes)?;
    let (header, is_hinted) = (ProofHeader::read(plain)?, plain.len() < bytes.len());
    let form = if is_hinted { "hinted proof" } else { "proof" };
    let opening = opening_name(header.opening());
    let blocks = header.blocks();
    let variables = blocks.iter().copied().map(u64::from).sum::<u64>() + 1;
    let text = format!(
        "A {form} of {} bytes over {}, with the {opening} opening and the blocks {blocks:?}\n\
         Only its header was read: `fold-dcs verify` checks the rest.",
        bytes.len(),
        counted(variables, "variable")
    );
    Ok((
        text,
        json!({ "bytes": bytes.len(), "hints": is_hinted, "variables": variables, "opening": opening, "blocks": blocks }),
    ))
}

fn commitments(file: impl Read, path: &Path) -> Result<(String, Value)> {
    let pinned = Commitments::read(file).in_file(path)?;
    warn_if_insecure(pinned.is_insecure(), path);
    let Description { text, mut json, .. } = Description::of_commitments(&pinned);
    json["key_sha256"] = hex::encode(pinned.key_fingerprint()).into();
    let key_line = key_line(pinned.key_fingerprint());
    let text = format!("A commitment file, which pins {text}\n{key_line}");
    Ok((text, json))
}
