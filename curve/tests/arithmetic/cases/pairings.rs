//! Pairing equations under many keys, and the edges of both groups' encodings.

use bls12_381::{G1Affine, G2Affine, Scalar};
use fold_dcs_curve::field::element::MODULUS;
use num_bigint::BigUint;

use super::{Answer, Query, Suite, multiple, truth};
use crate::operands::Operands;

fn key(tau: Scalar) -> [u8; 96] {
    G2Affine::from(G2Affine::generator() * tau).to_compressed()
}

/// e(\[a\]₁, \[1\]₂) = e(\[b\]₁, \[τ\]₂) just if a = b·τ. With τ = ±1 the two loops draw the same
/// lines, and their product falls into a subfield before the final exponentiation.
pub fn equations() -> Suite {
    let mut operands = Operands::new(5);
    let (zero, one) = (Scalar::zero(), Scalar::one());
    let mut cases = Vec::new();
    for tau in [
        one,
        -one,
        one.double(),
        operands.scalar(),
        operands.scalar(),
    ] {
        for right in [zero, one, operands.scalar()] {
            for left in [right * tau, -right * tau, right * tau + one, zero] {
                let query = Query::new()
                    .plus(&multiple(left), one)
                    .against(&multiple(right), &key(tau));
                cases.push(query.expect(
                    truth(left == right * tau),
                    format!("{left} = {right}*{tau}"),
                ));
            }
        }
    }
    Suite::whole("pairing equations", cases)
}

/// Every setting of the flags, on coordinates at their edges and on valid ones raised by p.
pub fn encodings() -> Suite {
    let p = BigUint::from_slice(&MODULUS);
    let bytes = |integer: &BigUint| {
        let digits = integer.to_bytes_be();
        [vec![0; 48 - digits.len()], digits].concat()
    };
    // The first multiple whose leading coordinate leaves room for p beside the flags.
    let with_room = |encode: &dyn Fn(Scalar) -> Vec<u8>| {
        let mut points = (1..).map(|factor| encode(Scalar::from(factor)));
        let point = points
            .find(|point| point[0] & 0x1f < 5)
            .expect("the range has no end");
        let leading = BigUint::from_bytes_be(&point[..48]) % (BigUint::from(1u32) << 381);
        (leading, BigUint::from_bytes_be(&point[48..]))
    };
    let (x, _) = with_room(&|scalar| multiple(scalar).into());
    let (im, re) = with_room(&|scalar| key(scalar).into());
    let (zero, one) = (BigUint::ZERO, BigUint::from(1u32));
    let in_g1 = [&zero, &one, &(&p - 1u32), &p, &x, &(&x + &p)].map(bytes);
    let in_g2 = [
        [&zero, &zero],
        [&zero, &one],
        [&p, &zero],
        [&zero, &p],
        [&im, &re],
        [&(&im + &p), &re],
        [&im, &(&re + &p)],
    ]
    .map(|parts| parts.map(bytes).concat());

    let mut cases = Vec::new();
    for mut point in in_g1.into_iter().chain(in_g2) {
        for flags in 0..8 {
            point[0] = point[0] & 0x1f | flags << 5;
            let (query, expected) = match (point[..].try_into(), point[..].try_into()) {
                (Ok(g1), _) => (
                    Query::of_g1(&point),
                    G1Affine::from_compressed(g1)
                        .into_option()
                        .map(|_| Answer::True),
                ),
                (_, g2) => {
                    let decoded = G2Affine::from_compressed(g2.expect("96 bytes")).into_option();
                    let answer = |key: G2Affine| {
                        if key.is_identity().into() {
                            Answer::IdentityKey
                        } else {
                            Answer::True
                        }
                    };
                    (Query::of_g2(&point), decoded.map(answer))
                }
            };
            cases.push(query.expect(expected.unwrap_or(Answer::Malformed), hex::encode(&point)));
        }
    }
    Suite::whole("edges of the encodings", cases)
}
