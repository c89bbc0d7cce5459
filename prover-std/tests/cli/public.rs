//! Real tables that others published. They are kept beside the repository, not in it.

use std::{env, fs};

use crate::folder::{Folder, in_repository};

fn public_table(name: &str) -> String {
    let folder = env::var_os("FOLD_DCS_PUBLIC_VECTORS");
    let folder = folder.map_or_else(|| in_repository("../shared/public"), Into::into);
    fs::read_to_string(folder.join("csv").join(name)).unwrap()
}

#[test]
#[ignore = "needs ../shared/public"]
fn seattle_weather() {
    let table = public_table("seattle-weather.csv");
    let folder = Folder::with_table(&table);
    let verify = |query, value| folder.verify(&format!("{query} --value {value}"));
    let (sum, product) = ("--sum precipitation", "--sum precipitation*wind");
    for opening in ["compact", "zeromorph"] {
        assert_eq!(folder.prove(&format!("{sum} --opening {opening}")), "4426");
        verify(sum, "4426").done();
        verify(sum, "4426.1").rejected();
    }
    folder.assert_answer(product, "18945.52");
    verify(product, "18945.53").rejected();
    let range = "--sum precipitation --rows 31..60";
    folder.assert_answer(range, "92.3");
    verify(range, "92.4").rejected();
    verify("--sum precipitation --rows 31..61", "92.3").rejected();

    // The changed row is outside the range.
    folder.write("t.csv", table.replacen("10.9", "10.8", 1));
    folder.done("commit t.csv -o t.commit");
    verify(range, "92.3").rejected();
}

#[test]
#[ignore = "needs ../shared/public"]
fn luxembourg_grid() {
    let table = public_table("smard_lu_2024.csv");
    let folder = Folder::new();
    folder.write("t.csv", table);
    folder.done("setup --log-size 16 -o setup");
    folder.done("key --setup setup -o key");
    let commit = "commit t.csv --setup setup -o t.commit";
    folder.done(commit).says("35616 rows");
    let query = "--sum '\"Sonstige Konventionelle [MWh]\"'";
    let proved = folder.run(&format!(
        "prove t.csv --setup setup {query} --proof proof --json"
    ));
    assert_eq!(proved.done().warns("6 empty").json()["sum"], "95042");
    let verify = |flags: &str| folder.verify(&format!("--key key {query} {flags}"));
    verify("--value 95042").done();
    verify("--value 95042.25").rejected();
    verify("--value 95042 --rows 1..").rejected();
    folder.write(
        "t.csv",
        folder.text("t.csv").replacen(";3,0;0,0;", ";3,0;0,25;", 1),
    );
    folder.done(commit);
    verify("--value 95042").rejected();
}
