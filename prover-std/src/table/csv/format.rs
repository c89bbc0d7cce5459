//! What settles the questions that a table's file leaves open.

use serde::{Deserialize, Serialize};

use crate::table::Encoding;

/// The character before a number's fraction. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

impl Mark {
    pub(super) const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    pub(super) fn of(byte: u8) -> Option<Self> {
        match byte {
            b'.' => Some(Self::Point),
            b',' => Some(Self::Comma),
            _ => None,
        }
    }

    pub(super) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// As `Spaces`, but a single space is part of a cell.
    Gaps,
    /// The table has one column.
    None,
}

impl Separator {
    const NAMED: [(&str, Self); 5] = [
        ("tab", Self::Byte(b'\t')),
        ("\\t", Self::Byte(b'\t')),
        ("spaces", Self::Spaces),
        ("gaps", Self::Gaps),
        ("none", Self::None),
    ];

    pub(super) fn includes(self, byte: u8) -> bool {
        self == Self::Byte(byte) || (self.is_blank() && matches!(byte, b' ' | b'\t'))
    }

    /// Whether cells are aligned with spaces, so that an empty one cannot be seen.
    pub(super) fn is_blank(self) -> bool {
        matches!(self, Self::Spaces | Self::Gaps)
    }
}

impl TryFrom<String> for Separator {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        match (
            Self::NAMED.iter().find(|(name, _)| *name == text),
            text.as_bytes(),
        ) {
            (Some(&(_, named)), _) => Ok(named),
            (_, [byte]) if !b"\"\r\n".contains(byte) => Ok(Self::Byte(*byte)),
            _ => Err("expected one ASCII character, `tab`, `spaces`, `gaps` or `none`"),
        }
    }
}

impl From<Separator> for String {
    fn from(separator: Separator) -> Self {
        match separator {
            Separator::Byte(byte) => char::from(byte).into(),
            _ => (Separator::NAMED
                .iter()
                .filter(|(_, named)| *named == separator))
            .map(|(name, _)| *name)
            .collect(),
        }
    }
}

/// The options that were given, as the commitment file records them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Format {
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) encoding: Option<Encoding>,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) delimiter: Option<Separator>,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) decimal: Option<Mark>,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) header_line: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) no_header: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) footer: Option<usize>,
    /// The first and the last line of each range.
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) skip_lines: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) comment: Option<char>,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) no_quotes: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) missing: Vec<String>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Format {
    pub(crate) fn is_empty(&self) -> bool {
        is_default(self)
    }

    /// These options, with `other`'s in place of those that are not set.
    pub(crate) fn or(self, other: &Self) -> Self {
        fn or<T: Clone + Default + PartialEq>(own: T, other: &T) -> T {
            if is_default(&own) { other.clone() } else { own }
        }
        let (header_line, no_header) = or(
            (self.header_line, self.no_header),
            &(other.header_line, other.no_header),
        );
        Self {
            encoding: self.encoding.or(other.encoding),
            delimiter: self.delimiter.or(other.delimiter),
            decimal: self.decimal.or(other.decimal),
            header_line,
            no_header,
            footer: self.footer.or(other.footer),
            skip_lines: or(self.skip_lines, &other.skip_lines),
            comment: self.comment.or(other.comment),
            no_quotes: self.no_quotes || other.no_quotes,
            missing: or(self.missing, &other.missing),
        }
    }

    /// Whether a cell is spelled as one of the texts that count as 0.
    #[inline]
    pub(super) fn is_missing(&self, cell: &str) -> bool {
        self.missing
            .iter()
            .any(|text| text.trim().eq_ignore_ascii_case(cell))
    }
}
