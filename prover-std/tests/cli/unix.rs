//! Standard streams, links, owners and signals.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use crate::folder::{Folder, sample};

const BOUNDS: &str = "--variables 1 --degree 1 --total-degree 1";

/// Has one file of each kind, all for the setup `s`.
fn stocked() -> Folder {
    let folder = Folder::new();
    folder.write("t.csv", "a\n1\n2\n");
    folder.write("f.poly", "x1");
    folder.write("batch", 7i64.to_le_bytes());
    folder.take(&sample("setup-response"));
    for command in [
        "setup --import setup-response -o s",
        &format!("setup --setup s {BOUNDS} -o bounded"),
        "key --setup s -o key",
        "key --bounded bounded -o degree",
        "commit t.csv --setup s -o c",
        "commit f.poly --setup s --bounded bounded -o certified",
        "prove t.csv --setup s --sum a --proof p --statement statement",
        "verify --key key --statement statement --proof p --vector vector",
        "log create db --setup s --column a --state state",
        "append --setup s --log db --state state --batch batch --receipt receipt",
    ] {
        folder.run(command).done();
    }
    folder
}

#[test]
fn any_input_can_be_standard_input() {
    let folder = stocked();
    let mut commands = vec![
        "setup --import @setup-response -o out".to_owned(),
        "key --setup @s -o out".into(),
        "key --bounded @bounded -o out".into(),
        "commit @t.csv --setup @s -o out".into(),
        "commit @f.poly --polynomial --setup s --bounded @bounded -o out".into(),
        "prove @t.csv --setup @s --commitment @c --sum a --proof out".into(),
        "verify --key @key --commitment @c --sum a --value 3 --proof @p".into(),
        "verify --key key --statement @statement --proof p".into(),
        "verify --key key --commitment certified --degree-key @degree".into(),
        "constants --key @key --commitment @c --sum a --language c -o out".into(),
        "vectors check @vector".into(),
        "append --setup @s --state @state --batch @batch --receipt out".into(),
        "verify --key @key --state @state --batch @batch --receipt @receipt -o out".into(),
        "log export db --state @state -o out".into(),
    ];
    commands.extend(
        [
            "s",
            "bounded",
            "key",
            "c",
            "statement",
            "p",
            "state",
            "receipt",
        ]
        .map(|file| format!("inspect @{file}")),
    );
    folder.write("out", "");
    for command in commands {
        let outcome = |script: &str| {
            let answer = folder.shell(&script.replace('@', ""));
            (answer.done().output.clone(), folder.read("out"))
        };
        let expected = outcome(&format!("fold-dcs {command}"));
        for file in command.split(' ').filter(|word| word.starts_with('@')) {
            let dashed = format!("{command} ").replace(&format!(" {file} "), " - ");
            for script in [
                format!(": >out; cat {file} | fold-dcs {dashed}"),
                format!(": >out; fold-dcs {dashed} <{file}"),
            ] {
                let (report, written) = outcome(&script);
                assert_eq!(report, expected.0, "{script}");
                assert!(
                    !command.ends_with(" out") || written == expected.1,
                    "{script}"
                );
            }
        }
    }
    // Standard input is taken from where it stands.
    let script = "(echo skip; cat s) >late; (read line; fold-dcs inspect -) <late";
    folder.shell(script).done().says("2^3 powers");
}

#[test]
fn data_on_standard_output_is_alone_there_and_erases_nothing() {
    let folder = stocked();
    for command in [
        "setup --import setup-response -o",
        "setup --log-size 2 --insecure-seed test -o",
        "key -o",
        "commit t.csv -o",
        "prove t.csv --sum a --proof",
        "prove t.csv --sum a --proof other --statement",
        "verify --key key --statement statement --proof p --vector",
        "constants --key key --commitment c --sum a --language rust -o",
        "append --state state --batch batch --receipt",
        "verify --key key --state state --batch batch --receipt receipt -o",
        "log export db -o",
    ] {
        // A vector is named after its file, so the plain file gets the stream's name.
        for (name, file) in [("-", "./-"), ("/dev/stdout", "stdout"), ("/dev/fd/1", "1")] {
            let report = folder
                .run(&format!("{command} {file} --json"))
                .done()
                .json();
            let data = folder.read(file);
            let piped = folder.shell(&format!("fold-dcs {command} {name} --json | cat >log"));
            piped.warns(&report.to_string());
            folder
                .shell(&format!("fold-dcs {command} {name} >>log"))
                .done();
            assert_eq!(folder.read("log"), data.repeat(2), "{command} {name}");
        }
    }
    let script = format!("fold-dcs setup {BOUNDS} -o - | fold-dcs inspect -");
    folder
        .shell(&script)
        .done()
        .says("A bounded setup")
        .warns("Wrote to standard output");

    folder.run("key -o plain").done();
    let script =
        "echo old >log; fold-dcs key -o /dev/fd/3 3>>log && fold-dcs key -o /dev/stderr 2>>log";
    folder.shell(script).done().says("Wrote");
    assert_eq!(
        folder.read("log"),
        [b"old\n".to_vec(), folder.read("plain").repeat(2)].concat()
    );
}

