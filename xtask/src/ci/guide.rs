//! Follows docs/firmware.md to the letter, in a folder outside the checkout. There no setting,
//! feature or dev-dependency of the workspace can help the verifier to build.

use std::{fs, path::Path};

use anyhow::{Context, Result, bail, ensure};

use crate::{
    emulator, prover,
    shell::{root, sh, sh_in},
    target::Target,
    toolchain::Toolchain,
};

const GUIDE: &str = "docs/firmware.md";
/// How the guide names the checkout.
const CHECKOUT: &str = "../fold-dcs";

pub fn follow() -> Result<()> {
    let (program, outside) = (prover::build()?, sh().create_temp_dir()?);
    let folder = outside.path();
    emulator::install(Target::CORTEX_M4)?;
    // So that a new release of a dependency cannot change the outcome.
    sh().copy_file("examples/Cargo.lock", folder)?;

    let checkout = root().display().to_string();
    let guide = fs::read_to_string(root().join(GUIDE))?;
    let mut has_run = false;
    for block in guide.split("```").skip(1).step_by(2) {
        let (label, body) = block.split_once('\n').context("a code block is empty")?;
        if let Some((_language, name)) = label.split_once(' ') {
            sh_in(folder).write_file(name, body.replace(CHECKOUT, &checkout))?;
        } else if label == "console" {
            for step in body.split("$ ").skip(1) {
                let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
                println!("$ {line}");
                let words = line
                    .split(' ')
                    .map(|word| word.replace(CHECKOUT, &checkout));
                match &words.collect::<Vec<_>>()[..] {
                    [first, rest @ ..] if first == "fold-dcs" => {
                        sh_in(folder).cmd(&program).args(rest).quiet().run()?;
                    }
                    _ if line == "cargo run --release" => {
                        run(folder, shown)?;
                        has_run = true;
                    }
                    _ => bail!("{GUIDE} has a command that this step cannot run: {line}"),
                }
            }
        }
    }
    ensure!(has_run, "{GUIDE} runs no firmware");
    Ok(())
}

fn run(folder: &Path, shown: &str) -> Result<()> {
    let cargo = Toolchain::for_target(Target::CORTEX_M4.triple())?.cargo_in(folder, "run")?;
    let output = cargo.args(["--quiet", "--release"]).read()?;
    println!("{output}");
    ensure!(
        output == shown.trim_end(),
        "{GUIDE} shows other output:\n{shown}"
    );
    Ok(())
}
