//! Modelled cycles. The QEMU plugin in benchmarks/counter counts the runs of each block of code,
//! and the model prices the block.

mod model;
mod profile;

use std::{path::PathBuf, process::Command};

use anyhow::{Context, Result};
use xshell::{TempDir, cmd};

pub use model::Model;
pub use profile::Profile;

use crate::{
    firmware::{Code, Firmware},
    shell::{scratch, sh},
};

/// The function that `board::Gauge` calls before and after each piece of work.
const MARK: &str = "board_mark";

/// Counts one run of an emulator.
pub struct Counter {
    code: Code,
    model: Model,
    folder: TempDir,
}

impl Counter {
    pub fn attach(qemu: &mut Command, firmware: &Firmware) -> Result<Self> {
        let (code, folder) = (firmware.code()?, sh().create_temp_dir()?);
        let mark = code.functions.iter().find(|function| function.name == MARK);
        let mark = mark.context("the firmware measures nothing")?.start;
        let plugin = build_plugin(qemu)?.to_string_lossy().replace(',', ",,");
        qemu.args(["-plugin", &format!("file={plugin}")])
            .env("COUNTER_MARK", mark.to_string())
            .env("COUNTER_FILE", folder.path().join("counts"));
        let model = firmware.target.model;
        Ok(Self {
            code,
            model,
            folder,
        })
    }

    /// Once the emulator has ended: a profile of each piece of work that the firmware measured.
    pub fn profiles(&self) -> Result<Vec<Profile>> {
        let counts = sh().read_file(self.folder.path().join("counts"));
        let counts = counts.context("no cycles were counted; QEMU must support plugins")?;
        let during_work = counts.lines().skip(1).step_by(2);
        during_work.map(|line| self.profile(line)).collect()
    }

    fn profile(&self, line: &str) -> Result<Profile> {
        let numbers = line.split_ascii_whitespace().map(str::parse);
        let numbers: Vec<u64> = numbers.collect::<Result<_, _>>()?;
        let mut profile = Profile::default();
        for &[start, instructions, runs, branches] in numbers.as_chunks().0 {
            let (function, code) = self.code.at(start).context("a block is outside the code")?;
            let cycles =
                runs * self.model.price(code, instructions) + branches * self.model.taken_branch();
            profile.add(
                function,
                cycles,
                if start == function.start { runs } else { 0 },
            );
        }
        Ok(profile)
    }
}

fn build_plugin(qemu: &Command) -> Result<PathBuf> {
    let version = sh().cmd(qemu.get_program()).arg("--version").read()?;
    let major = version
        .split([' ', '.'])
        .find_map(|word| word.parse::<u32>().ok());
    let features = (major >= Some(9)).then_some("--features=qemu-9");
    let folder = scratch("counter")?;
    let build = cmd!(
        sh(),
        "cargo build --quiet --locked --release {features...} --target-dir {folder}"
    );
    build
        .arg("--manifest-path=benchmarks/counter/Cargo.toml")
        .quiet()
        .run()?;
    Ok(folder.join("release/libcounter.so"))
}
