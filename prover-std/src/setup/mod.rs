//! The powers of a secret τ, which commitments are made from.

mod ceremony;
mod error;
mod ethereum;
mod format;
mod generate;
mod import;
pub(crate) mod msm;
mod powers;
mod source;

use std::fmt;
use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use bls12_381::{G1Affine, Scalar};

use crate::files;
use crate::progress::Observer;
pub use ceremony::Ceremony;
pub(crate) use error::Fault;
pub use error::SetupError;
pub use powers::Origin;
use powers::Powers;
pub use source::SetupSource;

/// The public parameters of the prover: \[τᵏ\]₁ for k < 2^`log_size`, and \[τ\]₂.
///
/// Whoever knows τ can prove false claims. The verifier needs only the [`key`](Self::key).
///
/// ```
/// use fold_dcs_prover::Setup;
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("setup.bin");
///
/// let setup = Setup::random(8)?;
/// setup.save(&path)?;
///
/// // A smaller proof loads fewer powers, and the key stays the same.
/// let part = Setup::load(&path, Some(4))?;
/// assert_eq!((part.log_size(), part.key()), (4, setup.key()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Setup(Powers, Observer);

impl Setup {
    /// The 2^12 powers of the Ethereum KZG ceremony, which is sound if any one of its
    /// contributors was honest.
    pub fn ethereum() -> Self {
        Self(ethereum::POWERS.clone(), Observer::default())
    }

    /// Reports the progress of all later work with this setup: saving, committing and proving.
    #[must_use]
    pub fn observed_by(self, observer: Observer) -> Self {
        Self(self.0, observer)
    }

    /// A new setup of 2^`log_size` powers, from a secret that the operating system draws and
    /// that is wiped afterwards. Verifiers must trust the machine that runs this.
    ///
    /// Fails if `log_size` is above 32 or the powers, 96 bytes each, do not fit in memory.
    pub fn random(log_size: u8) -> Result<Self, SetupError> {
        Self::random_with(log_size, &Observer::default())
    }

    /// As [`random`](Self::random), [observed](Self::observed_by) from the start.
    pub fn random_with(log_size: u8, observer: &Observer) -> Result<Self, SetupError> {
        with_secret(|tau| Self::of_secret(tau, log_size, Origin::Random, observer))?
    }

    /// A setup for tests, whose secret is the SHA-256 of `seed`. **Anyone can forge proofs for
    /// it.** It stays [marked](Self::is_insecure) when saved and loaded.
    pub fn insecure_from_seed(seed: &str, log_size: u8) -> Result<Self, SetupError> {
        Self::insecure_from_seed_with(seed, log_size, &Observer::default())
    }

    /// As [`insecure_from_seed`](Self::insecure_from_seed), [observed](Self::observed_by) from the
    /// start.
    pub fn insecure_from_seed_with(
        seed: &str,
        log_size: u8,
        observer: &Observer,
    ) -> Result<Self, SetupError> {
        let tau = generate::seeded_secret(seed);
        Self::of_secret(&tau, log_size, Origin::InsecureSeed, observer)
    }

    fn of_secret(
        tau: &blstrs::Scalar,
        log_size: u8,
        origin: Origin,
        observer: &Observer,
    ) -> Result<Self, SetupError> {
        let powers = generate::powers_of(tau, log_size, origin, observer);
        Ok(Self(powers.map_err(Fault::without_file)?, observer.clone()))
    }

    /// Reads the first 2^`log_size` powers, or all, from a public ceremony: a Midnight SRS, a
    /// `response` or `challenge` of Zcash's or Filecoin's powers of tau, a snarkjs `.ptau` file,
    /// c-kzg's `trusted_setup.txt` or the Ethereum ceremony's JSON. A file from
    /// [`save`](Self::save) will do too.
    ///
    /// Checks that the points are in the right groups and are the powers of one secret. That
    /// costs more than a proof, so import once and save, as [`Ceremony`] does in little memory. It
    /// cannot check that nobody knows the secret.
    pub fn import(path: impl AsRef<Path>, log_size: Option<u8>) -> Result<Self, SetupError> {
        read_file(path.as_ref(), |file| {
            Self::import_from(file, log_size, &Observer::default())
        })
    }

