//! What other libraries need for a verification's curve work.

use anyhow::{Context, Result, bail, ensure};

use crate::{
    cycles::Counter,
    emulator::{self, push_field},
    firmware::Firmware,
    shell::sh,
    target::Target,
    vectors::Case,
};

const FOLDER: &str = "benchmarks/device";
/// Where the generator's scalar starts in a peer's input.
const GENERATOR_SCALAR: usize = 96;

/// A library's package, and its program in [`FOLDER`], which is also its feature.
pub type Library = (&'static str, &'static str);
pub const ARKWORKS: Library = ("ark-bls12-381", "arkworks");
pub const ZKCRYPTO: Library = ("bls12_381", "zkcrypto");

/// A library, built for one core.
pub struct Peer {
    /// With its version.
    pub name: String,
    pub flash: u64,
    firmware: Firmware,
}

impl Peer {
    pub fn build((package, program): Library, target: Target) -> Result<Self> {
        let [firmware, frame] = Firmware::build(target, FOLDER, [program, "nothing"], &[program])?;
        let lock = sh().read_file(format!("{FOLDER}/Cargo.lock"))?;
        let entry = lock.split_once(&format!("name = \"{package}\"\nversion = \""));
        let version = entry.and_then(|(_, rest)| rest.split('"').next());
        Ok(Self {
            name: format!("{package} {}", version.context("it is not in Cargo.lock")?),
            flash: firmware.size()?.flash - frame.size()?.flash,
            firmware,
        })
    }

    /// Its modelled cycles and its bytes of stack and heap, provided that it accepts the case's
    /// curve work, and rejects it with a scalar changed.
    pub fn measure(&self, case: &Case) -> Result<[u64; 2]> {
        let mut work = curve_work(case)?;
        let figures = self.ask(&work, true)?;
        work[GENERATOR_SCALAR] ^= 1;
        self.ask(&work, false).map(|_| figures)
    }

    fn ask(&self, curve_work: &[u8], holds: bool) -> Result<[u64; 2]> {
        let (mut qemu, mut input) = (emulator::command_for(&self.firmware)?, Vec::new());
        push_field(&mut input, curve_work);
        let counter = Counter::attach(&mut qemu, &self.firmware)?;
        let output = emulator::execute(qemu, &input)?.output;
        let (Some((verdict, ram)), [profile]) = (output.split_once(' '), &counter.profiles()?[..])
        else {
            bail!("{} printed `{output}`", self.name);
        };
        ensure!(
            verdict.parse() == Ok(holds),
            "{} gave the wrong verdict",
            self.name
        );
        Ok([profile.cycles(), ram.trim().parse()?])
    }
}

/// The points and scalars that a case of bench.json comes down to.
pub fn curve_work(case: &Case) -> Result<Vec<u8>> {
    let text = sh().read_file(format!("benchmarks/curve-work/{}.txt", case.own_name()))?;
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    Ok(hex::decode(lines.collect::<String>().replace(' ', ""))?)
}
