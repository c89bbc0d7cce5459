//! The flags that make up a query.

use fold_dcs_prover::query::{Query, Rows, Set};

#[derive(Default, PartialEq, clap::Args)]
#[command(next_help_heading = "The query")]
#[group(id = "query")]
pub(super) struct QueryFlags {
    /// Add this up over a table's rows: column names, numbers, + - * ^ and brackets
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    sum: Option<String>,
    /// Check that this holds on each of a table's rows
    #[arg(long, value_name = "EXPR = EXPR", allow_hyphen_values = true)]
    #[arg(conflicts_with = "sum")]
    every: Option<String>,
    /// Only these data rows, counted from 0, with B left out; repeat it for a total of each range
    #[arg(long, value_name = "A..B")]
    rows: Vec<Rows>,
    /// A total for each N rows, of the table or of one --rows; the last may be short
    #[arg(long, value_name = "N")]
    per: Option<u64>,
    /// Only the rows whose cell is this text, in a column given to `commit --category`
    #[arg(long = "where", value_name = "NAME=TEXT", allow_hyphen_values = true, value_parser = condition)]
    conditions: Vec<(String, String)>,
    /// Text that the proof is tied to, such as a request's nonce
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    context: Option<String>,
    /// The set that a polynomial's variables run over: 0,1,5 or coset:SIZE:OFFSET [default: 0,1]
    #[arg(long, value_name = "SET", allow_hyphen_values = true)]
    domain: Option<Set>,
}

fn condition(text: &str) -> Result<(String, String), &'static str> {
    let (name, text) = text
        .split_once('=')
        .ok_or("expected NAME=TEXT, such as region=north")?;
    Ok((name.into(), text.into()))
}

impl QueryFlags {
    pub(super) fn query(&self) -> Query {
        let query = match (&self.sum, &self.every) {
            (Some(expression), _) => Query::sum(expression),
            (_, Some(equation)) => Query::every(equation),
            _ => Query::polynomial(),
        };
        let query = self.rows.iter().copied().fold(query, Query::rows);
        let query = self.per.into_iter().fold(query, Query::per);
        (self
            .conditions
            .iter()
            .fold(query, |query, (name, text)| query.only_where(name, text)))
        .context(self.context.as_deref().unwrap_or_default())
        .over(self.domain.clone().unwrap_or_default())
    }
}
