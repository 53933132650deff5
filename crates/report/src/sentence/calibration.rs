//! Sentences on a calibration: how much better a formula is with its constants fitted to the shell.

use super::map::describe_cell;
use super::{percent, signed_percent};
use axishell_model::study::Study;
use axishell_verify::fit::{MinimaxFit, WorstError};

/// Gives the worst error before the fit, after it, and at points that were not fitted.
pub fn verdicts(study: &Study, formula_name: &str, fit: &MinimaxFit) -> Vec<String> {
    let error_and_cell =
        |worst: &WorstError| format!("{}, at {}", signed_percent(worst.error), describe_cell(study, &worst.parameters));

    let fitted = format!(
        "{formula_name}: over {} parts, the worst error was {}, and is now {}.",
        fit.fitted.parts,
        percent(fit.before.error.abs()),
        error_and_cell(&fit.fitted)
    );
    let unfitted = match &fit.unfitted {
        Some(worst) => {
            format!("On {} parts and deflections that were not fitted, it is {}.", worst.parts, error_and_cell(worst))
        }
        None => {
            "No part lies between the cells, so the new constants are not tested where they were not fitted.".into()
        }
    };
    let scope = "That holds within the study's range and the model's; outside them the constants mean nothing.";
    let mut sentences = vec![fitted, unfitted, scope.into()];

    if fit.left_out > 0 {
        sentences.push(format!("{} cells are left out, as not covered, not solved or beyond the model.", fit.left_out));
    }
    for constant in &fit.without_effect {
        sentences.push(format!("{constant} changes no error, so the fit cannot find it."));
    }
    sentences
}
