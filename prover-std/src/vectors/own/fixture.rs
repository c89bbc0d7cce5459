//! The test setup that every generated case is made on.

use fold_dcs_verifier::{Commitment, Opening, Statement};

use crate::prove::polynomial::Polynomial;
use crate::prove::{Options, commit, prove, statement_bytes};
use crate::setup::Setup;
use crate::table::expression::parse_polynomial;
use crate::vectors::format::Case;
use crate::vectors::inputs::Inputs;
use crate::vectors::suite::rule;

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

    pub fn prove(
        &self,
        claim: &Statement<'_>,
        given: &[&Polynomial],
        options: &Options,
    ) -> Vec<u8> {
        prove(&self.setup, claim, given, options).expect("the claim is true")
    }

    pub fn case(
        &self,
        name: &str,
        broken: &str,
        note: &str,
        statement: &Statement<'_>,
        proof: &[u8],
    ) -> Case {
        let inputs = Inputs::proof(&self.setup.key(), &statement_bytes(statement), proof);
        Case {
            note: Some(note.into()),
            ..named(name, broken, inputs.0)
        }
    }
}

/// What a valid case has in place of the rule that it breaks.
pub const VALID: &str = "";

/// Gives a case its name, the rule that it breaks, and that rule's verdict.
pub fn named(name: &str, broken: &str, inputs: Case) -> Case {
    let rule = (broken != VALID).then(|| rule(broken).expect("the protocol has the rule"));
    Case {
        name: name.into(),
        verdict: rule.as_ref().map_or("accept", |rule| rule.verdict).into(),
        rule: rule.map(|rule| rule.name.into()),
        ..inputs
    }
}

pub fn polynomial(text: &str, variables: u8, degree: u8) -> Polynomial {
    let monomials = parse_polynomial(text).expect("the text is a polynomial");
    Polynomial::from_monomials(variables, degree, &monomials).expect("it has this shape")
}
