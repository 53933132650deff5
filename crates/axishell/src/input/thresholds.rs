//! The errors at which a method's range is located.

use axishell_input::{InputError, validate_thresholds};
use axishell_model::study::DEFAULT_THRESHOLDS;
use std::fmt;

/// The relative errors at which each method's range of validity is given: 1%, 5% and 10% by default.
///
/// It displays as a list of fractions, such as `0.01,0.05,0.1`.
#[derive(Debug, Clone, PartialEq)]
pub struct Thresholds {
    as_given: Vec<f64>,
    pub(crate) ascending: Vec<f64>,
}

impl Thresholds {
    /// Takes fractions, such as 0.05 for 5%, in any order.
    ///
    /// # Errors
    ///
    /// Fails unless there are one to ten, each from 0.0001 to below 1.
    pub fn new(fractions: &[f64]) -> Result<Self, InputError> {
        let ascending = validate_thresholds(fractions.into())
            .map_err(|error| InputError::new("--thresholds", error.problem, error.remedy))?;
        Ok(Self { as_given: fractions.into(), ascending })
    }
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { as_given: DEFAULT_THRESHOLDS.into(), ascending: DEFAULT_THRESHOLDS.into() }
    }
}

impl fmt::Display for Thresholds {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fractions: Vec<String> = self.as_given.iter().map(f64::to_string).collect();
        formatter.write_str(&fractions.join(","))
    }
}
