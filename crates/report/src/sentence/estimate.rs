//! Words on a formula for a scalar result, such as a spring rate or a buckling load, against the finite
//! elements.

use super::load::describe_load;
use super::model_limit::cause_clause;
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
        Quantity::PlasticStrain => "largest plastic strain".into(),
        Quantity::SetLoad(_) => "load that leaves the set".into(),
        _ => id_in_words,
    };

    let kind = match quantity {
        Quantity::SpringRate => QuantityKind::LineForce,
        Quantity::Sensitivity => QuantityKind::Sensitivity,
        Quantity::EffectiveArea => QuantityKind::Area,
        Quantity::Frequency(_) => QuantityKind::Frequency,
        Quantity::PeakStress | Quantity::Stress(..) | Quantity::ResidualStress => QuantityKind::Stress,
        Quantity::Deflection | Quantity::PermanentSet => QuantityKind::Deflection,
        Quantity::NonLinearity | Quantity::PlasticStrain => QuantityKind::Dimensionless,
        Quantity::ModelLimit(load)
        | Quantity::SnapLoad(load)
        | Quantity::BucklingLoad(load)
        | Quantity::SquirmLoad(load)
        | Quantity::SetLoad(load)
        | Quantity::Load(load) => match load {
            Some(LoadKind::Pressure) => QuantityKind::Pressure,
            Some(LoadKind::Force) => QuantityKind::Force,
            None => QuantityKind::Dimensionless,
        },
    };
    Label { name, kind }
}

/// Lists what a reader must know beside a formula's value: its load, why it is not judged, and any warning.
pub(crate) fn estimate_remarks(case: &Case, estimate: &Estimate, units: &DisplayUnits) -> Vec<String> {
    let load = estimate.load_factor.map(|factor| format!("at {}", describe_load(case, factor, units)));
    let mut remarks: Vec<String> = load.into_iter().collect();

    if estimate.fem.is_none() {
        remarks.push(format!("not judged: {}", estimate.reason.as_deref().unwrap_or_default()));
    } else if let Some(cause) = estimate.beyond_the_model {
        remarks.push(format!("not judged: by then {}", cause_clause(cause)));
    } else if matches!(estimate.method.quantity(), Some(Quantity::Stress(_, StressLocation::Corner(_)))) {
        // The stress at a corner may be near zero.
        remarks.push("the error is a share of the part's largest stress".into());
    }
    remarks.extend(
        estimate
            .outside_domain
            .iter()
            .map(|condition| format!("outside the formula's domain, which requires {condition}")),
    );
    remarks.extend(estimate.warnings.iter().map(|warning| format!("warning: {}", warning.message)));
    remarks
}
