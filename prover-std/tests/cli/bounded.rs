//! Bounded setups and degree certificates.

use crate::folder::Folder;

/// A polynomial of total degree 3, certified by `cubic`, whose degree key is `cubic.key`.
fn certified() -> Folder {
    let folder = Folder::new();
    folder.write("f.poly", "3*x1^2*x2 - x3 + 7");
    add_bounded_setup(&folder, "cubic", [3, 2, 3], "");
    folder.done("commit f.poly --bounded cubic -o f.commit");
    folder
}

fn add_bounded_setup(folder: &Folder, name: &str, [count, each, total]: [u8; 3], flags: &str) {
    let bounds = format!("--variables {count} --degree {each} --total-degree {total}");
    folder.done(&format!("setup {flags} {bounds} -o {name}"));
    folder.done(&format!("key --bounded {name} -o {name}.key"));
}

#[test]
fn a_certificate_is_checked_alone_or_before_a_proof() {
    let folder = certified();
    let bounds = "3 variables, of degree at most 2 in each and 3 in all";
    let verify = "verify --commitment f.commit --degree-key cubic.key";
    folder.done(verify).says(bounds);
    folder.done("inspect cubic").says(bounds);
    folder.done("inspect cubic.key").says(bounds);
    folder.done("inspect f.commit").says("certificate");

    folder.done("prove f.poly --proof p");
    let with = |flags: &str| folder.run(&format!("{verify} {flags}"));
    with("--proof p --value 58")
        .done()
        .says(bounds)
        .says("is 58");
    with("--proof p --value 59").rejected();
    with("--value 58").refused("--proof");
    with("--domain 0,5").refused("--proof");
}

#[test]
fn a_polynomial_beyond_a_bound_is_refused_by_its_monomial() {
    let folder = certified();
    for (polynomial, cause) in [
        ("x1 + x1^2*x2*x3", "x1^2*x2*x3 is beyond total degree 3"),
        ("x2^3", "x2^3 is beyond degree 2"),
        ("x4", "x4 is beyond the last variable"),
    ] {
        folder.write("g.poly", polynomial);
        let answer = folder.run("commit g.poly --bounded cubic -o g.commit");
        answer.refused(cause);
    }
}

#[test]
fn a_certificate_holds_for_one_commitment_and_one_bound() {
    let folder = certified();
    let verdict = |file: &str, key: &str| {
        let verify = format!("verify --commitment {file} --degree-key {key} --json");
        folder.run(&verify).rejected().json()["verdict"].clone()
    };
    add_bounded_setup(&folder, "lower", [3, 2, 2], "");
    assert_eq!(verdict("f.commit", "lower.key"), "certificate");
    add_bounded_setup(&folder, "wider", [4, 2, 3], "");
    assert_eq!(verdict("f.commit", "wider.key"), "malformed");

    folder.write("g.poly", "x1^2*x2^2*x3^2");
    folder.done("commit g.poly -o g.commit");
    assert_eq!(verdict("g.commit", "cubic.key"), "certificate");
    let (other, mut forged) = (folder.json("f.commit"), folder.json("g.commit"));
    let from_plain_powers = forged["polynomial"]["commitment"].clone();
    for certificate in [&other["polynomial"]["certificate"], &from_plain_powers] {
        forged["polynomial"]["certificate"] = certificate.clone();
        folder.write("g.commit", forged.to_string());
        assert_eq!(verdict("g.commit", "cubic.key"), "certificate");
    }
}

#[test]
fn a_bounded_setup_stays_with_the_setup_that_it_was_made_from() {
    let folder = certified();
    folder.done("setup --log-size 6 -o own");
    let commit = "commit f.poly --setup own --bounded cubic -o f.commit";
    folder
        .run(commit)
        .refused("cubic: it was made from another setup");
    add_bounded_setup(&folder, "cubic", [3, 2, 3], "--setup own");
    folder.done(commit);
    folder.done("key --setup own -o own.key");
    folder.done("verify --key own.key --commitment f.commit --degree-key cubic.key");

    let setup = |flags| folder.run(&format!("setup {flags} -o other"));
    setup("--setup own --variables 4 --degree 2 --total-degree 3").refused("--log-size 8");
    setup("--variables 3 --degree 2").refused("--total-degree");
    setup("--log-size 3 --setup own").refused("cannot be used with");
}
