//! Sentences on a formula for a scalar result, such as a spring rate or a buckling load, against the shell.

use super::load::describe_load;
use super::model_limit::cause_clause;
use super::signed_percent;
use super::warning::as_sentence;
use crate::document::{DisplayUnits, Label, QuantityKind};
use axishell_model::quantity::{Quantity, StressLocation};
use axishell_model::{Case, LoadKind};
use axishell_verify::compare::Estimate;

/// Returns the name in words of a scalar result, and the kind of quantity that it is.
pub(crate) fn quantity_label(quantity: Quantity) -> Label {
    let id_in_words = quantity.id().replace('-', " ");
    let name = match quantity {
        Quantity::Stress(_, StressLocation::Convolution) => format!("{id_in_words} in a convolution"),
        Quantity::NonLinearity => "non-linearity [%]".into(),
        Quantity::ModelLimit(_) => "load at the model's limit".into(),
        _ => id_in_words,
    };

    let kind = match quantity {
        Quantity::SpringRate => QuantityKind::LineForce,
        Quantity::Sensitivity => QuantityKind::Sensitivity,
        Quantity::EffectiveArea => QuantityKind::Area,
        Quantity::Frequency(_) => QuantityKind::Frequency,
        Quantity::PeakStress | Quantity::Stress(..) => QuantityKind::Stress,
        Quantity::Deflection => QuantityKind::Deflection,
        Quantity::NonLinearity => QuantityKind::Dimensionless,
        Quantity::ModelLimit(load)
        | Quantity::SnapLoad(load)
        | Quantity::BucklingLoad(load)
        | Quantity::SquirmLoad(load)
        | Quantity::Load(load) => match load {
            Some(LoadKind::Pressure) => QuantityKind::Pressure,
            Some(LoadKind::Force) => QuantityKind::Force,
            None => QuantityKind::Dimensionless,
        },
    };
    Label { name, kind }
}

/// Gives a formula's value, the shell's, and the error or the reason why there is none.
pub(crate) fn estimate_verdict(case: &Case, estimate: &Estimate, units: &DisplayUnits) -> String {
    let Label { name, kind } = match estimate.method.quantity() {
        Some(quantity) => quantity_label(quantity),
        None => Label { name: String::new(), kind: QuantityKind::Dimensionless },
    };
    let state =
        estimate.load_factor.map_or(String::new(), |factor| format!(" at {}", describe_load(case, factor, units)));
    let value = units.format(estimate.value, kind);
    let comparison = comparison_clause(estimate, kind, units);
    let mut sentences = vec![format!("{}: its {name}{state} is {value}{comparison}.", estimate.name)];

    if let Some(condition) = &estimate.outside_domain {
        sentences.push(format!("That state lies outside its domain, {condition}."));
    }
    sentences.extend(estimate.warnings.iter().map(|warning| as_sentence(&warning.message)));
    sentences.join(" ")
}

/// Words the shell's value and the error, to follow the formula's value.
fn comparison_clause(estimate: &Estimate, kind: QuantityKind, units: &DisplayUnits) -> String {
    let Some(shell_value) = estimate.fem.map(|value| units.format(value, kind)) else {
        return format!(", and is not judged: {}", estimate.reason.as_deref().unwrap_or_default());
    };
    if let Some(cause) = estimate.beyond_the_model {
        return format!(
            " and the elastic shell's {shell_value}, but it is not judged: by then {}",
            cause_clause(cause)
        );
    }

    // The stress at a corner may be near zero, so its error is relative to the largest stress in the part.
    let is_corner_stress = matches!(estimate.method.quantity(), Some(Quantity::Stress(_, StressLocation::Corner(_))));
    match estimate.error.map(signed_percent) {
        Some(error) if is_corner_stress => {
            format!(", which is off the shell's {shell_value} by {error} of the part's largest")
        }
        Some(error) => format!(", which is {error} from the shell's {shell_value}"),
        None => format!(", and the shell's {shell_value}"),
    }
}
