//! The solver's warnings in the reader's units.

use crate::DisplayUnits;
use crate::content::Measure;
use axishell_fem::{Amount, Solution, Warning, WarningKind, review};
use axishell_model::Case;

/// One sentence for each.
pub fn warnings(case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<String> {
    let show = |amount: Amount, value: f64, digits: usize| {
        let measure = match amount {
            Amount::Position => Measure::Length,
            Amount::Deflection => Measure::Deflection,
            Amount::Pressure => Measure::Pressure,
            Amount::Stress => Measure::Stress,
            Amount::Force => Measure::Force,
            Amount::LineForce => Measure::LineForce,
        };
        units.to_digits(value, measure, digits)
    };
    let of_formulas = solution.warnings.iter().filter(|warning| warning.kind == WarningKind::Formula).cloned();
    let warnings: Vec<Warning> = if *units == DisplayUnits::default() {
        solution.warnings.clone()
    } else {
        review(case, solution, &show).into_iter().chain(of_formulas).collect()
    };
    warnings.into_iter().map(|warning| warning.message).collect()
}
