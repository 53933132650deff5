//! The shell's own value of each figure that a formula can estimate or a study can tabulate.
//!
//! `compare`, `map` and `fit` all get these values here, so that they cannot disagree.

mod critical;
mod stress;
mod value;

use axishell_fem::{Cause, ModelLimit, PathPoint, Solution, solve};
use axishell_model::quantity::Quantity;
use axishell_model::{Case, Restraint, Stop};
pub(crate) use critical::critical_load_factor;
pub use value::Availability;
pub(crate) use value::{Figure, Found, Missing};
use value::{load, stop_at, up_to};

/// The cause of a limit that the path has passed on its way to a state. Only a load is sure to grow up to the first
/// limit, so a state that is unstable, or whose deflection is beyond, counts too.
fn passed(limit: Option<ModelLimit>, state: &PathPoint) -> Option<Cause> {
    let is_past = |limit: &ModelLimit| {
        limit.load_factor == 0.0
            || state.load_factor / limit.load_factor > 1.0
            || (limit.deflection != 0.0 && state.deflection / limit.deflection > 1.0 && limit.cause == Cause::Snap)
            || !state.stable
    };
    limit.filter(is_past).map(|limit| limit.cause)
}

/// A figure of a state that has been solved.
pub(crate) fn of_state(case: &Case, quantity: Quantity, solution: &Solution, state: &PathPoint) -> Found {
    let given = |value: Option<f64>, why_not: &str| value.map(Figure::new).ok_or_else(|| Missing::no_value(why_not));
    let figure = match quantity {
        Quantity::SpringRate => given(state.spring_rate, "no force can act on the part's start")?,
        Quantity::Sensitivity => given(state.sensitivity.map(f64::abs), "the part's start is held, or is at a snap")?,
        Quantity::EffectiveArea => given(state.effective_area.map(f64::abs), "the part's start does not move")?,
        Quantity::PeakStress => Figure::new(state.max_von_mises),
        Quantity::Stress(component, place) => stress::at(case, state, component, place)?,
        Quantity::Deflection => Figure::new(state.deflection),
        Quantity::Load(kind) => Figure::new(load(case, kind, state.load_factor)?),
        Quantity::NonLinearity => {
            given(solution.non_linearity, "the load turns on the way, or the start does not move")?
        }
        Quantity::Frequency(harmonic) => frequency(case, harmonic, state)?,
        Quantity::ModelLimit(kind) => return critical::model_limit(case, kind, solution),
        Quantity::SnapLoad(_) | Quantity::BucklingLoad(_) | Quantity::SquirmLoad(_) => return of_part(case, quantity),
    };
    Ok(Figure { beyond: passed(solution.model_limit, state), ..figure })
}

fn frequency(case: &Case, harmonic: Option<usize>, state: &PathPoint) -> Found {
    if !case.knows(|material| material.density) || case.orthotropy.is_some() {
        return Err(Missing::no_value("a frequency needs material.density, and a wall that is not smeared"));
    }
    if case.cross_waves.is_some() && harmonic > Some(0) {
        return Err(Missing::no_value("with cross waves, only modes of the part's own symmetry are found"));
    }

    let solve_for_frequency = |is_load_monotone: bool| {
        let mut case = case.path_to(stop_at(state, is_load_monotone));
        (case.analysis.frequencies, case.analysis.only_harmonic) = (1, harmonic);
        solve(&case)
    };
    let mut solution = solve_for_frequency(true);
    let slack = 1e-2 * state.deflection.abs().max(case.meridian.thickness());
    if solution.points.first().is_some_and(|reached| (reached.deflection - state.deflection).abs() > slack) {
        solution = solve_for_frequency(false);
    }

    let lowest = solution.points.first().and_then(|state| state.frequencies.first());
    Ok(Figure::new(lowest.ok_or_else(|| Missing::unreached(&solution))?.hertz).warned_by(&solution))
}

/// A figure that needs no loaded state: a critical load, or else the value at zero load factor.
pub(crate) fn of_part(case: &Case, quantity: Quantity) -> Found {
    match quantity {
        Quantity::SnapLoad(kind) => return critical::snap_load(case, kind),
        Quantity::BucklingLoad(kind) => return critical::buckling_load(case, kind),
        Quantity::SquirmLoad(kind) => return critical::squirm_load(case, kind),
        _ => {}
    }

    let mut case = up_to(case, Stop::LoadFactors(vec![0.0]));
    // The rate of a bellows between flanges is that which it has once one of them may move.
    if quantity == Quantity::SpringRate && case.supports[1].axial == Restraint::Held && case.preload.deflection == 0.0 {
        case.supports[0].axial =
            if case.supports[0].axial == Restraint::Held { Restraint::Free } else { case.supports[0].axial };
    }
    // A point on the axis has a rate only under a force of its own.
    if quantity == Quantity::SpringRate && case.load.force == 0.0 && !case.analysis.transverse_shear {
        case.load.force = 1.0;
    }

    let solution = solve(&case);
    let rest = solution.points.first().ok_or_else(|| Missing::unreached(&solution))?;
    Ok(of_state(&case, quantity, &solution, rest)?.warned_by(&solution))
}
