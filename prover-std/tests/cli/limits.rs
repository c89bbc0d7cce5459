//! Past a limit, the refusal comes within a second of CPU time and 1 GiB of memory.

use std::fs::File;

use crate::folder::{Answer, Folder};

/// The kernel kills a command that passes either cap, however busy the machine is.
fn capped(folder: &Folder, arguments: &str) -> Answer {
    folder.shell(&format!(
        "ulimit -t 1; ulimit -v 1048576; fold-dcs {arguments}"
    ))
}

/// Makes a file 8 GiB long, without using the disk.
fn inflate(folder: &Folder, name: &str) {
    let file = File::options().append(true).open(folder.path(name));
    file.unwrap().set_len(8 << 30).unwrap();
}

#[test]
fn files_of_eight_gibibytes() {
    let folder = Folder::with_table("a\n1\n");
    folder.prove("--sum a --statement statement");
    folder.done("key -o key");
    folder.done("setup --log-size 1 -o setup");
    folder.write("f.poly", "x1");
    for name in ["proof", "statement", "key"] {
        inflate(&folder, name);
        let verify = "verify --key key --statement statement --proof proof";
        let malformed = format!("{name}: malformed");
        capped(&folder, verify).rejected().says(&malformed);
        capped(&folder, &format!("inspect {name}")).refused(name);
    }
    let inflated = |name, arguments| {
        inflate(&folder, name);
        capped(&folder, arguments)
    };
    inflated("t.csv", "commit t.csv -o c").refused("limit of 4096 MiB");
    inflated("f.poly", "commit f.poly -o c").refused("limit of 256 MiB");
    inflated("t.commit", "verify --commitment t.commit --proof proof").refused("limit of 16 MiB");
    inflated("t.commit", "vectors check t.commit").refused("limit of 256 MiB");
    inflated("setup", "key --setup setup -o k").refused("spare bytes");
}

#[test]
fn polynomials() {
    let folder = Folder::new();
    let nested = format!("{}x1{}", "(".repeat(200_000), ")".repeat(200_000));
    for (text, cause) in [
        ("x1^4000000000", "limit of 4096"),
        ("x4000000000", "limit of 32 variables"),
        (&nested, "limit of 256"),
        ("(x1+x2+x3)^200", "limit of 2500000 terms"),
        (&"9".repeat(10_000_000), "limit of 1000 digits"),
        ("x32", "--log-size 32"),
        ("x32^255", "cannot have 32 variables of degree 255"),
    ] {
        folder.write("f.poly", text);
        capped(&folder, "prove f.poly --proof p").refused(cause);
    }
}

#[test]
fn queries() {
    let names: Vec<_> = ('a'..='z').map(String::from).collect();
    let folder = Folder::with_table(format!("{}\n{}\n", names.join(","), ["1"; 26].join(",")));
    folder.prove("--sum a");
    for (sum, cause) in [
        ("(a+b+c)^200", "limit of 10000 terms"),
        ("a^9", "limit of 8 columns"),
        ("(a+b+c)^7", "36 terms, past the limit of 32"),
        (&format!("({})^8", names.join("+")), "limit of 10000 terms"),
        (&names[..17].join("+"), "limit of 16 columns"),
        ("a^8+1", "limit of 8 columns"),
        ("a^4000000000", "limit of 4096"),
        ("((9^999)^999)^999", "limit of 1000 digits"),
        ("1e-4000000000", "limit of 1000 digits"),
        // One argument holds 128 KiB at most.
        (&"(".repeat(100_000), "limit of 256"),
    ] {
        for command in ["prove t.csv", "verify --commitment t.commit --value 0"] {
            let arguments = format!("{command} --proof proof --rows 0..1 --sum '{sum}'");
            capped(&folder, &arguments).refused(cause);
        }
    }
    let verify = "verify --commitment t.commit --proof proof --sum a --value";
    capped(&folder, &format!("{verify} 1e4000000000")).refused("expected a number");
    let context = format!("{verify} 1 --context {}", "x".repeat(1025));
    capped(&folder, &context).refused("at most 1024 bytes");
}

#[test]
fn tables() {
    let folder = Folder::new();
    let commit = |text: &str| {
        folder.write("t.csv", text);
        capped(&folder, "commit t.csv -o c")
    };
    commit("a\n1\n1e4000000000\n").refused("limit of 400 digits");
    commit(&format!("a\n1\n{}", "9".repeat(1_000_000))).refused("limit of 400 digits");
    commit("a\n1e-300\n1e300").refused("limit of 76 digits");
    let wide = format!("{}\n{}", "a,".repeat(20_000), "1,".repeat(20_000));
    commit(&wide).refused("limit of 16384 columns");
    commit(&format!("a,b\n1,2\n\"{}", "1,2\n".repeat(5 << 20))).refused("limit of 16 MiB");
    commit(&format!("a\n{}", "\n".repeat(70_000_000))).refused("limit of 70000000 lines");
    commit(&format!("a\n{}", "1\n".repeat(1 << 20))).refused("--log-size 20");
}

#[test]
fn setups() {
    let folder = Folder::new();
    folder.done("setup --log-size 1 -o setup");
    let mut setup = folder.read("setup");
    setup[5] = 60;
    folder.write("setup", setup);
    folder.write("ceremony", format!("{}\n65\n", 1u64 << 60));
    let run = |arguments| capped(&folder, arguments);
    run("key --setup setup -o k").refused("2^60 powers are too many");
    run("inspect setup").refused("2^60 powers are too many");
    run("setup --import ceremony -o s").refused("ceremony: ");
    run("setup --log-size 60 -o s").refused("2^60 powers are too many");
    run("setup --log-size 32 --insecure-seed a -o s").refused("does not fit in memory");
}
