//! Numbers within a sentence.

use axishell_model::significant;

/// Formats a number to three significant digits.
pub fn format_number(value: f64) -> String {
    significant(value, 3)
}

/// Formats a fraction in per cent, to three significant digits: 0.05 becomes `5%`.
pub fn percent(fraction: f64) -> String {
    format!("{}%", format_number(100.0 * fraction))
}

/// Formats a fraction in per cent, with its sign even if it is positive: 0.05 becomes `+5%`.
pub fn signed_percent(fraction: f64) -> String {
    format!("{}{}", if fraction < 0.0 { "−" } else { "+" }, percent(fraction.abs()))
}

/// Formats a positive number rounded down to two digits, so that "holds up to" this number stays true.
pub(super) fn rounded_down(value: f64) -> String {
    let last_digit = 10.0_f64.powf(value.log10().floor() - 1.0);
    format_number((value / last_digit + 1e-9).floor() * last_digit)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_range_is_rounded_down() {
        assert_eq!([2.79, 20.0, 0.0999].map(super::rounded_down), ["2.7", "20", "0.099"]);
    }
}
