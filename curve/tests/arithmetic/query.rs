//! One question that covers all of a back end: decoding, the sum of multiples and the pairing.
//!
//! A query is a list of fields: a key, a witness W, a scalar g, and then each point Pᵢ and its
//! scalar sᵢ. With L = Σ sᵢ·Pᵢ − g·\[1\]₁, it asks whether e(L, \[1\]₂) = e(W, \[τ\]₂). If the key
//! is empty, it asks whether L is the identity, which is cheaper.

use core::task::Poll;

use bls12_381::G1Affine;
use ff::Field;
use fold_dcs_curve::g1;
use fold_dcs_verifier::hazmat::{Backend, Equation, PointSum, WireScalar};
use fold_dcs_verifier::{Error, Fault, Part};

/// What a back end says to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The equation holds.
    True,
    /// It does not.
    False,
    /// A point or a scalar is refused.
    Malformed,
    /// The key is the identity: a valid point of G2, but no valid key.
    IdentityKey,
}

/// What a query needs of a back end's points, and the verifier does not.
pub trait Identity {
    /// Whether this is the identity.
    fn is_identity(&self) -> bool;
}

impl Identity for G1Affine {
    fn is_identity(&self) -> bool {
        Self::is_identity(self).into()
    }
}

impl Identity for g1::Point {
    fn is_identity(&self) -> bool {
        Self::is_identity(self)
    }
}

/// Answers a query, in which each field follows a byte that gives its length.
#[must_use]
pub fn answer<B: Backend<Point: Identity>>(query: &[u8]) -> Answer {
    match holds::<B>(query) {
        Ok(true) => Answer::True,
        Ok(false) => Answer::False,
        Err(Error::Malformed {
            fault: Fault::Identity,
            ..
        }) => Answer::IdentityKey,
        Err(_) => Answer::Malformed,
    }
}

fn holds<B: Backend<Point: Identity>>(mut query: &[u8]) -> Result<bool, Error> {
    let query = &mut query;
    let key = field(query);
    let key = (!key.is_empty()).then(|| B::decode(key)).transpose()?;
    let (mut sum, mut left, mut witness) = (B::Sum::empty(), B::identity(), B::identity());
    let mut add = |point, scalar, decoded: &mut _| {
        let is_valid =
            sum.begin(exactly(point)?, None, &scalar, decoded) && finish(|| sum.step(decoded));
        is_valid.then_some(()).ok_or(REFUSED)
    };
    add(field(query), B::Scalar::ZERO, &mut witness)?;
    let generator_scalar: B::Scalar = scalar(field(query))?;
    while !query.is_empty() {
        add(field(query), scalar(field(query))?, &mut left)?;
    }
    B::Sum::multiply_generator(&-generator_scalar, &mut left);
    sum.add_to(&mut left);
    Ok(key.map_or(left.is_identity(), |key| {
        let (pairing, check) = (&mut B::start_pairing(), None);
        let equation = &Equation {
            left,
            witness,
            check,
        };
        finish(|| key.pair(pairing, equation))
    }))
}

fn finish<T>(mut step: impl FnMut() -> Poll<T>) -> T {
    loop {
        if let Poll::Ready(result) = step() {
            return result;
        }
    }
}

const REFUSED: Error = Error::Malformed {
    part: Part::OpeningMessage,
    fault: Fault::InvalidPoint,
};

fn field<'a>(query: &mut &'a [u8]) -> &'a [u8] {
    let length = *query.split_off_first().expect("a field has a length");
    query
        .split_off(..usize::from(length))
        .expect("and its bytes")
}

fn exactly<const N: usize>(field: &[u8]) -> Result<&[u8; N], Error> {
    field.try_into().or(Err(REFUSED))
}

fn scalar<F: WireScalar>(field: &[u8]) -> Result<F, Error> {
    F::decode(exactly(field)?).ok_or(REFUSED)
}
