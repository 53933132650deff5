//! Numbers as messages show them.

/// Formats a number to `digits` significant digits, with an exponent only if it is below 1e-4 or at least 1e7.
///
/// Trailing zeros are dropped.
///
/// ```
/// use axishell_model::significant;
///
/// assert_eq!(significant(1234.5678, 3), "1230");
/// assert_eq!(significant(0.000_012_345, 2), "1.2e-5");
/// ```
pub fn significant(value: f64, digits: usize) -> String {
    // Adding zero turns −0 into 0.
    let scientific = format!("{:.*e}", digits.saturating_sub(1), value + 0.0);
    let Some((mantissa, exponent)) = scientific.split_once('e') else { return scientific };

    if let (Ok(-4..=6), Ok(rounded)) = (exponent.parse::<i32>(), scientific.parse::<f64>()) {
        return rounded.to_string();
    }
    match mantissa.parse::<f64>() {
        Ok(mantissa) => format!("{mantissa}e{exponent}"),
        Err(_) => scientific,
    }
}
