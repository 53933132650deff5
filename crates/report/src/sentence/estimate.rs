//! A formula for a figure of a part, against the shell.

use super::limit::happens;
use super::load::load;
use super::signed_percent;
use crate::DisplayUnits;
use crate::content::Measure;
use axishell_model::Case;
use axishell_model::LoadKind;
use axishell_model::quantity::{Quantity, StressPlace};
use axishell_verify::estimate::Estimate;

/// A figure's name in words, and what it measures.
pub fn label(quantity: Quantity) -> (String, Measure) {
    let load = |kind: Option<LoadKind>| match kind {
        Some(LoadKind::Pressure) => Measure::Pressure,
        Some(LoadKind::Force) => Measure::Force,
        None => Measure::Number,
    };
    let measure = match quantity {
        Quantity::SpringRate => Measure::LineForce,
        Quantity::Sensitivity => Measure::Sensitivity,
        Quantity::EffectiveArea => Measure::Area,
        Quantity::Frequency(_) => Measure::Frequency,
        Quantity::Stress(_, StressPlace::Convolution) => {
            return (format!("{} in a convolution", quantity.id().replace('-', " ")), Measure::Stress);
        }
        Quantity::PeakStress | Quantity::Stress(..) => Measure::Stress,
        Quantity::Deflection => Measure::Deflection,
        Quantity::NonLinearity => return ("non-linearity [%]".into(), Measure::Number),
        Quantity::ModelLimit(kind) => return ("load at the model's limit".into(), load(kind)),
        Quantity::SnapLoad(kind) | Quantity::BucklingLoad(kind) | Quantity::SquirmLoad(kind) | Quantity::Load(kind) => {
            load(kind)
        }
    };
    (quantity.id().replace('-', " "), measure)
}

/// The formula's value, the shell's, and what the difference means.
pub fn verdict(case: &Case, estimate: &Estimate, units: &DisplayUnits) -> String {
    let (name, measure) = estimate.method.quantity().map_or((String::new(), Measure::Number), label);
    let state = estimate.load_factor.map_or(String::new(), |factor| format!(" at {}", load(case, factor, units)));
    let own = format!("{}: its {name}{state} is {}", estimate.name, units.quantity(estimate.value, measure));

    let judgement =
        match (estimate.fem.map(|fem| units.quantity(fem, measure)), estimate.error, estimate.beyond_the_model) {
            (None, ..) => format!(", and is not judged: {}", estimate.reason.as_deref().unwrap_or_default()),
            (Some(fem), _, Some(cause)) => {
                format!(" and the elastic shell's {fem}, but it is not judged: by then {}", happens(cause))
            }
            (Some(fem), Some(error), None)
                if matches!(estimate.method.quantity(), Some(Quantity::Stress(_, StressPlace::Corner(_)))) =>
            {
                format!(", which is off the shell's {fem} by {} of the part's largest", signed_percent(error))
            }
            (Some(fem), Some(error), None) => format!(", which is {} from the shell's {fem}", signed_percent(error)),
            (Some(fem), None, None) => format!(", and the shell's {fem}"),
        };
    let domain = estimate
        .outside_domain
        .as_ref()
        .map_or(String::new(), |own| format!(" That state lies outside its domain, {own}."));
    let warnings: String = estimate.warnings.iter().map(|warning| format!(" Warning: {}.", warning.message)).collect();
    format!("{own}{judgement}.{domain}{warnings}")
}
