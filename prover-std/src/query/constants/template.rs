//! What the generated code holds, in any language.

use anyhow::Result;
use bls12_381::Scalar;

use crate::query::{Claim, Kind};
use crate::words::inert;

/// A claim with gaps for what the firmware is sent.
pub(crate) struct Template<'a> {
    pub(crate) claim: &'a Claim,
    pub(crate) key: &'a [u8],
    pub(crate) is_insecure: bool,
    /// Whether the row range is an argument. The claim then has one over the whole table.
    pub(crate) takes_rows: bool,
}

impl Template<'_> {
    pub(super) fn takes_total(&self) -> bool {
        self.claim.kind() == Kind::Sum
    }

    /// The statement's bytes, with a sum of 0.
    pub(super) fn statement(&self) -> Result<Vec<u8>> {
        self.claim.statement(Scalar::zero())
    }

    /// The comment at the top, in the syntax that Rust and C share.
    ///
    /// Names and contexts are escaped to one line, and the full stop keeps a backslash from
    /// continuing it in C.
    pub(super) fn heading(&self) -> String {
        let mut text = format!(
            "// Written by `fold-dcs constants`. Run that again instead of editing this.\n//\n\
             // It checks that {}.\n",
            inert(&self.claim.in_words("the total"))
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
