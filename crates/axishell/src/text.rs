//! Reading quantities from text, and making text safe to print.

use axishell_input::InputError;
use axishell_input::units::{Dimension, parse_quantity};

/// Reads a length such as `85mm` or `3.3 in`, and returns it in mm. A bare number is in mm.
///
/// # Errors
///
/// Fails if the text is no number, or its unit is not one of length.
pub fn parse_length(text: &str) -> Result<f64, InputError> {
    parse(text, Dimension::LENGTH, "give a length, as in 85 mm")
}

/// Reads a pure number such as `0.05` or `5%`.
///
/// # Errors
///
/// Fails if the text is no number, or has a unit with a dimension.
pub fn parse_number(text: &str) -> Result<f64, InputError> {
    parse(text, Dimension::NUMBER, "give a number, as in 0.05 or 5%")
}

fn parse(text: &str, dimension: Dimension, remedy: &str) -> Result<f64, InputError> {
    parse_quantity(text, dimension).map_err(|problem| InputError::new(format!("`{text}`"), problem, remedy))
}

/// Returns one line of text without the control characters that a terminal would obey. Messages quote input files, so
/// pass them through this before printing them.
pub fn printable(line: &str) -> String {
    axishell_report::printable(line)
}
