//! Receipts, a log's stored form, and questions about a log.
#![cfg(feature = "tuned")]

mod common;

use common::format::{Case, bytes};
use common::{entries, flipped_bits, malformed, on_each_back_end, other_lengths, stepped, verdict};
use fold_dcs_verifier::hazmat::log_from_state;
use fold_dcs_verifier::{
    Batch, Commitment, Error, Factor, Fault, Log, Part, PreparedKey, Proof, Statement, Term,
    integer,
};

fn receipt(name: &str) -> Case {
    let mut cases = entries("more/receipts.json").into_iter();
    cases.find(|case| case.name == name).unwrap()
}

fn inputs(case: &Case) -> [Vec<u8>; 4] {
    let [state, batch, receipt] = [&case.state, &case.batch, &case.receipt].map(bytes);
    [&case.key.0[..], state, batch, receipt].map(Vec::from)
}

fn after(name: &str) -> Log {
    log_from_state(bytes(&receipt(name).after)).unwrap()
}

fn with_rows(rows: u32) -> Log {
    let mut state = after("day").state().to_vec();
    state[5..9].copy_from_slice(&rows.to_le_bytes());
    log_from_state(&state).unwrap()
}

fn outcome([key, state, batch, receipt]: &[Vec<u8>; 4]) -> Result<Log, Error> {
    on_each_back_end!(K => log_from_state(state).and_then(|log| {
        let (key, batch, receipt) = (K::from_bytes(key)?, Batch::from_bytes(batch)?, Proof::either(receipt)?);
        let (grown, mut steps) = (log.append(&key, batch, receipt), log.start_appending(&key, batch, receipt));
        assert_eq!(stepped(|| steps.step()).0, grown);
        grown
    }))
}

#[test]
fn every_vector_gets_its_verdict_and_its_new_state() {
    let cases = entries("more/receipts.json");
    assert_eq!(cases.len(), 38);
    for case in &cases {
        let outcome = outcome(&inputs(case));
        assert_eq!(verdict(&outcome), case.verdict, "{}", case.name);
        if let Ok(grown) = outcome {
            assert_eq!(grown.state(), bytes(&case.after), "{}", case.name);
            assert_eq!(Log::from_stored(grown.stored()), Ok(grown));
        }
    }
}

#[test]
fn an_empty_log_takes_rows_as_integers() {
    let [key, state, _, receipt] = inputs(&receipt("first-row"));
    let (log, key) = (
        Log::empty(1).unwrap(),
        PreparedKey::from_bytes(&key).unwrap(),
    );
    assert_eq!((log.state(), log.rows(), log.columns()), (&state[..], 0, 1));
    assert_eq!(
        log.append(&key, &[-435], Proof::plain(&receipt)),
        Ok(after("first-row"))
    );
    assert!(log.append(&key, &[435], Proof::plain(&receipt)).is_err());
    for columns in [0, 9] {
        assert_eq!(
            Log::empty(columns),
            Err(malformed(Part::LogColumns, Fault::OutOfRange))
        );
    }
}

#[test]
fn a_stale_hinted_receipt_is_no_fault_of_the_state() {
    let [key, _, batch, receipt] = inputs(&receipt("day-hinted"));
    let outcome = outcome(&[key, after("day").state().into(), batch, receipt]);
    let expected = malformed(Part::HintedState, Fault::InvalidHintedPoint);
    assert_eq!(outcome, Err(expected));
}

#[test]
fn a_bad_point_beside_a_plain_receipt_is_the_fault_of_the_state() {
    let [key, mut state, batch, receipt] = inputs(&receipt("first-row"));
    *state.last_mut().unwrap() = 1;
    let outcome = outcome(&[key, state, batch, receipt]);
    assert_eq!(outcome, Err(malformed(Part::LogState, Fault::InvalidPoint)));
}

#[test]
fn no_flipped_bit_of_a_state_a_batch_or_a_receipt_is_accepted() {
    let [key, original @ ..] = inputs(&receipt("first-row"));
    let key = PreparedKey::from_bytes(&key).unwrap();
    for input in 0..3 {
        for changed in flipped_bits(&original[input])
            .into_iter()
            .chain(other_lengths(&original[input]))
        {
            let mut inputs = original.clone();
            inputs[input] = changed;
            let [state, batch, receipt] = &inputs;
            // A receipt does not tie n to M, and that of a single row depends on no challenge.
            if state
                .get(5..9)
                .is_some_and(|rows| rows != &original[0][5..9])
            {
                continue;
            }
            let append = || {
                log_from_state(state)?.append(
                    &key,
                    Batch::from_bytes(batch)?,
                    Proof::plain(receipt),
                )
            };
            assert!(append().is_err(), "input {input}");
        }
    }
}

