//! The commitment scheme on its own: commit, open, evaluate, and batched evaluation.

use fastrand::Rng;
use fold_dcs_prover::{Monomial, Polynomial, ProveError, Scalar, commit, opens, prove_evaluations};
use fold_dcs_verifier::{Commitment, Evaluations, Opening, PreparedKey, ReferenceKey};

use crate::model::Model;
use crate::{SETUP, random_scalar};

fn random_polynomial(random: &mut Rng, variables: u8, degree: u8) -> (Polynomial, Model) {
    let monomial = |_| Monomial {
        coefficient: random_scalar(random),
        powers: (0..variables)
            .map(|variable| (variable, random.u8(1..=degree)))
            .collect(),
    };
    let monomials: Vec<_> = (0..4).map(monomial).collect();
    let polynomial = Polynomial::from_monomials(variables, degree, &monomials).unwrap();
    (polynomial, Model::Monomials(monomials))
}

fn accepts(point: &[Scalar], values: &[(Commitment, Scalar)], proof: &[u8]) -> bool {
    let claim = Evaluations::new(point, values).unwrap();
    let reference = claim.verify(&ReferenceKey::from_bytes(&SETUP.key()).unwrap(), proof);
    let tuned = claim.verify(&PreparedKey::from_bytes(&SETUP.key()).unwrap(), proof);
    assert_eq!(tuned, reference);
    reference.is_ok()
}

#[test]
fn a_commitment_opens_only_to_its_own_polynomial_and_shape() {
    let column =
        |rows: &[u64]| Polynomial::from_table(rows.iter().map(|&row| row.into()).collect());
    let commitment = commit(&SETUP, &column(&[1, 2])).unwrap();
    let opens = |rows| opens(&SETUP, &column(rows), &commitment);
    assert_eq!(opens(&[1, 2]), Ok(true));
    assert_eq!(opens(&[2, 1]), Ok(false));
    assert_eq!(opens(&[1, 2, 0, 0]), Ok(false));
}

#[test]
fn true_values_prove_alone_or_batched_and_false_ones_do_not() {
    for seed in 0..16 {
        let random = &mut Rng::with_seed(seed);
        let opening = [Opening::Compact, Opening::Zeromorph][seed as usize % 2];
        let (variables, count) = (random.u8(1..=4), 1 + seed / 2 % 4);
        // Only the compact opening mixes widths.
        let least_degree = if opening == Opening::Compact { 1 } else { 2 };
        let point: Vec<_> = (0..variables).map(|_| random_scalar(random)).collect();
        let (polynomials, mut values): (Vec<_>, Vec<_>) = (0..count)
            .map(|_| {
                let degree = random.u8(least_degree..=3);
                let (polynomial, model) = random_polynomial(random, variables, degree);
                let value = (commit(&SETUP, &polynomial).unwrap(), model.at(&point, &[]));
                (polynomial, value)
            })
            .unzip();
        let prove = |values: &[_]| {
            let claim = Evaluations::new(&point, values).unwrap();
            prove_evaluations(&SETUP, &claim, &Vec::from_iter(&polynomials), opening)
        };

        let proof = prove(&values).unwrap();
        assert!(accepts(&point, &values, &proof), "seed {seed}");
        let elsewhere: Vec<_> = point.iter().map(Scalar::double).collect();
        assert!(!accepts(&elsewhere, &values, &proof), "seed {seed}");
        values[random.usize(..polynomials.len())].1 += Scalar::one();
        assert!(!accepts(&point, &values, &proof), "seed {seed}");
        assert_eq!(prove(&values), Err(ProveError::FalseClaim), "seed {seed}");
    }
}
