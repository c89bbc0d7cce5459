//! Paths in the checkout, and running other programs.

use std::{
    env, fmt,
    fs::File,
    path::{Path, PathBuf},
    thread,
};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell};

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask is a folder of the checkout")
}

/// A folder under `target/`, made if it is missing.
pub fn scratch(name: &str) -> Result<PathBuf> {
    Ok(sh().create_dir(Path::new("target").join(name))?)
}

/// The folder of other people's vectors and tables, which are not distributed with the project.
pub fn public_folder() -> Result<PathBuf> {
    let named = env::var_os("FOLD_DCS_PUBLIC_VECTORS").map(|name| root().join(name));
    let usual = Some(root().join("../shared/public")).filter(|folder| folder.is_dir());
    let reason = "there is no ../shared/public, and FOLD_DCS_PUBLIC_VECTORS is not set";
    named.or(usual).context(Skipped(reason.to_owned()))
}

/// A shell in the checkout's root.
pub fn sh() -> &'static Shell {
    sh_in(root())
}

/// A shell in `folder`. It is leaked, so that a function can return a command that borrows it.
pub fn sh_in(folder: impl AsRef<Path>) -> &'static Shell {
    let shell = Shell::new().expect("the working directory exists");
    shell.change_dir(root().join(folder));
    Box::leak(Box::new(shell))
}

/// Whether a command exists and succeeds. It prints nothing.
pub fn works(command: Cmd<'_>) -> bool {
    command.output().is_ok()
}

/// Keeps other steps, which are other processes, from taking this lock until the file is dropped.
pub fn lock(name: &str) -> Result<File> {
    let file = File::create(scratch("locks")?.join(name))?;
    fs4::FileExt::lock(&file)?;
    Ok(file)
}

/// The error of a check that cannot be made on this machine, with the reason.
#[derive(Debug)]
pub struct Skipped(pub String);

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Goes through all the outcomes, and fails with every error among them.
pub fn all(outcomes: impl IntoIterator<Item = Result<(), impl Into<anyhow::Error>>>) -> Result<()> {
    let errors = outcomes.into_iter().filter_map(Result::err);
    let errors: Vec<String> = errors.map(|error| format!("{:#}", error.into())).collect();
    ensure!(errors.is_empty(), "{}", errors.join("\n"));
    Ok(())
}

pub fn processors() -> usize {
    thread::available_parallelism().map_or(1, Into::into)
}

/// Runs each job on a thread of its own, and returns their results in order.
pub fn in_parallel<J: Send, T: Send>(
    jobs: impl IntoIterator<Item = J>,
    run: impl Fn(J) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    thread::scope(|scope| {
        let start = |job| scope.spawn(|| run(job));
        let threads: Vec<_> = jobs.into_iter().map(start).collect();
        let results = threads.into_iter().map(|thread| thread.join());
        results.map(|result| result.expect("no panic")).collect()
    })
}
