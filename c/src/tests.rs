use std::{
    env,
    ffi::CStr,
    fs,
    mem::{self, MaybeUninit},
    ptr,
};

use fold_dcs_verifier::{Scalar, Statement, hazmat, integer};

use super::*;
use format::{Hex, bytes};

#[path = "../../prover-std/src/vectors/format.rs"]
mod format;

struct Case {
    key: Vec<u8>,
    statement: Vec<u8>,
    proof: Vec<u8>,
    entry: format::Case,
}

fn cases(file: &str) -> Vec<Case> {
    let text = fs::read(format!("../test-vectors/{file}.json")).unwrap();
    let case = |entry: format::Case| Case {
        key: entry.key.0.clone(),
        statement: bytes(&entry.statement).into(),
        proof: bytes(&entry.proof).into(),
        entry,
    };
    let list: Vec<_> = serde_json::from_slice(&text).unwrap();
    list.into_iter().map(case).collect()
}

fn named(file: &str, name: &str) -> Case {
    let is_wanted = |case: &Case| case.entry.name == name;
    cases(file).into_iter().find(is_wanted).unwrap()
}

fn honest() -> Case {
    named("bench", "mu16-compact")
}

fn prepare(space: &mut KeySpace, key: &[u8]) -> Status {
    unsafe { fold_dcs_prepare_key(space, key.as_ptr(), key.len()) }
}

fn blank() -> KeySpace {
    unsafe { mem::zeroed() }
}

fn key_of(case: &Case) -> KeySpace {
    let mut key = blank();
    assert_eq!(prepare(&mut key, &case.key), FOLD_DCS_OK);
    key
}

fn either(bytes: &[u8]) -> ProofBytes {
    fold_dcs_either(bytes.as_ptr(), bytes.len())
}

/// The verdict of the task that `start` begins.
fn run(start: impl FnOnce(*mut TaskSpace)) -> Status {
    let mut task = MaybeUninit::uninit();
    start(task.as_mut_ptr());
    unsafe { fold_dcs_finish(task.as_mut_ptr()) }
}

fn start_proof(task: *mut TaskSpace, key: &KeySpace, case: &Case, proof: ProofBytes) {
    let s = &case.statement;
    unsafe { fold_dcs_start_proof(task, key, s.as_ptr(), s.len(), proof) }
}

/// The numbers are spelt out, so that changing a code fails here.
fn assert_verdict(case: &Case, status: Status) {
    let expected: &[_] = match &*case.entry.verdict {
        "accept" => &[0],
        "malformed" => &[2, 3, 4, 14, 15, 16],
        "sum" => &[5],
        "consistency" => &[6],
        _ => &[7],
    };
    assert!(expected.contains(&status), "{}: {status}", case.entry.name);
}

fn verify(key: *const KeySpace, case: &Case) -> Status {
    let (s, p) = (&case.statement, &case.proof);
    unsafe { fold_dcs_verify(key, s.as_ptr(), s.len(), p.as_ptr(), p.len()) }
}

#[test]
fn vectors_get_their_fixed_codes() {
    let mut key = blank();
    for case in ["malformed", "forged", "factors"]
        .into_iter()
        .flat_map(cases)
    {
        let status = match prepare(&mut key, &case.key) {
            FOLD_DCS_OK => verify(&key, &case),
            refused => refused,
        };
        let is_external = Statement::from_bytes(&case.statement).is_ok_and(|statement| {
            let mut factors = statement.factors();
            factors.any(|factor| matches!(factor, fold_dcs_verifier::Factor::External { .. }))
        });
        if is_external {
            assert_eq!(status, 9);
        } else {
            assert_verdict(&case, status);
            assert!(status <= 7, "a released call has a new code");
        }
    }
}

#[test]
fn hinted_vectors_get_one_verdict_at_once_and_in_steps() {
    for case in cases("more/hints") {
        let (key, s, p) = (key_of(&case), &case.statement, &case.proof);
        let status =
            unsafe { fold_dcs_verify_hinted(&key, s.as_ptr(), s.len(), p.as_ptr(), p.len()) };
        let proof = fold_dcs_hinted(p.as_ptr(), p.len());
        assert_eq!(run(|task| start_proof(task, &key, &case, proof)), status);
        if status != FOLD_DCS_NEEDS_SUBCLAIM {
            assert_verdict(&case, status);
        }
    }
}

