//! Which setup or key a command uses: a file's, or the built-in ceremony's.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use fold_dcs_prover::{Origin, SetupSource};

use super::files::{input, read_message, warn_if_insecure};
use super::progress::observer;

#[derive(clap::Args)]
pub(super) struct SetupOption {
    /// The setup [default: the built-in Ethereum KZG ceremony, for up to 4096 rows]
    #[arg(long = "setup", id = "setup", value_name = "FILE")]
    pub(super) path: Option<PathBuf>,
}

impl SetupOption {
    pub(super) fn open(&self) -> Result<SetupSource> {
        let Some(path) = &self.path else {
            return Ok(SetupSource::ethereum().observed_by(observer(None)));
        };
        Ok(watched(SetupSource::open(input(path))?, path))
    }
}

/// Shows the progress of work with a setup's file, and warns if it is insecure.
pub(super) fn watched(setup: SetupSource, path: &Path) -> SetupSource {
    warn_if_insecure(setup.origin() == Origin::InsecureSeed, path);
    setup.observed_by(observer(None))
}

#[derive(clap::Args)]
pub(super) struct KeyOption {
    /// The setup's key [default: that of the built-in Ethereum KZG ceremony]
    #[arg(long = "key", id = "key", value_name = "FILE")]
    pub(super) path: Option<PathBuf>,
}

impl KeyOption {
    pub(super) fn read(&self) -> Result<Vec<u8>> {
        let Some(path) = &self.path else {
            return Ok(SetupSource::ethereum().key().into());
        };
        let key = read_message(path)?;
        ensure!(
            !SetupSource::recognises(&key),
            "{0}: this is a setup; `fold-dcs key --setup {0} -o FILE` writes its key",
            path.display()
        );
        Ok(key)
    }

    pub(super) fn name(&self) -> String {
        self.path
            .as_ref()
            .map_or("the built-in key".into(), |path| path.display().to_string())
    }

    /// What to say of a commitment file that does not belong to this key.
    pub(super) fn mismatch(&self) -> String {
        format!(
            "it was made with another setup than that of {}; pass its setup's key with --key",
            self.name()
        )
    }
}
