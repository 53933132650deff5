//! Numbers as people write them: with a decimal point or comma, and with grouped digits.

/// Returns the decimal mark, `.` or `,`, if the spelling of a number settles which it is.
///
/// `0,125` and `1.234,5` settle it. `1,234` and `1.234` do not, because their separator may group thousands.
pub(crate) fn evident_decimal_mark(text: &str) -> Option<char> {
    let position = text.rfind(['.', ','])?;
    let (separator, other_separator) = if text.as_bytes()[position] == b'.' { ('.', ',') } else { (',', '.') };
    if text.matches(separator).count() > 1 {
        // Only a thousands separator can repeat.
        return Some(other_separator);
    }

    let before = text[..position].trim_start_matches(['+', '-', '−', '(']);
    let after = &text[position + 1..];
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_leading_group = (1..=3).contains(&before.len()) && !before.starts_with('0') && is_digits(before);
    let may_group_thousands = is_leading_group && after.len() == 3 && is_digits(after);
    (!may_group_thousands).then_some(separator)
}

/// Parses a finite number as programs write it, or returns `None`. This is the fast path for the cells of a long log.
pub(crate) fn parse_plain_number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Parses a number whose decimal mark is known, and whose digits may be grouped in threes.
///
/// Returns `None` unless the number is well formed and finite.
pub(crate) fn parse_with_decimal_mark(text: &str, decimal_mark: char) -> Option<f64> {
    if let Some(number) = parse_plain_number(text).filter(|_| decimal_mark == '.') {
        return Some(number);
    }

    let text = text.trim().replace('−', "-");
    let (integer_part, fraction) = text.split_once(decimal_mark).unwrap_or((&text, ""));
    let is_group_separator = |c: char| c != decimal_mark && (".,_'’".contains(c) || c.is_whitespace());

    let mut groups = integer_part.split(is_group_separator);
    let mut plain = groups.next()?.to_string();
    for group in groups {
        if group.len() != 3 || plain.is_empty() {
            return None;
        }
        plain += group;
    }
    if !fraction.is_empty() {
        plain = format!("{plain}.{fraction}");
    }
    parse_plain_number(&plain)
}

/// Parses a number that has no neighbours from which to infer its decimal mark.
///
/// # Errors
///
/// Says why the text is ambiguous or no finite number, in words that can follow it in a message.
pub(crate) fn parse_isolated_number(text: &str) -> Result<f64, &'static str> {
    match evident_decimal_mark(text) {
        None if text.contains(',') => Err("is ambiguous: its comma may mark decimals or thousands"),
        decimal_mark => parse_with_decimal_mark(text, decimal_mark.unwrap_or('.')).ok_or("is not a finite number"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_decimal_mark_is_inferred_from_the_spelling() {
        for (text, value) in [("0,125", 0.125), ("1.234,5", 1234.5), ("1,234,567", 1234567.0), ("2,5e-3", 0.0025)] {
            assert_eq!(parse_isolated_number(text), Ok(value));
        }
        for text in ["1,234", "1 2", "1.2.3", "inf", "", "1e999"] {
            assert!(parse_isolated_number(text).is_err(), "{text}");
        }
    }
}
