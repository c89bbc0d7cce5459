//! A column of texts, as a column of 0 and 1 for each text. Those are named `NAME=TEXT`.

use std::collections::BTreeMap;

use super::column::Column;
use super::error::{Result, TableError};
use super::{Table, names};
use crate::words::excerpt;

/// Each text costs a commitment, and a row's text is kept as a byte.
const MAX_TEXTS: usize = 256;

/// A column of texts as it is read.
pub(super) struct Category {
    name: String,
    codes: BTreeMap<String, u8>,
    rows: Vec<u8>,
}

fn fault(name: &str, cause: &str) -> TableError {
    TableError::Column(format!("category {}: {cause}", excerpt(name)))
}

impl Category {
    pub(super) fn new(name: &str) -> Result<Self> {
        let (name, codes, rows) = (names::tidy(name), BTreeMap::new(), Vec::new());
        if name.is_empty() || name.contains('=') {
            return Err(fault(&name, "it needs a name with no = in it"));
        }
        Ok(Self { name, codes, rows })
    }

    pub(super) fn push(&mut self, text: &str) -> Result<()> {
        // A text that is found as it stands was tidy already.
        let code = self.codes.get(text).copied().or_else(|| {
            let next = u8::try_from(self.codes.len()).ok();
            let text = names::tidy(text);
            let known = self.codes.get(&text).copied();
            known.or_else(|| next.inspect(|&code| _ = self.codes.insert(text, code)))
        });
        self.rows.push(code.ok_or_else(|| {
            let cause = format!(
                "it has more than {MAX_TEXTS} different texts, which is too many categories, \
                 since each takes a column of its own"
            );
            fault(&self.name, &cause)
        })?);
        Ok(())
    }

    /// Two texts that differ only in case, spaces or underscores, and so may be meant as one.
    pub(super) fn doubt(&self) -> Option<String> {
        let mut seen = BTreeMap::new();
        self.codes.keys().find_map(|text| {
            let other = excerpt(seen.insert(names::folded(text), text)?);
            let (name, text) = (excerpt(&self.name), excerpt(text));
            Some(format!(
                "category {name} has both {other} and {text}, which count apart"
            ))
        })
    }

    pub(super) fn add_to(self, mut table: Table) -> Result<Table> {
        let (rows, taken) = (self.rows.into(), table.names());
        for (text, code) in self.codes {
            let column = Column::of_category(format!("{}={text}", self.name), &rows, code);
            if taken.contains(&column.shape.name) {
                let cause = format!("there is already a column {}", excerpt(&column.shape.name));
                return Err(fault(&self.name, &cause));
            }
            table.columns.push(column);
        }
        Ok(table)
    }
}

impl Table {
    /// Adds a column of 0 and 1, named `NAME=TEXT`, for each different one of the rows' `texts`.
    /// A query can then choose rows by their text.
    ///
    /// Fails if there are more than 256 different ones, or there is not one text for each row.
    pub fn with_category(
        self,
        name: &str,
        texts: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self> {
        let mut category = Category::new(name)?;
        texts
            .into_iter()
            .try_for_each(|text| category.push(text.as_ref()))?;
        if category.rows.len() as u64 != self.rows {
            return Err(fault(name, "it does not have one text for each row"));
        }
        category.add_to(self)
    }
}

/// The category and the text that a column's name stands for.
pub(crate) fn split(name: &str) -> Option<(&str, &str)> {
    name.split_once('=')
}

/// The positions among `columns` of these categories' texts, in the order of their names.
pub(crate) fn select(columns: &[String], wanted: &[(String, String)]) -> Result<Vec<usize>> {
    let known = Vec::from_iter(
        columns
            .iter()
            .enumerate()
            .filter_map(|(index, name)| Some((split(name)?, index))),
    );
    let mut categories = Vec::from_iter(known.iter().map(|((name, _), _)| name.to_string()));
    categories.sort_by_cached_key(|name| (names::folded(name), name.clone()));
    categories.dedup();
    let mut chosen = BTreeMap::new();
    for (name, text) in wanted {
        let Ok(position) = names::find(&categories, name) else {
            let cause = "it is not among the commitments; `fold-dcs commit --category` adds one";
            return Err(fault(name, cause));
        };
        let (name, text) = (&categories[position], names::tidy(text));
        let texts = known.iter().filter(|((own, _), _)| own == name);
        let Some(&(_, index)) = texts.clone().find(|((_, own), _)| *own == text) else {
            let texts = Vec::from_iter(texts.map(|((_, text), _)| excerpt(text))).join(", ");
            return Err(fault(
                name,
                &format!("no row has {}; its texts are {texts}", excerpt(&text)),
            ));
        };
        if chosen
            .insert(position, index)
            .is_some_and(|other| other != index)
        {
            return Err(fault(
                name,
                "no row has two texts, so ask about each by itself",
            ));
        }
    }
    Ok(chosen.into_values().collect())
}
