//! The constants as a Rust module.

use anyhow::{Result, bail};
use bls12_381::Scalar;
use fold_dcs_verifier::{Domain, Factor, Statement};

use super::template::{Template, byte_lines};
use crate::table::exact::{nearest_zero, unsigned};

const IMPORTS: &str = "
#[allow(unused_imports)]
#[rustfmt::skip]
use fold_dcs_verifier::{
    Commitment, Domain, Error, Factor, Fault, Key, Part, Scalar, Statement, Term, integer,
};
";

/// The rows after the table's last are padding, on which a constant would count.
const ROW_CHECK: &str = "    if rows.end > ROWS {
        return Err(Error::Malformed { part: Part::RowRange, fault: Fault::OutOfRange });
    }
";

/// A file for `mod` or `include!`: constants, and a function that verifies a proof against them.
pub(crate) fn module(template: &Template<'_>) -> Result<String> {
    let bytes = template.statement()?;
    let statement = Statement::from_bytes(&bytes)?;
    Ok(template.heading()
        + IMPORTS
        + &constants(template, &statement)
        + &function(template, &statement)?)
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
    if let Some(plan) = &template.claim.plan {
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

    let commitments = template.claim.commitments.iter().map(|commitment| {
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

fn function(template: &Template<'_>, statement: &Statement<'_>) -> Result<String> {
    let mut factors = String::new();
    for (index, factor) in statement.factors().enumerate() {
        let factor = match factor {
            Factor::Committed(_) => format!("Committed(COMMITMENTS[{index}])"),
            Factor::Rows { .. } if template.takes_rows => {
                "Rows { first: rows.start, end: rows.end }".into()
            }
            Factor::Rows { first, end } => format!("Rows {{ first: {first}, end: {end} }}"),
            Factor::RandomWeights => "RandomWeights".into(),
            other => bail!("no query has the factor {other:?}"),
        };
        factors += &format!("        Factor::{factor},\n");
    }
    let (rows, row_check) = if template.takes_rows {
        ("rows: core::ops::Range<u64>, ", ROW_CHECK)
    } else {
        ("", "")
    };
    // No i128 is as far as r from a true total, so none can pass for another.
    let (total, sum) = match (template.takes_total(), &template.claim.plan) {
        (false, _) => ("", "integer(0)"),
        (true, Some(_)) => ("total: i128, ", "integer(total)"),
        (true, None) => ("total: Scalar, ", "total"),
    };
    let over = if statement.domain().is_hypercube() {
        ""
    } else {
        ".over(DOMAIN)?"
    };
    let context = if statement.context().is_empty() {
        ""
    } else {
        ".with_context(CONTEXT)?"
    };
    let code = format!(
        "fn verify(
    key: &impl Key, {rows}{total}proof: &[u8],
) -> Result<(), Error> {{
{row_check}    let factors = [
{factors}    ];
    Statement::new(VARIABLES, &factors, &TERMS, {sum})?{over}{context}.verify(key, proof)
}}"
    );
    let doc = "Checks `proof` against the pinned data. `key` is made from [`KEY`].\n///\n\
               /// # Errors\n///\n/// If it does not prove the claim.";
    Ok(item(doc, &code))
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
