//! Making the powers from a secret.

use blstrs::{G1Affine, G2Affine, Scalar};
use ff::Field;
use group::CurveAffine;
use rayon::prelude::*;
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::error::Fault;
use super::powers::{Origin, Powers, reserve};
use crate::progress::Observer;
use crate::setup::msm::GeneratorTable;

const BATCH: usize = 1024;

/// A uniform non-zero scalar from the operating system, wiped when dropped.
pub(super) fn random_secret() -> Result<Zeroizing<Scalar>, Fault> {
    let mut bytes = Zeroizing::new([0; 32]);
    loop {
        getrandom::fill(&mut *bytes).map_err(Fault::Randomness)?;
        bytes[31] &= 0x7f;
        let secret = Zeroizing::new(Scalar::from_bytes_le(&bytes).unwrap_or(Scalar::ZERO));
        if !secret.is_zero_vartime() {
            return Ok(secret);
        }
    }
}

/// SHA-256 of the text as a little-endian integer, mod r.
pub(super) fn seeded_secret(seed: &str) -> Scalar {
    let digest = Sha256::digest(seed);
    let highest_first = digest
        .iter()
        .rev()
        .map(|&byte| Scalar::from(u64::from(byte)));
    highest_first.fold(Scalar::ZERO, |value, byte| value.shl(8) + byte)
}

pub(super) fn powers_of(
    tau: &Scalar,
    log_size: u8,
    origin: Origin,
    observer: &Observer,
) -> Result<Powers, Fault> {
    let mut g1 = reserve(log_size)?;
    g1.resize(1 << log_size, G1Affine::identity());
    let table = GeneratorTable::new(g1.len());
    let progress = observer.start("making the setup", g1.len());
    g1.par_chunks_mut(BATCH)
        .enumerate()
        .for_each(|(batch, points)| {
            let mut power = Zeroizing::new(tau.pow_vartime([(batch * BATCH) as u64]));
            let next_power = || {
                let next = *power * tau;
                std::mem::replace(&mut *power, next)
            };
            table.multiply(next_power, points);
            progress.advance(points.len());
        });
    Ok(Powers {
        g1,
        tau_g2: (G2Affine::generator() * tau).into(),
        origin,
    })
}

/// Runs `work` on threads of its own, and then overwrites their stacks, where moves and spilled
/// registers leave copies of a secret that no destructor knows of.
pub(super) fn on_wiped_stacks<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Fault> {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(rayon::current_num_threads());
    let pool = threads
        .stack_size(2 << 20)
        .build()
        .map_err(std::io::Error::other)?;
    let result = pool.install(work);
    pool.broadcast(|_| zeroize::zeroize_stack::<{ 256 << 10 }>());
    Ok(result)
}
