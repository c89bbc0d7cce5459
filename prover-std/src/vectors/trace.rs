//! What the real verifier derives from a case.

use std::cell::RefCell;
use std::fmt;

use fold_dcs_verifier::PreparedKey;
use fold_dcs_verifier::hazmat::Event;
use serde_json::{Value, json};

use super::format::Case;

/// The challenges, folded sums, sides of the checks and points of the pairing check, in the order
/// that the verifier derived them. It displays as a line for each, in hex as on the wire.
#[derive(Clone, Debug, Default)]
pub struct Trace(Vec<Entry>);

#[derive(Clone, Debug)]
struct Entry {
    is_challenge: bool,
    name: &'static str,
    value: String,
}

impl Trace {
    pub(super) fn of(case: &Case) -> Self {
        let entries = RefCell::new(Vec::new());
        let note = |is_challenge, name, bytes: &[u8]| {
            let value = hex::encode(bytes);
            entries.borrow_mut().push(Entry {
                is_challenge,
                name,
                value,
            });
        };
        // A rejection only ends the trace.
        let _ = case.outcome(PreparedKey::from_bytes, &|event| match event {
            Event::Challenge(name, value) => note(true, name, &value),
            Event::Value(name, value) => note(false, name, &value),
            Event::Equation([left, right]) => {
                note(false, "pairing_left", &left);
                note(false, "pairing_right", &right);
            }
            _ => {}
        });
        Self(entries.into_inner())
    }

    /// An object with two lists, `challenges` and `derived`, of a `name` and a `value` each.
    pub fn to_json(&self) -> Value {
        let list = |of_challenges| {
            let entries = self
                .0
                .iter()
                .filter(|entry| entry.is_challenge == of_challenges);
            Vec::from_iter(entries.map(|entry| json!({ "name": entry.name, "value": entry.value })))
        };
        json!({ "challenges": list(true), "derived": list(false) })
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entries = self.0.iter();
        entries.try_for_each(|Entry { name, value, .. }| writeln!(formatter, "{name:17} {value}"))
    }
}
