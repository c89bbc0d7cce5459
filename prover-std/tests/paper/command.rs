//! `fold-dcs simulate`, as a user runs it.

use std::process::{Command, Output};

use serde_json::Value;

use crate::support::{assert_close, assert_sampled};

const SIXTEEN: &str = "--variables 16 --degree 1 --total-degree 2";

fn simulate(arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_fold-dcs"))
        .arg("simulate")
        .args(arguments.split_whitespace())
        .output()
        .unwrap()
}

fn printed(arguments: &str) -> String {
    let output = simulate(arguments);
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&printed(&format!("{arguments} --json"))).unwrap()
}

/// Every honest run is accepted, and the cheat wins as often as it should. Returns its report.
fn honest_and_cheating(arguments: &str, trials: usize) -> Value {
    let honest = json(&format!("{arguments} --trials 50 --seed 1"));
    assert_eq!([&honest["accepted"], &honest["trials"]], [50, 50]);
    let cheat = json(&format!("{arguments} --trials {trials} --seed 1 --cheat"));
    let accepted = cheat["accepted"].as_u64().unwrap() as usize;
    assert_sampled(accepted, trials, cheat["sharp_bound"].as_f64().unwrap());
    cheat
}

#[test]
fn sixteen_variables_over_f101() {
    let miss = 100f64 / 101.0;
    let round = (99.0 / 101.0) * miss;
    for (protocol, counts, bound) in [
        ("standard", [16, 16, 16, 49], 1.0 - miss.powi(16)),
        ("dcs", [4, 15, 15, 47], 1.0 - (99f64 / 101.0).powi(4)),
        ("fold", [5, 20, 5, 12], 1.0 - round.powi(4) * 99.0 / 101.0),
        ("mixed", [6, 21, 6, 14], 1.0 - round.powi(5) * 99.0 / 101.0),
        (
            "mixed --block 8 --finish standard",
            [9, 17, 9, 27],
            1.0 - round * miss.powi(8),
        ),
    ] {
        let arguments = format!("--protocol {protocol} --field 101 {SIXTEEN}");
        let report = honest_and_cheating(&arguments, 4000);
        let counted = ["rounds", "randomness", "oracles", "queries"].map(|name| &report[name]);
        assert_eq!(counted, counts, "{protocol}");
        assert_close(report["bound"].as_f64().unwrap(), bound);
    }
}

#[test]
fn any_prime_and_characteristic_two() {
    for field in [2, 3, 5, 7, 17, 101, 256, 257, 65537, 2_147_483_647] {
        honest_and_cheating(
            &format!("--protocol standard --field {field} {SIXTEEN}"),
            500,
        );
    }
}

#[test]
fn aurora_on_both_kinds_of_coset() {
    for domain in [
        "--field 17 --domain coset:4:3",
        "--field 17 --domain -1,1",
        "--field 65537 --domain coset:65536:1",
        "--field 256 --domain coset:3:7",
        "--field 256 --domain coset:4:8",
        "--field 256",
        "--field 5 --domain coset:5:0",
    ] {
        let sizes = "--variables 2 --degree 4 --total-degree 8";
        let arguments = format!("--protocol fold {sizes} {domain} --univariate aurora");
        assert_eq!(honest_and_cheating(&arguments, 500)["rounds"], 3);
    }
}

/// The direct check makes one query for each element.
#[test]
fn a_coset_has_the_size_asked_for() {
    for size in [1, 2, 3, 4, 6, 8, 12, 48, 96, 97] {
        let sizes = "--variables 1 --degree 1 --total-degree 1";
        let report = json(&format!(
            "--protocol dcs --field 97 {sizes} --domain coset:{size}:5 --trials 1"
        ));
        assert_eq!(report["queries"], size);
    }
}

#[test]
fn the_printed_seed_repeats_a_run() {
    let arguments = format!("--protocol fold --field 17 {SIXTEEN} --cheat --trials 300");
    let first = json(&arguments);
    let again = format!("{arguments} --seed {}", first["seed"]);
    assert_eq!(json(&again), first);
    let words = format!("Accepted {} of 300 cheating runs", first["accepted"]);
    assert!(printed(&again).starts_with(&words));
    let seeded = |seed| json(&format!("{arguments} --seed {seed}"))["accepted"].clone();
    assert_ne!([1, 2].map(seeded), [3, 4].map(seeded));
}

