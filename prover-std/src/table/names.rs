//! Column names: how they are stored, matched and ordered.

use unicode_normalization::UnicodeNormalization;

use crate::words::excerpt;

/// A header cell as a name: composed, with single spaces.
pub(super) fn tidy(name: &str) -> String {
    name.split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .nfc()
        .collect()
}

/// What is left of a name when case, spaces and underscores do not count.
///
/// A statement lists its columns in this order, so a change here would break old proofs.
pub(crate) fn folded(name: &str) -> String {
    let kept = name
        .nfc()
        .filter(|&next| !next.is_whitespace() && next != '_');
    kept.flat_map(char::to_lowercase).collect()
}

/// The position of the one name that `wanted` means, or why there is none.
pub(crate) fn find(names: &[String], wanted: &str) -> Result<usize, String> {
    let positions = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len())
            .filter(|&index| !names[index].is_empty() && fits(&names[index]))
            .collect()
    };
    let (exact, loose) = (tidy(wanted), folded(wanted));
    let mut found = positions(&|name| name == exact);
    if found.is_empty() {
        found = positions(&|name| folded(name) == loose);
    }
    match found[..] {
        [index] => Ok(index),
        [first, second, ..] => Err(format!(
            "{} could be column {} ({}) or column {} ({}); spell it exactly, or rename one",
            excerpt(wanted),
            first + 1,
            excerpt(&names[first]),
            second + 1,
            excerpt(&names[second]),
        )),
        [] => Err(format!(
            "there is no column {}; {}",
            excerpt(wanted),
            nearest(names, &loose)
        )),
    }
}

fn nearest(names: &[String], wanted: &str) -> String {
    // Comparing takes the product of the lengths, and the start of a name says enough.
    let start = |name: &str| name.chars().take(40).collect::<String>();
    let wanted = start(wanted);
    let mut ranked: Vec<_> = (names.iter().filter(|name| !name.is_empty()))
        .map(|name| (strsim::jaro_winkler(&start(&folded(name)), &wanted), name))
        .collect();
    ranked.sort_by(|left, right| right.0.total_cmp(&left.0));
    let close = ranked
        .iter()
        .take_while(|(likeness, _)| *likeness > 0.8)
        .count();
    let shown = &ranked[..if close > 0 {
        close.min(3)
    } else {
        ranked.len().min(8)
    }];
    let listed: Vec<_> = shown.iter().map(|(_, name)| excerpt(name)).collect();
    let needs_quotes =
        |name: &str| name.contains(|next: char| !next.is_alphanumeric() && next != '_');
    let hint = match shown.first() {
        Some((_, name)) if needs_quotes(name) => " (in a query, keep the double quotes)",
        _ => "",
    };
    format!("the nearest names are {}{hint}", listed.join(", "))
}
