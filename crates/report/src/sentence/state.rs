//! Sentences on the last state of a solution: how far the part has moved, and where it is most stressed.

use super::load::describe_load;
use super::part::{end_names, face_names};
use crate::document::{DisplayUnits, QuantityKind};
use axishell_fem::{Face, PathPoint, Peak, Solution};
use axishell_model::{Case, PathControl};

/// Gives the load and the deflection of the last state, and then its peak stress. There is none for an unstressed part.
pub(crate) fn last_state_sentences(case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<String> {
    // The sentences on a plastic wall describe its unloaded state.
    let is_described = |state: &&PathPoint| !case.is_plastic() || state.load_factor != 0.0;
    let last = solution.points.iter().rfind(is_described);
    let Some(state) = last.filter(|state| state.max_von_mises > 0.0) else { return Vec::new() };
    let load = describe_load(case, state.load_factor, units);
    let deflection = units.format(state.deflection, QuantityKind::Deflection);
    let caveat = if state.buckled { ", had the part not buckled" } else { "" };
    let mut sentences = vec![
        format!(
            "At the last load, {load}, the {} has moved by {deflection} along the axis{caveat}.",
            end_names(case)[0]
        ),
        format!("The von Mises stress is then highest {}.", peak_clause(case, state, units)),
    ];

    let is_history = matches!(case.analysis.stop, PathControl::History(_));
    let worst = solution.points.iter().max_by(|a, b| a.max_von_mises.total_cmp(&b.max_von_mises));
    if let Some(worst) = worst.filter(|worst| is_history && worst.max_von_mises > 1.01 * state.max_von_mises) {
        let (stress, load) =
            (units.format(worst.max_von_mises, QuantityKind::Stress), describe_load(case, worst.load_factor, units));
        sentences.push(format!("The highest stress at any stop of the history is {stress}, at {load}."));
    }
    sentences
}

/// Words the place and the value of the peak stress, such as "at the outer edge (r = 76 mm), on the upper face: 222 MPa".
pub(crate) fn peak_clause(case: &Case, state: &PathPoint, units: &DisplayUnits) -> String {
    let Peak { r, z, face, layer, .. } = state.peak;
    let thickness = case.meridian.min_thickness();
    let length =
        |value: f64| units.format(if value.abs() < 1e-6 * thickness { 0.0 } else { value }, QuantityKind::Length);

    let mut ends = case.meridian.ends().into_iter().zip(end_names(case));
    let place = match ends.find(|(end, _)| (end.r - r).hypot(end.z - z) < 0.1 * thickness) {
        Some((_, name)) => format!("the {name} (r = {})", length(r)),
        None => format!("r = {} and z = {}", length(r), length(z)),
    };
    let face = face_names(case)[usize::from(face == Face::Right)];
    let layer = layer.map_or(String::new(), |layer| format!(" of layer {layer}"));
    format!("at {place}, on the {face} face{layer}: {}", units.format(state.max_von_mises, QuantityKind::Stress))
}
