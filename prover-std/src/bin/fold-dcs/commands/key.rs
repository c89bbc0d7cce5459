//! `fold-dcs key`.

use std::path::PathBuf;

use anyhow::Result;
use fold_dcs_prover::BoundedSetup;
use fold_dcs_verifier::PreparedKey;
use serde_json::json;

use crate::files::{check_outputs, input, write_all, wrote};
use crate::report::Report;
use crate::source::SetupOption;

/// Write the verifier's part of a setup: 100 bytes
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs key --setup large.setup -o large.key
  fold-dcs key --prepared -o device.prepared
  fold-dcs key --bounded cubic.bounded -o cubic.key")]
pub(crate) struct Command {
    #[command(flatten)]
    setup: SetupOption,
    /// Write the key ready for a device's flash, where `include_prepared_key!` puts it: 7 KB
    #[arg(long)]
    prepared: bool,
    /// Write the degree key of this bounded setup instead: 104 bytes
    #[arg(long, value_name = "FILE", conflicts_with_all = ["setup", "prepared"])]
    bounded: Option<PathBuf>,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let inputs = [self.setup.path.as_ref(), self.bounded.as_ref()];
        check_outputs(&[Some(&self.output)], &inputs)?;
        let (noun, key) = match &self.bounded {
            Some(path) => (
                "degree key",
                BoundedSetup::load(input(path))?.degree_key().into(),
            ),
            None => ("key", self.setup_key()?),
        };
        let (noun, bytes) = match self.prepared {
            true => (
                "prepared key",
                &PreparedKey::from_bytes(&key)?.to_prepared()[..],
            ),
            false => (noun, &key[..]),
        };
        write_all(&[(&self.output, bytes)])?;
        let text = format!(
            "{}: a {noun} of {} bytes.",
            wrote(&self.output),
            bytes.len()
        );
        Ok(Report::done(text, json!({ "key": hex::encode(&key) })))
    }

    fn setup_key(&self) -> Result<Vec<u8>> {
        let setup = self.setup.open()?;
        // A key gets pinned for years, so all of its setup is checked first.
        setup.check()?;
        Ok(setup.key().into())
    }
}
