//! The list of commands.

use super::commands::{
    append, commit, completions, constants, inspect, key, log, prove, setup, simulate, vectors,
    verify,
};

/// Proves sums over tables and polynomials, in proofs that a microcontroller can check
#[derive(clap::Parser)]
#[command(name = "fold-dcs", version, max_term_width = 100)]
#[command(after_help = "Example:
  fold-dcs commit sales.csv -o sales.commit
  fold-dcs prove sales.csv --sum 'price*qty' --proof total.proof
  fold-dcs verify --commitment sales.commit --sum 'price*qty' --value 1234.5 --proof total.proof

A FILE or INPUT of - is standard input or output. With data there, the report goes to standard error.

Exit status: 0 done or accepted; 1 rejected or false; 2 wrong usage or unreadable input;
3 a log is full.")]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
    /// Print the result as one JSON object
    #[arg(long, global = true)]
    pub(super) json: bool,
}

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Setup(setup::Command),
    Key(key::Command),
    Commit(commit::Command),
    Prove(prove::Command),
    Verify(verify::Command),
    Constants(constants::Command),
    #[command(subcommand)]
    Log(log::Command),
    Append(append::Command),
    Inspect(inspect::Command),
    #[command(subcommand)]
    Vectors(vectors::Command),
    Simulate(simulate::Command),
    Completions(completions::Command),
}
