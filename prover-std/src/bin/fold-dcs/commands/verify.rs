//! `fold-dcs verify`.

use std::cell::OnceCell;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fold_dcs_prover::query::{Assertion, Commitments, Description, QueryError};
use fold_dcs_prover::table::Decimal;
use fold_dcs_prover::vectors::{Inputs, Trace};
use fold_dcs_verifier::{DegreeKey, Error, Part, Proof, ReferenceKey, Scalar, Statement};
use serde_json::json;

use super::receipt::ReceiptFlags;
use crate::files::{InFile, check_outputs, read_commitments_to_trust, read_message, write_all};
use crate::input::ShapeOptions;
use crate::query_flags::QueryFlags;
use crate::report::{Report, warn};
use crate::source::KeyOption;

/// Check a proof, against pinned commitments or a statement, or check a log's receipt
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs verify --proof total.proof --commitment sales.commit --sum 'price*qty' --value 1234.5
  fold-dcs verify --proof rows.proof --commitment sales.commit --every 'net + tax = gross'
  fold-dcs verify --proof f.proof --statement f.statement --key large.key
  fold-dcs verify --commitment f.commit --degree-key cubic.key
  fold-dcs verify --state meter.state --batch day.batch --receipt day.receipt -o meter.state")]
pub(crate) struct Command {
    #[command(flatten)]
    key: KeyOption,
    /// The proof
    #[arg(long, value_name = "FILE", required_unless_present_any = ["degree_key", "receipt_flags"])]
    proof: Option<PathBuf>,
    /// Build the statement from this file, the query and the value
    #[arg(long, value_name = "FILE", required_unless_present_any = ["statement", "receipt_flags"])]
    commitment: Option<PathBuf>,
    /// The answer that the prover claims; repeat it for each total, in order
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
    #[arg(requires = "proof")]
    value: Vec<Decimal>,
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
    /// Also show what the verifier derives: the challenges, and both sides of each check
    #[arg(long)]
    trace: bool,
    #[arg(skip)]
    traced: OnceCell<Trace>,
    #[command(flatten)]
    query: QueryFlags,
    #[command(flatten)]
    shape: ShapeOptions,
    #[command(flatten)]
    receipt: ReceiptFlags,
}

/// The answer no. It travels as an error, so that no later step can run after it.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
struct Rejection {
    verdict: &'static str,
    cause: String,
}

