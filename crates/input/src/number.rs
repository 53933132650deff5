//! Numbers as people write them: with a decimal point or comma, and with grouped digits.

/// The decimal mark that a number's own spelling proves. `1,234` and `1.234` prove nothing.
pub(crate) fn evident_mark(text: &str) -> Option<char> {
    let last = text.rfind(['.', ','])?;
    let (mark, other) = if text.as_bytes()[last] == b'.' { ('.', ',') } else { (',', '.') };
    if text.matches(mark).count() > 1 {
        return Some(other);
    }
    let (whole, fraction) = (text[..last].trim_start_matches(['+', '-', '−', '(']), &text[last + 1..]);
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let could_group = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3;
    (!(could_group && digits(whole) && digits(fraction))).then_some(mark)
}

/// The value of a number as programs write it. Most cells of a long log take this short way.
pub(crate) fn plain(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The value of a number whose decimal mark is known; `None` unless it is finite and well formed.
pub(crate) fn parse(text: &str, mark: char) -> Option<f64> {
    if let Some(value) = plain(text).filter(|_| mark == '.') {
        return Some(value);
    }
    let groups = |c: char| c != mark && (".,_'’".contains(c) || c.is_whitespace());
    let text = text.trim().replace('−', "-");
    let (whole, fraction) = text.split_once(mark).unwrap_or((&text, ""));
    let mut parts = whole.split(groups);
    let mut plain = parts.next()?.to_string();
    for part in parts {
        if part.len() != 3 || plain.is_empty() {
            return None;
        }
        plain += part;
    }
    if !fraction.is_empty() {
        plain = format!("{plain}.{fraction}");
    }
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The value of a number that has no neighbours to tell its decimal mark.
pub(crate) fn parse_alone(text: &str) -> Result<f64, &'static str> {
    match evident_mark(text) {
        None if text.contains(',') => Err("is ambiguous: its comma may mark decimals or thousands"),
        mark => parse(text, mark.unwrap_or('.')).ok_or("is not a finite number"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_are_told_from_the_spelling() {
        for (text, value) in [("0,125", 0.125), ("1.234,5", 1234.5), ("1,234,567", 1234567.0), ("2,5e-3", 0.0025)] {
            assert_eq!(parse_alone(text), Ok(value));
        }
        for text in ["1,234", "1 2", "1.2.3", "inf", "", "1e999"] {
            assert!(parse_alone(text).is_err(), "{text}");
        }
    }
}
