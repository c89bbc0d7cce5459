//! The constants as a Rust module.

use std::fmt::Display;

use bls12_381::Scalar;
use fold_dcs_verifier::{Domain, Factor, Statement};

use super::template::{Choice, Form, Template, byte_lines, only_if};
use crate::query::error::Result;
use crate::table::exact::{nearest_zero, unsigned};

const IMPORTS: &str = "
#[allow(unused_imports)]
#[rustfmt::skip]
use fold_dcs_verifier::{
    Check, Commitment, Cost, Domain, Error, Factor, Fault, Key, Log, LogQuery, Part, Proof, Scalar,
    Statement, Term, Totals, integer,
};
";

const RANGE: &str = "core::ops::Range<u64>";

/// A file for `mod` or `include!`: constants, and functions that verify a proof against them.
pub(super) fn module(template: &Template<'_>) -> Result<String> {
    let bytes = template.statement()?;
    let statement = Statement::from_bytes(&bytes)?;
    Ok(template.heading()
        + IMPORTS
        + &constants(template, &statement)
        + &key_macro(template)
        + &answer(template, &statement)
        + &many_totals(template).unwrap_or_default()
        + &functions(template))
}

fn item(doc: &str, code: &str) -> String {
    format!("\n/// {doc}\n#[allow(dead_code)]\n#[rustfmt::skip]\npub {code}\n")
}

fn constant(doc: &str, name: &str, value: impl Display) -> String {
    item(doc, &format!("const {name} = {value};"))
}