#[test]
fn streams_that_would_mix_or_lose_data_are_refused() {
    let folder = Folder::with_table("a\n1\n");
    for (script, cause) in [
        (
            "prove t.csv --sum a --proof - --statement /dev/stdout",
            "only one output",
        ),
        ("verify --statement - --proof /dev/stdin", "only one input"),
        ("prove t.csv --sum b --proof - --json", "{\"error\":"),
        ("log create - --column a", "a stored log is a file"),
        ("log export - -o out", "a stored log is a file"),
        (
            "append --log - --state s --batch b --receipt r",
            "a stored log is a file",
        ),
        ("commit - -o t.csv <t.csv", "would replace"),
        ("commit t.csv -o - >>t.csv", "would replace"),
    ] {
        let answer = folder.shell(&format!("fold-dcs {script}"));
        assert_eq!(answer.refused(cause).output, "");
    }
    assert_eq!(folder.text("t.csv"), "a\n1\n");
}

#[test]
fn links_are_written_through_even_if_they_dangle() {
    let folder = Folder::with_table("a\n1\n");
    fs::create_dir(folder.path("inner")).unwrap();
    for (target, link) in [
        ("inner/second", "first"),
        ("../key", "inner/second"),
        ("loop", "loop"),
        ("absent/key", "astray"),
    ] {
        symlink(target, folder.path(link)).unwrap();
    }
    folder
        .run("prove t.csv --sum a --proof first --statement key")
        .refused("would replace");
    folder.run("key -o first").done();
    assert_eq!(folder.read("key").len(), 100);
    assert!(folder.path("first").is_symlink() && folder.path("inner/second").is_symlink());
    folder.run("key -o loop").refused("symbolic links");
    folder
        .run("key -o astray")
        .refused("its folder cannot be opened");
    folder.run("key -o new/").refused("not a file's name");
}

#[test]
fn a_replaced_file_keeps_its_owner_and_mode_and_a_new_one_follows_the_umask() {
    let folder = Folder::new();
    folder.write("old", "old");
    // Only root can give a file away. Anyone else still sees that the mode is kept.
    let _ = chown(folder.path("old"), Some(1234), Some(5678));
    fs::set_permissions(folder.path("old"), fs::Permissions::from_mode(0o606)).unwrap();
    let access = |name| {
        let file = fs::metadata(folder.path(name)).unwrap();
        (file.mode() & 0o7777, file.uid(), file.gid())
    };
    let before = access("old");
    folder
        .shell("umask 027; fold-dcs key -o old && fold-dcs key -o new")
        .done();
    assert_eq!((access("old"), access("new").0), (before, 0o640));
    assert_eq!(folder.read("old"), folder.read("new"));
}

/// The statement goes to a pipe that nobody reads, which holds the command with its proof unfinished.
#[cfg(target_os = "linux")]
#[test]
fn a_signal_leaves_the_old_file_and_no_other() {
    let folder = Folder::with_table("a\n1\n");
    folder.write("proof", "old");
    folder.shell("mkfifo pipe").done();
    let interrupt = |signal: &str| {
        format!(
            "fold-dcs prove t.csv --sum a --proof proof --statement pipe &
             while [ -e /proc/$!/fd/0 ] && ! ls -l /proc/$!/fd | grep -qE '/#|[.]tmp'; do sleep 0.05; done
             kill -{signal} $!"
        )
    };
    for (signal, number) in [("HUP", 1), ("KILL", 9), ("TERM", 15)] {
        folder
            .shell(&format!("{}; wait $!", interrupt(signal)))
            .exits_with(128 + number);
        assert_eq!(folder.names(), ["pipe", "proof", "t.commit", "t.csv"]);
        assert_eq!(folder.text("proof"), "old");
    }
    let under_nohup = format!(
        "trap '' HUP; {}; timeout 60 cat pipe >s; wait $!",
        interrupt("HUP")
    );
    folder.shell(&under_nohup).done();
    folder.run("verify --statement s --proof proof").done();
}