#[test]
fn a_proof_must_have_the_form_that_is_named() {
    for (case, as_plain, as_hinted) in [
        (honest(), 0, 4),
        (named("more/hints", "mu16-compact-hinted"), 4, 0),
    ] {
        let (key, p, length) = (key_of(&case), case.proof.as_ptr(), case.proof.len());
        let verdict = |proof| run(|task| start_proof(task, &key, &case, proof));
        assert_eq!(verify(&key, &case), as_plain);
        assert_eq!(verdict(fold_dcs_plain(p, length)), as_plain);
        assert_eq!(verdict(fold_dcs_hinted(p, length)), as_hinted);
        assert_eq!(verdict(fold_dcs_either(p, length)), FOLD_DCS_OK);
        assert_eq!(verdict(unsafe { mem::zeroed() }), FOLD_DCS_BAD_ARGUMENT);
    }
}

#[test]
fn a_task_gives_one_verdict_and_only_where_it_was_started() {
    let (case, mut tasks) = (honest(), [const { MaybeUninit::<TaskSpace>::zeroed() }; 2]);
    let (key, [task, copy]) = (key_of(&case), tasks.each_mut().map(MaybeUninit::as_mut_ptr));
    unsafe {
        assert_eq!(fold_dcs_step(task), 12);
        start_proof(task, &key, &case, either(&case.proof));
        assert_eq!(fold_dcs_step(task), 11);
        copy.copy_from(task, 1);
        assert_eq!(fold_dcs_finish(copy), 12);
        assert_eq!(fold_dcs_finish(task), 0);
        assert_eq!(fold_dcs_step(task), 12);

        // A start that fails must not leave the earlier task to give its verdict.
        start_proof(task, &key, &case, either(&case.proof));
        start_proof(task, &blank(), &case, either(&case.proof));
        assert_eq!(fold_dcs_finish(task), FOLD_DCS_MALFORMED_KEY);
        start_proof(ptr::null_mut(), &key, &case, either(&case.proof));
        assert_eq!(fold_dcs_step(ptr::null_mut()), FOLD_DCS_BAD_ARGUMENT);
    }
}

#[test]
fn a_key_that_is_prepared_in_steps_works_only_after_the_last() {
    let (case, mut task) = (honest(), MaybeUninit::uninit());
    let (mut space, k, task) = (key_of(&case), &case.key, task.as_mut_ptr());
    let key = &raw mut space;
    unsafe {
        fold_dcs_start_key(task, key, k.as_ptr(), k.len());
        assert_eq!(fold_dcs_step(task), FOLD_DCS_PENDING);
        assert_eq!(verify(key, &case), FOLD_DCS_MALFORMED_KEY);
        fold_dcs_start_key(task, key, k.as_ptr(), k.len());
        assert_eq!(fold_dcs_finish(task), FOLD_DCS_OK);
        assert_eq!(verify(key, &case), FOLD_DCS_OK);
        fold_dcs_start_key(task, key, k.as_ptr(), 99);
        assert_eq!(fold_dcs_finish(task), FOLD_DCS_MALFORMED_KEY);
    }
}

#[test]
fn a_prepared_key_is_tied_to_its_own_key() {
    let (own, other) = (honest(), named("more/hints", "ceremony-compact-hinted"));
    let check =
        |prepared, key: &[u8]| unsafe { fold_dcs_check_key(&prepared, key.as_ptr(), key.len()) };
    assert_eq!(check(key_of(&own), &own.key), 0);
    assert_eq!(check(key_of(&own), &other.key), 13);
    assert_eq!(check(key_of(&own), &own.key[1..]), 2);
    assert_eq!(check(blank(), &own.key), 2);
}

fn stored(state: &Option<Hex>) -> Option<Vec<u8>> {
    Some(hazmat::log_from_state(bytes(state)).ok()?.stored().to_vec())
}

fn read(log: &[u8]) -> Result<LogInfo, Status> {
    let mut info = MaybeUninit::uninit();
    match unsafe { fold_dcs_log_read(info.as_mut_ptr(), log.as_ptr(), log.len()) } {
        FOLD_DCS_OK => Ok(unsafe { info.assume_init() }),
        refusal => Err(refusal),
    }
}

#[test]
fn only_an_accepted_receipt_changes_a_log() {
    for case in cases("more/receipts") {
        // No call of the C interface can make a malformed state.
        let Some(before) = stored(&case.entry.state) else {
            continue;
        };
        let (batch, receipt) = (bytes(&case.entry.batch), bytes(&case.entry.receipt));
        let cells = batch.as_chunks().0.iter().copied().map(i64::from_le_bytes);
        let (key, mut log, cells) = (key_of(&case), before.clone(), Vec::from_iter(cells));
        let status = run(|task| unsafe {
            let (l, c, r) = (log.as_mut_ptr(), cells.as_ptr(), either(receipt));
            fold_dcs_start_receipt(task, &key, l, log.len(), c, cells.len(), r);
        });
        assert_verdict(&case, status);
        assert_eq!(log, stored(&case.entry.after).unwrap_or(before));
    }
}

