//! What is wrong with a text, and where.

/// A fault in a text. Lines and columns count characters from 1.
#[derive(Debug, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub(crate) struct TextError {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) cause: String,
}

impl TextError {
    /// The fault at a byte offset of `text`.
    pub(crate) fn at(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let before = &text[..offset];
        let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        Self {
            line: line_ends(before.as_bytes()) + 1,
            column: before[line_start..].chars().count() + 1,
            cause: cause.into(),
        }
    }
}

/// How many lines end in `bytes`, with LF, CR or CR LF.
pub(crate) fn line_ends(bytes: &[u8]) -> usize {
    // Without branches, and in runs that a byte can count, so that it compiles to vector code.
    let ends = |(&byte, &next): (&u8, &u8)| (byte == b'\n') | ((byte == b'\r') & (next != b'\n'));
    let Some((last, following)) = bytes.last().zip(bytes.get(1..)) else {
        return 0;
    };
    let runs = bytes.chunks(128).zip(following.chunks(128));
    let counts = runs.map(|(run, next)| {
        let marks = run.iter().zip(next).map(|pair| u8::from(ends(pair)));
        usize::from(marks.fold(0, u8::wrapping_add))
    });
    counts.sum::<usize>() + usize::from(ends((last, &0)))
}
