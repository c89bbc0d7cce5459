//! The `fold-dcs` command. Each subcommand is arguments in, a library call, and words out.

mod arguments;
mod commands;
mod files;
mod input;
mod logs;
mod progress;
mod query_flags;
mod report;
#[cfg(unix)]
mod signals;
mod source;
mod table_flags;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Cli, Command};

fn main() -> ExitCode {
    let cli = Cli::parse();
    #[cfg(unix)]
    signals::watch();
    let result = match cli.command {
        Command::Setup(command) => command.run(),
        Command::Key(command) => command.run(),
        Command::Commit(command) => command.run(),
        Command::Prove(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Constants(command) => command.run(),
        Command::Log(command) => command.run(),
        Command::Append(command) => command.run(),
        Command::Inspect(command) => command.run(),
        Command::Vectors(command) => command.run(),
        Command::Simulate(command) => command.run(),
        Command::Completions(command) => command.run(Cli::command()),
    };
    report::finish(result, cli.json)
}
