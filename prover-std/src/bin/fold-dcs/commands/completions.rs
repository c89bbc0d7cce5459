//! `fold-dcs completions`.

use anyhow::Result;
use clap_complete::{Shell, generate};
use serde_json::json;

use crate::report::Report;

/// Print a script that completes these commands in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:
  fold-dcs completions bash > ~/.local/share/bash-completion/completions/fold-dcs")]
pub(crate) struct Command {
    /// The shell
    shell: Shell,
}

impl Command {
    pub(crate) fn run(self, mut commands: clap::Command) -> Result<Report> {
        let mut script = Vec::new();
        generate(self.shell, &mut commands, "fold-dcs", &mut script);
        // The report would escape a tab.
        let script = String::from_utf8(script)?.replace('\t', "    ");
        Ok(Report::done(script.trim_end(), json!({ "script": script })))
    }
}
