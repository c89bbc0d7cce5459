//! A table as people save it gives the commitment of a clean file, or a message that settles it.

use serde_json::Value;

use crate::folder::{Answer, Folder, in_repository, sample};

const CLEAN: &str = "item,price,qty\ncafé,1234.5,4\njam,-0.25,1200\n";

/// Commits to `table`. The commitment file's columns come back without their names.
fn commit(table: &[u8], flags: &str) -> (Answer, Value) {
    let folder = Folder::new();
    folder.write("t.csv", table);
    let answer = folder.run(&format!("commit t.csv {flags} -o c"));
    if answer.status != Some(0) {
        return (answer, Value::Null);
    }
    let mut table = folder.json("c")["table"].take();
    for column in table["columns"].as_array_mut().unwrap() {
        column["name"].take();
    }
    (answer, table)
}

/// Each case has a table, flags, and part of the warning if there is to be one.
fn assert_clean<T: AsRef<[u8]>>(cases: impl IntoIterator<Item = (T, &'static str, &'static str)>) {
    let (_, clean) = commit(CLEAN.as_bytes(), "");
    assert_eq!(clean["columns"][0]["bound"], "123450");
    for (table, flags, warning) in cases {
        let (answer, pinned) = commit(table.as_ref(), flags);
        let table = String::from_utf8_lossy(table.as_ref());
        assert_eq!(pinned, clean, "{table:?}: {answer:#?}");
        assert_eq!(
            answer.errors.is_empty(),
            warning.is_empty(),
            "{table:?}: {answer:#?}"
        );
        answer.warns(warning);
    }
}

#[test]
fn encodings() {
    let marked = format!("\u{feff}{CLEAN}");
    let utf_16 =
        |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let legacy = Vec::from_iter(CLEAN.chars().map(|next| next as u8));
    assert_clean([
        (marked.clone().into_bytes(), "", ""),
        (utf_16(&marked, u16::to_le_bytes), "", ""),
        (utf_16(&marked, u16::to_be_bytes), "", ""),
        (utf_16(CLEAN, u16::to_le_bytes), "", ""),
        (legacy.clone(), "", "windows-1252 (--encoding)"),
        (legacy, "--encoding windows-1251", ""),
    ]);
    let folder = Folder::new();
    folder.write("t.csv", b"\xf6\xe5\xed\xe0\n5\n");
    assert_eq!(folder.prove("--encoding cp1251 --sum Цена"), "5");
}

#[test]
fn layouts() {
    let title = "is taken as the header";
    assert_clean([
        (CLEAN.replace('\n', "\r\n"), "", ""),
        (CLEAN.replace('\n', "\r"), "", ""),
        (CLEAN.trim_end().into(), "", ""),
        (CLEAN.replace(',', ";"), "", ""),
        (CLEAN.replace(',', "\t"), "", ""),
        (CLEAN.replace(',', " , "), "", ""),
        (CLEAN.replace(',', ":"), "--delimiter :", ""),
        (format!("sep=:\r\n{}", CLEAN.replace(',', ":")), "", ""),
        (CLEAN.replace('\n', ",\n"), "", ""),
        (CLEAN.replace("jam", "\"jam,\n\"\"red\"\"\""), "", ""),
        (CLEAN.replace("1200", "\"1200\""), "", ""),
        (CLEAN.replace("jam", "\n,,\njam"), "", "blank rows"),
        (format!("\n{CLEAN}\n,,\n\n"), "", ""),
        (format!("Sales, 2024\n\n{CLEAN}"), "", title),
        (format!("Sales,,\n{CLEAN}"), "", title),
        (format!("a,b,c\n{CLEAN}"), "--header-line 2", ""),
        (CLEAN.replace(',', "   "), "", ""),
        (CLEAN.replace("jam", "% a,\"1\njam"), "--comment %", ""),
        (
            format!("x\n{CLEAN}a,1,1\nb,2,2\n"),
            "--skip-lines 5-6,1",
            "",
        ),
        (format!("{CLEAN}Total,1234.25,1204\n"), "--footer 1", ""),
    ]);
}

