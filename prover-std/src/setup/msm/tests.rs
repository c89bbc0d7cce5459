//! Every point here is a known multiple of the generator, so field arithmetic gives the answers.

use ff::Field;

use super::*;

fn for_blst(scalar: &Scalar) -> blstrs::Scalar {
    blstrs::Scalar::from_bytes_le(&scalar.to_bytes()).unwrap()
}

fn scattered(count: usize, seed: u64) -> Vec<Scalar> {
    let start = Scalar::from(seed).invert().unwrap();
    std::iter::successors(Some(start), |x| Some(x.square() + start))
        .take(count)
        .collect()
}

fn points(logarithms: &[Scalar]) -> Vec<G1Affine> {
    let mut points = vec![G1Affine::default(); logarithms.len()];
    let mut scalars = logarithms.iter().map(for_blst);
    GeneratorTable::new(points.len()).multiply(|| scalars.next().unwrap(), &mut points);
    points
}

fn times_generator(scalar: Scalar) -> bls12_381::G1Affine {
    (bls12_381::G1Affine::generator() * scalar).into()
}

#[track_caller]
fn check(logarithms: &[Scalar], points: &[G1Affine], scalars: &[Scalar]) {
    let expected = logarithms.iter().zip(scalars).map(|(a, b)| a * b).sum();
    // `multiply` would keep short sums from the buckets.
    let by_buckets = buckets::multiply(&points[..scalars.len()], scalars, &Observer::default());
    assert_eq!(to_reference(by_buckets), times_generator(expected));
    if scalars.len() <= FEWEST_TO_BATCH {
        assert_eq!(multiply(points, scalars), by_buckets);
    }
}

/// 0, ±1, ±1/2, and both neighbours of powers of two at the ends of limbs and windows.
fn edges() -> Vec<Scalar> {
    let powers = [0, 1, 7, 8, 16, 31, 32, 63, 64, 128, 191, 192, 253, 254]
        .map(|bit| Field::pow_vartime(&Scalar::from(2), [bit]));
    let near = powers
        .into_iter()
        .flat_map(|power| [power - Scalar::ONE, power, power + Scalar::ONE]);
    near.chain([Scalar::from(2).invert().unwrap()])
        .flat_map(|edge| [edge, -edge])
        .collect()
}

#[test]
fn multiples_of_the_generator_match_the_reference() {
    let scalars = [edges(), scattered(8, 3)].concat();
    for (scalar, point) in scalars.iter().zip(points(&scalars)) {
        assert_eq!(to_reference(point), times_generator(*scalar));
    }
}

#[test]
fn sums_of_every_length_and_size_of_scalar() {
    let logarithms = scattered(9000, 5);
    let points = points(&logarithms);
    for length in [0, 1, 2, 3, 31, 255, 256, 1024, 1025, 9000] {
        let full = scattered(length, 7);
        check(&logarithms, &points, &full);
        for bits in [1, 9, 32] {
            let small = full.iter().map(|scalar| {
                let low = u64::from_le_bytes(scalar.to_bytes()[..8].try_into().unwrap());
                let size = Scalar::from(low >> (64 - bits));
                if low % 2 == 0 { size } else { -size }
            });
            check(&logarithms, &points, &small.collect::<Vec<_>>());
        }
        check(&logarithms, &points, &vec![-Scalar::from(77); length]);
    }
    for edge in edges() {
        check(&logarithms, &points, &[edge, Scalar::ONE, edge]);
    }
}

#[test]
fn equal_opposite_and_identity_points() {
    let kinds = [1, -1, 0, 1, 2].map(fold_dcs_verifier::integer);
    let logarithms: Vec<_> = kinds.into_iter().cycle().take(300).collect();
    let points = points(&logarithms);
    for scalars in [
        scattered(300, 9),
        vec![Scalar::ONE; 300],
        vec![Scalar::ONE; 2],
        scattered(3, 9),
        scattered(40, 9),
        edges(),
    ] {
        check(&logarithms, &points, &scalars);
    }
}

#[test]
fn scaling_multiplies_each_point() {
    let (logarithms, secret) = (scattered(3, 11), scattered(1, 13)[0]);
    let points: Vec<_> = points(&logarithms).iter().map(G1Projective::from).collect();
    let scaled = scale_each(&points, &for_blst(&secret));
    let expected = logarithms.iter().map(|log| times_generator(log * secret));
    assert!(scaled.into_iter().map(to_reference).eq(expected));
}
