//! The solver's warnings in the reader's units.

use crate::DisplayUnits;
use crate::content::Measure;
use axishell_fem::{Solution, Warning, WarningQuantity, WarningQuantityKind};
use axishell_model::Case;

/// Returns one sentence for each warning of a solution.
pub fn warnings(_case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<String> {
    solution.warnings.iter().map(|warning| in_units(warning, units)).collect()
}

fn in_units(warning: &Warning, units: &DisplayUnits) -> String {
    if *units == DisplayUnits::default() {
        return warning.message.clone();
    }
    warning.message_with(|WarningQuantity { kind, value, digits }| {
        let measure = match kind {
            WarningQuantityKind::Position => Measure::Length,
            WarningQuantityKind::Deflection => Measure::Deflection,
            WarningQuantityKind::Pressure => Measure::Pressure,
            WarningQuantityKind::Stress => Measure::Stress,
            WarningQuantityKind::Force => Measure::Force,
            WarningQuantityKind::LineForce => Measure::LineForce,
        };
        units.to_digits(value, measure, digits)
    })
}
