//! The flags that settle what a table's file leaves open.

use std::ops::RangeInclusive;

use fold_dcs_prover::table::{Delimiter, Mark, ReadOptions};

#[derive(Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Reading a table (found from the file unless given)")]
pub(super) struct TableFlags {
    /// What separates cells: one character, `tab`, `spaces`, `gaps` (two spaces or more), or `none`
    /// for a single column
    #[arg(long, value_name = "CHAR")]
    delimiter: Option<Delimiter>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    decimal: Option<MarkName>,
    /// The line that names the columns, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    header_line: Option<u32>,
    /// The first line is data, and the columns are c1, c2, ...
    #[arg(long, conflicts_with = "header_line")]
    no_header: bool,
    /// Leave out these lines of the file, such as 2,10-12
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = parse_lines)]
    skip_lines: Vec<RangeInclusive<usize>>,
    /// Leave out the lines that start with this character
    #[arg(long, value_name = "CHAR")]
    comment: Option<char>,
    /// A double quote is an ordinary character, such as an inch mark
    #[arg(long)]
    no_quotes: bool,
    /// How many rows at the end to leave out, such as a row of totals
    #[arg(long, value_name = "N")]
    footer: Option<usize>,
    /// Another text or number that counts as 0, as an empty cell does (may be repeated)
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    missing: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum MarkName {
    #[value(alias = ".", alias = "dot")]
    Point,
    #[value(alias = ",")]
    Comma,
}

fn parse_lines(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected lines counted from 1, such as 2,10-12"),
    }
}

impl TableFlags {
    pub(super) fn options(&self) -> ReadOptions {
        let mark = self.decimal.map(|mark| match mark {
            MarkName::Point => Mark::Point,
            MarkName::Comma => Mark::Comma,
        });
        ReadOptions::default()
            .delimiter(self.delimiter)
            .decimal(mark)
            .header_line(self.header_line)
            .no_header(self.no_header)
            .skip_lines(self.skip_lines.clone())
            .comment(self.comment)
            .no_quotes(self.no_quotes)
            .footer(self.footer)
            .missing(&self.missing)
    }

    pub(super) fn require_none(&self) -> anyhow::Result<()> {
        anyhow::ensure!(
            *self == Self::default(),
            "each of --delimiter, --decimal, --header-line, --no-header, --skip-lines, --comment, \
             --no-quotes, --footer and --missing is for a table"
        );
        Ok(())
    }
}
