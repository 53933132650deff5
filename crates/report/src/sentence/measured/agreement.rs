//! How well a set of readings agrees with the finite elements, and with each formula.

use crate::sentence::model_limit::cause_clause;
use crate::sentence::{percent, signed_percent};
use axishell_verify::validation::{Agreement, MethodAgreement, Statistics, ValidationWarning};

/// Gives the bias and scatter of the readings against the finite elements, whether they lie within the validation
/// uncertainty, and any reservation that a reader of this verdict alone must know.
pub fn summary(agreement: &Agreement) -> String {
    let Some(bias) = agreement.statistics.bias else {
        return "No reading could be compared with the model.".into();
    };
    let mut sentences = vec![format!(
        "The {} have a bias of {} against the finite elements{}.",
        subject(agreement),
        percent(bias),
        scatter_clause(&agreement.statistics)
    )];

    if !agreement.is_computed {
        sentences.push(uncertainty_verdict(agreement));
    }
    sentences.extend(agreement.warnings.iter().filter_map(reservation));
    if agreement.unreached() > 0 {
        sentences.push(format!("The model does not reach {} more.", agreement.unreached()));
    }
    let has_buckling_loads = agreement.modes.first().is_some_and(|mode| mode.quantity != "frequency");
    if has_buckling_loads {
        sentences.push("The model is the perfect shell, and a real one may buckle far below it.".into());
    }
    sentences.join(" ")
}

/// Gives the bias and scatter of the readings against one formula, or `None` if no reading could be compared with it.
pub fn against_method(agreement: &Agreement, method: &MethodAgreement) -> Option<String> {
    let bias = signed_percent(method.statistics.bias?);
    let scatter = scatter_clause(&method.statistics);
    Some(format!("Against {}, the {} have a bias of {bias}{scatter}.", method.name, subject(agreement)))
}

fn subject(agreement: &Agreement) -> &'static str {
    if agreement.is_computed { "other computation's values" } else { "readings" }
}

/// Words the scatter and the largest error, to follow the bias. It is empty for a single reading.
fn scatter_clause(statistics: &Statistics) -> String {
    let Some(scatter) = statistics.scatter else { return String::new() };
    let mut clause = format!(", with a scatter of {}", percent(scatter));
    if let Some(error) = statistics.largest_full_scale_error {
        clause += &format!(", and differ by at most {} of full scale", percent(error));
    }
    clause
}

/// Counts the readings that lie within twice the validation uncertainty, and names its largest source.
fn uncertainty_verdict(agreement: &Agreement) -> String {
    let verdicts: Vec<bool> = agreement.verdicts().flatten().collect();
    if verdicts.is_empty() {
        let is_undetermined =
            |warning: &ValidationWarning| matches!(warning, ValidationWarning::UncertaintyUndetermined { .. });
        return if agreement.warnings.iter().any(is_undetermined) {
            "The validation uncertainty is undetermined, so the difference cannot be judged: see the warning.".into()
        } else {
            "No tolerance or measurement uncertainty was given, so the difference cannot be judged.".into()
        };
    }

    let within = verdicts.iter().filter(|is_within| **is_within).count();
    let mut sentence = format!("{within} of {} lie within twice the validation uncertainty", verdicts.len());
    if let Some(input) = agreement.dominant_input {
        sentence += &format!("; the dominant input is the {}", input.replace("youngs_modulus", "modulus"));
    }
    sentence + "."
}

/// Returns a short sentence for a warning that changes what the verdict means.
fn reservation(warning: &ValidationWarning) -> Option<String> {
    match warning {
        ValidationWarning::BeyondTheModel(count, limit) => {
            Some(format!("The model does not describe the part at {count} of them: {}.", cause_clause(limit.cause)))
        }
        ValidationWarning::NotZeroed(_)
        | ValidationWarning::SeemsOffset(_)
        | ValidationWarning::Preloaded(_)
        | ValidationWarning::TaredUnderLoad(_) => Some("Their zero is in doubt: see the warning.".into()),
        ValidationWarning::PairedInOrder => Some("They are paired with the model's modes by rank alone.".into()),
        _ => None,
    }
}
