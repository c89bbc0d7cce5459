//! What other libraries need for a verification's curve work.

use anyhow::{Context, Result, bail, ensure};

use super::cases::HEADLINE;
use crate::{
    emulator::{self, push_field},
    firmware::Firmware,
    shell::sh,
    target::Target,
};

const PEERS_FOLDER: &str = "benchmarks/device";
/// Each library's package, and its program there, which is also its feature.
const PEERS: [(&str, &str); 2] = [("ark-bls12-381", "arkworks"), ("bls12_381", "zkcrypto")];
/// Where the generator's scalar starts in a peer's input.
const GENERATOR_SCALAR: usize = 96;

pub struct Peer {
    /// With its version.
    pub library: String,
    /// For each of [`HEADLINE`].
    pub instructions: [u64; 2],
    /// Bytes of stack and heap for the first case, the prepared key included.
    pub ram: u64,
    pub flash: u64,
}

pub fn peers() -> Result<Vec<Peer>> {
    let [first, second] = [curve_work(HEADLINE[0])?, curve_work(HEADLINE[1])?];
    let mut falsified = first.clone();
    falsified[GENERATOR_SCALAR] ^= 1;
    let measure = |(package, program)| {
        let [peer, frame] = &Firmware::build(
            Target::CORTEX_M4,
            PEERS_FOLDER,
            [program, "nothing"],
            &[program],
        )?;
        ask_peer(peer, &falsified, false)?;
        let [instructions, ram] = ask_peer(peer, &first, true)?;
        Ok(Peer {
            library: format!("{package} {}", version_of(package)?),
            instructions: [instructions, ask_peer(peer, &second, true)?[0]],
            ram,
            flash: peer.size()?.flash - frame.size()?.flash,
        })
    };
    PEERS.into_iter().map(measure).collect()
}

fn curve_work(case: &str) -> Result<Vec<u8>> {
    let text = sh().read_file(format!("benchmarks/curve-work/{case}.txt"))?;
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    Ok(hex::decode(lines.collect::<String>().replace(' ', ""))?)
}

/// Its instructions and its RAM, provided that its verdict is right.
fn ask_peer(peer: &Firmware, curve_work: &[u8], holds: bool) -> Result<[u64; 2]> {
    let mut input = Vec::new();
    push_field(&mut input, curve_work);
    let (output, program) = (emulator::run(peer, &input)?, peer.path.display());
    let [verdict, instructions, ram] = output.split_whitespace().collect::<Vec<_>>()[..] else {
        bail!("{program} printed `{output}`");
    };
    ensure!(
        verdict.parse() == Ok(holds),
        "{program} gave the wrong verdict"
    );
    Ok([instructions.parse()?, ram.parse()?])
}

fn version_of(package: &str) -> Result<String> {
    let lock = sh().read_file(format!("{PEERS_FOLDER}/Cargo.lock"))?;
    let entry = lock.split_once(&format!("name = \"{package}\"\nversion = \""));
    let version = entry.and_then(|(_, rest)| rest.split('"').next());
    Ok(version
        .with_context(|| format!("{package} is not in Cargo.lock"))?
        .to_owned())
}
