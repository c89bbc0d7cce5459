//! The constants as a Rust module.

use bls12_381::Scalar;
use fold_dcs_verifier::{Domain, Factor, Statement};

use super::template::{Template, byte_lines};
use crate::query::error::Result;
use crate::table::exact::{nearest_zero, unsigned};

const IMPORTS: &str = "
#[allow(unused_imports)]
#[rustfmt::skip]
use fold_dcs_verifier::{
    Commitment, Cost, Domain, Error, Factor, Fault, Key, Part, Scalar, Statement, Term, integer,
};
";

/// The rows after the table's last are padding, on which a constant would count.
const ROW_CHECK: &str = "        if rows.end > ROWS {
            return Err(Error::Malformed { part: Part::RowRange, fault: Fault::OutOfRange });
        }
";

/// A file for `mod` or `include!`: constants, and functions that verify a proof against them.
pub(crate) fn module(template: &Template<'_>) -> Result<String> {
    let bytes = template.statement()?;
    let statement = Statement::from_bytes(&bytes)?;
    Ok(template.heading()
        + IMPORTS
        + &constants(template, &statement)
        + &key_macro(template)
        + &answer(template, &statement)
        + &functions(template))
}

fn item(doc: &str, code: &str) -> String {
    format!("\n/// {doc}\n#[allow(dead_code)]\n#[rustfmt::skip]\npub {code}\n")
}

fn constants(template: &Template<'_>, statement: &Statement<'_>) -> String {
    let mut text = String::new();
    let mut constant =
        |doc, name: &str, value: String| text += &item(doc, &format!("const {name} = {value};"));
    constant(
        "The setup's key.",
        "KEY: [u8; 100]",
        format!("[\n{}]", byte_lines(template.key, "    ")),
    );
    if let Some(plan) = &template.question.plan {
        constant(
            "The table's rows.",
            "ROWS: u64",
            plan.table_rows.to_string(),
        );
        if template.takes_total() {
            constant(
                "A total is the answer times ten to this power.",
                "DECIMALS: u32",
                plan.decimals.to_string(),
            );
        }
    }
    constant(
        "The number of variables.",
        "VARIABLES: u8",
        statement.variables().to_string(),
    );

    let commitments = template.question.commitments.iter().map(|commitment| {
        let point = byte_lines(commitment.bytes(), "        ");
        format!(
            "    Commitment::new([\n{point}    ], VARIABLES, {}),\n",
            commitment.degree()
        )
    });
    constant(
        "The commitments; those of columns are in the order of their names.",
        &format!("COMMITMENTS: [Commitment; {}]", commitments.len()),
        format!("[\n{}]", commitments.collect::<String>()),
    );
    let terms = statement.terms().map(|term| {
        format!(
            "    Term::new({}, &{:?}),\n",
            scalar(&term.coefficient()),
            term.factors()
        )
    });
    constant(
        "The products that are added up.",
        &format!("TERMS: [Term<'static>; {}]", statement.terms().count()),
        format!("[\n{}]", terms.collect::<String>()),
    );
    if let Some(domain) = domain(statement.domain()) {
        constant(
            "The set that each variable runs over.",
            "DOMAIN: Domain<'static>",
            domain,
        );
    }
    if !statement.context().is_empty() {
        let bytes = byte_lines(statement.context(), "    ");
        constant(
            "The bytes that a proof is tied to.",
            "CONTEXT: &[u8]",
            format!("&[\n{bytes}]"),
        );
    }
    text
}

