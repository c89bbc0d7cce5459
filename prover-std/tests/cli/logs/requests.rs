//! Requests that come twice, late, in conflict, at once, or to a full log.

use std::thread;

use fold_dcs_prover::log::{Arrival, LogError};
use fold_dcs_verifier::Log;

use super::{APPEND, Server, empty, encoded};

#[test]
fn a_repeated_or_late_request_gets_the_same_receipt_and_changes_no_row() {
    let server = Server::new(4, "--column a");
    let ask = || {
        server.post(&empty(1), &[1, 2]);
        let json = server.folder.run(&format!("{APPEND} --json")).done().json();
        (json["request"].clone(), server.folder.read("receipt"))
    };
    let (arrival, receipt) = ask();
    assert_eq!(arrival, "new");
    assert_eq!(ask(), ("repeated".into(), receipt.clone()));

    // The same rows under the next state are new rows.
    let device = server.append(&server.log().latest().unwrap(), &[1, 2]);
    assert_eq!(ask(), ("repeated".into(), receipt));
    assert_eq!(server.log().latest().unwrap(), device);
    assert_eq!(server.latest_cells(), [1, 2, 1, 2]);
}

#[test]
fn conflicting_batches_are_kept_until_a_request_shows_which_was_taken() {
    for taken in 0..2 {
        let server = Server::new(4, "--column a");
        let (device, batches) = (server.append(&empty(1), &[1]), [&[2][..], &[3, 4]]);
        let answers = batches.map(|batch| server.request(&device, batch).unwrap());
        assert_eq!(
            [answers[0].1, answers[1].1],
            [Arrival::New, Arrival::Conflicting]
        );
        let export = server.folder.run("log export l.db -o rows.csv");
        export.done().warns("2 different batches came after row 1");
        assert_eq!(server.folder.text("rows.csv"), "a\n1\n");

        let _ = server.append(&answers[taken].0, &[5]);
        assert_eq!(
            server.request(&device, &[6]).unwrap().1,
            Arrival::Conflicting
        );
        assert_eq!(server.latest_cells(), [&[1], batches[taken], &[5]].concat());
        assert_eq!(
            server.cells_under(&answers[1 - taken].0),
            [&[1], batches[1 - taken]].concat()
        );
    }
}

#[test]
fn no_order_of_requests_and_losses_parts_the_server_from_the_device() {
    for seed in 0..3 {
        let (server, mut random) = (Server::new(7, "--column a"), fastrand::Rng::with_seed(seed));
        let (mut device, mut taken, mut waiting) = (empty(1), Vec::new(), Vec::new());
        let mut sent: Vec<(Log, Vec<i64>)> = Vec::new();
        for _ in 0..40 {
            // Few values, so that different ways of cutting the rows meet in one state.
            waiting.extend((waiting.is_empty() || random.bool()).then(|| random.i64(0..2)));
            sent.push((device.clone(), waiting.clone()));
            let (state, batch) = &sent[random.usize(sent.len().saturating_sub(3)..sent.len())];
            let after = server.append(state, batch);
            if *state == device && random.bool() {
                taken.extend(waiting.drain(..batch.len()));
                device = after;
            }
            assert_eq!(server.cells_under(&device), taken, "seed {seed}");
            assert!(
                [&taken[..], &waiting]
                    .concat()
                    .starts_with(&server.latest_cells())
            );
        }
        assert!(taken.len() > 5, "seed {seed}");
    }
}

#[test]
fn a_state_that_no_stored_rows_lead_to_is_refused() {
    let (server, other) = (Server::new(3, "--column a"), Server::new(3, "--column a"));
    let (own, foreign) = (
        server.append(&empty(1), &[1]),
        other.append(&empty(1), &[2]),
    );
    for state in [foreign, empty(2)] {
        assert!(matches!(
            server.request(&state, &[3, 4]),
            Err(LogError::UnknownState(_))
        ));
        server.post(&state, &[3, 4]);
        for command in [APPEND, "log export l.db --state state -o receipt"] {
            server
                .folder
                .run(command)
                .refused("state: no stored rows lead to this state");
        }
    }
    server.post(&own, &[3]);
    server
        .folder
        .run(&APPEND.replace("--setup setup", ""))
        .refused("another setup");
    assert!(!server.folder.path("receipt").exists());
    assert_eq!(server.latest_cells(), [1]);
}

