//! The constants as a C header.

use bls12_381::Scalar;

use super::template::{Choice, Form, Template, byte_lines, only_if};
use crate::query::error::{Result, require};
use crate::query::words::is_word;

/// A statement's magic, variables, kind of domain and count of polynomials.
const BEFORE_FACTORS: usize = 7;
/// A committed polynomial's kind, degree and point.
const COMMITTED_FACTOR: usize = 50;
/// A statement's sum and the length of its context.
const BEFORE_CONTEXT: usize = 34;

/// A C99 header: the key, and functions that write what the C library then checks.
pub(super) fn header(template: &Template<'_>, prefix: &str) -> Result<String> {
    require!(
        is_word(prefix),
        Syntax,
        "--prefix: expected a letter, then letters, digits and underscores"
    );
    let (upper, lower) = (&prefix.to_uppercase(), &prefix.to_lowercase());
    let statement = template.statement()?;
    let mut macros = format!("#define {upper}_STATEMENT_SIZE {}\n", statement.len());
    for (doc, name, kind, value) in template.numbers() {
        let value = if kind == "u64" {
            format!("UINT64_C({value})")
        } else {
            value.to_string()
        };
        macros += &format!("// {doc}\n#define {upper}_{name} {value}\n");
    }
    if let Form::One = template.form() {
        macros += &format!(
            "// Where the statement's sum is: 32 bytes, little-endian, for a total beyond int64_t.\n\
             {}#define {upper}_SUM_OFFSET {}\n",
            only_if(
                template.step().bits() > 1,
                format!("// That sum is the total divided by {}.\n", template.step())
            ),
            statement.len() - template.question.context.len() - BEFORE_CONTEXT
        );
    }
    let is_many = template.question.many().is_some();
    Ok(format!(
        "{heading}
#ifndef FOLD_DCS_{upper}_CONSTANTS_H
#define FOLD_DCS_{upper}_CONSTANTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
{library}
{macros}
// The setup's key.
static const uint8_t {upper}_KEY[100] = {{
{key}}};

{statement}{totals}
#endif
",
        heading = template.heading(),
        library = only_if(
            is_many || template.log_columns.is_some(),
            "\n#include \"fold_dcs.h\"\n"
        ),
        key = byte_lines(template.key, "    "),
        statement = statement_function(template, &statement, upper, lower),
        totals = only_if(is_many, totals_functions(template, upper, lower)),
    ))
}

const LOG_PARAMETERS: &str = ", const uint8_t *log, size_t log_length";

/// Code that reads the log if there is one, and then the number of rows as an expression.
fn read_log(template: &Template<'_>, upper: &str) -> (String, String) {
    if template.log_columns.is_none() {
        return (String::new(), format!("{upper}_ROWS"));
    }
    let code = format!(
        "    fold_dcs_log_info info;
    if (fold_dcs_log_read(&info, log, log_length) != FOLD_DCS_OK) return false;
    uint64_t rows = info.rows;
    if (info.columns != {upper}_COLUMNS || rows > {upper}_MAX_ROWS) return false;\n"
    );
    (code, "rows".into())
}

/// The parameters and the code that give `first` and `end`, within `all` rows.
fn read_range(template: &Template<'_>, all: &str) -> (&'static str, String) {
    let check = format!("    if (first > end || end > {all}) return false;\n");
    match template.plan() {
        Some(plan) if template.choice == Choice::Fixed => {
            let (first, end) = Template::ends(&plan.ranges.asked[0], all);
            (
                "",
                format!("    uint64_t first = {first}, end = {end};\n{check}"),
            )
        }
        _ => (", uint64_t first, uint64_t end", check),
    }
}

/// Code that turns `total` into the data's own decimals.
fn rescale(template: &Template<'_>) -> String {
    let step = template.step();
    only_if(
        step.bits() > 1,
        format!(
            "    if (total % INT64_C({step}) != 0) return false;\n    total /= INT64_C({step});\n"
        ),
    )
}

