//! Numbers that loggers write in place of a missing value.

/// The limits of integers, whose digits loggers write with the decimal point anywhere.
const LIMITS: &str = "127 255 6999 7999 32767 32768 65535 2147483647 2147483648 4294967295";

/// These are codes even among real values, if they outnumber all that are near them.
const COMMON: [f64; 2] = [-999., -9999.];

/// The first row of a number that looks like a code, and lies far from the rest of its column.
/// `values` are the column's numbers times `one`.
pub(crate) fn likely_sentinel(values: &[f64], range: [f64; 2], one: f64) -> Option<usize> {
    let count = |code: f64, reach: f64| {
        values
            .iter()
            .filter(|&value| (value - code).abs() <= reach)
            .count()
    };
    let stands_out =
        |&code: &f64| code >= range[0] && count(code, 0.) > (count(code, 20. * one) * 3 / 4).max(2);
    let is_apart = |&extreme: &f64| {
        let code = extreme / one;
        let is_small = [-1., -9., -9.9, -9.99, -9.999].contains(&code);
        if !is_small && !is_code(code) {
            return false;
        }
        let is_repeated = count(extreme, 0.) > 1;
        // How near to it another number must come for it to be one of them.
        let is_near = |other: f64| match code {
            _ if is_small => !is_repeated || other < if code == -1. { 5. } else { 0. },
            ..0. => other < code / 2.,
            ..999. => !is_repeated || other > code / 8.,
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
        is_alone && (has_others || code.abs() > 998.)
    };
    let common = || COMMON.map(|code| code * one).into_iter().find(stands_out);
    let code = range.into_iter().find(is_apart).or_else(common)?;
    values.iter().position(|&value| value == code)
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
    value.abs() >= 1e20
        || (value.abs() >= 88. && (is_patterned || LIMITS.split(' ').any(|limit| limit == digits)))
}
