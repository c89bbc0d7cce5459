//! A stored log as a table.

use fold_dcs_verifier::{Proof, Term, integer};
use serde_json::json;

use super::{Server, empty};

const COLUMNS: &str = "--column 'energy, kWh:3' --column peak --column twice:3";
const ROWS: [i64; 15] = [
    1250, 0, 2500, 1310, 1, 2620, -980, 1, -1960, 4, 0, 8, 2001, 1, 4002,
];

#[test]
fn a_log_answers_as_the_table_of_its_export_does() {
    let server = Server::new(5, COLUMNS);
    let folder = &server.folder;
    let _ = server.append(&server.append(&empty(3), &ROWS[..6]), &ROWS[6..]);
    folder.run("log export l.db -o t.csv").done().says("5 rows");
    assert!(
        folder
            .text("t.csv")
            .starts_with("\"energy, kWh\",peak,twice\n1.250,0,2.500\n")
    );
    for input in ["l.db", "t.csv"] {
        folder
            .run(&format!("commit {input} --setup setup -o {input}.commit"))
            .done();
    }
    assert_eq!(folder.text("l.db.commit"), folder.text("t.csv.commit"));

    for query in [
        r#"--sum '"energy, kWh"'"#,
        "--sum twice --opening zeromorph",
        "--sum 'twice*peak - 0.5' --rows 1..4 --context bill --hints",
        r#"--every 'twice = 2*"energy, kWh"'"#,
    ] {
        let [log, table] = ["l.db", "t.csv"].map(|input| {
            let answer = folder.run(&format!(
                "prove {input} --setup setup {query} --proof proof --json"
            ));
            (answer.done().json(), folder.read("proof"))
        });
        assert_eq!(log, table, "{query}");
    }

    let prove = |words| folder.run(&format!("prove --setup setup --proof proof {words}"));
    prove("l.db --every 'peak = 0'")
        .rejected()
        .says("row 1")
        .says("peak is 1");
    prove("l.db --sum peak --rows 0..6").refused("5 rows");
    prove("l.db --sum peek").refused("peak");
    prove("l.db --sum peak --delimiter ,").refused("stored log");
    prove("t.csv --sum peak --state state").refused("--state is for a stored log");
    prove("l.db --sum peak --state state").refused("no rows yet");
    folder
        .run("prove l.db --sum peak --proof proof")
        .refused("another setup");
}

#[test]
fn a_device_accepts_answers_under_its_own_state_however_far_the_log_has_grown() {
    let server = Server::new(5, COLUMNS);
    let early = server.append(&empty(3), &ROWS[..9]);
    let late = server.append(&early, &ROWS[9..]);
    let terms = [Term::new(integer(1), &[0, 1, 2])];
    for (device, other) in [(&early, &late), (&late, &early)] {
        server.folder.write("state", device.state());
        let prove =
            "prove l.db --setup setup --state state --sum 'peak*twice' --rows 0..3 --proof proof";
        server.folder.run(prove).done().says("is 0.66");
        let accepts = |log: &fold_dcs_verifier::Log, total| {
            let mut query = log.query(&[1, 2]).unwrap();
            let statement = query
                .rows(0..3)
                .unwrap()
                .statement(&terms, integer(total))
                .unwrap();
            statement
                .verify(&server.key, &server.folder.read("proof"))
                .is_ok()
        };
        assert_eq!(
            [
                accepts(device, 660),
                accepts(device, 661),
                accepts(other, 660)
            ],
            [true, false, false]
        );
    }
}

#[test]
fn the_widest_cells_are_exported_and_summed_exactly() {
    let server = Server::new(3, "--column a:20");
    let _ = server.append(&empty(1), &[i64::MIN, 0, i64::MAX]);
    let export = server.folder.run("log export l.db -o -");
    assert_eq!(
        export.done().output,
        "a\n-0.09223372036854775808\n0.00000000000000000000\n0.09223372036854775807\n"
    );
    let answer = server
        .folder
        .run("prove l.db --setup setup --sum 'a*10^20' --proof proof --json");
    assert_eq!(answer.done().json()["sum"], "-1");
}

#[test]
fn a_device_accepts_many_totals_of_a_category() {
    let server = Server::new(4, "--column energy:1 --column tariff=night");
    let device = server.append(&empty(2), &[10, 1, 20, 0, 30, 1, 40, 1, 50, 0]);
    let prove = "prove l.db --setup setup --sum energy --per 2 --hints --proof proof --json";
    let answer = server.folder.run(&format!("{prove} --where tariff=night"));
    assert_eq!(answer.done().json()["sums"], json!(["1", "7", "0"]));

    let (query, proof) = (device.query(&[0, 1]).unwrap(), server.folder.read("proof"));
    let terms = [Term::new(integer(1), &[0, 1])];
    let base = query.statement(&terms, integer(0)).unwrap();
    let accepts = |totals: [i128; 3]| {
        let claims = [0..2, 2..4, 4..5].into_iter().zip(totals.map(integer));
        let totals = device.totals(&base, claims).unwrap();
        totals
            .verify(&server.key, Proof::hinted(&proof).unwrap())
            .is_ok()
    };
    assert_eq!([accepts([10, 70, 0]), accepts([70, 10, 0])], [true, false]);
    server
        .folder
        .run(&format!("{prove} --where tariff=day"))
        .refused("night");
}
