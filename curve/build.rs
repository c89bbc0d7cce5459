//! Chooses the kernel, and works out the tables for the two generators.

use std::path::Path;
use std::{env, fs, io};

/// The crate's own arithmetic, so that no table has to be checked in.
#[allow(dead_code, unused_imports, unexpected_cfgs)]
#[path = "src"]
mod curve {
    pub mod digits;
    pub mod encoding;
    pub mod field;
    pub mod g1;
    pub mod lines;
    pub mod parameter;
}

#[path = "build/kernel.rs"]
mod kernel;

use curve::digits::{CLASSES, DERIVATIONS};
use curve::field::Fp;
use curve::g1::Point;
use curve::lines::{Lines, Tracing};
use curve::parameter::Z;

const G1_GENERATOR: &str = "\
    97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb";
const G2_GENERATOR: &str = "\
    93e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e\
    024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    choose_kernel();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets it");
    // What `Debug` prints for these types is also Rust.
    let write = |name, table| fs::write(Path::new(&folder).join(name), table);
    let mut lines = Lines::ZERO;
    let (point, mut tracing) = (unhex(G2_GENERATOR), Tracing::NEW);
    while tracing
        .step(&point, &mut lines)
        .expect("it is in G2")
        .is_pending()
    {}
    write("g2_lines.rs", format!("{lines:?}"))?;
    write("g1_multiples.rs", format!("{:?}", g1_multiples()))
}

/// Sets `cfg(umaal)`, or `cfg(assembled)` with a kernel's name, or neither for plain Rust.
fn choose_kernel() {
    println!(
        r#"cargo::rustc-check-cfg=cfg(assembled, values(none(), "thumb1", "thumb2", "rv32"))"#
    );
    let variable = &|name: &str| env::var(name).unwrap_or_default();
    match (kernel::Build { variable }).assembly() {
        None => {}
        Some("umaal") => println!("cargo::rustc-cfg=umaal"),
        Some(name) => println!("cargo::rustc-cfg=assembled\ncargo::rustc-cfg=assembled={name:?}"),
    }
}

fn unhex<const N: usize>(text: &str) -> [u8; N] {
    std::array::from_fn(|at| u8::from_str_radix(&text[2 * at..][..2], 16).expect("hexadecimal"))
}

fn g1_multiples() -> [[[Fp; 2]; CLASSES]; 4] {
    let mut generator = Point::IDENTITY;
    assert!(generator.decode_unchecked(&unhex(G1_GENERATOR), None));
    [1, 1 << 32, u128::from(Z), u128::from(Z) << 32].map(|factor| {
        let mut base = Point::IDENTITY;
        for bit in (0..u128::BITS).rev() {
            base.double();
            if factor >> bit & 1 == 1 {
                base.add(&generator, 0);
            }
        }
        let mut multiples = [base; CLASSES];
        for (index, (parent, unit)) in DERIVATIONS.into_iter().enumerate() {
            multiples[index + 1] = multiples[parent];
            multiples[index + 1].add(&base, unit);
        }
        multiples.map(|Point { x, y, z }| {
            let inverse = z.inverse();
            [&x * &inverse, &y * &inverse]
        })
    })
}
