//! What the generated code holds, in any language.

use bls12_381::Scalar;

use crate::query::Question;
use crate::query::error::Result;
use crate::query::formula::Kind;
use crate::words::inert;

/// A question with gaps for what the firmware is sent.
pub(crate) struct Template<'a> {
    pub(crate) question: &'a Question,
    pub(crate) key: &'a [u8],
    pub(crate) is_insecure: bool,
    /// Whether the row range is an argument. The question then has one over the whole table.
    pub(crate) takes_rows: bool,
}

impl Template<'_> {
    pub(super) fn takes_total(&self) -> bool {
        self.question.kind() == Kind::Sum
    }

    /// The statement's bytes, with a sum of 0.
    pub(super) fn statement(&self) -> Result<Vec<u8>> {
        self.question.statement_of(Scalar::zero())
    }

    /// The comment at the top, in the syntax that Rust and C share.
    ///
    /// Names and contexts are escaped to one line, and the full stop keeps a backslash from
    /// continuing it in C.
    pub(super) fn heading(&self) -> String {
        let mut text = format!(
            "// Written by `fold-dcs constants`. Run that again instead of editing this.\n//\n\
             // It checks that {}.\n",
            inert(&self.question.with_answer("the total"))
        );
        if self.takes_rows {
            text += "// The caller chooses any range of those rows.\n";
        }
        if self.is_insecure {
            text += "// INSECURE: the setup was made from a seed, so anyone can forge proofs.\n";
        }
        text
    }
}

/// The items of an array of bytes, twelve to a line.
pub(super) fn byte_lines(bytes: &[u8], indent: &str) -> String {
    let line = |chunk: &[u8]| {
        let items: Vec<_> = chunk.iter().map(|byte| format!("0x{byte:02x},")).collect();
        format!("{indent}{}\n", items.join(" "))
    };
    bytes.chunks(12).map(line).collect()
}
