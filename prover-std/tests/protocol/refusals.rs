//! What the prover cannot prove gets an error that says why.

use fold_dcs_prover::ProveError::*;
use fold_dcs_prover::{
    Monomial, Options, Polynomial, ProveError, Scalar, Setup, commit, prove, setup_log_size,
};
use fold_dcs_verifier::{Commitment, Domain, Factor, Opening, Statement, Term, integer};

use crate::SETUP;

fn column(rows: impl IntoIterator<Item = u64>) -> Polynomial {
    Polynomial::from_table(rows.into_iter().map(Scalar::from).collect())
}

/// That the rows 0 to 15 add up to 120.
fn statement() -> Statement<'static> {
    Statement::sum_of(&commit(&SETUP, &column(0..16)).unwrap(), integer(120)).unwrap()
}

fn refusal(statement: &Statement, polynomials: &[&Polynomial], options: Options) -> ProveError {
    prove(&SETUP, statement, polynomials, &options).unwrap_err()
}

#[test]
fn a_small_setup_names_the_command_for_a_larger_one() {
    let small = Setup::insecure_from_seed("small", 3).unwrap();
    let error = commit(&small, &column(0..16)).unwrap_err();
    assert!(error.to_string().contains("fold-dcs setup --log-size 4"));
    let proof = prove(&small, &statement(), &[&column(0..16)], &Options::default());
    assert_eq!(proof, Err(error));
    assert_eq!(setup_log_size(&statement(), &Options::default()), Ok(4));
}

#[test]
fn polynomials_must_match_the_statement() {
    let refusal = |polynomials: &[_]| refusal(&statement(), polynomials, Options::default());
    let (shorter, reversed) = (column(0..8), column((0..16).rev()));
    let (expected, given) = (1, 0);
    assert_eq!(refusal(&[]), PolynomialCount { expected, given });
    let (index, expected, given) = (0, (4, 1), (3, 1));
    let misshapen = WrongShape {
        index,
        expected,
        given,
    };
    assert_eq!(refusal(&[&shorter]), misshapen);
    assert!(matches!(refusal(&[&reversed]), CommitmentMismatch(_)));
}

#[test]
fn blocks_must_fit_the_variables() {
    let (variables, many) = (4, &[255; 300][..]);
    for blocks in [many, &[], &[2], &[3], &[1, 2], &[2, 0, 1], &[2, 1, 1]].map(Vec::from) {
        let options = Options::default().blocks(blocks.clone());
        let error = refusal(&statement(), &[&column(0..16)], options);
        assert_eq!(error, InvalidBlocks { blocks, variables });
    }
}

#[test]
fn zeromorph_is_refused_for_a_product_of_columns() {
    let factors: Vec<_> = statement().factors().collect();
    let terms = [Term::new(integer(1), &[0, 0])];
    let squares = Statement::new(4, &factors, &terms, integer(1240)).unwrap();
    let options = Options::default().opening(Opening::Zeromorph);
    let error = refusal(&squares, &[&column(0..16)], options);
    assert_eq!(error, OpeningDoesNotFit);
}

#[test]
fn a_proof_that_would_never_finish_is_refused() {
    let factors = [Factor::Committed(Commitment::new([0; 48], 30, 1))];
    let terms = [Term::new(integer(1), &[0; 8])];
    let statement = Statement::new(30, &factors, &terms, integer(0))
        .and_then(|statement| statement.over(Domain::coset(1 << 20, integer(1))))
        .unwrap();
    let error = refusal(&statement, &[], Options::default());
    assert!(matches!(error, TooCostly { .. }), "{error}");
}

#[test]
fn a_polynomial_keeps_to_its_shape() {
    let error = |variables, degree, powers: &[(u8, u8)]| {
        let monomial = Monomial {
            coefficient: integer(1),
            powers: powers.to_vec(),
        };
        let made = Polynomial::from_monomials(variables, degree, &[monomial]);
        made.unwrap_err().to_string()
    };
    let too_high = "the monomial x1^3*x2 is beyond degree 2 in each variable";
    assert_eq!(error(2, 2, &[(0, 2), (1, 1), (0, 1)]), too_high);
    let too_far = "the monomial x3 is beyond the last variable, x2";
    assert_eq!(error(2, 1, &[(2, 1)]), too_far);
    for (variables, degree) in [(0, 1), (1, 0), (33, 1), (17, 2)] {
        assert!(error(variables, degree, &[]).starts_with("a polynomial cannot have"));
    }
    assert_eq!(column(0..4).evaluate(&[integer(1)]), None);
}
