//! The verifier on the host's own processor, beside blst.

use std::env::consts::ARCH;

use anyhow::Result;
use xshell::cmd;

use super::{
    curve::curve_work,
    host::machine,
    page::{Table, publish},
};
use crate::{
    install,
    shell::{scratch, sh},
    vectors::headline,
};

pub fn against_blst() -> Result<()> {
    install::program("cc", "gcc")?;
    let [plain, _, hinted, _] = headline()?;
    let work = curve_work(&plain)?;
    let inputs = [
        plain.key,
        plain.statement,
        plain.proof,
        hinted.statement,
        hinted.proof,
        work,
    ];
    let inputs = &inputs.map(hex::encode);
    let headings = ["blst", "prepared key", "through `verify`", "hinted"];
    let mut table = Table::new("target features", headings);
    let faster = (ARCH == "x86_64").then_some(("`+bmi2,+adx`", "-Ctarget-feature=+bmi2,+adx"));
    for (build, flags) in [("the default", "")].into_iter().chain(faster) {
        let manifest = "--manifest-path=benchmarks/enclave/Cargo.toml";
        let run = cmd!(
            sh(),
            "cargo run --quiet --locked --release {manifest} {inputs...}"
        );
        let run = run.env("CARGO_TARGET_DIR", scratch("bench")?);
        let times: [f64; 4] = serde_json::from_str(&run.env("RUSTFLAGS", flags).read()?)?;
        let cell = |time: f64| format!("{:.2} ms ({:.2}×)", time / 1e3, time / times[0]);
        table.row(build, times.map(cell));
    }
    publish("host", format!("{table}\n{}", machine()?))
}
