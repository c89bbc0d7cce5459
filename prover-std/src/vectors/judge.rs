//! Whether another verifier agrees with the cases.

use serde::Deserialize;
use serde_json::Value;

use super::file::Vectors;
use super::format::{Case, Hex, Subclaim};
use super::subject::Subject;
use super::suite::{rule, rules};
use crate::Observer;
use crate::words::{excerpt, quoted};

/// How a verifier did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Judgement {
    /// The cases that it got right.
    pub right: usize,
    /// The cases that it called `unsupported`.
    pub skipped: usize,
    /// The others, with false accepts first.
    pub wrong: Vec<Mistake>,
}

/// A case that a verifier got wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mistake {
    /// The file that has the case.
    pub file: String,
    /// The case's name.
    pub name: String,
    /// Whether it accepted what must be rejected, which is the worst mistake.
    pub is_false_accept: bool,
    /// What the verifier did, in words.
    pub reason: String,
    /// What the case tests, in words.
    pub tests: String,
}

impl Judgement {
    /// Whether some case was right, and none wrong.
    pub const fn passed(&self) -> bool {
        self.right > 0 && self.wrong.is_empty()
    }
}

#[derive(Deserialize)]
struct Reply {
    verdict: String,
    subclaim: Option<Subclaim>,
    after: Option<Hex>,
}

impl Subject {
    /// Asks for a verdict on each case of the named files.
    pub fn judge(
        &mut self,
        files: &[(impl AsRef<str>, Vectors)],
        observer: &Observer,
    ) -> Judgement {
        let count = files.iter().map(|(_, vectors)| vectors.0.len()).sum();
        let progress = observer.start("judging the verifier", count);
        let mut judgement = Judgement::default();
        for (file, vectors) in files {
            for case in &vectors.0 {
                let reply = self.ask(Value::from(case.request()).to_string(), read_reply);
                let says = |verdict| reply.as_ref().is_ok_and(|reply| reply.verdict == verdict);
                let (is_skipped, is_accepted) = (says("unsupported"), says("accept"));
                match reply.and_then(|reply| compare(case, reply)) {
                    _ if is_skipped => judgement.skipped += 1,
                    Ok(()) => judgement.right += 1,
                    Err(reason) => judgement.wrong.push(Mistake {
                        file: file.as_ref().into(),
                        name: case.name.clone(),
                        is_false_accept: is_accepted && case.verdict != "accept",
                        reason,
                        tests: purpose(case),
                    }),
                }
                progress.advance(1);
            }
        }
        judgement
            .wrong
            .sort_by_key(|mistake| !mistake.is_false_accept);
        judgement
    }
}

fn read_reply(line: &str) -> Result<Reply, String> {
    // Straight to a struct, serde would take a list too.
    let reply = serde_json::from_str(line)
        .map(Value::Object)
        .and_then(Reply::deserialize);
    let reply = reply.map_err(|error| format!("{} is not a reply: {error}", excerpt(line)))?;
    let words = rules().map(|rule| rule.verdict);
    match words
        .chain(["accept", "reject", "unsupported"])
        .any(|word| word == reply.verdict)
    {
        true => Ok(reply),
        false => Err(format!("{} is not a verdict", excerpt(&reply.verdict))),
    }
}

fn compare(case: &Case, reply: Reply) -> Result<(), String> {
    let (expected, found) = (&case.verdict, &reply.verdict);
    let subclaim = reply
        .subclaim
        .filter(|subclaim| case.subclaim.is_some() || !subclaim.values.is_empty());
    if expected != "accept" && (found == expected || found == "reject") {
        Ok(())
    } else if found != expected {
        Err(format!(
            "it answered {}, and not {}",
            quoted(found),
            quoted(expected)
        ))
    } else if subclaim.is_some() && subclaim != case.subclaim {
        Err("it accepted, but its `subclaim` differs".into())
    } else if reply.after.is_some() && case.after.is_some() && reply.after != case.after {
        Err("it accepted, but its `after` differs".into())
    } else {
        Ok(())
    }
}

fn purpose(case: &Case) -> String {
    let (kind, _) = case.kind();
    let purpose = match case.rule.as_deref().map(|name| (name, rule(name))) {
        Some((name, Some(rule))) => format!("It breaks the rule `{name}`: {}", rule.text),
        Some((name, None)) => format!("It breaks the rule `{name}`."),
        None if case.verdict == "accept" => format!("It is a valid case of the kind `{kind}`."),
        None => format!("It is an invalid case of the kind `{kind}`."),
    };
    match &case.note {
        Some(note) => format!("{purpose} ({note})"),
        None => purpose,
    }
}
