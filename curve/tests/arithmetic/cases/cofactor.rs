//! Points that are on a curve and outside its subgroup.

use bls12_381::{G1Affine, G1Projective, G2Affine, G2Projective, Scalar};
use group::Group;
use num_bigint::BigUint;

use super::{Answer, Query, Suite, compress};
use crate::operands::Operands;

/// The primes of G1's cofactor, with their exponents. No point's order has a square factor.
const G1_PRIMES: [(u32, u32); 5] = [(3, 1), (11, 2), (10_177, 2), (859_267, 2), (52_437_899, 2)];
/// Those of G2's, but for one of 448 bits.
const G2_PRIMES: [(u32, u32); 5] = [(13, 2), (23, 2), (2713, 1), (11_953, 1), (262_069, 1)];
const G2_COFACTOR: &[u8] = b"5d543a95414e7f1091d50792876a202cd91de4547085abaa68a205b2e5a7ddfa\
    628f1cb4d9e82ef21537e293a6691ae1616ec6e786f0c70cf1c38e31c7238e5";

fn times<G: Group>(point: G, factor: &BigUint) -> G {
    (0..factor.bits()).rfold(G::identity(), |multiple, bit| {
        multiple.double()
            + if factor.bit(bit) {
                point
            } else {
                G::identity()
            }
    })
}

/// A point of the curve, from a decoder that skips the subgroup test.
fn anywhere<G, const N: usize>(
    operands: &mut Operands,
    decode: impl Fn(&[u8; N]) -> Option<G>,
) -> G {
    loop {
        let mut bytes = std::array::from_fn(|_| operands.word() as u8);
        bytes[0] = bytes[0] & 0x3f | 0x80;
        if let Some(point) = decode(&bytes) {
            return point;
        }
    }
}

/// A point of the order `prime`, on a curve of r·`cofactor` points.
fn of_order<G: Group>(
    (prime, exponent): (u32, u32),
    cofactor: &BigUint,
    mut sample: impl FnMut() -> G,
) -> G {
    let order = BigUint::from_bytes_le(&(-Scalar::one()).to_bytes()) + 1u32;
    let others = order * cofactor / BigUint::from(prime).pow(exponent);
    loop {
        let point = times(sample(), &others);
        if !bool::from(point.is_identity()) {
            assert!(bool::from(times(point, &prime.into()).is_identity()));
            return point;
        }
    }
}

/// All 31 orders that divide the cofactor and occur, alone and added to a point of G1.
pub fn in_g1() -> Suite {
    let mut operands = Operands::new(3);
    let powers = G1_PRIMES.map(|(prime, exponent)| BigUint::from(prime).pow(exponent));
    let cofactor = powers.into_iter().product();
    let decode = |bytes: &_| G1Affine::from_compressed_unchecked(bytes).into_option();
    let mut cases = Vec::new();
    for subset in 1..1 << G1_PRIMES.len() {
        let (mut point, mut order) = (G1Projective::identity(), 1);
        for (_, &prime) in G1_PRIMES
            .iter()
            .enumerate()
            .filter(|(bit, _)| subset >> bit & 1 == 1)
        {
            point += of_order(prime, &cofactor, || {
                G1Projective::from(anywhere(&mut operands, decode))
            });
            order *= u64::from(prime.0);
        }
        let mixed = point + G1Affine::generator() * operands.scalar();
        for (point, suffix) in [(point, ""), (-point, ", negated"), (mixed, " times r")] {
            // The test shares its doublings with the multiplication, so the scalar must not matter.
            for scalar in [Scalar::zero(), order.into(), operands.scalar()] {
                let query = Query::new().plus(&compress(point), scalar);
                cases.push(query.expect(
                    Answer::Malformed,
                    format!("order {order}{suffix}, scalar {scalar}"),
                ));
            }
        }
    }
    Suite::whole("small orders in G1", cases)
}

/// Each small prime order, alone and added to a point of G2, and points of the twist at large.
pub fn in_g2() -> Suite {
    let mut operands = Operands::new(4);
    let cofactor = BigUint::parse_bytes(G2_COFACTOR, 16).expect("hexadecimal");
    let decode = |bytes: &_| G2Affine::from_compressed_unchecked(bytes).into_option();
    let mut sample = || G2Projective::from(anywhere(&mut operands, decode));
    let cases = G2_PRIMES.into_iter().flat_map(|prime| {
        let point = of_order(prime, &cofactor, &mut sample);
        let kinds = [
            (point, "alone"),
            (point + G2Affine::generator(), "times r"),
            (sample(), "or any"),
        ];
        kinds.map(|(point, suffix)| {
            let query = Query::of_g2(&G2Affine::from(point).to_compressed());
            query.expect(Answer::Malformed, format!("order {} {suffix}", prime.0))
        })
    });
    Suite::whole("small orders in G2", cases)
}