#[test]
fn a_device_that_starts_again_loses_none_of_its_old_rows() {
    let server = Server::new(3, "--column a");
    let [old, new] = [1, 5].map(|cell| server.append(&server.append(&empty(1), &[cell]), &[cell]));
    assert!(matches!(server.log().latest(), Err(LogError::Forked(2))));
    server
        .folder
        .run("log export l.db -o rows.csv")
        .refused("2 histories");
    server.folder.run("inspect l.db").done().says("2 histories");
    assert_eq!(
        [server.cells_under(&old), server.cells_under(&new)],
        [[1, 1], [5, 5]]
    );
}

#[test]
fn processes_that_share_a_log_store_each_batch_once() {
    let server = Server::new(4, "--column a");
    let (folder, mut device) = (&server.folder, empty(1));
    for round in 1..=6 {
        server.post(&device, &[round]);
        folder.write("batch2", encoded(&[-round]));
        let commands = [("batch", 0), ("batch", 1), ("batch2", 2)].map(|(batch, number)| {
            format!("append --setup setup --log l.db --state state --batch {batch} --receipt receipt{number} --json")
        });
        let mut arrivals = thread::scope(|scope| {
            let runs = commands
                .each_ref()
                .map(|command| scope.spawn(|| folder.run(command)));
            assert_eq!(server.cells_under(&device), Vec::from_iter(1..round));
            runs.map(|run| run.join().unwrap().done().json()["request"].to_string())
        });
        arrivals.sort();
        assert_eq!(arrivals.concat(), r#""conflicting""new""repeated""#);
        assert_eq!(folder.read("receipt0"), folder.read("receipt1"));
        device = server.append(&device, &[round]);
    }
    assert_eq!(server.cells_under(&device), [1, 2, 3, 4, 5, 6]);
}

#[test]
fn a_full_log_has_its_own_error_and_the_device_rolls_over() {
    let server = Server::new(3, "--column a");
    let (folder, nearly) = (&server.folder, server.append(&empty(1), &[1; 6]));
    let refusal = server.request(&nearly, &[2, 3]);
    assert!(matches!(
        refusal,
        Err(LogError::Full {
            rows: 6,
            added: 2,
            capacity: 7,
            ..
        })
    ));
    let full = server.append(&nearly, &[2]);
    server.post(&full, &[3]);
    for command in [APPEND, &APPEND.replace("--log l.db", "")] {
        let answer = folder.run(&format!("{command} --json"));
        assert_eq!(
            answer.exits_with(3).warns("the log is full").json()["full"],
            true
        );
    }
    assert!(!folder.path("receipt").exists());

    // The refused batch goes to a new log, and the old state still gets answers.
    std::fs::rename(folder.path("state"), folder.path("old")).unwrap();
    folder
        .run("log create next.db --setup setup --column a --state state")
        .done();
    folder.run(&APPEND.replace("l.db", "next.db")).done();
    folder
        .run("verify --key key --state state --batch batch --receipt receipt -o state")
        .done();
    for (log, sum) in [("l.db --state old", "8"), ("next.db --state state", "3")] {
        let answer = folder.run(&format!(
            "prove {log} --setup setup --sum a --proof proof --json"
        ));
        assert_eq!(answer.done().json()["sum"], sum);
    }
}

#[test]
fn a_full_log_goes_on_with_more_powers_of_the_same_secret() {
    let server = Server::new(2, "--column a");
    server.post(&server.append(&empty(1), &[1, 2, 3]), &[4]);
    server.folder.run(APPEND).exits_with(3);
    server
        .folder
        .run("setup --log-size 3 --insecure-seed logs -o setup")
        .done();
    server.folder.run(APPEND).done();
    assert_eq!(server.latest_cells(), [1, 2, 3, 4]);
}
