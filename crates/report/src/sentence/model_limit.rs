//! Sentences on the model's limit: the state beyond which the thin shell no longer describes the part.

use super::load::describe_path_position;
use super::stated_percent;
use crate::document::{DisplayUnits, QuantityKind};
use axishell_fem::{Cause, ModelLimit, Solution};
use axishell_model::Case;

/// Says what happens to the part at the model's limit, such as "the part yields".
pub fn cause_clause(cause: Cause) -> &'static str {
    match cause {
        Cause::Yield => "the part yields",
        Cause::Buckling => "the part buckles",
        Cause::Snap => "the part snaps",
        Cause::LargeStrain => "the strain reaches 2%",
        Cause::LargeBendingStrain => "the bending strain reaches 10%",
        Cause::Contact => "two faces touch",
        Cause::ThickWall => "the wall is too thick for shell theory",
        _ => "the model ends",
    }
}

/// Says where the model ends, whether that search failed, and whether yield went unchecked.
///
/// There are no sentences for an unloaded part that the model describes.
pub(crate) fn model_limit_verdicts(case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<String> {
    let undetermined = solution.searches.model_limit.undetermined().map(|search| {
        let position = describe_path_position(case, search.load_factor, search.preload, units);
        format!("Whether the model describes the part is undetermined beyond {position}: {}.", search.reason)
    });
    let is_first_limit = undetermined.is_none();
    let found = solution.model_limit.map(|limit| describe_limit(case, &limit, is_first_limit, units));

    undetermined.into_iter().chain(found).chain(unchecked_yield(case, solution, units)).collect()
}

/// Describes a limit that was found. After a failed search there may be an earlier one, and the sentence says so.
fn describe_limit(case: &Case, limit: &ModelLimit, is_first_limit: bool, units: &DisplayUnits) -> String {
    let is_stretched = case.is_plastic() && limit.cause == Cause::LargeStrain;
    let cause = if is_stretched { "the strain of the mid-surface reaches 2%" } else { cause_clause(limit.cause) };
    if limit.preload.is_none() && limit.load_factor == 0.0 {
        return format!("The model does not describe this part even at rest: {cause}.");
    }

    let mut position = describe_path_position(case, limit.load_factor, limit.preload, units);
    if limit.preload.is_none() {
        position += &format!(" and a deflection of {}", units.format(limit.deflection, QuantityKind::Deflection));
    }
    if is_first_limit {
        let model = if case.is_plastic() { "model" } else { "elastic model" };
        format!("The {model} ends where {cause}, at {position}.")
    } else {
        format!("At the latest, it ends where {cause}, at {position}.")
    }
}

/// Gives the peak stress of a stressed part in which some material has no yield strength.
fn unchecked_yield(case: &Case, solution: &Solution, units: &DisplayUnits) -> Option<String> {
    let states = solution.preloaded.iter().chain(&solution.points);
    let peak_stress = states.map(|state| state.max_von_mises).fold(0.0, f64::max);
    if case.all_materials_have(|material| material.yield_strength) || peak_stress == 0.0 {
        return None;
    }

    let subject = if case.is_plastic() {
        "No yield strength is given for some of the wall, so it stays elastic there"
    } else if case.layup.is_one_material() {
        "No yield strength is given, so yield is not looked for"
    } else {
        "No yield strength is given for some of the wall, so yield is not looked for there"
    };
    Some(format!("{subject}. The stress reaches {} on the way.", units.format(peak_stress, QuantityKind::Stress)))
}

/// Gives the yield strain of a case's material, or says that there is none.
pub(crate) fn describe_yield_strain(case: &Case) -> String {
    if case.is_plastic() {
        return "The wall is elastic–plastic, so yield does not end the model. Buckling into waves round the axis is \
                not sought beyond first yield."
            .into();
    }
    if !case.layup.is_one_material() {
        return "Yield is looked for in each material that has a yield strength.".into();
    }
    match case.material.yield_strength {
        Some(strength) => {
            format!("The material yields at a strain of {}.", stated_percent(strength / case.material.youngs_modulus))
        }
        None => "No yield strength is given, so yield is not looked for.".into(),
    }
}
