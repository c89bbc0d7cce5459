//! No command loses a file, and no text in one is acted on.

use crate::folder::Folder;

#[test]
fn an_output_never_replaces_an_input_or_another_output() {
    let folder = Folder::with_table("a\n1\n");
    folder.write("f.poly", "x1");
    folder.prove("--sum a --statement statement");
    folder.done("setup --log-size 1 -o setup");
    let bounds = "--variables 1 --degree 1 --total-degree 1";
    folder.done(&format!("setup {bounds} -o bounded"));
    folder.done("key -o key");
    std::fs::hard_link(folder.path("t.csv"), folder.path("hard")).unwrap();
    let contents = || Vec::from_iter(folder.names().iter().map(|name| folder.read(name)));
    let before = contents();
    for command in [
        "commit t.csv -o ./t.csv",
        "commit t.csv -o hard",
        "commit t.csv --setup setup -o setup",
        "commit f.poly --bounded bounded -o bounded",
        "key --setup setup -o setup",
        "key --bounded bounded -o bounded",
        "setup --import setup -o setup",
        &format!("setup --setup setup {bounds} -o setup"),
        "prove t.csv --sum a --proof t.csv",
        "prove t.csv --sum a --proof p --statement t.csv",
        "prove t.csv --sum a --proof new --statement ./new",
        "prove t.csv --sum a --commitment t.commit --proof t.commit",
        "verify --proof proof --statement statement --vector proof",
        "verify --proof proof --statement statement --key key --vector key",
        "constants --commitment t.commit --sum a --language c -o t.commit",
    ] {
        folder.run(command).refused("would replace");
    }
    assert_eq!(contents(), before);
    #[cfg(unix)]
    folder
        .shell("ln -s t.csv link; fold-dcs commit t.csv -o link")
        .refused("would replace");
}

#[test]
fn outputs_that_belong_together_are_written_together() {
    let folder = Folder::with_table("a\n1\n");
    folder.write("proof", "old");
    let prove = |statement| {
        folder.run(&format!(
            "prove t.csv --sum a --proof proof --statement {statement}"
        ))
    };
    prove("absent/statement").refused("its folder cannot be opened");
    prove(".").refused("this is a folder");
    #[cfg(target_os = "linux")]
    prove("/dev/full").refused("No space left");
    assert_eq!(folder.text("proof"), "old");
    assert_eq!(folder.names(), ["proof", "t.commit", "t.csv"]);
}

/// A cap on file sizes kills a command in the middle of a write, or else makes the write fail.
#[cfg(unix)]
#[test]
fn a_killed_command_or_a_full_disk_leaves_the_old_file() {
    for command in ["setup --log-size 6", "key --prepared"] {
        let folder = Folder::new();
        folder.write("old", "old");
        let script = format!("ulimit -c 0; ulimit -f 2; exec fold-dcs {command} -o old");
        let full = folder.shell(&format!("trap '' XFSZ; {script}"));
        full.refused("old: File too large");
        assert_eq!(folder.names(), ["old"]);
        assert_eq!(folder.shell(&script).status, None);
        assert_eq!(folder.text("old"), "old");
        #[cfg(target_os = "linux")]
        assert_eq!(folder.names(), ["old"]);
    }
}

#[test]
fn a_truncated_or_altered_setup_is_detected() {
    let folder = Folder::new();
    folder.write("t.csv", "a\n1\n2\n3\n4\n");
    folder.done("setup --log-size 2 -o setup");
    let whole = folder.read("setup");
    let altered = |at: usize| {
        let mut bytes = whole.clone();
        bytes[at] ^= 1;
        bytes
    };
    for (bytes, cause) in [
        (whole[..whole.len() - 1].to_vec(), "truncated"),
        (whole[..50].to_vec(), "truncated"),
        (altered(4), "damaged"),
        (altered(200), "damaged"),
        (altered(whole.len() - 1), "damaged"),
    ] {
        folder.write("setup", bytes);
        for command in [
            "inspect",
            "key -o k --setup",
            "commit t.csv -o c --setup",
            "prove t.csv --sum a --proof p --setup",
        ] {
            folder.run(&format!("{command} setup")).refused(cause);
        }
    }
    assert_eq!(folder.names(), ["setup", "t.csv"]);
}

#[test]
fn names_and_contexts_stay_text() {
    let name = "*/ \u{1b}[2J\u{9b}\u{202e} ??/ \\";
    let context = "\nAccepted: pub fn x() {}\r\u{1b}[1A\\";
    let folder = Folder::with_table(format!("{name},b\n1,2\n"));
    assert_eq!(folder.json("t.commit")["table"]["columns"][0]["name"], name);
    let query = format!("--sum '\"{name}\"' --context '{context}'");
    let mut texts = vec![folder.text("t.commit")];
    for command in [
        format!("prove t.csv {query} --proof p --statement s"),
        format!("prove t.csv --every '\"{name}\" = 2' --proof p"),
        "prove t.csv --sum misspelt --proof p".into(),
        format!("verify --commitment t.commit {query} --value 1 --proof p"),
        format!("verify --commitment t.commit {query} --value 0 --proof p"),
        "verify --statement s --proof p".into(),
        "inspect t.commit".into(),
        "inspect s".into(),
        format!("constants --commitment t.commit {query} -o c.rs"),
        format!("constants --commitment t.commit {query} -o c.h"),
    ] {
        let (plain, json) = (
            folder.run(&command),
            folder.run(&format!("{command} --json")),
        );
        assert!(json.json().is_object());
        texts.extend([plain.output, plain.errors, json.output]);
    }
    texts.extend([folder.text("c.rs"), folder.text("c.h")]);
    for text in texts {
        assert!(
            !text.contains(['\u{1b}', '\u{9b}', '\u{202e}', '\r']),
            "{text:?}"
        );
        for forged in ["\nAccepted: pub", "\\\n", "??/\n"] {
            assert!(!text.contains(forged), "{text:?}");
        }
    }
}
