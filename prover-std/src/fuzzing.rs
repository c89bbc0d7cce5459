//! What the targets in `fuzz/` run: each reader, with what must hold of anything that it accepts.
//!
//! It exists only under `cfg(fuzzing)`, and is no part of the API.

use std::io::Cursor;

use crate::query::commitments::{Pinned, PinnedColumn};
use crate::query::{Commitments, ConstantsOptions, Query};
use crate::table::encoding::read_text;
use crate::table::exact::{LARGEST, nearest_zero};
use crate::table::expression::parse_polynomial;
use crate::table::{Column, Decimal, ReadOptions, Shape, Sheet, Table};
use crate::{BoundedSetup, Observer, Setup, SetupSource};

/// A polynomial that is written out again reads as the same one.
pub fn polynomial(bytes: &[u8]) {
    let text = read_text(bytes, 1 << 32, None, &Observer::default());
    let Ok(Ok(monomials)) = text.map(|text| parse_polynomial(&text)) else {
        return;
    };
    let mut text = String::from("0");
    for monomial in &monomials {
        text += &format!(" + {}", nearest_zero(&monomial.coefficient));
        for (variable, exponent) in &monomial.powers {
            text += &format!("*x{}^{exponent}", variable + 1);
        }
    }
    assert_eq!(parse_polynomial(&text).unwrap(), monomials);
}

/// What `verify` says that it checked, typed as a query, gives the same statement.
pub fn expression(bytes: &[u8]) {
    let column = |(index, name): (u8, &str)| PinnedColumn {
        shape: Shape {
            name: name.into(),
            scale: index.into(),
            bound: 1000u64.pow(index.into()).into(),
        },
        point: [index; 48],
    };
    let columns = (0..).zip(["a", "b", "c", "net", "Unit price"]).map(column);
    let (rows, columns) = (1000, columns.collect());
    let pinned = Commitments::new(&SetupSource::ethereum(), Pinned::Table { rows, columns });
    let zero = &[Decimal::default()];
    for query in [Query::sum as fn(String) -> Query, Query::every] {
        let Ok(question) = pinned.question(&query(String::from_utf8_lossy(bytes).into())) else {
            continue;
        };
        let statement = question.assertion(zero).unwrap();
        let words = question.plan.unwrap().expression;
        match pinned.question(&query(words.clone())) {
            Ok(again) => assert_eq!(again.assertion(zero).unwrap(), statement),
            // Without its exponent, a number may be too long.
            Err(error) => assert!(words.len() > 1000, "{words}: {error:#}"),
        }
    }
}

/// `prove` reads a column as `commit` does, and neither line ends nor the numbers' spelling change
/// its integers. The first line may hold options, as a commitment file records them.
pub fn table(bytes: &[u8]) {
    let mut lines = bytes.splitn(2, |&byte| byte == b'\n');
    let format = lines
        .next()
        .and_then(|line| serde_json::from_slice(line).ok());
    let bytes = format.as_ref().and(lines.next()).unwrap_or(bytes);
    let mut options = ReadOptions::default();
    options.format = format.unwrap_or_default();
    let Ok(sheet) = Sheet::read(bytes, &options) else {
        return;
    };
    let first = &sheet.names()[..sheet.names().len().min(1)];
    let _ = (sheet.rows_above(2), sheet.place(1), sheet.table(first));
    let _ = sheet.table_with_categories(&first[..0], first);
    let Ok(table) = sheet.numeric_table() else {
        return;
    };
    if options.format.is_empty()
        && bytes
            .iter()
            .all(|&byte| matches!(byte, b'\t' | b'\n' | b' '..=b'~'))
    {
        let windows = String::from_utf8_lossy(bytes).replace('\n', "\r\n");
        let again = Table::read(windows.as_bytes(), &options).unwrap();
        assert!(
            again
                .columns
                .iter()
                .map(Column::scalars)
                .eq(table.columns.iter().map(Column::scalars))
        );
    }
    let read = |bytes: &[u8]| Sheet::read(bytes, &ReadOptions::default());
    let rows = 0..table.rows as usize;
    let values = |column: &Column| {
        let value = |row| Decimal::of(column.integer(row), column.shape.scale).to_string();
        Vec::from_iter(rows.clone().map(value))
    };
    for column in table.columns.iter().take(4) {
        let Shape {
            name, scale, bound, ..
        } = &column.shape;
        let sizes = rows.clone().map(|row| column.integer(row).into_parts().1);
        assert_eq!(sizes.max().as_ref(), Some(bound));
        assert!(*bound <= *LARGEST);
        if crate::table::names::find(sheet.names(), name).is_ok() {
            let alone = sheet.table(&[name]).unwrap();
            assert_eq!(values(&alone.columns[0]), values(column));
        }
        // Without its exponent, a number may be too long.
        if *scale < 300 {
            let clean = format!("a,b\n{},0.5\n", values(column).join(",0.5\n"));
            let clean = read(clean.as_bytes()).unwrap().table(&["a"]).unwrap();
            assert_eq!(clean.columns[0].shape.scale, *scale);
            assert_eq!(values(&clean.columns[0]), values(column));
        }
    }
}

/// A commitment file survives being written again, and no name escapes a comment of generated code.
pub fn commitment(bytes: &[u8]) {
    let Ok(file) = Commitments::read(bytes) else {
        return;
    };
    assert_eq!(Commitments::read(file.to_json().as_bytes()).unwrap(), file);
    let mut query = Query::polynomial();
    if let Pinned::Table { columns, .. } = &file.pinned {
        let quoted = |column: &PinnedColumn| column.shape.name.replace('"', "\"\"");
        let names: Vec<_> = columns.iter().take(3).map(quoted).collect();
        query = Query::sum(format!("\"{}\" + 0.5", names.join("\"*\""))).rows(0..);
    }
    let setup = SetupSource::ethereum();
    let file = Commitments::new(&setup, file.pinned);
    if file.question(&query).is_err() {
        return;
    }
    for options in [ConstantsOptions::rust(), ConstantsOptions::c("pinned")] {
        let code = file.constants(&setup.key(), &query, &options).unwrap().code;
        assert!(!code.contains(|next: char| next.is_control() && next != '\n'));
        assert!(code.lines().nth(2).unwrap().ends_with("."));
        assert_eq!(code.lines().nth(3), Some(""));
    }
}

/// If a whole setup loads, so does its start.
pub fn setup(bytes: &[u8]) {
    let _ = BoundedSetup::load_from(Cursor::new(bytes));
    let start = Setup::load_from(Cursor::new(bytes), Some(0), &Observer::default());
    if let Ok(whole) = Setup::load_from(Cursor::new(bytes), None, &Observer::default()) {
        let start = start.unwrap();
        assert_eq!(start.key(), whole.key());
        assert_eq!(start.powers(), &whole.powers()[..1]);
    }
}

/// If a whole ceremony imports, so do two powers, and a key goes with one list of powers.
pub fn ceremony(bytes: &[u8]) {
    let start = Setup::import_from(Cursor::new(bytes), Some(1), &Observer::default());
    if let Ok(whole) = Setup::import_from(Cursor::new(bytes), None, &Observer::default()) {
        // A JSON transcript holds several ceremonies, and the size asked for chooses among them.
        // One of them may be damaged while another is whole.
        if start.is_err() && matches!(bytes.trim_ascii_start(), [b'{' | b'[', ..]) {
            return;
        }
        let start = start.unwrap();
        assert_eq!(
            start.key() == whole.key(),
            start.powers() == &whole.powers()[..2]
        );
    }
}