/// A [`Rejection`] if the error is one, with the name of the `file` that is at fault.
fn reject(error: impl Into<QueryError>, file: impl Display) -> anyhow::Error {
    let error = error.into();
    let cause = match error {
        QueryError::ImpossibleValue(_) => error.to_string(),
        _ => format!("{file}: {error}"),
    };
    match error.verdict() {
        Some(verdict) => Rejection { verdict, cause }.into(),
        None => error.into(),
    }
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let report = self.check()?;
        let trace = self.traced.into_inner().unwrap_or_default();
        Ok(match self.trace {
            true => report.preceded_by(&trace, trace.to_json()),
            false => report,
        })
    }

    fn check(&self) -> Result<Report> {
        if self.receipt.receipt.is_some() {
            return self.receipt.run(&self.key, |inputs| self.record(inputs));
        }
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
        let commitments = read_commitments_to_trust(path)?;
        match commitments.polynomial() {
            None => self.shape.require_none()?,
            Some(commitment) => drop(self.shape.of_commitment(&commitment).in_file(path)?),
        }
        commitments.check_key(key).map_err(|error| {
            self.before_proof(match (error.verdict(), &error) {
                (Some(verdict), QueryError::OtherSetup) => {
                    let cause = format!("{}: {}", path.display(), self.key.mismatch());
                    Rejection { verdict, cause }.into()
                }
                _ => reject(error, self.key.name()),
            })
        })?;
        let mut shown = Vec::new();
        if let Some(degree_key) = &self.degree_key {
            let checked = check_certificate(&commitments, path, degree_key);
            shown.push(checked.map_err(|error| self.before_proof(error))?);
        }
        if self.proof.is_some() {
            shown.push(self.check_answer(&commitments, path, key)?);
        } else {
            ensure!(self.query == QueryFlags::default(), "a query needs --proof");
        }
        let words = shown.join("; ");
        let json = json!({ "verdict": "accept", "claim": words });
        Ok(Report::done(format!("Accepted: {words}"), json))
    }

    /// Returns what has been shown, in words. Only the proof and the value come from the prover.
    fn check_answer(&self, commitments: &Commitments, path: &Path, key: &[u8]) -> Result<String> {
        let question = commitments.question(&self.query.query()).in_file(path)?;
        let (values, proof) = (self.value.as_slice(), self.read_proof()?);
        let Assertion {
            statement, totals, ..
        } = (question.assertion(values))
            .map_err(|error| self.before_proof(reject(error, path.display())))?;
        self.record(&match totals.is_empty() {
            true => Inputs::proof(key, &statement, &proof),
            false => Inputs::totals(key, &statement, &totals, &proof),
        })?;
        let words = question.in_words(values);
        match question.verify(key, values, &proof) {
            Err(QueryError::Rejected(error)) => {
                let mut rejection = self.blame(error, path);
                rejection.cause += &format!("\nIt does not show that {words}");
                Err(rejection.into())
            }
            result => Ok(result.map(|()| words)?),
        }
    }

    fn against_statement(&self, path: &Path, key: &[u8]) -> Result<Report> {
        let (statement, proof) = (read_message(path)?, self.read_proof()?);
        self.record(&Inputs::proof(key, &statement, &proof))?;
        let key = ReferenceKey::from_bytes(key).map_err(|error| reject(error, self.key.name()))?;
        let statement =
            Statement::from_bytes(&statement).map_err(|error| reject(error, path.display()))?;
        let subclaim = Proof::either(&proof)
            .and_then(|proof| statement.reduce_proof(&key, proof))
            .map_err(|error| self.blame(error, path))?;
        let described = Description::of_statement(&statement);
        let words = described.text;
        let mut json = json!({ "verdict": "accept", "statement": described.json });
        let mut text = format!("Accepted: {words}");
        if !subclaim.values().is_empty() {
            warn(
                "nothing is proved until the external polynomials are checked against the subclaim",
            );
            let in_hex = |list: &[Scalar]| {
                Vec::from_iter(list.iter().map(Scalar::to_bytes).map(hex::encode))
            };
            json["subclaim"] = json!({
                "point": in_hex(subclaim.point()),
                "values": in_hex(subclaim.values()),
                "digest": hex::encode(subclaim.digest()),
            });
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

    /// Names the file that the verifier found at fault. The statement came from `source`.
    fn blame(&self, error: Error, source: &Path) -> Rejection {
        let blames_source =
            matches!(error, Error::Malformed { part, .. } if part == Part::Commitment);
        let file = self.proof.as_deref().filter(|_| !blames_source);
        let file = file.unwrap_or(source);
        let (verdict, cause) = (error.verdict(), format!("{}: {error}", file.display()));
        Rejection { verdict, cause }
    }

    /// Serves `--trace` and `--vector`.
    fn record(&self, inputs: &Inputs) -> Result<()> {
        if self.trace {
            self.traced.get_or_init(|| inputs.trace());
        }
        let Some(path) = &self.vector else {
            return Ok(());
        };
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let text = inputs.export(&name);
        Ok(write_all(&[(path, text.as_bytes())])?)
    }

    /// For an error that comes before there is any statement to verify.
    fn before_proof(&self, error: anyhow::Error) -> anyhow::Error {
        if let Some(path) = &self.vector {
            let path = path.display();
            warn(format!("{path} is not written, since no proof was checked"));
        }
        error
    }
}

/// Returns what has been shown, in words.
fn check_certificate(commitments: &Commitments, path: &Path, key_path: &Path) -> Result<String> {
    let bytes = read_message(key_path)?;
    let key = DegreeKey::from_bytes(&bytes).map_err(|error| reject(error, key_path.display()))?;
    (commitments.check_certificate(&key)).map_err(|error| reject(error, path.display()))?;
    let bounds = Description::of_degree_key(&bytes)?.text;
    Ok(format!("the commitment is to {bounds}"))
}
