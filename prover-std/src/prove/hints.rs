//! Hints, which spare a device its final exponentiation and its square roots.
//!
//! They come from watching the real verifier, so that its equation is not written twice.

use std::cell::{Cell, RefCell};

use fold_dcs_verifier::hazmat::{Event, HINTS_MAGIC, Traced, without_hints, witness};
use fold_dcs_verifier::{Error, Factor, G1Affine, PreparedKey, Proof, Statement};

/// The hinted form of anyone's proof of `statement`. It takes no setup but the `key`.
///
/// # Errors
///
/// The verifier's, if it does not accept the proof.
pub fn add_hints(key: &[u8], statement: &Statement<'_>, proof: &[u8]) -> Result<Vec<u8>, Error> {
    let commitments = statement.factors().filter_map(|factor| match factor {
        Factor::Committed(commitment) => Some(*commitment.bytes()),
        _ => None,
    });
    with_hints(
        &PreparedKey::from_bytes(key)?,
        &Vec::from_iter(commitments),
        without_hints(proof)?,
        |key, proof| statement.reduce_proof(key, Proof::either(proof)?).map(drop),
    )
}

/// Wraps a `plain` proof or receipt. `pinned` are the points of its statement or state, and
/// `verify` checks either form.
pub fn with_hints(
    key: &PreparedKey,
    pinned: &[[u8; 48]],
    plain: &[u8],
    verify: impl Fn(&Traced<'_, PreparedKey>, &[u8]) -> Result<(), Error>,
) -> Result<Vec<u8>, Error> {
    let (points, equation) = (RefCell::new(pinned.to_vec()), Cell::new(None));
    let observer = &|event| match event {
        Event::Point(point) => points.borrow_mut().push(point),
        Event::Equation(sides) => equation.set(Some(sides)),
        _ => {}
    };
    let traced = &Traced { key, observer };
    verify(traced, plain)?;

    let points = points.take();
    let witness = (equation.get()).map_or([[0; 48]; 6], |sides| witness(key, &sides));
    let mut hinted = HINTS_MAGIC.to_vec();
    // The protocol's limits keep the points below a hundred.
    hinted.push(points.len() as u8);
    hinted.extend(witness.as_flattened());
    hinted.extend(points.iter().flat_map(ordinate));
    hinted.extend(plain);
    verify(traced, &hinted).map(|()| hinted)
}

/// The y of a point that the verifier has accepted, or 0 for the identity.
fn ordinate(point: &[u8; 48]) -> Vec<u8> {
    let point = G1Affine::from_compressed_unchecked(point).unwrap_or(G1Affine::default());
    point.to_uncompressed()[48..].into()
}
