//! Other people's text, made safe to show in a message.

/// Such as `1 row` or `2 rows`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Someone else's text in quotes, on one line, with nothing that a terminal would act on.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.escape_debug()).replace("\\'", "'")
}

/// As [`quoted`], cut to a length that suits a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => quoted(&text[..end]) + "...",
        None => quoted(text),
    }
}

/// `text` with an escape for each character that would drive a terminal or reorder a line.
///
/// The escapes are JSON's, so that this changes no JSON's meaning.
pub fn inert(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for next in text.chars() {
        let reorders = matches!(next, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if next != '\n' && (next.is_control() || reorders) {
            shown += &format!("\\u{:04x}", u32::from(next));
        } else {
            shown.push(next);
        }
    }
    shown
}