#[test]
fn the_examples_in_the_help_run() {
    let help = printed("--help").replace("\\\n", "");
    let examples = help
        .lines()
        .filter_map(|line| line.strip_prefix("  fold-dcs simulate"));
    let outputs: Vec<_> = examples.map(printed).collect();
    assert_eq!(outputs.len(), 3);
    assert!(outputs.iter().all(|output| output.starts_with("Accepted")));
}

#[test]
fn nonsense_is_refused() {
    for (changes, words) in [
        ("--field 100", "--field: 100 is neither a prime"),
        ("--field 1", "neither a prime"),
        ("--field 512", "neither a prime"),
        ("--field 4294967311", "neither a prime below 2^31"),
        ("--domain 0,101", "--domain: 101 is outside the field"),
        ("--domain 100,-1", "twice"),
        ("--domain coset:4:101", "outside the field"),
        ("--domain coset:4:0", "an offset other than 0"),
        ("--domain coset:3:1", "no coset has 3 elements"),
        ("--domain coset:0:1", "the size of a coset"),
        ("--univariate aurora", "coset"),
        ("--block 4", "are for --protocol mixed"),
        ("--protocol mixed --block 17", "from 1 to 16, not 17"),
        ("--protocol mixed --field 256", "uneven"),
        ("--variables 12 --field 256", "uneven"),
        ("--variables 0", "variables"),
        ("--variables 1000000000", "variables"),
        ("--trials 0", "trials"),
        ("--trials 1000000000", "too large to finish"),
    ] {
        let usual = format!("--protocol fold --field 101 {SIXTEEN} --trials 1");
        let usual: Vec<_> = usual.split(' ').collect();
        let kept = usual.chunks(2).filter(|flag| !changes.contains(flag[0]));
        let kept: Vec<_> = kept.flatten().copied().collect();
        let output = simulate(&format!("{} {changes}", kept.join(" ")));
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(words), "{changes}: {message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    }
}

#[test]
fn commitments_add_the_openings_rounds_and_stop_every_cheat() {
    for protocol in ["standard", "dcs", "fold", "mixed --block 1"] {
        for check in ["direct", "aurora"] {
            let run = format!(
                "--protocol {protocol} --variables 3 --degree 2 --domain -1,1 --univariate {check} \
                 --trials 2"
            );
            let ideal = json(&format!("{run} --field 101 --total-degree 6"));
            for (cheat, accepted) in [("", 2), ("--cheat", 0)] {
                let report = json(&format!("{run} --commitments {cheat}"));
                assert_eq!(
                    [&report["accepted"], &report["trials"]],
                    [accepted, 2],
                    "{run}"
                );
                assert_eq!(
                    report["rounds"],
                    ideal["rounds"].as_u64().unwrap() + 5,
                    "{run}"
                );
            }
        }
    }
    // Eight numbered messages: three oracles, R, W and W′; eight values, and w.
    let report = json("--commitments --protocol fold --variables 4 --degree 1 --trials 1");
    assert_eq!(report["bytes"], 8 + 6 * 48 + 9 * 32);
}

#[test]
fn commitments_refuse_what_they_cannot_run() {
    for (arguments, words) in [
        ("13 --degree 1 --trials 1", "setup --log-size 13"),
        ("7 --degree 2 --trials 1", "a setup of 2^14 powers"),
        ("65536 --degree 255 --trials 1", "from 1 to 32, not 524288"),
        ("4 --degree 1 --trials 0", "the number of trials"),
        ("4 --degree 1 --trials 1000000", "too large to finish"),
        ("4 --degree 1 --trials 1 --field 101", "cannot be used with"),
        ("4 --degree 1 --trials 1 --univariate aurora", "coset"),
        (
            "4 --degree 1 --trials 1 --domain coset:5:1",
            "no coset has 5",
        ),
        (
            "4 --degree 1 --trials 1 --domain coset:65536:1",
            "262144 values",
        ),
    ] {
        let output = simulate(&format!(
            "--commitments --protocol dcs --variables {arguments}"
        ));
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(words), "{arguments}: {message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    }
}