fn statement_function(
    template: &Template<'_>,
    statement: &[u8],
    upper: &str,
    lower: &str,
) -> String {
    let (is_many, is_log) = (
        template.question.many().is_some(),
        template.log_columns.is_some(),
    );
    let (mut checks, all) = read_log(template, upper);
    let (mut parameters, mut steps) = (only_if(is_log, LOG_PARAMETERS), String::new());
    let has_range = template.plan().is_some_and(|plan| plan.has_range);
    if has_range && (is_log || (template.choice == Choice::Range && !is_many)) {
        let (more, code) = match is_many {
            true => ("", format!("    uint64_t first = 0, end = {all};\n")),
            false => read_range(template, &all),
        };
        (parameters, checks) = (parameters + more, checks + &code);
        // The row range follows the columns, and starts with its kind.
        let first = BEFORE_FACTORS + COMMITTED_FACTOR * template.question.commitments.len() + 1;
        steps += &format!(
            "    for (size_t i = 0; i < 8; i++, first >>= 8, end >>= 8) {{
        out[{first} + i] = (uint8_t)first;
        out[{} + i] = (uint8_t)end;
    }}\n",
            first + 8
        );
    }
    if let Form::One = template.form() {
        parameters += ", int64_t total";
        checks += &rescale(template);
        steps += &write_total(upper);
    }
    steps += &match template.plan().filter(|_| is_log) {
        None => "    return true;".into(),
        // C has no empty arrays, so this one has a spare item.
        Some(plan) => format!(
            "    static const uint8_t columns[] = {{{}0}};
    return fold_dcs_log_statement(
        out, sizeof pinned, log, log_length, columns, sizeof columns - 1) == FOLD_DCS_OK;",
            String::from_iter(plan.columns.iter().map(|column| format!("{column}, ")))
        ),
    };
    let doc = match (is_many, is_log) {
        (false, _) => {
            "Writes the statement for fold_dcs_verify, fold_dcs_verify_hinted or fold_dcs_start_proof."
        }
        (true, false) => {
            "Writes the statement for fold_dcs_start_totals. It asserts nothing by itself."
        }
        (true, true) => {
            "Writes the statement for fold_dcs_start_log_totals. It asserts nothing by itself."
        }
    };
    format!(
        "// {doc}
// Returns false if the arguments do not fit the data. Then verify nothing.
static inline bool {lower}_statement(
    uint8_t out[{upper}_STATEMENT_SIZE]{parameters})
{{
    static const uint8_t pinned[{upper}_STATEMENT_SIZE] = {{
{pinned}    }};
{checks}    for (size_t i = 0; i < sizeof pinned; i++) out[i] = pinned[i];
{steps}
}}
",
        pinned = byte_lines(statement, "        "),
    )
}

/// The functions that fill the library's array of ranges and totals.
fn totals_functions(template: &Template<'_>, upper: &str, lower: &str) -> String {
    let one = format!(
        "
// Writes the claim that the rows from first to before end add up to total. Always fill an item
// with this, which knows the data's own decimals. Returns false if the total cannot be true.
static inline bool {lower}_total(fold_dcs_total *out, uint64_t first, uint64_t end, int64_t total)
{{
{}    out->first = first;
    out->end = end;
    out->total = total;
    return true;
}}
",
        rescale(template)
    );
    let (parameters, setting, rows) = match template.form() {
        Form::Listed(ranges) => {
            let lines = ranges
                .iter()
                .map(|rows| Template::ends(rows, &format!("{upper}_ROWS")));
            let lines = String::from_iter(
                lines.map(|(first, end)| format!("        {{{first}, {end}}},\n")),
            );
            let setting = format!(
                "    static const uint64_t ranges[{upper}_TOTALS][2] = {{\n{lines}    }};
    if (count != {upper}_TOTALS) return false;\n"
            );
            (
                String::new(),
                setting,
                "uint64_t from = ranges[i][0], to = ranges[i][1];".into(),
            )
        }
        Form::Per => {
            let (log, all) = read_log(template, upper);
            let (more, range) = read_range(template, &all);
            let setting = format!(
                "{log}{range}    if (first == end || (end - first - 1) / {upper}_PER + 1 != count) return false;\n"
            );
            let rows = format!(
                "uint64_t from = first + i * {upper}_PER;
        uint64_t to = end - from > {upper}_PER ? from + {upper}_PER : end;"
            );
            (
                only_if(!log.is_empty(), LOG_PARAMETERS) + more,
                setting,
                rows,
            )
        }
        _ => return one,
    };
    format!(
        "{one}
// Writes count items to out: each of the totals that the prover claims, with its range.
// Returns false if they are too many or too few, or cannot be true. Then verify nothing.
static inline bool {lower}_totals(
    fold_dcs_total *out{parameters}, const int64_t *totals, size_t count)
{{
{setting}    for (size_t i = 0; i < count; i++) {{
        {rows}
        if (!{lower}_total(&out[i], from, to, totals[i])) return false;
    }}
    return true;
}}
"
    )
}

fn write_total(upper: &str) -> String {
    format!(
        "    // A negative total is r + total: r - 1, less the complement of its bits.
    static const uint8_t r_minus_one[32] = {{
{largest}    }};
    uint64_t size = total < 0 ? ~(uint64_t)total : (uint64_t)total;
    unsigned borrow = 0;
    for (size_t i = 0; i < 32; i++, size >>= 8) {{
        unsigned difference = r_minus_one[i] - (unsigned)(size & 0xff) - borrow;
        borrow = (difference >> 8) & 1;
        out[{upper}_SUM_OFFSET + i] = (uint8_t)(total < 0 ? difference : size);
    }}
",
        largest = byte_lines(&(-Scalar::one()).to_bytes(), "        ")
    )
}
