//! The project's vector files and the protocol's named rules, built in.

use super::file::Vectors;

macro_rules! text_of {
    ($($path:literal),*) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", env!("SUITE"), $($path),*))
    };
}

macro_rules! files {
    ($($name:literal),*) => { [$(($name, text_of!("/test-vectors/", $name))),*] };
}

static FILES: [(&str, &str); 17] = files![
    "generated/worked.json",
    "single.json",
    "products.json",
    "factors.json",
    "edge.json",
    "limits.json",
    "bench.json",
    "forged.json",
    "malformed.json",
    "generated/attacks.json",
    "generated/worst.json",
    "more/hints.json",
    "more/receipts.json",
    "more/totals.json",
    "generated/rules/cases.json",
    "generated/evaluations/cases.json",
    "generated/certificates/cases.json"
];

impl Vectors {
    /// The whole suite: each file's path within `test-vectors/`, and its cases.
    pub fn built_in() -> Vec<(&'static str, Self)> {
        let read = |text: &str| Self::read(text.as_bytes()).expect("a test reads the suite");
        FILES
            .iter()
            .map(|&(path, text)| (path, read(text)))
            .collect()
    }
}

/// A row of the protocol's table of rules.
pub struct Rule {
    pub name: &'static str,
    pub verdict: &'static str,
    pub text: &'static str,
}

pub fn rules() -> impl Iterator<Item = Rule> {
    let page = text_of!("/docs/protocol.md").lines();
    let table = page
        .skip_while(|line| !line.starts_with("| Rule |"))
        .skip(2);
    table.map_while(|row| {
        let mut cells = row.split('|').skip(1).map(str::trim);
        Some(Rule {
            name: cells.next()?.trim_matches('`'),
            verdict: cells.next()?,
            text: cells.next()?,
        })
    })
}

pub fn rule(name: &str) -> Option<Rule> {
    rules().find(|rule| rule.name == name)
}
