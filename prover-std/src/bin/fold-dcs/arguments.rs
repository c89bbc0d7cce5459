//! The list of commands.

use super::commands;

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
    Setup(commands::setup::Command),
    Key(commands::key::Command),
    Commit(commands::commit::Command),
    Prove(commands::prove::Command),
    Verify(commands::verify::Command),
    Constants(commands::constants::Command),
    #[command(subcommand)]
    Log(commands::log::Command),
    Append(commands::append::Command),
    Inspect(commands::inspect::Command),
    #[command(subcommand)]
    Vectors(commands::vectors::Command),
    Simulate(commands::simulate::Command),
    Completions(commands::completions::Command),
}
