//! Making a bounded setup, and certificates from it.

use std::fmt;
use std::io::{Read, Seek};
use std::path::Path;

use bls12_381::Scalar;
use blstrs::{G1Projective, G2Affine};
use fold_dcs_verifier::hazmat::DEGREE_KEY_MAGIC;
use fold_dcs_verifier::{Commitment, DegreeKey, Error, Part, ReferenceKey};
use group::CurveAffine;

use super::bounds::Bounds;
use super::format::Contents;
use crate::files;
use crate::prove::error::ProveError;
use crate::prove::polynomial::{Polynomial, check_shape};
use crate::prove::require_powers;
use crate::prove::vector::{butterflies, values_to_coefficients};
use crate::setup::msm;
use crate::setup::{Fault, Setup, SetupError, SetupSource, read_file, with_secret};

/// What certifies that a committed polynomial has at most one degree in each variable, d, and
/// another in all, D. It goes beside the [`Setup`] that it was made from.
///
/// ```
/// use fold_dcs_prover::{BoundedSetup, Polynomial, Scalar, Setup, commit};
/// use fold_dcs_verifier::{DegreeKey, ReferenceKey};
///
/// let setup = Setup::ethereum();
/// let linear = BoundedSetup::new(&setup, 2, 1, 1)?;
/// let column = |rows: [u64; 4]| Polynomial::from_table(rows.map(Scalar::from).to_vec());
///
/// let within = column([0, 1, 2, 3]); // x1 + 2·x2
/// let commitment = commit(&setup, &within)?;
/// let certificate = linear.certify(&within, &commitment)?;
/// DegreeKey::<ReferenceKey>::from_bytes(&linear.degree_key())?.check(&commitment, &certificate)?;
///
/// let beyond = column([0, 0, 0, 1]);
/// let refusal = linear.certify(&beyond, &commit(&setup, &beyond)?).unwrap_err();
/// assert_eq!(refusal.to_string(), "the monomial x1*x2 is beyond total degree 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct BoundedSetup(Contents);

impl BoundedSetup {
    /// Adds to `setup` a new secret, ξ, which the operating system draws and which is wiped
    /// afterwards. Verifiers of certificates must trust the machine that runs this.
    ///
    /// # Errors
    ///
    /// If no polynomial has that shape, or `setup` is too small for it.
    pub fn new(
        setup: &Setup,
        variables: u8,
        degree: u8,
        total_degree: u16,
    ) -> Result<Self, SetupError> {
        with_secret(|xi| Self::with_xi(setup, variables, degree, total_degree, xi))?
            .map_err(unsuitable)
    }

    /// As [`new`](Self::new), loading only the powers that it needs.
    pub fn from_source(
        setup: &SetupSource,
        variables: u8,
        degree: u8,
        total_degree: u16,
    ) -> Result<Self, SetupError> {
        let log_size = check_shape(variables.into(), degree)
            .and_then(|needed| require_powers(setup.log_size(), needed).map(|()| needed));
        let setup = setup.load(log_size.map_err(unsuitable)?)?;
        Self::new(&setup, variables, degree, total_degree)
    }

    pub(crate) fn with_xi(
        setup: &Setup,
        variables: u8,
        degree: u8,
        total_degree: u16,
        xi: &blstrs::Scalar,
    ) -> Result<Self, ProveError> {
        let log_size = check_shape(variables.into(), degree)?;
        require_powers(setup.log_size(), log_size)?;
        let bounds = Bounds {
            variables,
            degree,
            total_degree,
        };

        // A monomial's table is 1 wherever the position has all of the monomial's bits.
        let powers = setup.powers()[..1 << log_size].iter();
        let mut commitments: Vec<_> = powers.map(G1Projective::from).collect();
        butterflies(&mut commitments, |clear, set| *clear += *set);
        let mut positions = 0..;
        commitments.retain(|_| positions.next().is_some_and(|at| bounds.allow(at)));

        let mut degree_key = [0; 104];
        let xi_g2 = G2Affine::from(G2Affine::generator() * xi).to_compressed();
        let fields = [
            DEGREE_KEY_MAGIC,
            &[variables, degree][..],
            &total_degree.to_le_bytes(),
            &xi_g2,
        ];
        degree_key.copy_from_slice(&fields.concat());
        Ok(Self(Contents {
            bounds,
            setup_key: setup.key(),
            degree_key,
            points: msm::scale_each(&commitments, xi),
        }))
    }

