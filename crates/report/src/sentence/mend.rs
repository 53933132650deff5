//! How much better a formula is with new constants.

use super::map::place;
use super::{percent, signed_percent};
use axishell_model::study::Study;
use axishell_verify::mend::{Mended, Worst};

/// The worst errors before and after, and at the points that were not fitted.
pub fn verdicts(study: &Study, name: &str, mended: &Mended) -> Vec<String> {
    let at = |worst: &Worst| format!("{}, at {}", signed_percent(worst.error), place(study, &worst.parameters));
    let unfitted = match &mended.unfitted {
        Some(worst) => format!("On {} parts and deflections that were not fitted, it is {}.", worst.parts, at(worst)),
        None => {
            "No part lies between the cells, so the new constants are not tested where they were not fitted.".into()
        }
    };
    let mut sentences = vec![
        format!(
            "{name}: over {} parts, the worst error was {}, and is now {}.",
            mended.fitted.parts,
            percent(mended.before.error.abs()),
            at(&mended.fitted)
        ),
        unfitted,
        "That holds within the study's range and the model's; outside them the constants mean nothing.".into(),
    ];
    if let count @ 1.. = mended.left_out {
        sentences.push(format!("{count} cells are left out, as not covered, not solved or beyond the model."));
    }
    sentences.extend(mended.idle.iter().map(|key| format!("{key} changes no error, so the fit cannot find it.")));
    sentences
}
