//! The constants as a C header.

use bls12_381::Scalar;

use super::template::{Template, byte_lines};
use crate::query::error::Result;

/// A statement's magic, variables, kind of domain and count of polynomials.
const BEFORE_FACTORS: usize = 7;
/// A committed polynomial's kind, degree and point.
const COMMITTED_FACTOR: usize = 50;
/// A statement's sum and the length of its context.
const BEFORE_CONTEXT: usize = 34;

/// A C99 header: the key, and a function that writes the statement for a verifier to check.
pub(crate) fn header(template: &Template<'_>, prefix: &str) -> Result<String> {
    let (upper, lower) = (prefix.to_uppercase(), prefix.to_lowercase());
    let statement = template.statement()?;
    let mut macros = format!("#define {upper}_STATEMENT_SIZE {}\n", statement.len());
    let (mut parameters, mut checks, mut steps) = (String::new(), String::new(), String::new());
    let mut doc = String::from("Writes the statement that a proof must be checked against.");

    if let Some(plan) = &template.question.plan {
        macros += &format!(
            "// The table's rows.\n#define {upper}_ROWS UINT64_C({})\n",
            plan.table_rows
        );
        if template.takes_total() {
            macros += &format!(
                "// A total is the answer times ten to this power.\n#define {upper}_DECIMALS {}\n",
                plan.decimals
            );
        }
    }
    if template.takes_rows {
        // The row range follows the columns, and starts with its kind.
        let first = BEFORE_FACTORS + COMMITTED_FACTOR * template.question.commitments.len() + 1;
        doc += "\n// Returns false, and writes nothing, unless first..end is within the table.";
        parameters += ", uint64_t first, uint64_t end";
        checks = format!("    if (first > end || end > {upper}_ROWS) return false;\n");
        steps += &format!(
            "    for (size_t i = 0; i < 8; i++, first >>= 8, end >>= 8) {{
        out[{first} + i] = (uint8_t)first;
        out[{} + i] = (uint8_t)end;
    }}
",
            first + 8
        );
    }
    if template.takes_total() {
        macros += &format!(
            "// Where the statement's sum is: 32 bytes, little-endian, for a total beyond int64_t.\n\
             #define {upper}_SUM_OFFSET {}\n",
            statement.len() - template.question.context.len() - BEFORE_CONTEXT
        );
        parameters += ", int64_t total";
        steps += &write_total(&upper);
    }

    Ok(format!(
        "{heading}
#ifndef FOLD_DCS_{upper}_CONSTANTS_H
#define FOLD_DCS_{upper}_CONSTANTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

{macros}
// The setup's key.
static const uint8_t {upper}_KEY[100] = {{
{key}}};

// {doc}
static inline bool {lower}_statement(
    uint8_t out[{upper}_STATEMENT_SIZE]{parameters})
{{
    static const uint8_t pinned[{upper}_STATEMENT_SIZE] = {{
{pinned}    }};
{checks}    for (size_t i = 0; i < sizeof pinned; i++) out[i] = pinned[i];
{steps}    return true;
}}

#endif
",
        heading = template.heading(),
        key = byte_lines(template.key, "    "),
        pinned = byte_lines(&statement, "        "),
    ))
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
