//! A question about pinned data, as source code for firmware.

mod c;
mod rust;
mod template;

use fold_dcs_verifier::ReferenceKey;

use super::error::{Result, require};
use super::{Commitments, Query, Rows, words};
use crate::Observer;
use template::Template;

/// What kind of code to write.
#[derive(Clone, Debug)]
#[must_use]
pub struct ConstantsOptions {
    /// Absent for Rust.
    c_prefix: Option<String>,
    takes_rows: bool,
    observer: Observer,
}

impl ConstantsOptions {
    /// A Rust module, with functions that verify a proof.
    pub fn rust() -> Self {
        Self {
            c_prefix: None,
            takes_rows: false,
            observer: Observer::default(),
        }
    }

    /// A C header whose names start with `prefix`, with a function that writes the statement.
    pub fn c(prefix: impl Into<String>) -> Self {
        let c_prefix = Some(prefix.into());
        Self {
            c_prefix,
            ..Self::rust()
        }
    }

    /// Makes the range of rows an argument. The code then accepts only proofs of a query that
    /// names its [rows](Query::rows).
    pub fn any_rows(self, takes_rows: bool) -> Self {
        Self { takes_rows, ..self }
    }

    /// Warns if a total could be too large for the generated function's argument.
    pub fn observed_by(self, observer: Observer) -> Self {
        Self { observer, ..self }
    }
}

/// Source code with which firmware checks the answers to one query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constants {
    /// The file's text.
    pub code: String,
    /// The code takes the answer times ten to this power.
    pub decimals: u32,
}

impl Commitments {
    /// Writes code that pins these commitments, their setup's `key` and a query.
    pub fn constants(
        &self,
        key: &[u8],
        query: &Query,
        options: &ConstantsOptions,
    ) -> Result<Constants> {
        self.check_key(key)?;
        ReferenceKey::from_bytes(key)?;
        let mut query = query.clone();
        if options.takes_rows {
            require!(
                query.rows.is_none(),
                Unsuitable,
                "--any-rows takes no --rows"
            );
            // What cannot wrap over the whole table cannot over a part.
            query.rows = Some(Rows::default());
        }
        let question = &self.question(&query)?;
        let template = Template {
            question,
            key,
            is_insecure: self.is_insecure(),
            takes_rows: options.takes_rows,
        };
        let (code, bits) = match &options.c_prefix {
            None => (rust::module(&template)?, i128::BITS),
            Some(prefix) => {
                require!(
                    words::is_word(prefix),
                    Syntax,
                    "--prefix: expected a letter, then letters, digits and underscores"
                );
                (c::header(&template, prefix)?, i64::BITS)
            }
        };
        if question.plan.iter().any(|plan| !plan.total_fits(bits)) {
            let doubt =
                format!("a total could pass the {bits} bits that the generated function takes");
            options.observer.warn(&doubt);
        }
        let decimals = question.decimals();
        Ok(Constants { code, decimals })
    }
}
