//! Making, importing and choosing setups and keys.

use fold_dcs_verifier::PreparedKey;

use crate::folder::{Folder, sample};

#[test]
fn a_table_too_large_for_the_setup_names_the_command_that_makes_one() {
    let folder = Folder::new();
    folder.write("t.csv", "a\n".to_owned() + &"1\n".repeat(4097));
    let cure = "fold-dcs setup --log-size 13 -o FILE";
    folder.run("commit t.csv -o t.commit").refused(cure);
    folder.run("prove t.csv --sum a --proof p").refused(cure);
}

#[test]
fn proofs_and_commitments_stay_with_their_setup() {
    let folder = Folder::with_table("a\n1\n2\n3\n");
    for name in ["own", "other"] {
        let made = folder.run(&format!("setup --log-size 2 -o {name}"));
        assert_eq!(made.done().errors, "");
        folder.done(&format!("key --setup {name} -o {name}.key"));
    }
    let reusing = folder.run("prove t.csv --sum a --setup own --commitment t.commit --proof p");
    reusing.refused("made with another setup");
    folder.done("commit t.csv --setup own -o t.commit");
    folder.prove("--sum a --setup own");
    folder.verify("--sum a --value 6 --key own.key").done();
    for key in ["", "--key other.key"] {
        let answer = folder.verify(&format!("--sum a --value 6 {key}"));
        answer.rejected().says("another setup");
    }
    let mistaken = folder.verify("--sum a --value 6 --key own");
    mistaken.refused("fold-dcs key --setup own");
}

#[test]
fn a_seeded_setup_warns_whenever_it_is_used() {
    let folder = Folder::new();
    folder.write("t.csv", "a\n1\n");
    for command in [
        "setup --log-size 1 --insecure-seed test -o s",
        "setup --import s -o copy",
        "setup --setup s --variables 1 --degree 1 --total-degree 1 -o bounded",
        "inspect s",
        "key --setup s -o k",
        "commit t.csv --setup s -o c",
        "prove t.csv --setup s --sum a --proof p",
        "verify --key k --commitment c --sum a --value 1 --proof p",
        "constants --key k --commitment c --sum a -o c.rs",
    ] {
        folder.done(command).warns("anyone can forge proofs");
    }
    assert!(folder.text("c.rs").contains("INSECURE"));
}

#[test]
fn each_kind_of_ceremony_imports_and_proves() {
    let folder = Folder::new();
    folder.write("t.csv", "a\n1\n2\n");
    for ceremony in [
        "setup-c-kzg.txt",
        "setup-transcript.json",
        "setup.ptau",
        "setup-midnight",
        "setup-response",
        "setup-challenge",
    ] {
        folder.take(&sample(ceremony));
        folder.done(&format!("setup --import {ceremony} --log-size 1 -o s"));
        folder.done("inspect s").says("2^1 powers, imported");
        folder.done("key --setup s -o k");
        folder.prove("--sum a --setup s --statement statement");
        folder.done("verify --key k --statement statement --proof proof");
        let unimported = folder.run(&format!("key --setup {ceremony} -o k"));
        unimported.refused("setup --import");
    }
}

#[test]
fn a_prepared_key_is_the_plain_one_prepared() {
    let folder = Folder::new();
    folder.done("key -o plain");
    folder.done("key --prepared -o prepared");
    let expected = PreparedKey::from_bytes(&folder.read("plain")).unwrap();
    assert_eq!(folder.read("prepared"), expected.to_prepared());
    folder
        .done("inspect prepared")
        .says("the built-in ceremony");

    let mut damaged = folder.read("prepared");
    damaged[200] ^= 1;
    folder.write("prepared", damaged);
    folder.run("inspect prepared").refused("damaged");
}

#[cfg(unix)]
#[test]
fn a_huge_ceremony_is_read_only_as_far_as_asked() {
    use std::os::unix::fs::FileExt;
    let folder = Folder::new();
    folder.take(&sample("setup-challenge"));
    folder.done("setup --import setup-challenge -o small");
    // Filecoin's size, 77 GB, with holes for all but the first points of each group.
    let (points, powers) = (folder.read("setup-challenge"), 1 << 27);
    let huge = std::fs::File::create(folder.path("huge")).unwrap();
    huge.set_len(576 * powers + 160).unwrap();
    huge.write_all_at(&points[..64 + 8 * 96], 0).unwrap();
    huge.write_all_at(&points[64 + 15 * 96..][..384], 64 + (2 * powers - 1) * 96)
        .unwrap();

    folder.done("setup --import huge --log-size 3 -o s");
    assert_eq!(folder.read("s"), folder.read("small"));
    for output in ["s", "new", "-"] {
        let all = folder.run(&format!("setup --import huge -o {output}"));
        assert_eq!(all.refused("huge: G1 power 8 is not").output, "");
    }
    assert_eq!(folder.read("s"), folder.read("small"));
    assert_eq!(folder.names(), ["huge", "s", "setup-challenge", "small"]);
}
