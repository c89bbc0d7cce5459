//! Polynomials as text, over any domain.

use crate::folder::Folder;

fn folder_with(polynomial: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("f.poly", polynomial);
    folder
}

#[test]
fn sums_over_each_kind_of_domain_verify_both_ways() {
    let folder = folder_with("3*x1^2*x2 - x3 + 7");
    for (shape, query, choices, sum) in [
        ("", "", "", "58"),
        ("", "--domain 5,0,1", "--opening zeromorph", "1539"),
        ("", "--domain coset:2:3", "", "56"),
        ("", "--domain -1", "", "5"),
        ("--variables 4 --degree 3", "", "--blocks 1,1,1", "116"),
    ] {
        let run = |command: &str| folder.run(&format!("{command} {shape} {query} --json"));
        let proved = run(&format!("prove f.poly {choices} --proof p --statement s"));
        assert_eq!(proved.done().json()["sum"], sum);
        let verified = folder.run("verify --statement s --proof p --json");
        assert_eq!(verified.done().json()["verdict"], "accept");
        folder.done(&format!("commit f.poly {shape} -o c"));
        run(&format!("verify --commitment c --proof p --value {sum}")).done();
        run(&format!("verify --commitment c --proof p --value {sum}1")).rejected();
    }
}

#[test]
fn a_sum_is_the_residue_nearest_zero() {
    for (polynomial, sum) in [
        ("0", "0"),
        ("5", "10"),
        ("-x1 - 1", "-3"),
        ("x1/2 + 1/4", "1"),
    ] {
        let proved = folder_with(polynomial).run("prove f.poly --proof p --json");
        assert_eq!(proved.done().json()["sum"], sum);
    }
}

#[test]
fn other_spellings_give_the_same_commitment() {
    let commitment = |text: &[u8], flags: &str| {
        let folder = folder_with(text);
        folder.done(&format!("commit f.poly {flags} -o c"));
        folder.text("c")
    };
    let clean = commitment(b"x1^2 - 2*x1*x2 + x2^2 + x2", "");
    let wide: Vec<_> = "\u{feff}(x1 − x2)**2 + x2\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(commitment(&wide, ""), clean);
    assert_eq!(
        commitment(b"# caf\xe9\n(x - y)^2 + y", "--names x,y"),
        clean
    );
    assert_eq!(commitment(b"(x0 - x1)^2 + x1", "--names x0.."), clean);
}

#[test]
fn what_does_not_fit_is_refused_with_its_cause() {
    let folder = folder_with("x1^2*x4 +\n  x2");
    let prove = |flags| folder.run(&format!("prove f.poly {flags} --proof p"));
    prove("--degree 1").refused("f.poly: the monomial x1^2*x4 is beyond degree 1");
    prove("--variables 3").refused("beyond the last variable, x3");
    prove("--variables 0").refused("cannot have 0 variables");
    prove("--variables 16").refused("fold-dcs setup --log-size 32");
    prove("--blocks 3").refused("the blocks [3] do not fit 4 variables");
    prove("--domain 1,1").refused("1 is listed twice");
    prove("--domain coset:5:1").refused("divides r - 1");
    prove("--domain coset:4:0").refused("offset");
    prove("--sum x1").refused("are for a table");
    prove("--decimal comma").refused("is for a table");
    prove("--names a,b").refused("f.poly: line 1, column 1: \"x1\" is not among --names");
    assert_eq!(folder.names(), ["f.poly"]);
}
