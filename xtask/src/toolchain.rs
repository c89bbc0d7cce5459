//! Finds a compiler for a target: the user's own, with the target from rustup, or else Debian's,
//! which builds `core` from source.

use std::{
    env, fs,
    path::{Path, PathBuf},
    sync::Mutex,
};

use anyhow::{Context, Result};
use xshell::{Cmd, cmd};

use crate::{
    install,
    shell::{lock, root, sh, sh_in, works},
};

const DEBIAN_PACKAGES: &[&str] = &["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];

/// A compiler that can build for one target.
pub struct Toolchain {
    triple: String,
    from_debian: bool,
}

impl Toolchain {
    /// Installs what is missing. `XTASK_TOOLCHAIN=debian` skips rustup.
    pub fn for_target(triple: &str) -> Result<Self> {
        let _alone = lock("rustup")?;
        let forced = env::var("XTASK_TOOLCHAIN").is_ok_and(|name| name == "debian");
        let from_debian = forced || !(has_library(triple) || add_with_rustup(triple));
        if from_debian {
            install::packages(DEBIAN_PACKAGES).with_context(|| {
                format!("`rustup target add {triple}` did not work, so Debian's Rust is needed")
            })?;
        }
        Ok(Self {
            triple: triple.to_owned(),
            from_debian,
        })
    }

    pub fn is_from_debian(&self) -> bool {
        self.from_debian
    }

    /// Where its builds go. All firmware shares it, so that dependencies are built once.
    pub fn target_dir(&self) -> PathBuf {
        root().join(if self.from_debian {
            "target/cross-debian"
        } else {
            "target/cross"
        })
    }

    /// `cargo <action> --target <triple>`, in the checkout's root.
    pub fn cargo(&self, action: &str) -> Result<Cmd<'static>> {
        self.cargo_in(root(), action)
    }

    pub fn cargo_in(&self, folder: &Path, action: &str) -> Result<Cmd<'static>> {
        let triple = &self.triple;
        let program = match (self.from_debian, action) {
            (false, _) => "cargo",
            // Called as a subcommand, clippy would be rustup's.
            (true, "clippy") => "/usr/bin/cargo-clippy",
            (true, _) => "/usr/bin/cargo",
        };
        let cargo = cmd!(sh_in(folder), "{program} {action} --target {triple}")
            .env("CARGO_TARGET_DIR", self.target_dir())
            // These would replace the flags in .cargo/config.toml.
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_ENCODED_RUSTFLAGS");
        if !self.from_debian {
            return Ok(cargo);
        }
        let name = triple.to_uppercase().replace(['-', '.'], "_");
        Ok(cargo
            .env("CARGO", "/usr/bin/cargo")
            .env("RUSTC", "/usr/bin/rustc")
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_UNSTABLE_BUILD_STD", "core")
            .env(format!("CARGO_TARGET_{name}_LINKER"), rust_lld()?))
    }
}

fn has_library(triple: &str) -> bool {
    let folder = cmd!(sh(), "rustc --print target-libdir --target {triple}").read();
    folder.is_ok_and(|folder| fs::read_dir(folder).is_ok_and(|mut files| files.next().is_some()))
}

fn add_with_rustup(triple: &str) -> bool {
    // Without a network each try can take long, so a target gets one.
    static TRIED: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let mut tried = TRIED.lock().expect("nothing panics with the lock");
    if tried.iter().any(|earlier| earlier == triple) {
        return false;
    }
    tried.push(triple.to_owned());
    eprintln!("Running `rustup target add {triple}`");
    let added = works(cmd!(sh(), "rustup target add {triple}")) && has_library(triple);
    if !added {
        eprintln!("rustup could not add it; using Debian's Rust for this target");
    }
    added
}

/// Debian's compiler comes without a linker for bare metal, so it borrows the user's.
fn rust_lld() -> Result<PathBuf> {
    let libraries = cmd!(sh(), "rustc --print target-libdir").read()?;
    Ok(Path::new(&libraries).with_file_name("bin").join("rust-lld"))
}
