//! What the targets in `fuzz/` run: each reader, with what must hold of anything that it accepts.
//!
//! It exists only under `cfg(fuzzing)`, and is no part of the API.

use std::io::Cursor;

use bls12_381::Scalar;

use crate::query::commitments::{Data, Pinned, PinnedColumn};
use crate::query::constants::{Template, header, module};
use crate::query::{Kind, QueryOptions, Rows};
use crate::table::encoding::decode;
use crate::table::exact::{LARGEST, decimal_text, nearest_zero};
use crate::table::expression::parse_polynomial;
use crate::table::{Column, Shape, Table, TableOptions};
use crate::{BoundedSetup, Setup};

fn text_of(bytes: &[u8]) -> Option<String> {
    decode(bytes.into(), None).ok().map(|decoded| decoded.text)
}

/// A polynomial that is written out again reads as the same one.
pub fn polynomial(bytes: &[u8]) {
    let Some(Ok(monomials)) = text_of(bytes).map(|text| parse_polynomial(&text)) else {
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

fn query(kind: Kind, text: &str) -> QueryOptions {
    let mut query = QueryOptions::default();
    match kind {
        Kind::Sum => query.sum = Some(text.into()),
        Kind::Every => query.every = Some(text.into()),
    }
    query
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
    let pinned = Pinned {
        key_fingerprint: [0; 32],
        is_insecure: false,
        data: Data::Table {
            rows: 1000,
            columns: columns.collect(),
        },
    };
    for kind in [Kind::Sum, Kind::Every] {
        let Ok(claim) = pinned.claim(&query(kind, &String::from_utf8_lossy(bytes))) else {
            continue;
        };
        let statement = claim.statement(Scalar::zero()).unwrap();
        let words = claim.plan.unwrap().expression;
        match pinned.claim(&query(kind, &words)) {
            Ok(again) => assert_eq!(again.statement(Scalar::zero()).unwrap(), statement),
            // Without its exponent, a number may be too long.
            Err(error) => assert!(words.len() > 1000, "{words}: {error:#}"),
        }
    }
}

/// `prove` reads a column as `commit` does, and a clean copy of it gives the same integers.
pub fn table(bytes: &[u8]) {
    let options = TableOptions::default();
    let Some(Ok(table)) = text_of(bytes).map(|text| Table::new(text, &options)) else {
        return;
    };
    let Ok(contents) = table.read_numeric() else {
        return;
    };
    let values = |column: &Column| {
        let value = |row| decimal_text(column.integer(row), column.shape.scale);
        Vec::from_iter((0..contents.rows).map(value))
    };
    for column in contents.columns.iter().take(4) {
        let Shape { name, scale, bound } = &column.shape;
        let sizes = (0..contents.rows).map(|row| column.integer(row).into_parts().1);
        assert_eq!(sizes.max().as_ref(), Some(bound));
        assert!(*bound <= *LARGEST);
        if let Ok(index) = crate::table::names::find(table.names(), name) {
            let alone = table.read(&[index]).unwrap();
            assert_eq!(values(&alone.columns[0]), values(column));
        }
        // Without its exponent, a number may be too long.
        if *scale < 300 {
            let clean = format!("a,b\n{},0.5\n", values(column).join(",0.5\n"));
            let clean = Table::new(clean, &options).unwrap().read(&[0]).unwrap();
            assert_eq!(clean.columns[0].shape.scale, *scale);
            assert_eq!(values(&clean.columns[0]), values(column));
        }
    }
}

/// A commitment file survives being written again, and no name escapes a comment of generated code.
pub fn commitment(bytes: &[u8]) {
    let Some(Ok(pinned)) = text_of(bytes).map(|text| Pinned::from_json(&text)) else {
        return;
    };
    let written = pinned.to_json().unwrap();
    assert_eq!(Pinned::from_json(&written).unwrap(), pinned);
    let mut query = QueryOptions::default();
    if let Data::Table { columns, .. } = &pinned.data {
        let quoted = |column: &PinnedColumn| column.shape.name.replace('"', "\"\"");
        let names: Vec<_> = columns.iter().take(3).map(quoted).collect();
        query.sum = Some(format!("\"{}\" + 0.5", names.join("\"*\"")));
        query.rows = Some(Rows::default());
    }
    let Ok(claim) = pinned.claim(&query) else {
        return;
    };
    let template = Template {
        claim: &claim,
        key: &[0; 100],
        is_insecure: false,
        takes_rows: false,
    };
    for code in [module(&template), header(&template, "pinned")] {
        let code = code.unwrap();
        assert!(!code.contains(|next: char| next.is_control() && next != '\n'));
        assert!(code.lines().nth(2).unwrap().ends_with("."));
        assert_eq!(code.lines().nth(3), Some(""));
    }
}

/// If a whole setup loads, so does its start.
pub fn setup(bytes: &[u8]) {
    let _ = BoundedSetup::load_from(Cursor::new(bytes));
    let start = Setup::load_from(Cursor::new(bytes), Some(0));
    if let Ok(whole) = Setup::load_from(Cursor::new(bytes), None) {
        let start = start.unwrap();
        assert_eq!(start.key(), whole.key());
        assert_eq!(start.powers(), &whole.powers()[..1]);
    }
}

/// If a whole ceremony imports, so do two powers, and a key goes with one list of powers.
pub fn ceremony(bytes: &[u8]) {
    let start = Setup::import_from(Cursor::new(bytes), Some(1));
    if let Ok(whole) = Setup::import_from(Cursor::new(bytes), None) {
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
