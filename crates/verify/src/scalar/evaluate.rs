//! The choice of the calculation that gives each quantity.

use super::result::{NoValue, ScalarResult};
use super::subcase::{load_magnitude, without_frequencies};
use super::{critical_load, frequency, plastic, stress};
use axishell_fem::{Cause, ModelLimit, PathPoint, Solution, solve};
use axishell_model::quantity::Quantity;
use axishell_model::{Case, PathControl, Restraint};
use std::cmp::Ordering;

/// Returns the value of a quantity at one state of a solution. A critical load does not depend on the state.
pub(crate) fn value_at_state(
    case: &Case,
    quantity: Quantity,
    solution: &Solution,
    state: &PathPoint,
) -> Result<ScalarResult, NoValue> {
    let stored = |value: Option<f64>, reason_if_absent: &str| {
        value.map(ScalarResult::new).ok_or_else(|| NoValue::does_not_exist(reason_if_absent))
    };
    let result = match quantity {
        Quantity::SpringRate => stored(state.spring_rate, "no force can be applied at the start of the meridian")?,
        Quantity::Sensitivity => stored(
            state.sensitivity.map(f64::abs),
            "the start of the meridian is held, or the part is at a limit point",
        )?,
        Quantity::EffectiveArea => {
            stored(state.effective_area.map(f64::abs), "the start of the meridian does not move")?
        }
        Quantity::PeakStress => ScalarResult::new(state.max_von_mises),
        Quantity::Stress(component, location) => stress::stress_at(case, state, component, location)?,
        Quantity::Deflection => ScalarResult::new(state.deflection),
        Quantity::Load(kind) => ScalarResult::new(load_magnitude(case, kind, state.load_factor)?),
        Quantity::NonLinearity => stored(
            solution.non_linearity,
            "the load reverses along the path, or the start of the meridian does not move",
        )?,
        Quantity::Frequency(harmonic) => frequency::lowest_frequency(case, harmonic, state)?,
        Quantity::PermanentSet | Quantity::ResidualStress | Quantity::PlasticStrain | Quantity::SetLoad(_) => {
            return plastic::value(case, quantity, solution);
        }
        Quantity::ModelLimit(kind) => return critical_load::load_at_model_limit(case, kind, solution),
        Quantity::SnapLoad(_) | Quantity::BucklingLoad(_) | Quantity::SquirmLoad(_) => {
            return value_of_part(case, quantity);
        }
    };
    let passed_limit = solution.model_limit.filter(|limit| is_past(case, limit, state));
    Ok(ScalarResult { beyond_the_model: passed_limit.map(|limit| limit.cause), ..result })
}

/// Returns the value of a quantity that needs no loaded state: a critical load, or else the value at zero load factor.
pub(crate) fn value_of_part(case: &Case, quantity: Quantity) -> Result<ScalarResult, NoValue> {
    match quantity {
        Quantity::SnapLoad(kind) => critical_load::snap_load(case, kind),
        Quantity::BucklingLoad(kind) => critical_load::buckling_load(case, kind),
        Quantity::SquirmLoad(kind) => critical_load::squirm_load(case, kind),
        _ => value_at_rest(case, quantity),
    }
}

/// Returns the state at which a case's quantities are reported: the end of a traced path, or else the most deflected of
/// the states that were asked for.
pub(crate) fn last_state<'a>(case: &Case, solution: &'a Solution) -> Option<&'a PathPoint> {
    if case.analysis.stop.is_trace() {
        return solution.points.last();
    }
    let size = |state: &PathPoint| (state.deflection.abs(), state.load_factor.abs());
    solution.points.iter().max_by(|a, b| size(a).partial_cmp(&size(b)).unwrap_or(Ordering::Equal))
}

fn value_at_rest(case: &Case, quantity: Quantity) -> Result<ScalarResult, NoValue> {
    let case = if case.is_preloaded() { case } else { &case.elastic() };
    let mut case = without_frequencies(case, PathControl::LoadFactors(vec![0.0]));
    if quantity == Quantity::SpringRate {
        allow_axial_force(&mut case);
    }

    let solution = solve(&case);
    let rest = solution.points.first().ok_or_else(|| NoValue::state_not_reached(&solution))?;
    Ok(value_at_state(&case, quantity, &solution, rest)?.with_warnings_of(&solution))
}

/// Changes a case so that an axial force can act on its start, as a spring rate requires.
fn allow_axial_force(case: &mut Case) {
    // The rate of a bellows between flanges is the one that it has once one flange may move.
    let is_held_at_both_ends = case.supports.iter().all(|support| support.axial == Restraint::Held);
    if is_held_at_both_ends && case.preload.deflection == 0.0 {
        case.supports[0].axial = Restraint::Free;
    }
    // The mesh resolves a point force on the axis only if the case has one.
    if case.load.force == 0.0 && !case.analysis.transverse_shear {
        case.load.force = 1.0;
    }
}

/// Whether the path passes the model's limit on its way to a state.
///
/// The load falls again after a snap, so a state also counts if it is unstable, or is deflected farther than the snap.
/// A plastic wall may flow under a steady load, and after a reversal its state does not tell what it has passed.
fn is_past(case: &Case, limit: &ModelLimit, state: &PathPoint) -> bool {
    let ends_at_rest = limit.load_factor == 0.0;
    let has_more_load = state.load_factor / limit.load_factor > 1.0;
    let is_farther = limit.deflection != 0.0 && state.deflection / limit.deflection > 1.0;
    let deflection_tells = limit.cause == Cause::Snap || case.is_plastic();
    ends_at_rest || has_more_load || (is_farther && deflection_tells) || !state.stable || case.has_plastic_history()
}
