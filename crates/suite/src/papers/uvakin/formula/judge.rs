//! The rows of the chapter on the formula of Uvakin and Olkova.

use super::compute::{InitialStiffness, PhaseTrial, UvakinPaper};
use crate::framework::paper::{Judgement, Recomputed};
use crate::framework::reference::Reference;
use crate::framework::row::{Condition, Row};
use axishell_input::InputError;

pub(super) fn judge(chapter: &UvakinPaper) -> Result<Judgement, InputError> {
    let mut rows: Vec<Row> = chapter.phase_trials.iter().map(assess_phase_trial).collect();
    rows.push(check_initial_stiffness("concentric", chapter.concentric_stiffness));
    rows.push(check_initial_stiffness("both ways", chapter.both_ways_stiffness));

    let ranges = &chapter.linear_ranges;
    for (model, range) in ranges.by_model() {
        rows.push(Row::assessment(format!("linear range: {model}"), None, Some(range)));
    }
    rows.push(Row::conclusion(
        "a smeared plate cannot tell the linear range",
        "the real profile's range under forward load over its own",
        Some(ranges.forward / ranges.smeared),
        Condition::Above(2.0),
    ));

    Ok(chapter.paper.judge(&recomputed(chapter))?.with_rows(rows))
}

/// Files the coefficients under the ids of `reference-data/papers/uvakin-olkova.toml`.
fn recomputed(chapter: &UvakinPaper) -> Recomputed {
    let coefficients = &chapter.coefficients;
    let (_, integrated) = chapter.profiles[0];

    let mut recomputed = Recomputed::default();
    recomputed.insert("elliptic", [coefficients.elliptic.k1, coefficients.elliptic.k2]);
    recomputed.insert("integrated", [integrated.k1, integrated.k2]);
    recomputed.insert("series", [100.0 * coefficients.steepest_series_error.k1]);
    recomputed.insert("flat", coefficients.of_flat_plate);
    recomputed
}

fn assess_phase_trial(trial: &PhaseTrial) -> Row {
    Row::assessment(format!("{}: w/h within 5%", trial.name()), None, trial.validity().holds_to)
}

fn check_initial_stiffness(corrugation: &str, stiffness: InitialStiffness) -> Row {
    Row::check(
        format!("orthotropic FEM: initial stiffness, {corrugation}"),
        Reference::exact(stiffness.closed_form, "The linear orthotropic plate, the paper's equation (6)"),
        Some(stiffness.finite_elements),
        1e-5,
        "ten times the solver's, as the tangent is not itself refined",
    )
}
