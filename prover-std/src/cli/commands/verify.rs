//! `fold-dcs verify`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use bigdecimal::BigDecimal;
use fold_dcs_verifier::{Check, DegreeKey, Error, Part, ReferenceKey, Statement};
use serde_json::json;

use crate::cli::describe;
use crate::cli::files::{
    InFile, check_outputs, read_commitments_to_trust, read_message, write_all,
};
use crate::cli::input::ShapeOptions;
use crate::cli::report::{Report, warn};
use crate::cli::source::KeyOption;
use crate::query::commitments::{Data, Pinned};
use crate::query::{Kind, QueryOptions};
use crate::table::parse_number;
use crate::vectors::{Case, SubclaimInHex, to_json};

/// Check a proof, against pinned commitments or a statement
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs verify --proof total.proof --commitment sales.commit --sum 'price*qty' --value 1234.5
  fold-dcs verify --proof rows.proof --commitment sales.commit --every 'net + tax = gross'
  fold-dcs verify --proof f.proof --statement f.statement --key large.key
  fold-dcs verify --commitment f.commit --degree-key cubic.key")]
pub(in crate::cli) struct Command {
    #[command(flatten)]
    key: KeyOption,
    /// The proof
    #[arg(long, value_name = "FILE", required_unless_present = "degree_key")]
    proof: Option<PathBuf>,
    /// Build the statement from this file, the query and the value
    #[arg(long, value_name = "FILE", required_unless_present = "statement")]
    commitment: Option<PathBuf>,
    /// The answer that the prover claims
    #[arg(
        long,
        value_name = "NUMBER",
        allow_hyphen_values = true,
        requires = "proof"
    )]
    #[arg(value_parser = parse_value)]
    value: Option<BigDecimal>,
    /// Take the whole statement from this file, which must come from someone you trust
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["commitment", "value", "query", "variables", "degree", "degree_key"])]
    statement: Option<PathBuf>,
    /// Check the commitment's degree certificate with this key, before any proof
    #[arg(long, value_name = "FILE")]
    degree_key: Option<PathBuf>,
    /// Also write the key, statement, proof and verdict as a vector file, for another verifier
    #[arg(long, value_name = "FILE", requires = "proof")]
    vector: Option<PathBuf>,
    #[command(flatten)]
    query: QueryOptions,
    #[command(flatten)]
    shape: ShapeOptions,
}

fn parse_value(text: &str) -> Result<BigDecimal, &'static str> {
    parse_number(text).ok_or("expected a number such as -1234.5, without thousands separators")
}

/// The answer no. It travels as an error, so that no later step can run after it.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
struct Rejection {
    verdict: &'static str,
    cause: String,
}

impl Rejection {
    fn of(error: Error, file: impl std::fmt::Display) -> Self {
        Self {
            verdict: error.verdict(),
            cause: format!("{file}: {error}"),
        }
    }
}

impl Command {
    pub(in crate::cli) fn run(self) -> Result<Report> {
        let inputs = [
            &self.key.path,
            &self.proof,
            &self.commitment,
            &self.statement,
            &self.degree_key,
        ];
        check_outputs(&[self.vector.as_ref()], &inputs.map(Option::as_ref))?;
        let key = self.key.read()?;
        let outcome = match (&self.statement, &self.commitment) {
            (Some(path), _) => self.against_statement(path, &key),
            (_, Some(path)) => self.against_commitments(path, &key),
            _ => bail!("pass --commitment or --statement"),
        };
        outcome.or_else(|error| {
            let Rejection { verdict, cause } = error.downcast()?;
            let json = json!({ "verdict": verdict, "reason": cause });
            Ok(Report::rejected(format!("Rejected: {cause}"), json))
        })
    }

    fn against_commitments(&self, path: &Path, key: &[u8]) -> Result<Report> {
        let pinned = read_commitments_to_trust(path)?;
        match &pinned.data {
            Data::Table { .. } => self.shape.require_none()?,
            Data::Polynomial { commitment, .. } => {
                self.shape.of_commitment(commitment).in_file(path)?;
            }
        }
        if !pinned.belongs_to(key) {
            ReferenceKey::from_bytes(key)
                .map_err(|error| self.before_proof(Rejection::of(error, self.key.name())))?;
            return Err(self.before_proof(Rejection {
                verdict: "malformed",
                cause: format!("{}: {}", path.display(), self.key.mismatch()),
            }));
        }
        let mut shown = Vec::new();
        if let Some(degree_key) = &self.degree_key {
            shown.push(self.check_certificate(&pinned, path, degree_key)?);
        }
        if self.proof.is_some() {
            shown.push(self.check_answer(&pinned, path, key)?);
        } else {
            ensure!(self.query.is_empty(), "a query needs --proof");
        }
        let words = shown.join("; ");
        let json = json!({ "verdict": "accept", "claim": words });
        Ok(Report::done(format!("Accepted: {words}"), json))
    }

