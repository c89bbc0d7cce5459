//! Many totals in one proof, and rows that are chosen by a category.

use serde_json::json;

use crate::folder::{Folder, sample};

const SHOPS: &str = "region,kind,qty
north,tea,1
south,tea,2.5
north,jam,-4
,jam,8
\"north \",tea,16
";

fn with_categories() -> Folder {
    let folder = Folder::new();
    folder.write("t.csv", SHOPS);
    folder
        .run("commit t.csv --category Region --category kind -o t.commit")
        .done();
    folder
}

#[test]
fn each_total_is_proved_and_none_can_change() {
    let folder = with_categories();
    for (query, sums) in [
        ("--sum qty --per 2", &["3.5", "4", "16"][..]),
        ("--sum qty --per 18446744073709551615", &["23.5"]),
        ("--sum 'qty + 1' --rows 1.. --per 3", &["9.5", "17"]),
        ("--sum 1 --per 4 --context n", &["4", "1"]),
        (
            "--sum 'qty^2' --rows 2.. --rows 1..1 --rows ..3",
            &["336", "0", "23.25"],
        ),
        ("--sum qty --per 3 --where region=north", &["-3", "16"]),
    ] {
        let proved = folder.run(&format!("prove t.csv {query} --hints --proof proof --json"));
        assert_eq!(proved.done().json()["sums"], json!(sums), "{query}");
        let verify = |values: &[&str]| {
            folder.verify(&format!("{query} --value {}", values.join(" --value ")))
        };
        verify(sums).done();
        for index in 0..sums.len() {
            let mut values = sums.to_vec();
            values[index] = "2";
            verify(&values).rejected();
        }
        verify(&[sums, &["0"]].concat()).refused("one --value for each");
    }
}

#[test]
fn a_category_chooses_rows() {
    let folder = with_categories();
    folder.assert_answer("--sum qty --where region=north", "13");
    folder.assert_answer("--sum 1 --where REGION=", "1");
    folder.assert_answer(
        "--sum qty --where region=north --where kind=tea --rows 1..",
        "16",
    );
    folder
        .verify("--sum qty --where kind=tea --where region=north --rows 1.. --value 16")
        .done();
    folder
        .verify("--sum qty --where region=north --rows 1.. --value 16")
        .rejected();
    folder.assert_answer("--every 'qty = 2.5' --where region=south", "0");
    folder.assert_answer("--sum qty --where kind=jam", "4");

    let prove = "prove t.csv --commitment t.commit --sum qty --where kind=jam --proof again";
    folder.run(prove).done();
    assert_eq!(folder.read("again"), folder.read("proof"));
    folder.write("t.csv", SHOPS.replacen("tea", "jam", 1));
    folder.run(prove).refused("made from other values");
}

#[test]
fn the_first_proof_of_many_totals_in_a_category_still_verifies() {
    let folder = with_categories();
    folder.take(&sample("totals-v1.proof"));
    let query = "--sum 'qty + 1' --where region=north --where kind=tea --per 3";
    folder
        .run(&format!(
            "verify --commitment t.commit --proof totals-v1.proof {query} --value 2 --value 17 --vector v.json"
        ))
        .done()
        .says("rows 3..5: 17");
    let case = &folder.json("v.json")[0];
    assert_eq!(case["ranges"], json!([[0, 3], [3, 5]]));
    assert_eq!(case["verdict"], "accept");
}

#[test]
fn what_cannot_be_asked_is_refused_with_its_cause() {
    let folder = with_categories();
    folder.prove("--sum qty");
    for (query, cause) in [
        ("--sum qty --per 0", "at least 1"),
        ("--sum qty --per 2 --rows 1..1", "no rows to divide"),
        (
            "--sum qty --per 2 --rows 0..1 --rows 1..2",
            "at most one --rows",
        ),
        ("--sum qty --rows 0..1 --rows 1..6", "1..6 is not within"),
        ("--every 'qty = 1' --per 2", "are for --sum"),
        ("--sum 'qty^8' --per 2", "limit of 8 columns"),
        ("--sum qty --where region", "expected NAME=TEXT"),
        (
            "--sum qty --where region=North",
            r#"its texts are "", "north", "south""#,
        ),
        (
            "--sum qty --where kind=tea --where kind=jam",
            "no row has two texts",
        ),
    ] {
        folder
            .run(&format!("prove t.csv {query} --proof p"))
            .refused(cause);
        folder.verify(&format!("{query} --value 1")).refused(cause);
    }
    folder
        .verify("--sum qty --where qty=1 --value 1")
        .refused("commit --category");

    let ids = |count| String::from_iter((0..count).map(|id| format!("id{id}\n")));
    folder.write("t.csv", format!("id\nID0\n{}", ids(255)));
    let commit = "commit t.csv --category id -o t.commit";
    folder.run(commit).done().warns(r#"both "ID0" and "id0""#);
    folder.write("t.csv", format!("id\n{}", ids(257)));
    folder.run(commit).refused("more than 256 different texts");
    folder.write("t.csv", "a,a=1\n1,2\n");
    folder
        .run("commit t.csv --category a -o t.commit")
        .refused("already a column");
    folder.run("commit t.csv -o t.commit").done();
    folder
        .verify("--sum a --where a=1 --value 1")
        .refused("other values than 0 and 1");
}
