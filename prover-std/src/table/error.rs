//! Why a table or a text could not be read.

/// Why a table or a text could not be read. Each message names the place and the cure.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// The reader failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The bytes are not text.
    #[error("{0}")]
    Encoding(String),
    /// The input passes one of the limits on its size.
    #[error("{0}")]
    TooLarge(String),
    /// The text does not make a header and rows that fit it.
    #[error("{0}")]
    Layout(String),
    /// A column is missing, or its name is ambiguous.
    #[error("{0}")]
    Column(String),
    /// A cell is not clearly a number.
    #[error("{0}")]
    Cell(String),
}

pub(super) type Result<T, E = TableError> = std::result::Result<T, E>;