#[test]
fn a_log_starts_empty_and_shows_any_damage() {
    let mut log = [0; 120];
    assert_eq!(read(&log).err(), Some(14));
    let mut empty =
        |length, columns| unsafe { fold_dcs_log_empty(log.as_mut_ptr(), length, columns) };
    assert_eq!(
        [empty(120, 2), empty(72, 0), empty(119, 1), empty(120, 1)],
        [1, 1, 1, 0]
    );
    let info = read(&log).unwrap();
    let state = unsafe { std::slice::from_raw_parts(info.state, info.state_length) };
    assert_eq!((info.rows, info.columns), (0, 1));
    assert_eq!(
        state,
        bytes(&named("more/receipts", "first-row").entry.state)
    );
    for place in 0..log.len() {
        let mut damaged = log;
        damaged[place] ^= 1;
        assert_eq!(read(&damaged).err(), Some(14));
    }
}

#[test]
fn a_statement_takes_its_shape_and_columns_from_the_log() {
    use fold_dcs_verifier::{Commitment, Factor, Term};
    let log = stored(&named("more/receipts", "three-columns").entry.after).unwrap();
    let rows = u64::from(read(&log).unwrap().rows);
    let terms = [Term::new(integer(1), &[0, 1, 2])];
    let encode = |statement: Statement<'_>| {
        let mut bytes = Vec::new();
        statement.encode(|piece| bytes.extend(piece));
        bytes
    };
    let bind = |columns: &[u8], end, log: &[u8]| {
        let column = Factor::Committed(Commitment::new([7; 48], 20, 1));
        let factors = [column, column, Factor::Rows { first: 0, end }];
        let mut s = encode(Statement::new(20, &factors, &terms, integer(5)).unwrap());
        let (l, c) = (log.as_ptr(), columns.as_ptr());
        let status = unsafe {
            fold_dcs_log_statement(s.as_mut_ptr(), s.len(), l, log.len(), c, columns.len())
        };
        (status, s)
    };
    let mut query = fold_dcs_verifier::Log::from_stored(&log)
        .unwrap()
        .query(&[2, 0])
        .unwrap();
    let expected = encode(
        query
            .rows(0..rows)
            .unwrap()
            .statement(&terms, integer(5))
            .unwrap(),
    );
    let zeros = vec![0; expected.len()];
    assert_eq!(bind(&[2, 0], rows, &log), (0, expected));
    assert_eq!(bind(&[2, 0], rows + 1, &log), (16, zeros.clone()));
    assert_eq!(bind(&[2, 0], rows, &log[1..]), (14, zeros.clone()));
    for columns in [&[2][..], &[3, 0], &[2, 0, 1]] {
        assert_eq!(bind(columns, rows, &log), (3, zeros.clone()));
    }
}

/// `None` if a total is beyond `int64_t`.
fn totals_of(case: &Case) -> Option<Vec<Total>> {
    let (ranges, totals) = (
        case.entry.ranges.as_ref().unwrap(),
        case.entry.totals.as_ref().unwrap(),
    );
    let item = |(&(first, end), Hex(total)): (&(u64, u64), &Hex)| {
        let scalar = Scalar::from_bytes(total[..].try_into().unwrap()).into_option()?;
        let low = |scalar: Scalar| i64::from_le_bytes(*scalar.to_bytes().first_chunk().unwrap());
        let mut candidates = [low(scalar), low(-scalar).wrapping_neg()].into_iter();
        let total = candidates.find(|&total| integer(total.into()) == scalar)?;
        Some(Total { first, end, total })
    };
    ranges.iter().zip(totals).map(item).collect()
}

fn verify_totals(case: &Case, rows: u64) -> Option<Status> {
    let (key, s, t) = (key_of(case), &case.statement, totals_of(case)?);
    Some(run(|task| unsafe {
        let proof = either(&case.proof);
        fold_dcs_start_totals(
            task,
            &key,
            rows,
            s.as_ptr(),
            s.len(),
            t.as_ptr(),
            t.len(),
            proof,
        );
    }))
}

#[test]
fn totals_get_their_verdicts() {
    for case in cases("more/totals") {
        match verify_totals(&case, u64::MAX) {
            Some(status) => assert_verdict(&case, status),
            None => assert_eq!(case.entry.name, "total-not-reduced"),
        }
    }
}

