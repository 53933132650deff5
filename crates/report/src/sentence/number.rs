//! Numbers and users' text within a sentence.

use axishell_model::significant;

/// A number for a sentence.
pub fn words(value: f64) -> String {
    significant(value, 3)
}

/// A fraction for a sentence, in per cent.
pub fn percent(fraction: f64) -> String {
    format!("{}%", words(100.0 * fraction))
}

/// The same with its sign.
pub fn signed_percent(fraction: f64) -> String {
    format!("{}{}", if fraction < 0.0 { "−" } else { "+" }, percent(fraction.abs()))
}

/// A positive number rounded down to two digits, so that a claim of at least so much stays true.
pub(super) fn at_least(value: f64) -> String {
    let unit = 10.0_f64.powf(value.log10().floor() - 1.0);
    words((value / unit + 1e-9).floor() * unit)
}

/// Text without the control characters that XML forbids and terminals obey.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() || "\u{fffe}\u{ffff}".contains(c) { ' ' } else { c }).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_claim_is_rounded_down() {
        assert_eq!([2.79, 20.0, 0.0999].map(super::at_least), ["2.7", "20", "0.099"]);
    }
}
