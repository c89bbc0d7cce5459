//! The test setup that every generated case is made on.

use fold_dcs_verifier::{Commitment, Opening, Statement};

use crate::prove::polynomial::Polynomial;
use crate::prove::{commit, statement_bytes};
use crate::setup::Setup;
use crate::table::expression::parse_polynomial;
use crate::vectors::format::Case;

pub const SEED: &str = "fold-dcs vectors";
pub const OPENINGS: [Opening; 2] = [Opening::Zeromorph, Opening::Compact];

pub struct Fixture {
    pub setup: Setup,
}

impl Fixture {
    pub fn new() -> Self {
        Self {
            setup: Setup::insecure_from_seed(SEED, 8).expect("the setup is small"),
        }
    }

    pub fn commit(&self, polynomial: &Polynomial) -> Commitment {
        commit(&self.setup, polynomial).expect("the setup is large enough")
    }

    pub fn case(
        &self,
        name: &str,
        verdict: &str,
        note: &str,
        statement: &Statement<'_>,
        proof: &[u8],
    ) -> Case {
        Case {
            note: Some(note.into()),
            ..Case::new(
                name,
                verdict,
                &self.setup.key(),
                &statement_bytes(statement),
                proof,
            )
        }
    }
}

pub fn polynomial(text: &str, variables: u8, degree: u8) -> Polynomial {
    let monomials = parse_polynomial(text).expect("the text is a polynomial");
    Polynomial::from_monomials(variables, degree, &monomials).expect("it has this shape")
}