#[test]
fn a_stored_state_opens_and_no_damaged_one_does() {
    let sample = include_bytes!("samples/version-1.state");
    assert_eq!(Log::from_stored(sample), Ok(after("three-columns")));
    assert_eq!((sample.len(), sample.len() % 8), (Log::stored_length(3), 0));
    let unstored = [
        after("day").state().to_vec(),
        vec![0xff; sample.len()],
        vec![0; sample.len()],
    ];
    for damaged in [flipped_bits(sample), other_lengths(sample), unstored.into()].concat() {
        assert!(Log::from_stored(&damaged).is_err());
    }
}

#[test]
fn a_query_takes_its_shape_from_the_state() {
    for (rows, variables) in [
        (0, 1),
        (1, 1),
        (2, 1),
        (3, 2),
        (4096, 12),
        (4097, 13),
        (u32::MAX, 32),
    ] {
        let (log, terms) = (with_rows(rows), [Term::new(integer(1), &[0, 1])]);
        let mut query = log.query(&[0]).unwrap();
        let beyond = query.rows(0..u64::from(rows) + 1).err();
        assert_eq!(beyond, Some(malformed(Part::LogRows, Fault::OutOfRange)));
        let statement = query
            .rows(0..rows.into())
            .unwrap()
            .statement(&terms, integer(0))
            .unwrap();
        let column = Commitment::new(*log.state().last_chunk().unwrap(), variables, 1);
        assert_eq!(statement.factors().next(), Some(Factor::Committed(column)));
        assert_eq!(log.check(&statement), Ok(()));
        assert_eq!(
            log.query(&[1]).err(),
            Some(malformed(Part::LogColumn, Fault::OutOfRange))
        );
    }
}

#[test]
fn a_statement_about_anything_else_is_refused() {
    let log = with_rows(96);
    let (own, marker) = (
        *log.state().last_chunk().unwrap(),
        log.state()[9..57].try_into().unwrap(),
    );
    let refusal = |point, variables, degree, end| {
        let factors = [
            Factor::Committed(Commitment::new(point, variables, degree)),
            Factor::Rows { first: 0, end },
        ];
        let terms = [Term::new(integer(1), &[0, 1])];
        let base = Statement::new(variables, &factors, &terms, integer(0)).unwrap();
        log.totals(&base, [(0..1, integer(0))]).err()
    };
    assert_eq!(refusal(own, 7, 1, 96), None);
    assert_eq!(
        refusal(own, 7, 1, 97),
        Some(malformed(Part::LogRows, Fault::OutOfRange))
    );
    assert_eq!(
        refusal(own, 6, 1, 64),
        Some(malformed(Part::LogState, Fault::WrongShape))
    );
    assert_eq!(
        refusal(own, 7, 2, 96),
        Some(malformed(Part::LogColumn, Fault::DoesNotFit))
    );
    assert_eq!(
        refusal(marker, 7, 1, 96),
        Some(malformed(Part::LogColumn, Fault::DoesNotFit))
    );
}

#[test]
fn many_totals_stay_within_the_rows() {
    let (log, terms) = (with_rows(96), [Term::new(integer(1), &[0])]);
    let (query, key) = (
        log.query(&[0]).unwrap(),
        PreparedKey::from_bytes(&inputs(&receipt("day"))[0]).unwrap(),
    );
    let base = query.statement(&terms, integer(0)).unwrap();
    let refusal = |end| -> Result<(), Error> {
        log.totals(&base, [(0..end, integer(0))])?
            .verify(&key, Proof::plain(&[]))
    };
    assert_eq!(
        refusal(97),
        Err(malformed(Part::LogRows, Fault::OutOfRange))
    );
    assert_eq!(
        refusal(96),
        Err(malformed(Part::ProofMagic, Fault::Truncated))
    );
}

#[test]
fn the_widest_log_is_stored_and_queried_whole() {
    let log = Log::empty(8).unwrap();
    assert_eq!((log.columns(), with_rows(96).rows()), (8, 96));
    assert_eq!(Log::from_stored(log.stored()).as_ref(), Ok(&log));
    let mut query = log.query(&[0, 1, 2, 3, 4, 5, 6, 7]).unwrap();
    assert!(query.rows(0..0).unwrap().random_weights().is_ok());
    let too_many = malformed(Part::PolynomialCount, Fault::OutOfRange);
    assert_eq!(query.rows(0..0).err(), Some(too_many));
}
