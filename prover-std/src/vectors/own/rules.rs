//! Cases for the rules of receipts and many totals that the fixed files leave out.

use fold_dcs_verifier::{Factor, Statement, Term, integer};

use super::fixture::named;
use crate::prove::statement_bytes;
use crate::vectors::file::Vectors;
use crate::vectors::format::{Case, Hex};

pub fn cases() -> Vec<Case> {
    let fixed = Vec::from_iter(Vectors::built_in().into_iter().flat_map(|(_, file)| file.0));
    let find = |name| {
        fixed
            .iter()
            .find(|case| case.name == name)
            .expect("it is fixed")
    };
    // A receipt for one row depends on no challenge, so a verifier that skips the rule accepts.
    let receipt = || Case {
        after: None,
        setup: None,
        ..find("first-row").clone()
    };
    let version_2 =
        |input: Option<Hex>| input.map(|Hex(bytes)| Hex([&bytes[..3], b"2", &bytes[4..]].concat()));
    let (state, receipt_bytes) = (version_2(receipt().state), version_2(receipt().receipt));

    let (factors, terms) = (
        [Factor::Rows { first: 0, end: 8 }],
        [Term::new(integer(1), &[0; 8])],
    );
    let full = Statement::new(3, &factors, &terms, integer(0)).expect("it is well formed");
    let statement = Some(Hex(statement_bytes(&full)));
    vec![
        named("state-version", "state-magic", Case { state, ..receipt() }),
        named(
            "receipt-version",
            "receipt-magic",
            Case {
                receipt: receipt_bytes,
                ..receipt()
            },
        ),
        named(
            "base-with-a-full-term",
            "totals-derived",
            Case {
                statement,
                ..find("one-range").clone()
            },
        ),
    ]
}