#[test]
fn numbers() {
    let row = |cells: [&str; 4]| {
        let [first, second, third, fourth] = cells;
        format!("price\tqty\n{first}\t{second}\n{third}\t{fourth}\n")
    };
    let borrowed = "as the other columns are";
    assert_clean([
        (row(["1234,5", "4", "-0,25", "1200"]), "", ""),
        (row(["1,234.50", "4.000", "-.250", "1200.0"]), "", ""),
        (row(["1.234,5", "4", "−0,25", "1.200"]), "", borrowed),
        (row(["1,234.5", "4", "(0.25)", "1,200"]), "", borrowed),
        (
            row(["1,234.5", "4", "0.25-", "1,200"]),
            "--decimal point",
            "",
        ),
        (row(["1 234,5", "+4", "-0,25", "1\u{202f}200"]), "", ""),
        (row(["1'234.5", "004", "-0.25", "１２００"]), "", ""),
        (row(["1.2345E+3", "40e-1", "-2.5e−1", "1.2e3"]), "", ""),
        (row(["$1,234.50", "4", "-$0.25", "1200"]), "", ""),
        (row(["1.234,50 €", "4", "-0,25\u{a0}€", "1200"]), "", ""),
    ]);
}

#[test]
fn missing_cells_count_as_zero_with_a_warning() {
    let (_, zeros) = commit(b"a,b\nx,0\nx,0\nx,0\nx,0\nx,5\n", "");
    let (answer, pinned) = commit(b"a,b\nx,\nx,NA\nx,#n/a\nx,-\nx,5\n", "--missing -");
    answer.warns("column \"b\" has 4 empty or NA cells");
    assert_eq!(pinned, zeros);
}

#[test]
fn a_guess_or_an_omission_is_never_silent() {
    for (table, warning) in [
        ("a\n1.200\n3.125\n", "could group thousands (--decimal)"),
        ("a,b\n1.200,1\n800,1\n", "could group thousands (--decimal)"),
        ("a\n#REF!\n5\n", "line 2, \"#REF!\", is taken as the header"),
        ("a,b\n12 kg,1\n", "column \"a\" is left out"),
        ("a,b\n12%,1\n", "without its % sign"),
        ("a,b\nx,1\nx,1\ny\n", "line 4: a row has too few cells"),
        ("a,b\nx,1\ny,1\n3,1\n", "column \"a\" is left out"),
    ] {
        commit(table.as_bytes(), "").0.done().warns(warning);
    }
}

#[test]
fn what_is_unclear_is_refused_with_its_place_and_its_cure() {
    let refused = |table: &str, place: &str, cure| {
        let (answer, _) = commit(table.as_bytes(), "");
        answer.refused(place).warns("t.csv: ").warns(cure);
    };
    for (table, row, line, column, cure) in [
        ("a;b\nx;7\ny;1,200\n", 1, 3, "b", "--decimal comma"),
        ("a;b\nx;1.200\n", 0, 2, "b", "--decimal point"),
        ("a;b\nx;1,5\ny;2.5\n", 1, 3, "b", "one decimal mark"),
        (
            "a,b\nx,1\n\ny,#DIV/0!\n",
            1,
            4,
            "b",
            "--missing \"#DIV/0!\"",
        ),
        ("a,b\nx,$1\ny,€1\n", 1, 3, "b", "is not a number"),
        ("a,b\nx,1\ny,1$2\n", 1, 3, "b", "is not a number"),
        ("a;b\nx;1\ny;1,23,4\n", 1, 3, "b", "is not a number"),
        ("a\n800\n1.200\n", 1, 3, "a", "--decimal comma"),
    ] {
        let place = format!("row {row} (line {line}), column {column:?}");
        refused(table, &place, cure);
    }
    let split_cell = "a,b\nx,1\nx,1\ny,1,200\n";
    refused(split_cell, "row 2 (line 4)", "put quotes around");
    refused("a,b\nx,1\nTotal,1\n", "row 1 (line 3)", "--footer 1");
    refused("a,b\n\"x,1\ny,2\n", "line 2", "quote is not closed");
    refused("1,2\n3,4\n", "line 1", "--header-line 1");
    refused("a,b\n", "line 1", "no rows");
    refused("", "t.csv", "the file is empty");
    refused("PK\x03\x04", "t.csv", "save it as CSV");
}

