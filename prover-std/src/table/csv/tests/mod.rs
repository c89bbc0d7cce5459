//! Tables of every kind in `kinds.txt`, and generated ones, as the library's caller sees them.

use std::sync::{Arc, Mutex};

use bigdecimal::num_bigint::BigInt;

use crate::table::{Decimal, Mark, ReadOptions, Sheet};
use crate::{Event, Observer};

fn options(flags: &str) -> ReadOptions {
    let mut words = shlex::split(&flags.replace('=', " ")).unwrap().into_iter();
    let mut options = ReadOptions::default();
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap();
        let range = |text: &str| {
            let (first, last) = text.split_once('-').unwrap_or((text, text));
            first.parse().unwrap()..=last.parse().unwrap()
        };
        options = match &*flag {
            "--comment" => options.comment(value().chars().next()),
            "--decimal" if value() == "comma" => options.decimal(Mark::Comma),
            "--delimiter" => options.delimiter(Some(value().parse().unwrap())),
            "--footer" => options.footer(Some(value().parse().unwrap())),
            "--missing" => options.missing([value()]),
            "--no-header" => options.no_header(true),
            "--no-quotes" => options.no_quotes(true),
            "--skip-lines" => options.skip_lines(value().split(',').map(range)),
            _ => panic!("{flag} is unknown"),
        };
    }
    options
}

/// The sum of a column, or of the first if all are read, and the warnings and the error.
fn read(text: &str, column: Option<&str>, flags: &str) -> (Option<String>, String) {
    let said = Arc::new(Mutex::new(String::new()));
    let heard = said.clone();
    let observer = Observer::new(move |event| {
        if let Event::Warning(warning) = event {
            *heard.lock().unwrap() += &format!("{warning}\n");
        }
    });
    let sheet = Sheet::read(text.as_bytes(), &options(flags).observed_by(observer));
    let table = sheet.and_then(|sheet| match column {
        Some(name) => sheet.table(&[name]),
        None => sheet.numeric_table(),
    });
    let said = said.lock().unwrap().clone();
    match table {
        Ok(table) => {
            let column = &table.columns[0];
            let sum: BigInt = (0..table.rows as usize)
                .map(|row| column.integer(row))
                .sum();
            (Some(Decimal::of(sum, column.shape.scale).to_string()), said)
        }
        Err(error) => (None, format!("{said}{error}")),
    }
}

fn names_line(said: &str, line: &str) -> bool {
    let mut numbers = said.split("line ").skip(1);
    numbers.any(|rest| rest.split(|next: char| !next.is_ascii_digit()).next() == Some(line))
}

fn kinds() -> impl Iterator<Item = (&'static str, &'static str)> {
    let cases = include_str!("kinds.txt").split("\n@ ").skip(1);
    cases.map(|case| case.split_once('\n').unwrap())
}

#[test]
fn each_kind_is_read_or_its_line_is_named() {
    for (heading, text) in kinds() {
        let mut parts = heading.split(" | ");
        let [outcome, column, sum, flags] = std::array::from_fn(|_| parts.next().unwrap_or(""));
        let (outcome, line) = outcome.split_once(' ').unwrap_or((outcome, ""));
        let check = |is_right: bool, said: &str| assert!(is_right, "{heading}\n{text}\n{said}");
        if outcome == "refused" {
            let (found, said) = read(text, Some(column), "");
            check(found.is_none() && names_line(&said, line), &said);
            continue;
        }
        let (found, said) = read(text, Some(column), flags);
        check(found.as_deref() == Some(sum), &format!("{found:?} {said}"));
        check(
            !said.contains("is counted")
                && !said.contains("looks like")
                && !said.contains("swallow"),
            &said,
        );
        for column in [Some(column), None] {
            if outcome == "doubt" {
                let (said, flag) = (read(text, column, "").1, flags.split([' ', '=']).next());
                check(
                    names_line(&said, line) && said.contains(flag.unwrap()),
                    &said,
                );
            } else {
                let (found, said) = read(text, column, flags);
                check(
                    found.is_some() && (outcome == "read" || said.is_empty()),
                    &said,
                );
            }
        }
    }
}

#[test]
fn a_total_is_noticed_and_its_absence_is_seldom_doubted() {
    let (mut random, mut doubted) = (fastrand::Rng::with_seed(12), 0);
    for _ in 0..1000 {
        let (rows, least) = (random.usize(3..60), [1, -20_000][random.usize(..2)]);
        let cents = Vec::from_iter((0..rows).map(|_| random.i128(least..100_000)));
        let row = |cents: &i128| format!("site,{}\n", Decimal::new(*cents, 2));
        let body: String = cents.iter().map(row).collect();
        let said = |text: String| read(&format!("place,kwh\n{text}"), None, "").1;
        let total = row(&cents.iter().sum());
        assert!(names_line(&said(format!("{total}{body}")), "2"), "{body}");
        let last = (rows + 2).to_string();
        assert!(names_line(&said(format!("{body}{total}")), &last), "{body}");
        doubted += usize::from(!said(body).is_empty());
    }
    assert!(doubted <= 3, "{doubted} of 1000 clean tables were doubted");
}

#[test]
fn a_column_does_not_depend_on_which_others_are_read() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(12), 0);
    let damage = Vec::from_iter("\",;\t \n\r#-.019e%é|".chars());
    for (_, text) in kinds().flat_map(|case| [case; 20]) {
        let mut text = Vec::from_iter(text.chars());
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..text.len());
            text.splice(
                at..at + random.usize(..2),
                [*random.choice(&damage).unwrap()],
            );
        }
        let text = String::from_iter(text);
        let Ok(sheet) = Sheet::read(text.as_bytes(), &ReadOptions::default()) else {
            continue;
        };
        for column in sheet
            .numeric_table()
            .map_or(Vec::new(), |table| table.columns)
        {
            if let Ok(alone) = sheet.table(&[&column.shape.name]) {
                assert_eq!(alone.columns[0].scalars(), column.scalars(), "{text}");
                compared += 1;
            }
        }
    }
    assert!(compared > 1000);
}