fn constants(template: &Template<'_>, statement: &Statement<'_>) -> String {
    let key = format!("[\n{}]", byte_lines(template.key, "    "));
    let mut text = constant("The setup's key.", "KEY: [u8; 100]", key);
    for (doc, name, kind, value) in template.numbers() {
        text += &constant(doc, &format!("{name}: {kind}"), value);
    }
    if let Form::Listed(ranges) = template.form() {
        let lines = ranges.iter().map(|rows| Template::ends(rows, "ROWS"));
        let lines = String::from_iter(lines.map(|(first, end)| format!("    {first}..{end},\n")));
        let name = &format!("RANGES: &[{RANGE}]");
        text += &constant("The rows of each total.", name, format!("&[\n{lines}]"));
    }
    if template.log_columns.is_none() {
        let variables = statement.variables();
        text += &constant("The number of variables.", "VARIABLES: u8", variables);
        let lines = template.question.commitments.iter().map(|commitment| {
            let point = byte_lines(commitment.bytes(), "        ");
            let degree = commitment.degree();
            format!("    Commitment::new([\n{point}    ], VARIABLES, {degree}),\n")
        });
        let doc = "The commitments; those of columns are in the order of their names.";
        let name = &format!("COMMITMENTS: [Commitment; {}]", lines.len());
        text += &constant(doc, name, format!("[\n{}]", String::from_iter(lines)));
    }
    let terms = statement.terms().map(|term| {
        let coefficient = scalar(&term.coefficient());
        format!("    Term::new({coefficient}, &{:?}),\n", term.factors())
    });
    let name = &format!("TERMS: [Term<'static>; {}]", statement.terms().count());
    let terms = format!("[\n{}]", String::from_iter(terms));
    text += &constant("The products that are added up.", name, terms);
    if let Some(domain) = domain(statement.domain()) {
        let doc = "The set that each variable runs over.";
        text += &constant(doc, "DOMAIN: Domain<'static>", domain);
    }
    if !statement.context().is_empty() {
        let (doc, context) = ("The bytes that a proof is tied to.", statement.context());
        let bytes = format!("&[\n{}]", byte_lines(context, "    "));
        text += &constant(doc, "CONTEXT: &[u8]", bytes);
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

/// What the firmware gives, as parameters and as arguments. Without `has_answer`, only the log.
fn parameters(template: &Template<'_>, has_answer: bool, lifetime: &str) -> (String, String) {
    let log = template
        .log_columns
        .map(|_| ("log", format!("&{lifetime}Log")));
    let rows = (template.choice == Choice::Range).then(|| ("rows", RANGE.into()));
    // No i128 is as far as r from a true total, so none can pass for another.
    let totals = match template.form() {
        Form::Equation => None,
        Form::One => Some(("total", template.plan().map_or("Scalar", |_| "i128").into())),
        Form::Per | Form::Listed(_) => {
            Some(("totals", format!("&{lifetime}[impl Copy + Into<i128>]")))
        }
        Form::Chosen => {
            let bound = only_if(!lifetime.is_empty(), format!(" + {}", lifetime.trim()));
            Some((
                "totals",
                format!("impl ExactSizeIterator<Item = ({RANGE}, i128)> + Clone{bound}"),
            ))
        }
    };
    let all = Vec::from_iter(
        log.into_iter()
            .chain(rows.into_iter().chain(totals).filter(|_| has_answer)),
    );
    (
        all.iter()
            .map(|(name, kind)| format!("    {name}: {kind},\n"))
            .collect(),
        Vec::from_iter(all.iter().map(|(name, _)| *name)).join(", "),
    )
}

/// A statement of a function, which rejects if the condition holds.
fn refuse(condition: &str, error: &str) -> String {
    format!("    if {condition} {{\n        return Err({error});\n    }}\n")
}

fn malformed(part: &str, fault: &str) -> String {
    format!("Error::Malformed {{ part: Part::{part}, fault: Fault::{fault} }}")
}

fn indented(code: &str) -> String {
    code.lines().map(|line| format!("    {line}\n")).collect()
}

/// The one range that is asked about, or that is divided among the totals.
fn range(template: &Template<'_>) -> String {
    let all = template
        .log_columns
        .map_or("ROWS", |_| "u64::from(log.rows())");
    match template.plan() {
        Some(plan) if template.choice == Choice::Fixed => {
            let (first, end) = Template::ends(&plan.ranges.asked[0], all);
            format!("{first}..{end}")
        }
        _ => "rows".into(),
    }
}

/// The scalar for a `total`, and the condition on which it has decimals that the data lacks.
fn sum(template: &Template<'_>) -> (String, Option<String>) {
    match template.step() {
        _ if template.plan().is_none() => ("total".into(), None),
        step if step.bits() == 1 => ("integer(total)".into(), None),
        step => (
            format!("integer(total / {step})"),
            Some(format!("total % {step} != 0")),
        ),
    }
}

const TOO_FINE: &str = "Error::False(Check::Sum)";

/// The type that holds what a statement borrows. For many totals, that statement is their base.
fn answer(template: &Template<'_>, statement: &Statement<'_>) -> String {
    let is_many = template.question.many().is_some();
    let (sum, too_fine) = match template.form() {
        Form::One => sum(template),
        _ => ("integer(0)".into(), None),
    };
    let mut body = too_fine
        .map(|condition| refuse(&condition, TOO_FINE))
        .unwrap_or_default();
    let (holder, build) = if let Some(plan) =
        template.plan().filter(|_| template.log_columns.is_some())
    {
        body += &refuse(
            "log.columns() != COLUMNS",
            &malformed("LogColumns", "DoesNotFit"),
        );
        body += &refuse(
            "u64::from(log.rows()) > MAX_ROWS",
            &malformed("LogRows", "OutOfRange"),
        );
        let rows = if is_many {
            "0..log.rows().into()".into()
        } else {
            range(template)
        };
        let added = statement.factors().filter_map(|factor| match factor {
            Factor::Rows { .. } => Some(format!("    factors.rows({rows})?;\n")),
            Factor::RandomWeights => Some("    factors.random_weights()?;\n".into()),
            _ => None,
        });
        let added = String::from_iter(added);
        let binding = only_if(!added.is_empty(), "mut ");
        body += &format!(
            "    let {binding}factors = log.query(&{:?})?;\n{added}",
            plan.columns
        );
        ("LogQuery".into(), "self.factors.statement(")
    } else {
        let takes_rows = template.choice == Choice::Range && !is_many;
        let factors = statement
            .factors()
            .enumerate()
            .map(|(index, factor)| match factor {
                Factor::Committed(_) => format!("Committed(COMMITMENTS[{index}])"),
                Factor::Rows { .. } if takes_rows => {
                    "Rows { first: rows.start, end: rows.end }".into()
                }
                // A fixed range and the random weights print as they are written.
                other => format!("{other:?}"),
            });
        let factors = Vec::from_iter(factors.map(|factor| format!("        Factor::{factor},\n")));
        // The rows after the table's last are padding, on which a constant would count.
        body += &only_if(
            takes_rows,
            refuse("rows.end > ROWS", &malformed("RowRange", "OutOfRange")),
        );
        body += &format!("    let factors = [\n{}    ];\n", factors.concat());
        (
            format!("[Factor; {}]", factors.len()),
            "Statement::new(VARIABLES, &self.factors, ",
        )
    };
    let (name, doc, new_doc, statement_doc) = match is_many {
        true => (
            "Summand",
            "What the totals add up.",
            "Gathers its factors.",
            "The base that [`many_totals`] takes. It asserts nothing by itself.",
        ),
        false => (
            "Answer",
            "An answer about the data, which is yet to be checked.",
            "Takes the answer that a prover claims. A range must be within the data's rows.",
            "The statement that it is the true one, for any of the methods of [`Statement`].",
        ),
    };
    let code = format!(
        "struct {name} {{ factors: {holder}, sum: Scalar }}

#[allow(dead_code)]
#[rustfmt::skip]
impl {name} {{
    /// {new_doc}
    pub fn new(
{parameters}    ) -> Result<Self, Error> {{
{body}        Ok(Self {{ factors, sum: {sum} }})
    }}

    /// {statement_doc}
    pub fn statement(&self) -> Result<Statement<'_>, Error> {{
        {build}&TERMS, self.sum){over}{context}
    }}
}}",
        parameters = indented(&parameters(template, !is_many, "").0),
        body = indented(&body),
        over = only_if(!statement.domain().is_hypercube(), "?.over(DOMAIN)"),
        context = only_if(!statement.context().is_empty(), "?.with_context(CONTEXT)"),
    );
    item(doc, &code)
}