#[test]
fn a_flag_settles_what_is_ambiguous() {
    let folder = Folder::new();
    folder.write("t.csv", "a;b\nx;7\ny;1,200\n");
    assert_eq!(folder.prove("--sum b --decimal point"), "1207");
    assert_eq!(folder.prove("--sum b --decimal comma"), "8.2");
}

#[test]
fn a_proof_from_a_resaved_table_fits_the_first_commitment() {
    let folder = Folder::with_table(CLEAN);
    folder.write("t.csv", "QTY; Price \r\n4;1.234,50\r\n1200;-0,25\r\n");
    folder.assert_answer("--sum price*qty", "4638");
    folder.assert_answer("--sum '2*price - qty'", "1264.5");
}

/// `tests/tables` has a file for each kind of fault, with its right sum.
#[test]
fn each_fault_is_mended_or_its_line_is_named() {
    let (folder, tables) = (Folder::new(), in_repository("prover-std/tests/tables"));
    folder.done("setup --log-size 3 -o setup");
    folder.take(&tables.join("cases.json"));
    for case in folder.json("cases.json").as_array().unwrap() {
        let [file, column] = ["file", "column"].map(|field| case[field].as_str().unwrap());
        folder.take(&tables.join(file));
        let prove = format!("prove {file} --setup setup --sum {column} --proof p --json");
        if let Some(line) = case["line"].as_u64() {
            let json = folder.run(&prove).json();
            let said = format!("{} {}", json["warnings"], json["error"]);
            assert!(said.contains(&format!("line {line}")), "{file}: {said}");
        }
        // The commitment file carries the flags to `prove`.
        let flags = case["flags"].as_array().into_iter().flatten();
        let flags = shlex::try_join(flags.filter_map(Value::as_str)).unwrap();
        folder.done(&format!("commit {file} --setup setup {flags} -o c"));
        let proved = folder.run(&format!("{prove} --commitment c"));
        assert_eq!(proved.done().json()["sum"], case["sum"], "{file}");
    }
}

#[test]
fn a_stored_commitment_file_says_how_to_read_its_table() {
    let folder = Folder::new();
    folder.take(&sample("reading-v1.commit"));
    folder.write(
        "t.csv",
        b"x\n\"\xf6:1.200\n#b:7\nc:-99,0\nd:9\ne:800\nall:2000\n",
    );
    assert_eq!(
        folder.prove("--sum c2 --commitment reading-v1.commit"),
        "2000"
    );
    let flags = "--encoding cp1251 --delimiter : --decimal comma --no-header --footer 1 \
                 --skip-lines 1,5 --comment '#' --no-quotes --missing=-99";
    folder.done(&format!("commit t.csv {flags} -o c"));
    assert_eq!(folder.text("c"), folder.text("reading-v1.commit"));
    // A flag overrules what is recorded.
    let prove = "prove t.csv --sum c2 --commitment c --proof p --footer 0";
    folder.run(prove).refused("it pins 3 rows, not 4");
}

#[test]
fn lines_are_counted_from_one() {
    for lines in ["0", "3-2", "x", "2-"] {
        let flags = format!("--skip-lines {lines}");
        commit(CLEAN.as_bytes(), &flags)
            .0
            .refused("such as 2,10-12");
    }
}
