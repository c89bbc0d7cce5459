//! Prepares the pinned key at build time, so that it lies in flash. The file is the one that
//! `fold-dcs key --prepared` writes; making it here keeps a binary out of the repository.

#[allow(dead_code)]
#[path = "src/energy.rs"]
mod energy;

use std::{env, error::Error, fs, path::Path};

use fold_dcs_verifier::PreparedKey;

fn main() -> Result<(), Box<dyn Error>> {
    let prepared = PreparedKey::from_bytes(&energy::KEY)?.to_prepared();
    fs::write(Path::new(&env::var("OUT_DIR")?).join("key"), prepared)?;
    println!("cargo::rerun-if-changed=src/energy.rs");
    Ok(())
}