#[test]
fn totals_stay_within_the_table_or_the_log() {
    let case = named("more/totals", "31-days");
    assert_eq!(verify_totals(&case, 31 * 96), Some(0));
    assert_eq!(verify_totals(&case, 31 * 96 - 1), Some(16));

    let (key, s, t) = (key_of(&case), &case.statement, totals_of(&case).unwrap());
    let over = |rows: u32, column: &[u8]| {
        let state = [b"FDA1", &rows.to_le_bytes()[..], column, column].concat();
        let log = hazmat::log_from_state(&state).unwrap().stored().to_vec();
        run(|task| unsafe {
            let (l, proof) = (log.as_ptr(), either(&case.proof));
            fold_dcs_start_log_totals(
                task,
                &key,
                l,
                log.len(),
                s.as_ptr(),
                s.len(),
                t.as_ptr(),
                t.len(),
                proof,
            );
        })
    };
    let column = &s[9..57];
    assert_eq!(over(31 * 96, column), 0);
    assert_eq!(over(31 * 96 - 1, column), 16);
    assert_eq!(over(31 * 96, &[7; 48]), 3);
}

#[test]
fn the_malformed_input_is_named() {
    let (mut key, mut case) = (blank(), honest());
    assert_eq!(prepare(&mut key, &case.key[1..]), 2);
    assert_eq!(prepare(&mut key, &case.key), 0);
    case.proof.pop();
    assert_eq!(verify(&key, &case), 4);
    case.statement.pop();
    assert_eq!(verify(&key, &case), 3);
}

#[test]
fn a_key_that_is_blank_damaged_or_failed_verifies_nothing() {
    let (mut key, case) = (blank(), honest());
    let damage = |key: *mut KeySpace| unsafe { *key.cast::<u32>().add(1000) ^= 1 };
    assert_eq!(verify(&key, &case), FOLD_DCS_MALFORMED_KEY);
    assert_eq!(prepare(&mut key, &case.key), FOLD_DCS_OK);
    assert_eq!(verify(&key, &case), FOLD_DCS_OK);
    damage(&mut key);
    assert_eq!(verify(&key, &case), FOLD_DCS_MALFORMED_KEY);
    damage(&mut key);
    assert_eq!(prepare(&mut key, &[]), FOLD_DCS_MALFORMED_KEY);
    assert_eq!(verify(&key, &case), FOLD_DCS_MALFORMED_KEY);
}

#[test]
fn bad_pointers_and_lengths_are_refused() {
    let (mut key, case) = (blank(), honest());
    assert_eq!(prepare(&mut key, &case.key), FOLD_DCS_OK);
    assert_eq!(verify(ptr::null(), &case), 1);
    assert_eq!(verify((&raw const key).wrapping_byte_add(1), &case), 1);
    let (s, length, null) = (case.statement.as_ptr(), case.statement.len(), ptr::null());
    unsafe {
        assert_eq!(fold_dcs_prepare_key(ptr::null_mut(), s, length), 1);
        assert_eq!(fold_dcs_estimate_cost(ptr::null_mut(), s, length, s, 1), 1);
        assert_eq!(fold_dcs_verify(&key, s, length, null, 1), 1);
        assert_eq!(fold_dcs_verify(&key, s, length, s, usize::MAX), 1);
        assert_eq!(fold_dcs_verify(&key, s, length, null, 0), 4);
    }
}

#[test]
fn the_cost_counts_the_points() {
    let (case, mut cost) = (honest(), MaybeUninit::uninit());
    let (s, p, out) = (&case.statement, &case.proof, cost.as_mut_ptr());
    let status = unsafe { fold_dcs_estimate_cost(out, s.as_ptr(), s.len(), p.as_ptr(), p.len()) };
    assert_eq!(status, FOLD_DCS_OK);
    assert_eq!(unsafe { cost.assume_init() }.points, 7);
}

#[test]
fn each_status_has_words_of_its_own() {
    let text = |status| unsafe { CStr::from_ptr(fold_dcs_status_text(status)) };
    let texts: std::collections::HashSet<_> = (0..=17).map(text).collect();
    assert_eq!(texts.len(), 18);
    assert_eq!(text(-1), text(17));
}

#[test]
fn the_header_is_up_to_date() {
    const HEADER: &str = "include/fold_dcs.h";
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let builder = cbindgen::Builder::new().with_config(config);
    let mut header = Vec::new();
    let bindings = builder.with_src("src/lib.rs").generate().unwrap();
    bindings.write(&mut header);
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(HEADER, &header).unwrap();
    }
    let advice = "run `UPDATE_HEADER=1 cargo test -p fold-dcs-c`";
    assert!(fs::read(HEADER).unwrap() == header, "{advice}");
}
