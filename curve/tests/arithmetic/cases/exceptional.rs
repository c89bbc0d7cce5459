//! What a prover can force on the multi-scalar multiplication.

use bls12_381::Scalar;
use ff::Field;

use super::{Answer, Query, Suite, multiple};
use crate::operands::Operands;

const Z: u64 = 0xd201_0000_0001_0000;

/// The ends of the field, and scalars whose four digits in base |z| are where the split carries.
fn edges() -> Vec<Scalar> {
    let (z, one) = (Scalar::from(Z), Scalar::one());
    let half = Scalar::from(2).invert().unwrap();
    let mut edges = vec![half, half + one, z.square() - one, z.square() + one];
    edges.extend((0..9).map(Scalar::from));
    edges.extend(
        [32, 63, 64, 127, 128, 192, 254].map(|bits| Field::pow_vartime(&one.double(), [bits])),
    );
    let digits = [0, Z / 2, Z / 2 + 1];
    for choice in 1..digits.len().pow(4) {
        let digit = |place| Scalar::from(digits[choice / digits.len().pow(place) % digits.len()]);
        edges.push((0..4).rfold(Scalar::zero(), |scalar, place| scalar * z + digit(place)));
    }
    edges.iter().flat_map(|&edge| [edge, -edge]).collect()
}

/// Each edge times a point, and times the generator, which takes another path.
pub fn edge_scalars() -> Suite {
    let mut operands = Operands::new(1);
    let cases = edges().into_iter().flat_map(|edge| {
        let logarithm = operands.scalar();
        let of_point = Query::new().plus(&multiple(logarithm), edge);
        let of_generator = Query::new().plus(&multiple(edge), Scalar::one());
        [
            (of_point.less_generator(edge * logarithm)).expect(Answer::True, format!("{edge}*P")),
            (of_generator.less_generator(edge)).expect(Answer::True, format!("{edge}*G")),
        ]
    });
    Suite::whole("edge scalars", cases)
}

/// A point beside one that is equal, opposite, the identity or one of its own intermediate
/// multiples, with scalars that send both to the same buckets.
pub fn colliding_points() -> Suite {
    let mut operands = Operands::new(2);
    let (z, one) = (Scalar::from(Z), Scalar::one());
    let unit = z.square();
    let ratios = [
        Scalar::zero(),
        one,
        one.double(),
        z,
        unit,
        unit.square(),
        unit + one,
    ];
    let mut cases = Vec::new();
    for ratio in ratios.into_iter().flat_map(|ratio| [ratio, -ratio]).skip(1) {
        // The generator's own multiples can also meet those of its tables.
        for logarithm in [one, operands.scalar()] {
            for scalar in [one, unit + one, operands.scalar()] {
                let matching = scalar * ratio.invert().unwrap_or(one);
                for other in [scalar, matching, -matching] {
                    let sum = logarithm * (scalar + ratio * other);
                    let query = Query::new()
                        .plus(&multiple(logarithm), scalar)
                        .plus(&multiple(logarithm * ratio), other);
                    let name = format!("{scalar}*P + {other}*({ratio}*P), P = {logarithm}*G");
                    if other == scalar {
                        // The negated sum makes the last addition a doubling, not a cancellation.
                        let wrong = if sum == Scalar::zero() { one } else { -sum };
                        cases.push(
                            query
                                .clone()
                                .less_generator(wrong)
                                .expect(Answer::False, &name),
                        );
                    }
                    cases.push(query.less_generator(sum).expect(Answer::True, name));
                }
            }
        }
    }
    Suite::whole("equal, opposite and identity points", cases)
}
