//! Where the model stops describing the part.

use super::load::load_or_preload;
use super::percent;
use crate::DisplayUnits;
use crate::content::Measure;
use axishell_fem::{Cause, ModelLimit, Solution};
use axishell_model::Case;

/// What happens to the part, as a clause.
pub fn happens(cause: Cause) -> &'static str {
    match cause {
        Cause::Yield => "it yields",
        Cause::Buckling => "it buckles",
        Cause::Snap => "it snaps",
        Cause::LargeStrain => "its strain reaches 2%",
        Cause::Contact => "its faces touch",
        Cause::ThickWall => "its wall is too thick for shell theory",
        _ => "the model ends",
    }
}

fn ending(case: &Case, limit: &ModelLimit, is_certain: bool, units: &DisplayUnits) -> String {
    let what = happens(limit.cause);
    let load = load_or_preload(case, limit.load_factor, limit.preload, units);
    let place = match limit.preload {
        Some(_) => load,
        None if limit.load_factor == 0.0 => {
            return format!("The model does not describe this part even at rest: {what}.");
        }
        None => format!("{load} and a deflection of {}", units.quantity(limit.deflection, Measure::Deflection)),
    };
    if is_certain {
        format!("The model describes the part until {what}, at {place}.")
    } else {
        format!("At the latest, it ends when {what}, at {place}.")
    }
}

/// Where the model ends, and whether yield was looked for. There is nothing to say of an unloaded part that is sound.
pub fn model_limit(case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<String> {
    let states = solution.preloaded.iter().chain(&solution.points);
    let peak = states.map(|state| state.max_von_mises).fold(0.0, f64::max);
    let unchecked = (!case.knows(|material| material.yield_strength) && peak > 0.0).then(|| {
        let peak = units.quantity(peak, Measure::Stress);
        let (which, place) = if case.makeup.is_one_material() { ("", "") } else { (" for some of the wall", " there") };
        format!("No yield strength is given{which}, so yield is not looked for{place}; the stress reaches {peak}.")
    });

    let undetermined = solution.searches.model_limit.undetermined().map(|gap| {
        let place = load_or_preload(case, gap.load_factor, gap.preload, units);
        format!("Whether the model describes the part is undetermined beyond {place}: {}.", gap.reason)
    });
    let found = solution.model_limit.map(|limit| ending(case, &limit, undetermined.is_none(), units));
    undetermined.into_iter().chain(found).chain(unchecked).collect()
}

/// The yield strength that a map's case states, or that it states none.
pub fn yield_strain(case: &Case) -> String {
    match case.material.yield_strength {
        _ if !case.makeup.is_one_material() => "Yield is looked for in each material that has a yield strength.".into(),
        Some(strength) => format!("The yield strain is {}.", percent(strength / case.material.youngs_modulus)),
        None => "No yield strength is given, so yield is not looked for.".into(),
    }
}
