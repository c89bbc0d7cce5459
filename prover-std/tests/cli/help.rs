//! Help, completions and `--json`.

use crate::folder::Folder;

/// The commands that a help page lists.
fn commands(help: &str) -> Vec<&str> {
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    listed
        .take_while(|line| !line.is_empty())
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect()
}

#[test]
fn every_command_has_examples_whose_flags_are_right() {
    let folder = Folder::new();
    let mut pending = vec![String::new()];
    let mut examples = 0;
    while let Some(command) = pending.pop() {
        let help = folder.run(&format!("{command} --help"));
        help.done().says(&format!("\n  fold-dcs{command} "));
        let inner = commands(&help.output).into_iter();
        pending.extend(inner.map(|name| format!("{command} {name}")));
        let unbroken = help.output.replace("\\\n", "");
        for example in unbroken
            .lines()
            .filter_map(|line| line.strip_prefix("  fold-dcs "))
        {
            // Everything before `--help` is parsed, and nothing is run.
            let example = example.split(" > ").next().unwrap();
            let example = example.replace(" -- ", " --help -- ");
            folder.done(&format!("{example} --help"));
            examples += 1;
        }
    }
    assert!(examples > 20);
}

#[test]
fn completions_know_every_command() {
    let folder = Folder::new();
    let help = folder.run("--help");
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = folder.run(&format!("completions {shell}"));
        script.done().says("insecure-seed");
        for command in commands(&help.output) {
            script.says(command);
        }
    }
    #[cfg(target_os = "linux")]
    folder.shell("fold-dcs completions bash | bash -n").done();
}

#[test]
fn results_go_to_standard_output_and_nothing_else_does() {
    let folder = Folder::new();
    folder.write("t.csv", "a,b\n1,2\n,3\n");
    let warned = folder.run("prove t.csv --sum a --proof p --json");
    assert_eq!(warned.done().warns("warning: ").json()["sum"], "1");
    assert_eq!(folder.run("prove t.csv --sum b --proof p").errors, "");
    assert_eq!(folder.run("inspect t.csv").refused("t.csv").output, "");
    assert!(folder.run("inspect t.csv --json").json()["error"].is_string());
}
