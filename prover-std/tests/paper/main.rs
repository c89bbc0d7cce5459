//! The paper's claims, checked by running its protocols. `docs/paper.md` is the index.

#[cfg(feature = "cli")]
mod command;
mod commitments;
mod completeness;
mod conversations;
mod counts;
mod examples;
mod fields;
mod game;
mod refusals;
mod soundness;
mod support;
