//! Numbers as messages show them.

/// A number to so many significant digits, with an exponent only when it is very large or small.
pub fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{:.*e}", digits.saturating_sub(1), value + 0.0);
    let Some((mantissa, exponent)) = scientific.split_once('e') else { return scientific };
    match (exponent.parse::<i32>(), scientific.parse::<f64>(), mantissa.parse::<f64>()) {
        (Ok(-4..=6), Ok(rounded), _) => rounded.to_string(),
        (_, _, Ok(mantissa)) => format!("{mantissa}e{exponent}"),
        _ => scientific,
    }
}
