//! The commands in the manual's `console` blocks print what is shown there.
//!
//! A shown line of `...` stands for any lines. Commands that need Cargo, Git or an emulator are
//! left to `cargo xtask ci`.

use std::fs;

use crate::folder::{Folder, in_repository};

const RUN_HERE: [&str; 6] = ["fold-dcs", "cat", "cp", "echo", "head", "sed"];

/// Each command of a page, with the lines shown after it.
fn transcript(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut steps: Vec<(String, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| *line != "```") {
            match (line.strip_prefix("$ "), steps.last_mut()) {
                (Some(command), _) => steps.push((command.into(), Vec::new())),
                (_, Some((command, _))) if command.ends_with('\\') => {
                    *command += &format!("\n{line}");
                }
                (_, Some((_, shown))) => shown.push(line),
                (_, None) => panic!("{line:?} follows no command"),
            }
        }
    }
    steps
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

fn follow(name: &str) {
    let page = fs::read_to_string(in_repository(name)).unwrap();
    let folder = Folder::new();
    fs::create_dir(folder.path("examples")).unwrap();
    std::os::unix::fs::symlink(in_repository("examples/data"), folder.path("examples/data"))
        .unwrap();
    let mut steps = transcript(&page);
    steps.retain(|(command, _)| RUN_HERE.contains(&command.split(' ').next().unwrap()));
    assert!(!steps.is_empty(), "{name} has no commands");
    for (command, shown) in steps {
        let answer = folder.shell(&format!("exec 2>&1\n{command}"));
        let printed: Vec<_> = answer.output.lines().collect();
        assert!(
            matches(&shown, &printed),
            "{name}: {}\n{}",
            answer.command,
            answer.output
        );
        let starts = |word: &str| shown.iter().any(|line| line.starts_with(word));
        answer.exits_with(match () {
            _ if starts("error:") => 2,
            _ if starts("Rejected:") || starts("False:") => 1,
            _ => 0,
        });
    }
}

#[test]
fn the_readme() {
    follow("README.md");
}

#[test]
fn the_tutorial() {
    follow("docs/tutorial.md");
}

#[test]
fn the_page_of_logs() {
    follow("docs/logs.md");
}

#[test]
fn the_page_of_commands() {
    follow("docs/commands.md");
}

#[test]
fn the_page_on_tables() {
    follow("docs/tables.md");
}

#[test]
fn the_page_on_the_paper() {
    follow("docs/paper.md");
}
