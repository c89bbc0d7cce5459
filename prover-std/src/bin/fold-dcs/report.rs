//! All that the command prints, and its exit status.

use std::fmt::Display;
use std::io::{ErrorKind, Write, stderr, stdout};
use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use fold_dcs_prover::log::LogError;
use fold_dcs_prover::words::inert;
use serde_json::{Value, json};

const REJECTED: u8 = 1;
const UNUSABLE: u8 = 2;
const LOG_IS_FULL: u8 = 3;

static STDOUT_HAS_DATA: AtomicBool = AtomicBool::new(false);

/// Sends the report to standard error.
pub(super) fn leave_stdout_to_data() {
    STDOUT_HAS_DATA.store(true, Ordering::Relaxed);
}

/// A command's result, for people and for `--json`.
pub(super) struct Report {
    text: String,
    json: Value,
    status: u8,
}

impl Report {
    pub(super) fn done(text: impl Into<String>, json: Value) -> Self {
        let (text, status) = (text.into(), 0);
        Self { text, json, status }
    }

    /// Puts `lines` before the text, and adds the fields of `object` to the JSON.
    pub(super) fn preceded_by(mut self, lines: impl Display, object: Value) -> Self {
        self.text.insert_str(0, &lines.to_string());
        if let (Some(fields), Value::Object(more)) = (self.json.as_object_mut(), object) {
            fields.extend(more);
        }
        self
    }

    /// The command did its work, and the answer is no.
    pub(super) fn rejected(text: impl Into<String>, json: Value) -> Self {
        let (text, status) = (text.into(), REJECTED);
        Self { text, json, status }
    }
}

/// The warnings so far, which `--json` repeats.
static WARNINGS: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn with_warnings(mut json: Value) -> String {
    if let (Ok(warnings), Some(object)) = (WARNINGS.lock(), json.as_object_mut())
        && !warnings.is_empty()
    {
        object.insert("warnings".into(), json!(*warnings));
    }
    json.to_string()
}

pub(super) fn warn(message: impl AsRef<str>) {
    if let Ok(mut warnings) = WARNINGS.lock() {
        warnings.push(message.as_ref().into());
    }
    complain("warning", message.as_ref());
}

fn complain(label: &str, message: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(stderr(), "{label}: {}", inert(message));
}

pub(super) fn finish(result: anyhow::Result<Report>, as_json: bool) -> ExitCode {
    let (output, status) = match result {
        Ok(report) if as_json => (Some(with_warnings(report.json)), report.status),
        Ok(report) => (Some(report.text), report.status),
        Err(error) => {
            let message = format!("{error:#}");
            complain("error", &message);
            let (json, status) = match error.downcast_ref() {
                Some(LogError::Full { .. }) => {
                    (json!({ "error": message, "full": true }), LOG_IS_FULL)
                }
                _ => (json!({ "error": message }), UNUSABLE),
            };
            (as_json.then(|| with_warnings(json)), status)
        }
    };
    let mut stream: Box<dyn Write> = match STDOUT_HAS_DATA.load(Ordering::Relaxed) {
        true => Box::new(stderr()),
        false => Box::new(stdout()),
    };
    match output.map(|output| writeln!(stream, "{}", inert(&output))) {
        Some(Err(error)) if error.kind() != ErrorKind::BrokenPipe => {
            complain("error", &format!("standard output: {error}"));
            UNUSABLE.into()
        }
        _ => status.into(),
    }
}
