//! EIP-2537's cases as queries. Its points are uncompressed, so a case does not apply if its fault
//! is lost in compression: a wrong length, more than 381 bits, or a y that is not on the curve.

use bls12_381::{G1Affine, G2Affine, Scalar};
use fold_dcs_curve::field::Fp;
use serde_json::Value;

use super::json::{bytes, text};
use super::{Answer, Case, IDENTITY, Query, UPPER_HALF, truth};

/// A point of either group. One whose x is not below p keeps that x, for the back end to refuse.
fn compress(padded: &[u8]) -> Option<Vec<u8>> {
    let mut elements = Vec::new();
    for element in padded.chunks(64) {
        let element = element.strip_prefix(&[0; 16])?;
        elements.push((element[0] < UPPER_HALF).then_some(element)?);
    }
    if let [x0, x1, y0, y1] = elements[..] {
        elements = vec![x1, x0, y1, y0];
    }
    let whole = elements.concat();
    let mut x = whole[..whole.len() / 2].to_vec();
    let is_identity = whole.iter().all(|&byte| byte == 0);
    if is_identity
        || x.as_chunks()
            .0
            .iter()
            .any(|part| Fp::decode(part, u32::MAX).is_none())
    {
        x[0] |= if is_identity { 0xc0 } else { 0x80 };
        return Some(x);
    }
    if let Ok(g1) = whole[..].try_into() {
        let point = G1Affine::from_uncompressed_unchecked(g1).into_option()?;
        bool::from(point.is_on_curve()).then(|| point.to_compressed().into())
    } else {
        let point =
            G2Affine::from_uncompressed_unchecked(whole[..].try_into().ok()?).into_option()?;
        bool::from(point.is_on_curve()).then(|| point.to_compressed().into())
    }
}

/// The input's entries, each split after its point of G1.
fn entries(case: &Value, length: usize) -> Option<Vec<(Vec<u8>, Vec<u8>)>> {
    let input = bytes(&case["Input"]);
    if input.is_empty() || !input.len().is_multiple_of(length) {
        return None;
    }
    let split = |entry: &[u8]| Some((compress(&entry[..128])?, entry[128..].to_vec()));
    input.chunks(length).map(split).collect()
}

/// The sum, less the expected point, is the identity. The scalars are reduced, as the EIP says.
pub fn sum(case: &Value) -> Option<Case> {
    let mut query = Query::new();
    for (point, mut scalar) in entries(case, 128 + 32)? {
        scalar.reverse();
        scalar.resize(64, 0);
        query = query.plus(&point, Scalar::from_bytes_wide(&scalar.try_into().ok()?));
    }
    let name = text(&case["Name"]);
    Some(match case.get("Expected") {
        Some(total) => query
            .plus(&compress(&bytes(total))?, -Scalar::one())
            .expect(Answer::True, name),
        None => query.expect(Answer::Malformed, name),
    })
}

/// One pair supplies the key. It applies if the G2 point of every other pair is 0 or ±\[1\]₂.
pub fn pairing(case: &Value) -> Option<Case> {
    let generator = G2Affine::generator();
    let known = [
        (G2Affine::identity(), Scalar::zero()),
        (generator, Scalar::one()),
        (-generator, -Scalar::one()),
    ];
    let mut pairs = Vec::new();
    for (g1, g2) in entries(case, 128 + 256)? {
        let g2 = compress(&g2)?;
        let found = known
            .iter()
            .find(|(point, _)| point.to_compressed()[..] == g2);
        pairs.push((g1, g2, found.map(|(_, logarithm)| *logarithm)));
    }
    // Last comes a pair whose logarithm is unknown, or else one that can be a key.
    pairs.sort_by_key(|(_, _, logarithm)| {
        logarithm.map_or(2, |known| u8::from(known != Scalar::zero()))
    });
    let mut query = Query::new().against(&IDENTITY, &generator.to_compressed());
    if let Some((mut witness, tau, _)) = pairs.pop_if(|pair| pair.2 != Some(Scalar::zero())) {
        if witness != IDENTITY {
            witness[0] ^= UPPER_HALF;
        }
        query = query.against(&witness, &tau);
    }
    for (point, _, logarithm) in pairs {
        query = query.plus(&point, logarithm?);
    }
    let expected = case
        .get("Expected")
        .map(|word| truth(text(word).ends_with('1')));
    Some(query.expect(expected.unwrap_or(Answer::Malformed), text(&case["Name"])))
}
