//! The Embassy example keeps its deadline in steps, and fails the same test with the blocking call.

use anyhow::{Result, ensure};

use crate::{
    emulator,
    shell::{lock, root},
    target::Target,
    toolchain::Toolchain,
};

pub fn keeps_its_deadline() -> Result<()> {
    emulator::install(Target::CORTEX_M4)?;
    let toolchain = Toolchain::for_target(Target::CORTEX_M4.triple())?;
    for (features, should_pass) in [("", true), ("blocking", false)] {
        let _alone = lock("firmware")?;
        let run = toolchain
            .cargo_in(&root().join("examples/embassy"), "run")?
            .args(["--quiet", "--locked", "--profile=firmware"])
            .args(["--features", features])
            .ignore_status()
            .output()?;
        let output = String::from_utf8_lossy(&[run.stderr, run.stdout].concat()).into_owned();
        print!("with [{features}]:\n{output}");
        ensure!(
            output.contains("3353 Wh: accepted") && output.contains("3354 Wh: the proof fails"),
            "a verdict is wrong"
        );
        let signs = [
            run.status.success(),
            output.contains("was kept"),
            output.contains("ran out 0 times"),
        ];
        ensure!(
            signs == [should_pass; 3],
            "that is not the outcome expected"
        );
    }
    Ok(())
}
