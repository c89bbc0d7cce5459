//! A prover without polynomials. It passes the sum and consistency checks for any sum, by lying
//! about one value, so that only the opening is left to catch it.

use bls12_381::Scalar;
use fold_dcs_verifier::fold::{Fold, Round};
use fold_dcs_verifier::hazmat::{Univariate, sum_over};
use fold_dcs_verifier::{Opening, Statement};

use crate::prove::opening::batch::inverse;
use crate::prove::vector::evaluate;
use crate::prove::writer::ProofWriter;
use crate::setup::Setup;

pub struct Bluff<'a> {
    /// The proof up to its opening.
    pub proof: ProofWriter<'a>,
    pub point: Vec<Scalar>,
    /// The value claimed for the first polynomial. The others are claimed to be 1.
    pub lie: Scalar,
}

/// Every factor of `statement` is committed or external. Its first term is the first factor alone,
/// which no other term has.
pub fn bluff<'a>(
    setup: &'a Setup,
    statement: &Statement<'_>,
    opening: Opening,
    blocks: &[u8],
) -> Bluff<'a> {
    let mut proof = ProofWriter::for_statement(setup, statement);
    proof.send_header(opening, blocks);
    let filler = || vec![-Scalar::one(); usize::from(statement.degree()) + 1];
    let (mut point, mut challenges) = (Vec::new(), Vec::new());
    for &block in blocks {
        match block {
            1 => proof.send_scalars(&filler()),
            _ => send_any_point(&mut proof),
        }
        point.extend(proof.draw_point(block));
        challenges.push(proof.draw());
    }

    let size = Scalar::from(statement.domain().size());
    let fold_with_last_coordinate = |beta: Scalar| {
        let (mut fold, mut first) = (Fold::new(statement.sum(), size), 0);
        let mut weighted_tails = Scalar::zero();
        for (&block, &challenge) in blocks.iter().zip(&challenges) {
            let value = |at: Scalar| match block {
                1 => evaluate(&filler(), &at),
                _ => Scalar::one(),
            };
            let at_challenge_point = value(point[usize::from(first)]);
            first += block;
            weighted_tails += challenge * value(beta);
            fold.absorb(&Round {
                block: block.into(),
                remaining: (statement.variables() - first).into(),
                challenge,
                at_challenge_point,
                at_tail: value(beta),
            });
        }
        (fold.folded_sum(), weighted_tails)
    };

    let (folded_sum, _) = fold_with_last_coordinate(Scalar::zero());
    let mut last = filler();
    let encoded: Vec<_> = last.iter().map(Scalar::to_bytes).collect();
    last[0] += (folded_sum - sum_over::<Scalar>(statement.domain(), Univariate(&encoded)))
        * inverse(&size);
    proof.send_scalars(&last);
    let beta = proof.draw();

    let (_, weighted_tails) = fold_with_last_coordinate(beta);
    let other_terms = statement.terms().skip(1);
    let other_terms: Scalar = other_terms.map(|term| term.coefficient()).sum();
    let lie = evaluate(&last, &beta) - weighted_tails - other_terms;
    let committed_rounds = blocks.iter().filter(|&&block| block > 1).count();
    proof.send_scalars(&[lie]);
    let other_claims = statement.factors().count() - 1 + 2 * committed_rounds;
    proof.send_scalars(&vec![Scalar::one(); other_claims]);
    point.push(beta);
    Bluff { proof, point, lie }
}

/// A valid point that differs from every one before it.
pub fn send_any_point(proof: &mut ProofWriter<'_>) {
    let scalar = proof.clone().draw();
    proof.send_commitment(&[scalar]);
}
