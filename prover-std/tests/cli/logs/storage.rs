//! Files that are not a stored log, or no longer a whole one.

use super::{APPEND, Server, empty, encoded};
use crate::folder::Folder;

#[test]
fn a_new_log_needs_usable_columns_and_never_replaces_a_file() {
    let folder = Folder::new();
    for (columns, cause) in [
        ("--column a --column a:2", "needs a name of its own"),
        ("--column :2", "needs a name of its own"),
        ("--column a:1.5", "NAME:DECIMALS"),
        (
            &String::from_iter((0..9).map(|index| format!(" --column c{index}"))),
            "from 1 to 8 columns, not 9",
        ),
    ] {
        folder
            .run(&format!("log create l.db {columns}"))
            .refused(cause);
    }
    assert_eq!(folder.names(), [""; 0]);

    folder.run("log create - --column a").refused("name one");
    folder.run("log create l.db --column a").done();
    folder.write("t.csv", "a\n1\n");
    for name in ["l.db", "t.csv"] {
        let before = folder.read(name);
        folder
            .run(&format!("log create {name} --column b"))
            .refused("never replaces");
        assert_eq!(folder.read(name), before);
    }
    folder
        .run("log create m.db --column a --state t.csv")
        .refused("t.csv: the file exists");
    folder
        .run("log export t.csv -o out")
        .refused("t.csv: not a stored log");
    folder
        .run("log export missing.db -o out")
        .refused("missing.db");
    folder
        .run("log export l.db -o l.db")
        .refused("would replace");
    assert_eq!(folder.names(), ["l.db", "t.csv"]);
}

#[test]
fn a_damaged_log_answers_nothing_and_the_same_request_mends_a_batch() {
    let server = Server::new(3, "--column a");
    let (folder, cells) = (&server.folder, [0x1122_3344_5566, 2]);
    let device = server.append(&empty(1), &cells);
    server.post(&device, &[3]);
    let whole = folder.read("l.db");

    let mut changed = whole.clone();
    changed[whole
        .windows(16)
        .position(|bytes| bytes == encoded(&cells))
        .unwrap()] ^= 1;
    let mut newer = whole.clone();
    // SQLite's header has the version in these four bytes.
    newer[60..64].copy_from_slice(&2_u32.to_be_bytes());
    for (file, cause) in [
        (&newer[..], "version 2 of the stored log is unknown"),
        (&whole[..whole.len() / 2], "the stored log is damaged"),
        (
            &changed,
            "the batch that ends at row 2 is changed or missing",
        ),
    ] {
        folder.write("l.db", file);
        for command in [APPEND, "log export l.db -o receipt", "inspect l.db"] {
            folder.run(command).refused(cause);
        }
    }
    assert!(!folder.path("receipt").exists());

    assert_eq!(server.append(&empty(1), &cells), device);
    assert_eq!(server.latest_cells(), cells);
}