    pub(crate) fn import_from(
        input: impl Read + Seek,
        log_size: Option<u8>,
        observer: &Observer,
    ) -> Result<Self, Fault> {
        Ok(Self(
            import::read(input, log_size, observer)?.into_powers()?,
            observer.clone(),
        ))
    }

    /// Reads a file that [`save`](Self::save) wrote: its first 2^`log_size` powers, or all.
    ///
    /// Checksums catch damage to what is read. The checks of an import are not repeated.
    pub fn load(path: impl AsRef<Path>, log_size: Option<u8>) -> Result<Self, SetupError> {
        read_file(path.as_ref(), |file| {
            Self::load_from(file, log_size, &Observer::default())
        })
    }

    pub(crate) fn load_from(
        input: impl Read + Seek,
        log_size: Option<u8>,
        observer: &Observer,
    ) -> Result<Self, Fault> {
        let stream = format::Reader::open(input)?.stream(log_size)?;
        let powers = stream
            .observed_by(observer, "reading the setup")
            .into_powers()?;
        Ok(Self(powers, observer.clone()))
    }

    /// Writes the setup. If that fails or is cut short, an older file at `path` stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), SetupError> {
        let path = path.as_ref();
        let stream = self.0.stream().observed_by(&self.1, "writing the setup");
        files::write_atomically(path, |out| format::write(stream, out))
            .map_err(|error| Fault::Io(error).in_file(path))
    }

    /// The setup has 2^`log_size` powers.
    pub fn log_size(&self) -> u8 {
        self.0.g1.len().ilog2() as u8
    }

    /// The verifier's key.
    pub fn key(&self) -> [u8; 100] {
        key_of(&self.0.tau_g2.to_compressed())
    }

    /// Whether the setup came from [`insecure_from_seed`](Self::insecure_from_seed).
    pub fn is_insecure(&self) -> bool {
        self.0.origin == Origin::InsecureSeed
    }

    pub(crate) fn observer(&self) -> &Observer {
        &self.1
    }

    /// \[τᵏ\]₁ from k = 0.
    pub(crate) fn powers(&self) -> &[blstrs::G1Affine] {
        &self.0.g1
    }

    /// Σ coefficients\[k\]·\[τᵏ\]₁. The caller has checked that there are enough powers.
    pub(crate) fn commit(&self, coefficients: &[Scalar]) -> G1Affine {
        msm::to_reference(msm::multiply_with(self.powers(), coefficients, &self.1))
    }
}

impl PartialEq for Setup {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Setup {}

impl fmt::Debug for Setup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Setup")
            .field("log_size", &self.log_size())
            .field("origin", &self.0.origin)
            .finish_non_exhaustive()
    }
}

/// Lends `work` a fresh non-zero secret, and then wipes it and the stacks that it was used on.
pub(crate) fn with_secret<T: Send>(
    work: impl FnOnce(&blstrs::Scalar) -> T + Send,
) -> Result<T, SetupError> {
    let run = || generate::random_secret().map(|secret| work(&secret));
    generate::on_wiped_stacks(run)
        .and_then(|result| result)
        .map_err(Fault::without_file)
}

fn key_of(tau_g2: &[u8; 96]) -> [u8; 100] {
    let mut key = [0; 100];
    key[..4].copy_from_slice(b"FDK1");
    key[4..].copy_from_slice(tau_g2);
    key
}

pub(crate) fn read_file<T>(
    path: &Path,
    read: impl FnOnce(File) -> Result<T, Fault>,
) -> Result<T, SetupError> {
    let file = files::open(path).and_then(|file| files::rewound(file, &[]));
    file.map_err(Fault::Io)
        .and_then(read)
        .map_err(|fault| fault.in_file(path))
}

#[test]
fn a_damaged_setup_is_not_blamed_on_a_commitment() {
    let mut setup = Setup::insecure_from_seed("damaged", 2).unwrap();
    setup.0.g1.swap(1, 2);
    let column = crate::Polynomial::from_table([3, 1, 4, 1].map(Scalar::from).to_vec());
    let commitment = crate::commit(&setup, &column).unwrap();
    let statement = fold_dcs_verifier::Statement::sum_of(&commitment, 9.into()).unwrap();
    let outcome = crate::prove(&setup, &statement, &[&column], &Default::default());
    assert!(matches!(
        outcome,
        Err(crate::ProveError::SelfCheckFailed(_))
    ));
}
