//! Numbers that loggers write in place of a missing value.

/// The limits of integers, whose digits loggers write with the decimal point anywhere.
const LIMITS: [&str; 8] = [
    "6999",
    "7999",
    "32767",
    "32768",
    "65535",
    "2147483647",
    "2147483648",
    "4294967295",
];

/// The first row of a number that looks like a code, and lies far from the rest of its column.
/// `values` are the column's numbers times `one`.
pub(crate) fn likely_sentinel(values: &[f64], one: f64) -> Option<usize> {
    let (least, most) = values.iter().fold((0., 0.), |(least, most), &value| {
        (
            if value < least { value } else { least },
            if value > most { value } else { most },
        )
    });
    [least, most].into_iter().find_map(|extreme| {
        let code = extreme / one;
        let is_small = code == -1. || code == -9.;
        (is_small || is_code(code)).then_some(())?;
        let is_repeated = values.iter().filter(|&&value| value == extreme).count() > 1;
        // How near to it another number must come for it to be one of them.
        let is_near = |other: f64| match code {
            _ if is_small => !is_repeated || other < 5.,
            ..0. => other < code / 2.,
            ..999. => !is_repeated || other > code / 4.,
            9999.0.. if is_repeated => other > code * 0.9,
            _ => other > code / if is_repeated { 2. } else { 4. },
        };
        let mut others = values
            .iter()
            .filter(|&&value| value != 0. && value != extreme)
            .map(|value| value / one)
            .peekable();
        let has_others = others.peek().is_some();
        let is_alone = !others.any(|other| is_near(other) && (is_small || !is_code(other)));
        let is_sentinel = is_alone && (has_others || code.abs() > 998.);
        values
            .iter()
            .position(|&value| is_sentinel && value == extreme)
    })
}

/// Such as 99, 999.25, 8888, 3276.7, or a float near its limit.
fn is_code(value: f64) -> bool {
    let digits = format!("{:.6}", value.abs())
        .trim_end_matches('0')
        .replace('.', "");
    let is_run = |digit| digits.trim_start_matches(digit).is_empty();
    let is_patterned = is_run('9')
        || digits.starts_with("999")
        || (digits.len() > 2 && (is_run('8') || is_run('7')));
    value.abs() >= 1e20 || (value.abs() >= 88. && (is_patterned || LIMITS.contains(&&*digits)))
}
