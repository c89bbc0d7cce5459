//! Honest proofs, small enough to follow on paper.

use fold_dcs_verifier::{Factor, Opening, Statement, Term, integer};

use super::fixture::{Fixture, OPENINGS, SEED, VALID, polynomial};
use crate::prove::Options;
use crate::prove::blocks::halving;
use crate::vectors::case::opening_name;
use crate::vectors::format::{Case, Recipe, SetupName};
use crate::vectors::trace::Trace;

struct Example {
    name: &'static str,
    note: &'static str,
    variables: u8,
    /// Each committed polynomial and its degree.
    committed: &'static [(&'static str, u8)],
    /// The factors that follow those.
    public: &'static [Factor],
    terms: &'static [(i128, &'static [u8])],
    sum: i128,
}

const ALONE: Example = Example {
    name: "",
    note: "",
    variables: 2,
    committed: &[],
    public: &[],
    terms: &[(1, &[0])],
    sum: 0,
};

const SINGLE: [Example; 6] = [
    Example {
        name: "one-row",
        note: "the column (7)",
        variables: 1,
        committed: &[("7 - 7*x1", 1)],
        sum: 7,
        ..ALONE
    },
    Example {
        name: "zero-column",
        note: "the column (0, 0, 0, 0)",
        committed: &[("0", 1)],
        ..ALONE
    },
    Example {
        name: "constant-column",
        note: "the column (5, 5, 5, 5)",
        committed: &[("5", 1)],
        sum: 20,
        ..ALONE
    },
    Example {
        name: "counting",
        note: "the column (0, 1, 2, 3)",
        committed: &[("x1 + 2*x2", 1)],
        sum: 6,
        ..ALONE
    },
    Example {
        name: "negative-sum",
        note: "the column (0, -1, ..., -15), with a committed round",
        variables: 4,
        committed: &[("- x1 - 2*x2 - 4*x3 - 8*x4", 1)],
        sum: -120,
        ..ALONE
    },
    Example {
        name: "quadratic",
        note: "3*4 - 8 + 7*16 = 116",
        variables: 4,
        committed: &[("3*x1^2*x2 - x3 + 7", 2)],
        sum: 116,
        ..ALONE
    },
];

const PRODUCTS: [Example; 3] = [
    Example {
        name: "inner-product",
        note: "the columns (1, 2) and (3, 4) give 11, where the product of their sums is 21",
        variables: 1,
        committed: &[("1 + x1", 1), ("3 + x1", 1)],
        public: &[],
        terms: &[(1, &[0, 1])],
        sum: 11,
    },
    Example {
        name: "row-range",
        note: "rows 3 to 9 of the column (0, 1, ..., 15)",
        variables: 4,
        committed: &[("x1 + 2*x2 + 4*x3 + 8*x4", 1)],
        public: &[Factor::Rows { first: 3, end: 10 }],
        terms: &[(1, &[0, 1])],
        sum: 42,
    },
    Example {
        name: "every-row",
        note: "each row of (0, 1, 4, 9) is the square of that of (0, 1, 2, 3)",
        variables: 2,
        committed: &[("x1 + 2*x2", 1), ("x1 + 4*x2 + 4*x1*x2", 1)],
        public: &[Factor::RandomWeights],
        terms: &[(1, &[0, 0, 2]), (-1, &[1, 2])],
        sum: 0,
    },
];

pub fn cases(fixture: &Fixture) -> Vec<Case> {
    let mut cases = Vec::new();
    for example in &SINGLE {
        cases.extend(OPENINGS.map(|opening| case(fixture, example, opening)));
    }
    cases.extend(PRODUCTS.map(|example| case(fixture, &example, Opening::Compact)));
    cases
}

fn case(fixture: &Fixture, example: &Example, opening: Opening) -> Case {
    let variables = example.variables;
    let (mut texts, mut polynomials, mut factors) = (Vec::new(), Vec::new(), Vec::new());
    for &(text, degree) in example.committed {
        let polynomial = polynomial(text, variables, degree);
        factors.push(Factor::Committed(fixture.commit(&polynomial)));
        polynomials.push(polynomial);
        texts.push(text.into());
    }
    factors.extend(example.public);
    let term = |&(coefficient, factors)| Term::new(integer(coefficient), factors);
    let terms = Vec::from_iter(example.terms.iter().map(term));
    let statement = Statement::new(variables, &factors, &terms, integer(example.sum))
        .expect("it is well formed");
    let blocks = halving(variables);
    let options = Options::default().opening(opening).blocks(blocks.clone());
    let proof = fixture.prove(&statement, &Vec::from_iter(&polynomials), &options);
    let name = format!("worked-{}-{}", example.name, opening_name(opening));
    let case = fixture.case(&name, VALID, example.note, &statement, &proof);
    Case {
        trace: Some(Trace::of(&case).to_json()),
        prover: Some(Recipe {
            setup: SetupName::Seed(SEED.into()),
            polynomials: texts,
            opening: opening_name(opening).into(),
            blocks,
        }),
        ..case
    }
}
