//! Which setup or key a command uses: a file's, or the built-in ceremony's.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::files::{INSECURE, read_message};
use super::report::warn;
use crate::prove::error::ProveError;
use crate::setup::{Origin, Setup, Summary, ethereum_key};

#[derive(clap::Args)]
pub(super) struct SetupOption {
    /// The setup [default: the built-in Ethereum KZG ceremony, for up to 4096 rows]
    #[arg(long = "setup", id = "setup", value_name = "FILE")]
    pub(super) path: Option<PathBuf>,
}

/// A setup whose size and key are known, and whose powers are yet to be loaded.
pub(super) struct Source {
    path: Option<PathBuf>,
    pub(super) summary: Summary,
}

impl SetupOption {
    pub(super) fn open(&self) -> Result<Source> {
        let Some(path) = &self.path else {
            return Ok(Source {
                path: None,
                summary: Summary::ethereum(),
            });
        };
        let summary = Summary::read_header(path)?;
        if summary.origin == Origin::InsecureSeed {
            warn(format!("{}: {INSECURE}", path.display()));
        }
        Ok(Source {
            path: Some(path.clone()),
            summary,
        })
    }
}

impl Source {
    pub(super) fn require(&self, needed: u8) -> Result<(), ProveError> {
        let available = self.summary.log_size;
        if needed <= available {
            Ok(())
        } else {
            Err(ProveError::SetupTooSmall { needed, available })
        }
    }

    /// At least the first 2^`log_size` powers.
    pub(super) fn load(&self, log_size: u8) -> Result<Setup> {
        self.require(log_size)?;
        Ok(match &self.path {
            Some(path) => Setup::load(path, Some(log_size))?,
            None => Setup::ethereum(),
        })
    }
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
            return Ok(ethereum_key().into());
        };
        let key = read_message(path)?;
        ensure!(
            !Summary::recognises(&key),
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
