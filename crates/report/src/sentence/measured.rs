//! How well readings and the model agree.

use super::percent;
use axishell_input::InputError;
use axishell_model::measured::{LoadKind, Measurements};
use axishell_verify::validation::{Agreement, Mismatch};

/// Bias, scatter and the dominant input in a sentence or two.
pub fn summary(agreement: &Agreement) -> String {
    let Some(bias) = agreement.bias else { return "No reading could be compared with the model.".into() };
    let scatter =
        agreement.scatter.map_or(String::new(), |scatter| format!(", with a scatter of {}", percent(scatter)));
    let within = agreement.points.iter().filter(|point| point.within_uncertainty == Some(true)).count();

    let uncertainty = match agreement.dominant_input {
        _ if !agreement.has_stated_uncertainty() => {
            "No tolerance or measurement uncertainty was given, so the difference cannot be judged.".into()
        }
        input => format!(
            "{within} of {} lie within twice the validation uncertainty{}.",
            agreement.points.len(),
            input.map_or(String::new(), |input| format!(
                "; the dominant input is the {}",
                input.replace("youngs_modulus", "modulus")
            ))
        ),
    };
    format!("The readings have a bias of {} against the finite elements{scatter}. {uncertainty}", percent(bias))
}

/// What was assumed or passed over, in reading the table and in comparing it.
pub fn warnings(table: &Measurements, agreement: &Agreement) -> Vec<String> {
    let mut warnings = table.warnings.clone();
    if let count @ 1.. = agreement.at_zero {
        warnings.push(format!("{count} of the readings are at zero deflection, where there is no error to give"));
    }
    if let Some(failure) = &agreement.failure {
        warnings.push(format!("some readings were not reached: {failure}"));
    }
    if agreement.bias.is_some_and(|bias| bias < -1.0) {
        warnings.push("the readings and the model differ in sign: deflection and force count along +z".into());
    }
    warnings
}

/// Why a table cannot be compared with a case, as an error of that table.
pub fn refusal(table: &Measurements, mismatch: Mismatch) -> InputError {
    let (file, load) = (&table.source.name, if table.kind == LoadKind::Force { "force" } else { "pressure" });
    match mismatch {
        Mismatch::NoSuchLoad => InputError::new(
            file,
            format!("the table gives a {load}, and the case has none"),
            format!("set load.{load} in the case"),
        ),
        Mismatch::Undeflected => {
            InputError::new(file, "every deflection is zero", "check which column holds the deflection")
        }
    }
}
