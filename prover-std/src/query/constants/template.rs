//! What the generated code holds, in any language.

use bigdecimal::num_bigint::BigUint;
use bls12_381::Scalar;

use crate::query::Question;
use crate::query::error::Result;
use crate::query::formula::Kind;
use crate::query::plan::Plan;
use crate::query::ranges::Rows;
use crate::table::exact::LARGEST;
use crate::words::inert;

/// How the firmware says which rows it asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    /// It does not: they are the query's.
    Fixed,
    /// With one range. The question has one over all rows.
    Range,
    /// With a range for each total.
    Totals,
}

/// The totals that the generated code takes.
pub(super) enum Form<'a> {
    /// None, since it checks an equation.
    Equation,
    One,
    /// One for each so many rows.
    Per,
    /// One for each of these ranges.
    Listed(&'a [Rows]),
    /// Any number, each with its range.
    Chosen,
}

/// A question with gaps for what the firmware is sent.
pub(super) struct Template<'a> {
    pub(super) question: &'a Question,
    pub(super) key: &'a [u8],
    pub(super) is_insecure: bool,
    pub(super) choice: Choice,
    /// The number of columns, if it is about a log. Its commitments then only hold their places.
    pub(super) log_columns: Option<usize>,
    /// A total is the answer times ten to this power.
    pub(super) decimals: u32,
}

impl Template<'_> {
    pub(super) fn plan(&self) -> Option<&Plan> {
        self.question.plan.as_ref()
    }

    pub(super) fn form(&self) -> Form<'_> {
        match self.question.many() {
            _ if self.question.kind() == Kind::Every => Form::Equation,
            _ if self.choice == Choice::Totals => Form::Chosen,
            Some(ranges) if ranges.per.is_some() => Form::Per,
            Some(ranges) => Form::Listed(&ranges.asked),
            None => Form::One,
        }
    }

    /// What a total is divided by, to give the statement's sum.
    pub(super) fn step(&self) -> BigUint {
        BigUint::from(10u8).pow(self.decimals - self.question.decimals())
    }

    /// The whole numbers that both languages define, each with its description and Rust type.
    pub(super) fn numbers(&self) -> Vec<(&'static str, &'static str, &'static str, u64)> {
        let Some(plan) = self.plan() else {
            return Vec::new();
        };
        let (is_sum, ranges) = (plan.kind == Kind::Sum, &plan.ranges);
        let is_counted = ranges.are_many()
            && self.choice == Choice::Fixed
            && (ranges.table_rows.is_some() || ranges.asked[0].end.is_some());
        let safe_rows = &*LARGEST / plan.row_bound.clone().max(1u8.into());
        let safe_rows = u32::try_from(safe_rows).unwrap_or(u32::MAX).into();
        let numbers = [
            ("The table's rows.", "ROWS", "u64", ranges.table_rows),
            (
                "The cells in a row of the log.",
                "COLUMNS",
                "u8",
                self.log_columns.map(|count| count as u64),
            ),
            (
                "With up to this many rows, no total can wrap modulo r. A longer log is refused.",
                "MAX_ROWS",
                "u64",
                self.log_columns
                    .map(|_| if is_sum { safe_rows } else { u32::MAX.into() }),
            ),
            (
                "A total is the answer times ten to this power.",
                "DECIMALS",
                "u32",
                is_sum.then_some(self.decimals.into()),
            ),
            (
                "The rows in each total. The last may have fewer.",
                "PER",
                "u64",
                ranges.per,
            ),
            (
                "The number of totals.",
                "TOTALS",
                "usize",
                is_counted.then(|| ranges.iter().len() as u64),
            ),
        ];
        numbers
            .into_iter()
            .filter_map(|(doc, name, kind, value)| Some((doc, name, kind, value?)))
            .collect()
    }

    /// The first and the end of a fixed range, as code in which `all` is the number of rows.
    pub(super) fn ends(rows: &Rows, all: &str) -> (String, String) {
        (
            rows.first.to_string(),
            rows.end.map_or(all.into(), |end| end.to_string()),
        )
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
        text += match self.choice {
            Choice::Fixed => "",
            Choice::Range => "// The caller chooses any range of those rows.\n",
            Choice::Totals => "// The caller chooses the ranges.\n",
        };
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

/// `code` if it is needed, and otherwise nothing.
pub(super) fn only_if(is_needed: bool, code: impl Into<String>) -> String {
    if is_needed {
        code.into()
    } else {
        String::new()
    }
}
