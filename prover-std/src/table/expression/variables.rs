//! Other names than x1, x2, … for a polynomial's variables.

use std::str::FromStr;

use super::expansion::MAX_VARIABLES;
use crate::words::excerpt;

/// The names of a polynomial's variables, parsed from a list such as `x,y,z` or a numbering
/// such as `x0..`.
#[derive(Clone, Debug)]
pub struct VariableNames(Vec<String>);

impl FromStr for VariableNames {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let names: Vec<String> = match text.trim().strip_suffix("..") {
            Some(first) => {
                let stem = first.trim_end_matches(|next: char| next.is_ascii_digit());
                let start: u8 = first[stem.len()..]
                    .parse()
                    .map_err(|_| "expected a numbered name, as in x0..")?;
                (usize::from(start)..)
                    .take(MAX_VARIABLES)
                    .map(|number| format!("{stem}{number}"))
                    .collect()
            }
            None => text.split(',').map(|name| name.trim().into()).collect(),
        };
        if names.len() > MAX_VARIABLES {
            return Err(format!(
                "this passes the limit of {MAX_VARIABLES} variables"
            ));
        }
        match (1..names.len()).find(|&index| names[..index].contains(&names[index])) {
            Some(index) => Err(format!("{} is listed twice", excerpt(&names[index]))),
            None => Ok(Self(names)),
        }
    }
}

impl VariableNames {
    pub(crate) fn position(&self, name: &str) -> Result<usize, String> {
        let position = self.0.iter().position(|known| known == name);
        position.ok_or_else(|| format!("{} is not among --names", excerpt(name)))
    }
}
