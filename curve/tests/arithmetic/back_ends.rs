//! Every suite through both back ends.

use crate::cases::{SKIPPED, Suite, own_suites, public_suites};
use crate::query::answer;
use fold_dcs_verifier::{PreparedKey, ReferenceKey};

/// Returns how many cases of each suite apply, and how many it has.
fn run(suites: &[Suite]) -> Vec<(usize, usize)> {
    let run_suite = |Suite { name, cases, total }: &Suite| {
        for case in cases {
            let answers = [
                answer::<PreparedKey>(&case.query),
                answer::<ReferenceKey>(&case.query),
            ];
            assert_eq!(answers, [case.expected; 2], "{name}: {}", case.name);
        }
        println!(
            "{name}: {} of {total} apply, and pass on both back ends",
            cases.len()
        );
        (cases.len(), *total)
    };
    suites.iter().map(run_suite).collect()
}

#[test]
fn exceptional_inputs_get_the_right_answer() {
    let counts = run(&own_suites());
    assert!(counts.iter().all(|&(count, _)| count > 0));
}

#[test]
#[ignore = "needs other people's vectors"]
fn other_peoples_vectors_get_their_answer() {
    let suites = public_suites().expect(SKIPPED);
    let counts = [
        (122, 122),
        (34, 34),
        (1000, 1000),
        (17, 17),
        (1, 8),
        (13, 15),
        (10, 25),
    ];
    assert_eq!(run(&suites), counts);
}
