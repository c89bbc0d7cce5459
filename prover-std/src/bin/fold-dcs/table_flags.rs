//! The flags that settle what a table's file leaves open.

use fold_dcs_prover::table::{Delimiter, Mark, ReadOptions};

#[derive(Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Reading a table (found from the file unless given)")]
pub(super) struct TableFlags {
    /// What separates cells: one character, `tab`, or `none` for a single column
    #[arg(long, value_name = "CHAR")]
    delimiter: Option<Delimiter>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    decimal: Option<MarkName>,
    /// The line that names the columns, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    header_line: Option<u32>,
    /// How many rows at the end to leave out, such as a row of totals
    #[arg(long, value_name = "N")]
    footer: Option<usize>,
    /// Another text that counts as 0, as an empty cell does (may be repeated)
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
            .footer(self.footer)
            .missing(&self.missing)
    }

    pub(super) fn require_none(&self) -> anyhow::Result<()> {
        anyhow::ensure!(
            *self == Self::default(),
            "each of --delimiter, --decimal, --header-line, --footer and --missing is for a table"
        );
        Ok(())
    }
}