/// The function that gives each of many totals its range.
fn many_totals(template: &Template<'_>) -> Option<String> {
    let miscounted = &malformed("Totals", "DoesNotFit");
    let mut body = match template.form() {
        Form::Equation | Form::One => return None,
        Form::Chosen => String::new(),
        Form::Listed(_) => {
            refuse("totals.len() != TOTALS", miscounted)
                + "    let totals = RANGES.iter().cloned().zip(totals.iter().map(|&total| total.into()));\n"
        }
        Form::Per => format!(
            "    let core::ops::Range::<u64> {{ start, end }} = {};
{}    let totals = totals.iter().enumerate().map(move |(index, &total)| {{
        let first = start + PER * index as u64;
        (first..first + PER.min(end - first), total.into())
    }});\n",
            range(template),
            refuse(
                "end.saturating_sub(start).div_ceil(PER) != totals.len() as u64",
                miscounted
            )
        ),
    };
    let (sum, too_fine) = sum(template);
    if let Some(condition) = too_fine {
        body += &refuse(
            &format!("totals.clone().any(|(_, total): (_, i128)| {condition})"),
            TOO_FINE,
        );
    }
    if template.log_columns.is_none() {
        body += &refuse(
            "totals.clone().any(|(rows, _)| rows.end > ROWS)",
            &malformed("RowRange", "OutOfRange"),
        );
    }
    let code = format!(
        "fn many_totals<'a>(
    base: &'a Statement<'a>,
{}) -> Result<Totals<'a, impl ExactSizeIterator<Item = ({RANGE}, Scalar)> + Clone + 'a>, Error> {{
{body}    {}(base, totals.map(|(rows, total): (_, i128)| (rows, {sum})))
}}",
        parameters(template, true, "'a ").0,
        template.log_columns.map_or("Totals::new", |_| "log.totals"),
    );
    Some(item(
        "The claim that these are the true totals, for any of the methods of [`Totals`].",
        &code,
    ))
}

fn functions(template: &Template<'_>) -> String {
    let is_many = template.question.many().is_some();
    let (parameters, arguments) = parameters(template, true, "");
    let claim = |context: &str| match is_many {
        true => format!(
            "many_totals(&Summand::new({})?.statement()?{context}, {arguments})?",
            only_if(template.log_columns.is_some(), "log")
        ),
        false => format!("Answer::new({arguments})?.statement()?{context}"),
    };
    let mut text = String::new();
    for (suffix, form, doc) in [
        (
            "",
            "plain(proof)",
            "Checks `proof` against the data. `key` is made from [`KEY`].",
        ),
        (
            "_hinted",
            "hinted(proof)?",
            "As [`verify`], for a proof with hints. It is faster, and trusts nothing more.",
        ),
    ] {
        let call = format!("verify{}(key, Proof::{form})", only_if(!is_many, "_proof"));
        let function = |name: &str, context: &str, claim: String| {
            format!(
                "fn verify{suffix}{name}(\n    key: &impl Key,\n{parameters}{context}    proof: &[u8],\n) \
             -> Result<(), Error> {{\n    {claim}\n        .{call}\n}}"
            )
        };
        text += &item(doc, &function("", "", claim("")));
        text += &item(
            &format!(
                "As [`verify{suffix}`], for a proof that is tied to `context`, such as a nonce, and to nothing else."
            ),
            &function(
                "_with_context",
                "    context: &[u8],\n",
                claim(".with_context(context)?"),
            ),
        );
    }
    let claim = claim("");
    text + &item(
        "As [`verify`], for a proof of any form. It yields to other tasks after each short step.",
        &format!(
            "async fn verify_in_steps<K: Key>(\n    key: &K,\n{parameters}    proof: Proof<'_, K>,\n) \
             -> Result<(), Error> {{\n    {claim}\n        .start_verifying(key, proof).await\n}}"
        ),
    ) + &item(
        "The work that a proof of either form would take, found from its header alone.",
        &format!(
            "fn cost(\n{parameters}    proof: &[u8],\n) -> Result<Cost, Error> {{\n    {claim}\n        .cost(proof)\n}}"
        ),
    )
}

fn domain(domain: &Domain<'_>) -> Option<String> {
    if let Some(offset) = domain.coset_offset() {
        let (size, offset) = (domain.size(), scalar(&offset));
        return Some(format!("Domain::coset({size}, {offset})"));
    }
    let line = |element| format!("    {},\n", scalar(&element));
    let lines = String::from_iter(domain.elements()?.map(line));
    Some(format!("Domain::list(&[\n{lines}])"))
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