    /// Returns what has been shown, in words.
    fn check_certificate(&self, pinned: &Pinned, path: &Path, key_path: &Path) -> Result<String> {
        let key = read_message(key_path)?;
        let reject = |error, file: &Path| self.before_proof(Rejection::of(error, file.display()));
        let degree_key =
            DegreeKey::<ReferenceKey>::from_bytes(&key).map_err(|error| reject(error, key_path))?;
        let Data::Polynomial {
            commitment,
            certificate: Some(certificate),
        } = &pinned.data
        else {
            return Err(self.before_proof(Rejection {
                verdict: Error::False(Check::Certificate).verdict(),
                cause: format!(
                    "{}: there is no degree certificate; `fold-dcs commit --bounded` adds one",
                    path.display()
                ),
            }));
        };
        let checked = degree_key.check(commitment, certificate);
        checked.map_err(|error| reject(error, path))?;
        Ok(format!(
            "the commitment is to {}",
            describe::bounds(&key)?.0
        ))
    }

    /// Returns what has been shown, in words. Only the proof and the value come from the prover.
    fn check_answer(&self, pinned: &Pinned, path: &Path, key: &[u8]) -> Result<String> {
        let claim = pinned.claim(&self.query).in_file(path)?;
        let value = self.value.clone().unwrap_or_default();
        match claim.kind() {
            Kind::Sum => ensure!(
                self.value.is_some(),
                "a sum needs --value, the answer that the prover claims"
            ),
            Kind::Every => ensure!(value == BigDecimal::default(), "--every takes no --value"),
        }
        let proof = self.read_proof()?;
        let sum = claim.sum_for(&value).map_err(|cause| {
            let verdict = Error::False(Check::Sum).verdict();
            self.before_proof(Rejection { verdict, cause })
        })?;
        let words = claim.in_words(&value.normalized().to_plain_string());
        let statement = claim.statement(sum)?;
        self.export(key, &statement, &proof)?;
        self.check_proof(key, &statement, path, &proof).map_err(
            |Rejection { verdict, cause }| Rejection {
                verdict,
                cause: format!("{cause}\nIt does not show that {words}"),
            },
        )?;
        Ok(words)
    }

    fn against_statement(&self, path: &Path, key: &[u8]) -> Result<Report> {
        let (statement, proof) = (read_message(path)?, self.read_proof()?);
        self.export(key, &statement, &proof)?;
        let subclaim = self.check_proof(key, &statement, path, &proof)?;
        let (words, described) = describe::statement(&Statement::from_bytes(&statement)?);
        let mut json = json!({ "verdict": "accept", "statement": described });
        let mut text = format!("Accepted: {words}");
        if let Some(subclaim) = subclaim {
            warn(
                "nothing is proved until the external polynomials are checked against the subclaim",
            );
            json["subclaim"] = json!(subclaim);
            text = format!(
                "Reduced to a subclaim: {words}\nThe subclaim, in little-endian hex: {:#}",
                json["subclaim"]
            );
        }
        text += "\nThe statement is only as good as its source: whoever wrote it chose the data. \
                 Use --commitment to check your own.";
        Ok(Report::done(text, json))
    }

    fn read_proof(&self) -> Result<Vec<u8>> {
        read_message(self.proof.as_deref().context("--proof is missing")?)
    }

    /// Runs the verifier. `source` is the file that the statement came from.
    fn check_proof(
        &self,
        key: &[u8],
        statement: &[u8],
        source: &Path,
        proof: &[u8],
    ) -> Result<Option<SubclaimInHex>, Rejection> {
        let key =
            ReferenceKey::from_bytes(key).map_err(|error| Rejection::of(error, self.key.name()))?;
        let in_source = |error| Rejection::of(error, source.display());
        let statement = Statement::from_bytes(statement).map_err(in_source)?;
        let subclaim = statement.reduce(&key, proof).map_err(|error| match error {
            Error::Malformed {
                part: Part::Commitment,
                ..
            } => in_source(error),
            _ => Rejection::of(error, self.proof.clone().unwrap_or_default().display()),
        })?;
        Ok((!subclaim.values().is_empty()).then(|| SubclaimInHex::new(&subclaim)))
    }

    fn export(&self, key: &[u8], statement: &[u8], proof: &[u8]) -> Result<()> {
        let Some(path) = &self.vector else {
            return Ok(());
        };
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let text = to_json(&[Case::judged(&name, key, statement, proof)]);
        write_all(&[(path, text.as_bytes())])
    }

    /// For a rejection that comes before there is any statement to verify.
    fn before_proof(&self, rejection: Rejection) -> anyhow::Error {
        if let Some(path) = &self.vector {
            warn(format!(
                "{} is not written, since no proof was checked",
                path.display()
            ));
        }
        rejection.into()
    }
}