/// A macro, because a build without the tuned back end has no `PreparedKey` for a function to name.
fn key_macro(template: &Template<'_>) -> String {
    format!(
        "
/// As `include_prepared_key!`, but the build also fails unless the file was made from [`KEY`].
#[allow(unused_macros)]
#[rustfmt::skip]
macro_rules! prepared_key {{
    ($path:expr) => {{ const {{
        let key = fold_dcs_verifier::include_prepared_key!($path);
        assert!(key.is_for(&[
{}        ]), \"this prepared key is for another setup than the pinned data\");
        key
    }} }};
}}
#[allow(unused_imports)]
pub(crate) use prepared_key;
",
        byte_lines(template.key, "            ")
    )
}

/// What a prover's answer consists of: the parameters, and the same as arguments.
fn parameters(template: &Template<'_>) -> (String, String) {
    let rows = template
        .takes_rows
        .then_some(("rows", "core::ops::Range<u64>"));
    // No i128 is as far as r from a true total, so none can pass for another.
    let integer = template.question.plan.as_ref().map_or("Scalar", |_| "i128");
    let total = template.takes_total().then_some(("total", integer));
    let both = || rows.into_iter().chain(total);
    (
        both()
            .map(|(name, kind)| format!("{name}: {kind}, "))
            .collect(),
        Vec::from_iter(both().map(|(name, _)| name)).join(", "),
    )
}

/// The type that holds what a statement borrows.
fn answer(template: &Template<'_>, statement: &Statement<'_>) -> String {
    let factors = statement.factors().enumerate().map(|(index, factor)| {
        let factor = match factor {
            Factor::Committed(_) => format!("Committed(COMMITMENTS[{index}])"),
            Factor::Rows { .. } if template.takes_rows => {
                "Rows { first: rows.start, end: rows.end }".into()
            }
            // A fixed range and the random weights print as they are written.
            other => format!("{other:?}"),
        };
        format!("            Factor::{factor},\n")
    });
    let sum = match (template.takes_total(), &template.question.plan) {
        (false, _) => "integer(0)",
        (true, Some(_)) => "integer(total)",
        (true, None) => "total",
    };
    let only_if = |is_needed: bool, code| if is_needed { code } else { "" };
    let code = format!(
        "struct Answer {{ factors: [Factor; {count}], sum: Scalar }}

#[allow(dead_code)]
#[rustfmt::skip]
impl Answer {{
    /// Takes the answer that a prover claims. A range must be within the table.
    pub fn new({parameters}) -> Result<Self, Error> {{
{row_check}        let factors = [
{factors}        ];
        Ok(Self {{ factors, sum: {sum} }})
    }}

    /// The statement that it is the true one, for any of the methods of [`Statement`].
    pub fn statement(&self) -> Result<Statement<'_>, Error> {{
        Statement::new(VARIABLES, &self.factors, &TERMS, self.sum){over}{context}
    }}
}}",
        count = statement.factors().count(),
        parameters = parameters(template).0.trim_end_matches(", "),
        row_check = only_if(template.takes_rows, ROW_CHECK),
        factors = factors.collect::<String>(),
        over = only_if(!statement.domain().is_hypercube(), "?.over(DOMAIN)"),
        context = only_if(!statement.context().is_empty(), "?.with_context(CONTEXT)"),
    );
    item(
        "An answer about the pinned data, which is yet to be checked.",
        &code,
    )
}

fn functions(template: &Template<'_>) -> String {
    let (parameters, arguments) = parameters(template);
    let function = |name: &str, doc: &str, parameters: String, result: &str, call: &str| {
        let code = format!(
            "fn {name}(\n    {parameters}proof: &[u8],\n) -> Result<{result}, Error> {{\n    \
             Answer::new({arguments})?.statement()?.{call}\n}}"
        );
        item(doc, &code)
    };
    function(
        "verify",
        "Checks `proof` against the pinned data. `key` is made from [`KEY`].",
        format!("key: &impl Key, {parameters}"),
        "()",
        "verify(key, proof)",
    ) + &function(
        "verify_with_context",
        "As [`verify`], for a proof that is tied to `context`, such as a nonce, and to nothing else.",
        format!("key: &impl Key, {parameters}context: &[u8], "),
        "()",
        "with_context(context)?.verify(key, proof)",
    ) + &function(
        "cost",
        "The work that [`verify`] would do, found from the proof's header alone.",
        parameters,
        "Cost",
        "cost(proof)",
    )
}

fn domain(domain: &Domain<'_>) -> Option<String> {
    if let Some(offset) = domain.coset_offset() {
        return Some(format!(
            "Domain::coset({}, {})",
            domain.size(),
            scalar(&offset)
        ));
    }
    let elements = domain
        .elements()?
        .map(|element| format!("    {},\n", scalar(&element)));
    Some(format!(
        "Domain::list(&[\n{}])",
        elements.collect::<String>()
    ))
}

fn scalar(value: &Scalar) -> String {
    match i128::try_from(nearest_zero(value)) {
        Ok(small) => format!("integer({small})"),
        Err(_) => {
            let mut limbs = unsigned(value).to_u64_digits();
            limbs.resize(4, 0);
            format!("Scalar::from_raw({limbs:?})")
        }
    }
}