    /// The 48 bytes that show `commitment`, which is to `polynomial`, to be within the bounds.
    ///
    /// # Errors
    ///
    /// [`ProveError::MonomialOutOfBounds`] names a monomial beyond either bound. It also fails if
    /// the polynomial has another shape, or the commitment is from another polynomial or setup.
    pub fn certify(
        &self,
        polynomial: &Polynomial,
        commitment: &Commitment,
    ) -> Result<[u8; 48], ProveError> {
        let bounds = self.0.bounds;
        polynomial.require_shape(0, (bounds.variables, bounds.degree))?;
        let mut coefficients = polynomial.table().values.to_vec();
        values_to_coefficients(&mut coefficients);
        let mut allowed = Vec::with_capacity(self.0.points.len());
        for (position, coefficient) in coefficients.into_iter().enumerate() {
            if bounds.allow(position) {
                allowed.push(coefficient);
            } else if coefficient != Scalar::zero() {
                return Err(bounds.refusal(position));
            }
        }
        let certificate = msm::multiply(&self.0.points, &allowed).to_compressed();
        DegreeKey::<ReferenceKey>::from_bytes(&self.0.degree_key)
            .and_then(|key| key.check(commitment, &certificate))
            .map_err(|error| match error {
                Error::False(_)
                | Error::Malformed {
                    part: Part::Commitment,
                    ..
                } => ProveError::CommitmentMismatch(error),
                _ => ProveError::SelfCheckFailed(error),
            })?;
        Ok(certificate)
    }

    /// The verifier's part, which [`DegreeKey::from_bytes`] reads.
    #[must_use]
    pub const fn degree_key(&self) -> [u8; 104] {
        self.0.degree_key
    }

    /// The [key](Setup::key) of the setup that this was made from.
    #[must_use]
    pub const fn setup_key(&self) -> [u8; 100] {
        self.0.setup_key
    }

    /// The number of variables: μ.
    #[must_use]
    pub const fn variables(&self) -> u8 {
        self.0.bounds.variables
    }

    /// The bound on the degree in each variable: d.
    #[must_use]
    pub const fn degree(&self) -> u8 {
        self.0.bounds.degree
    }

    /// The bound on the total degree: D.
    #[must_use]
    pub const fn total_degree(&self) -> u16 {
        self.0.bounds.total_degree
    }

    /// Reads a file that [`save`](Self::save) wrote.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or is truncated or altered.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SetupError> {
        read_file(path.as_ref(), Self::load_from)
    }

    /// As [`load`](Self::load), for a file that is open already. Errors call it `name`.
    pub fn from_file(file: std::fs::File, name: impl AsRef<Path>) -> Result<Self, SetupError> {
        Self::load_from(file).map_err(|fault| fault.in_file(name.as_ref()))
    }

    pub(crate) fn load_from(input: impl Read + Seek) -> Result<Self, Fault> {
        Contents::read(input).map(Self)
    }

    /// Whether a file that starts with these bytes is meant as a bounded setup.
    pub fn recognises(start: &[u8]) -> bool {
        start.starts_with(super::format::MAGIC)
    }

    /// Writes the file.
    ///
    /// # Errors
    ///
    /// If writing fails. An older file at `path` then stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), SetupError> {
        let path = path.as_ref();
        files::write_atomically(path, |out| self.0.write(out))
            .map_err(|error| Fault::Io(error).in_file(path))
    }
}

fn unsuitable(error: ProveError) -> SetupError {
    Fault::Invalid(error.to_string()).without_file()
}

impl fmt::Debug for BoundedSetup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_tuple("BoundedSetup")
            .field(&self.0.bounds)
            .finish_non_exhaustive()
    }
}
